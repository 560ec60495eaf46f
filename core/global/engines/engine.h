/* An engine bounds a component's objective on one box, and says where to split the box. */
#ifndef CORE_GLOBAL_ENGINES_ENGINE_H
#define CORE_GLOBAL_ENGINES_ENGINE_H

#include "core/global/check/ledger.h"
#include "core/global/check/terms.h"

typedef enum { ENGINE_NONE, ENGINE_SECANTS, ENGINE_BOX, ENGINE_POLYTOPE } engine_kind;

/* Where an engine stopped, for the node's children to begin there. */
typedef struct {
    engine_kind engine;
    bool filled;
    int users;    /* nodes */
    size_t bytes; /* of all this */

    double *value; /* of the secants' program; or a point inside the polytope */
    constraint_state *state;

    int order, *place; /* the frame of a semidefinite engine */
    double *middle, *radius;
    double *primal, *dual; /* square matrices, by rows */
    double penalty;
    int count; /* of triangles, or of sides */
    triangle *cuts;
    int *side;
} memo;

/* The lengths of a memo's arrays that depend on the engine. */
typedef struct {
    size_t values, states, frame, primal, dual, cuts, sides;
} memo_size;

memo *memo_new(context *c, engine_kind engine, memo_size size);
void memo_free(context *c, memo *m);

/* A component with what the engines need of it. */
typedef struct {
    component component;
    terms terms;
    sparse_matrix hessian; /* of the convex terms */
} prepared_component;

typedef struct {
    int constraint; /* or NONE, if no split would help */
    double at;
    bool to_ends; /* the two children hold the variable at its two ends */
    bool again;   /* instead: the box has shrunk so much that it deserves another visit whole */
} branching;

typedef struct {
    const prepared_component *subject;
    const double *incumbent; /* n: the best point known, which need not lie in the box */
    double target;           /* a bound that reaches this closes the node */
    double allowance;        /* how far the target is below the incumbent's objective */
    int depth;
    const memo *inherited; /* or NULL */
    memo *for_children;    /* or NULL */

    box ranges; /* may be narrowed */
    /* Proved: for each feasible point of the box as it came, either its objective is at least
     * `discarded`, or one that is no worse lies in the box as it is now, and has at least `bound`.
     */
    double bound, discarded;
    double *x;   /* n: the relaxation's point */
    bool failed; /* the engine got no answer from its program */
    branching split;
} visit;

static inline bool visit_is_closed(const visit *v)
{
    return v->bound >= v->target;
}

/* A bound may only rise. */
static inline void visit_raise(visit *v, double bound)
{
    v->bound = bound > v->bound ? bound : v->bound;
}

/* Call this with each use of the target to narrow the box. */
static inline void visit_note_cutoff(visit *v)
{
    v->discarded = smaller(v->discarded, v->target);
}

/* The memo, if it is there and is that engine's. */
static inline const memo *visit_inherited(const visit *v, engine_kind engine)
{
    return v->inherited && v->inherited->engine == engine ? v->inherited : NULL;
}

static inline memo *visit_for_children(const visit *v, engine_kind engine)
{
    return v->for_children && v->for_children->engine == engine ? v->for_children : NULL;
}

/* Choose to split constraint k between `value` and the middle of its range, with this weight on
 * the value. */
void visit_split(visit *v, int k, double value, double weight);

#endif
