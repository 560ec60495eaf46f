/* The tree of one component. At all times, each feasible point of the component has an objective of
 * at least `dropped`, or is no better than a point in the box of a node, which has at least that
 * node's bound.
 */
#ifndef CORE_GLOBAL_TREE_TREE_H
#define CORE_GLOBAL_TREE_TREE_H

#include "core/global/tree/examine.h"

typedef struct {
    double bound;
    int64_t serial; /* of two with one bound, the later goes first */
    int depth;
    int failures; /* of the engines, on the last visits in a row */
    box ranges;
    memo *memo; /* or NULL */
} node;

typedef struct {
    context *c;
    size_t *bytes; /* a count that all trees share */
    const component *component;
    strategy *strategy; /* NULL until the first node is taken */

    double *best; /* n: the best point known; not verified */
    double objective;
    double allowance; /* by which the bound may stay below that */

    node *heap; /* the lowest bound on top */
    int count, capacity;
    int taken; /* nodes that have not been given back */
    int64_t made, visited;
    double dropped;
    double stuck;          /* the least bound of a node that could not be split; or INFINITY */
    proof_ending obstacle; /* why it could not */
} tree;

/* With a root whose bound costs one pass over the data. `start` lies within the variables' ranges,
 * and becomes the tree's. */
tree tree_plant(context *c, const component *b, double *start, size_t *bytes);

static inline double tree_bound(const tree *t)
{
    return t->count > 0 ? smaller(t->dropped, t->heap[0].bound) : t->dropped;
}

/* Is there a node whose bound falls short? */
bool tree_has_work(const tree *t);

/* Take the lowest node, and make a job of it. Until it is given back, the tree's bound means
 * nothing. */
node tree_take(tree *t, bool with_memo, job *j);

/* Drop the node, split it or keep it, as the job's outcome demands. */
void tree_give_back(tree *t, node taken, const job *j);

#endif
