/* The first-order evidence for a point, beyond its three residuals. Small residuals say that x
 * solves some problem whose data differ in the ninth digit. Where terms cancel, that problem can
 * have another answer altogether, so here only rounding is taken for zero, and the tolerance bounds
 * what a user cares about: how far a row is missed, and how much is left to gain. */
#ifndef CORE_VERIFY_EVIDENCE_H
#define CORE_VERIFY_EVIDENCE_H

#include "core/verify/residuals.h"

/* A problem as read, with the sizes that its data suggest. */
typedef struct {
    context *c;
    const qp *p;
    const double *scale; /* n + m */
    units units;
    const survey *data; /* NULL if p is a model's, whose sides are taken to have no noise */
} verifier;

verifier verifier_new(context *c, const survey *data);

/* By how much constraint k may miss this side when its terms add up to `terms`. */
double allowed_miss(const verifier *v, int k, double side, double terms);

/* Take from each row's miss what the option `absolute_tolerance` allows. Returns whether that
 * changed any. */
bool excuse_misses(const verifier *v, const measurement *at);

/* How far constraint k lies outside its bounds, over what it is allowed; feasible is at most 1. */
double relative_miss(const verifier *v, const measurement *at, int k);

/* From the best to the worst. */
typedef enum {
    ROWS_MET,              /* but for the rounding of their terms */
    ROWS_MET_WITHIN_NOISE, /* of their sides */
    ROWS_MET_WITHIN_TOLERANCE,
    ROWS_MISSED
} row_fit;

/* For an x that is within its bounds. */
row_fit fit_of_rows(const verifier *v, const measurement *at);

typedef enum {
    GAIN_IN_DOUBT,
    /* The point is a minimizer but for rounding, yet the objective is so small beside its terms
     * that this rounding exceeds the tolerance of it. So it is with a perfect fit to rounded data.
     */
    GAIN_WITHIN_ROUNDING,
    GAIN_WITHIN_TOLERANCE
} gain_bound;

/* How much could still be gained? `at` was measured with the row multipliers among the n + m in w.
 * With `level_edges`, each multiplier of the wrong sign has been followed along its edge and found
 * to be rounding; otherwise w has none, and `state` may be NULL. */
gain_bound bound_gain(const verifier *v, const measurement *at, twofold_vector w,
                      const constraint_state *state, bool level_edges);

/* Is the point so far away that the objective, and all that the data suggest for it, are below the
 * last place of its terms? The gain is then known only to a share of that last place. */
bool objective_is_lost(const verifier *v, const measurement *at);

/* The same bound, or GAIN_IN_DOUBT if a row is missed, for a method that wants to know whether to
 * refine its point. */
gain_bound model_bound_gain(context *c, const model *M, const measurement *at,
                            const double *multiplier);

#endif
