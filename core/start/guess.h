/* Starting from a point and an active set that came from elsewhere: an estimate or a file. */
#ifndef CORE_START_GUESS_H
#define CORE_START_GUESS_H

#include "core/interior/interior.h"
#include "core/pivot/tableau.h"

/* Put a point, in the units of the problem as read, into the tableau. Where it gives no states,
 * they are inferred from the multipliers and from which constraints stand at a bound. */
void guess_from_point(tableau *t, const iqp_point *point);

/* Likewise for an estimate. In a nonconvex model, what is all but active is taken to be so. */
void guess_from_estimate(tableau *t, const estimate *e);

/* Far enough along a ray, every residual looks small beside its terms, so such a point proves
 * nothing and is no place to pivot from. */
bool has_run_away(const model *M, const double *value);

/* Start the tableau from its present values and states, whatever they are: find a basis near that
 * active set whose Z'GZ is positive definite. The point may still need repair. */
void start_from_guess(tableau *t);

#endif
