/* The stages of a solve in rationals. Each ends in a proof or is cut short by the arithmetic. */
#ifndef CORE_EXACT_METHOD_H
#define CORE_EXACT_METHOD_H

#include "core/exact/tableau.h"
#include "core/trace/trace.h"
#include "core/verify/evidence.h"

typedef struct {
    exact_tableau t;
    /* If set, the data are taken for rounded copies of what was meant: what is only rounding may be
     * passed over, and so may a conflict within the tolerance. See lenience.c. */
    const verifier *lenient;
    bool convex, convex_on_equalities; /* as doubles have found it */
    pricing_rule rule;
    trace *trace;
    double cone_budget;
    rational *number; /* a few to work in */
} exact_solver;

/* The scratch numbers that a step needs at once. */
enum { EXACT_NUMBERS = 4 };

/* Dual pivots to a feasible point. If there is none, returns false, and the multipliers' rates are
 * Farkas weights. */
bool exact_make_feasible(exact_solver *s);

/* The paper's pivots to a first-order point. If there is a ray instead, returns false, and the
 * values' rates are that ray. */
bool exact_pivot_to_first_order(exact_solver *s);

/* At a first-order point: the proof that it is a minimizer; PROOF_CURVED_RAY, with the ray in
 * the values' rates; or PROOF_NONE after a move downhill. */
proof_kind exact_examine_curvature(exact_solver *s);

/* Lenience. Each returns false, and changes nothing, unless s->lenient is set. */

/* If row p misses its upper or its lower side by rounding alone, move that side to it. */
bool forgive_rounding(exact_solver *s, int p, bool upper);

/* The multipliers' rates show that p cannot reach that side. If some row in the conflict can settle
 * it by a miss within the tolerance, move its side. */
bool forgive_conflict(exact_solver *s, int p, bool upper);

/* Is the last direction, an edge whose slope is the multiplier of q, level but for rounding? */
bool edge_is_rounding(const exact_solver *s, int q);

/* Mark the active inequalities whose multipliers would pass for rounding beside the gradient.
 * Returns whether there are any. */
bool mark_faint_multipliers(const exact_solver *s, bool *faint);

/* Might rounded copies of one equality seem to hold x more tightly than was meant? */
bool equalities_may_be_repeats(const exact_solver *s);

/* The share by which G's diagonal may be raised in a test of curvature. */
double curvature_lift(const exact_solver *s);

#endif
