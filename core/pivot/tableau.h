/* The current basis and point. Between calls the equations (*) of factors.h hold up to rounding,
 * and, unless a release is under way, the basis is complementary and Z'GZ is positive definite.
 *
 * An active constraint is held wherever its value stands, which the ratio test's tolerance or a
 * perturbation may have put slightly off its bound; tableau_restore_bounds undoes that.
 *
 * Other folders read the fields, and change them through the functions below. */
#ifndef CORE_PIVOT_TABLEAU_H
#define CORE_PIVOT_TABLEAU_H

#include "core/base/numbers.h"
#include "core/basis/factors.h"
#include "core/linalg/twofold.h"
#include "core/pivot/observer.h"
#include "core/pivot/pricing.h"

/* How exactly a round of pivots works; all three are relative to the terms of what they test. */
typedef struct {
    double overshoot;  /* by which the ratio test may pass a bound to get a larger pivot */
    double violation;  /* below which a constraint counts as met */
    double multiplier; /* below which a multiplier counts as 0 */
    bool final;        /* measure small quantities in the units of the problem as read */
} accuracy;

/* The first round of pivots is coarse; the next few aim well inside the verdict's tolerance; the
 * rest settle for the tolerance itself. */
accuracy accuracy_for_round(int round, double tolerance);

typedef struct {
    accuracy accuracy;
    double *primal, *dual; /* size: its violation and its multiplier, constraint by constraint */
} tolerances;

/* Nothing here outlives a call. */
typedef struct {
    direction correction;
    rates rhs;
    double *residual, *terms;
    double *scratch; /* zero between uses */
    twofold *sums;   /* likewise */
    int *shortlist;
} workspace;

typedef struct tableau {
    context *c;
    const model *M;
    int n, size;
    bool convex;
    double G_size; /* the largest entry of G */

    /* The basis and the point. */
    factors *F;
    constraint_state *state;
    int active;                 /* the number of constraints that are not inactive */
    int temporaries;            /* of those, the temporary ones */
    double *value, *multiplier; /* size */
    double objective;
    double *lower, *upper; /* size: the model's bounds, perhaps widened */
    bool stale;            /* the factors ask for the point to be recomputed */

    /* The step at hand. */
    direction d;
    int releasing; /* q while the tableau is not complementary; else NONE */
    double sign;   /* 1 if v_q is rising, -1 if it is falling */
    double *ray;   /* n: the x part of a direction that nothing blocks */

    pricing pricing;
    tolerances tol;
    workspace work;
    observer *observer;
} tableau;

/* Give it a point, then call tableau_start. */
tableau *tableau_new(context *c, const model *M, bool convex, factors *F, pricing_rule rule,
                     observer *watcher);

/* Before a start: every variable at its bound nearer to 0, or held at 0 if it has none, and every
 * row inactive. The bounds are those of `sides`, the tableau's model or a relaxation of it. */
void tableau_standard_basis(tableau *t, const model *sides);

/* Before a start: the values, the multipliers and the states, each unless it is NULL. */
void tableau_set_point(tableau *t, point at);

static inline point tableau_point(const tableau *t)
{
    return (point){t->value, t->multiplier, t->state};
}

/* The work after which the factors and the pivots give up. */
static inline void tableau_set_budget(tableau *t, double work)
{
    t->F->work_limit = work;
}

/* Count work that the factors do not see. */
static inline void tableau_charge(tableau *t, double work)
{
    t->F->work += work;
}

/* From now on, prefer stable factors to sparse ones. */
static inline void tableau_take_care(tableau *t)
{
    t->F->careful = true;
}

/* How far k lies outside its bounds; negative inside them. */
static inline double tableau_violation(const tableau *t, int k)
{
    return larger(t->lower[k] - t->value[k], t->value[k] - t->upper[k]);
}

static inline bool tableau_is_violated(const tableau *t, int k)
{
    return (tableau_violation(t, k) > t->tol.primal[k]) & (t->state[k] == STATE_INACTIVE);
}

/* Takes effect when the point is next recomputed. */
static inline void tableau_set_round(tableau *t, int round)
{
    t->tol.accuracy = accuracy_for_round(round, t->c->options->tolerance);
}

/* Within these, k counts as met and its multiplier as 0, until the point is recomputed. */
void tableau_set_tolerances(tableau *t, int k, double primal, double dual);

void tableau_set_state(tableau *t, int k, constraint_state state);

/* Make k active, with its value exactly on that side. */
void tableau_hold_at_side(tableau *t, int k, bool upper);

/* As if the costs had changed by as much along a_k. The prices are not renewed. */
static inline void tableau_set_multiplier(tableau *t, int k, double lambda)
{
    t->multiplier[k] = lambda;
}

/* Until tableau_restore_bounds. */
static inline void tableau_set_bounds(tableau *t, int k, double lower, double upper)
{
    t->lower[k] = lower;
    t->upper[k] = upper;
}

/* Undo all widening and overshoot. The point must then be recomputed. */
void tableau_restore_bounds(tableau *t);

static inline int multiplier_of(const tableau *t, int k)
{
    return t->size + k;
}

/* Set t->d. */
static inline void tableau_direct(tableau *t, int entering, double rate)
{
    t->F->direct(t->F, entering, rate, &t->d);
}

/* The same for the value of k, keeping rates down to `drop_scale` times the usual noise. */
void tableau_direct_finely(tableau *t, int k, double drop_scale);

/* Copy the x part of t->d to t->ray. */
void tableau_keep_ray(tableau *t);

/* Go `length` along d. */
void tableau_move(tableau *t, const direction *d, double length);

/* Returns false if the factors are lost. */
bool tableau_exchange(tableau *t, int entering, int leaving, double pivot);

/* OUTCOME_DONE if work may go on. Cheap enough for every pivot. */
static inline outcome tableau_poll(tableau *t)
{
    return t->observer->poll(t);
}

#endif
