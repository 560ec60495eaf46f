/* Starting from a point and an active set that came from elsewhere: another method, or a file. */
#ifndef CORE_START_FROM_POINT_H
#define CORE_START_FROM_POINT_H

#include "core/safeguard/watch.h"

/* A point of the problem as read, in the model's units. Where it gives no states, the constraints
 * that stand at a bound are active. */
point point_in_model(context *c, const model *M, const user_point *given);

/* Take for active what an interior method has left all but active. */
void activate_near_sides(const model *M, point at);

/* Far enough along a ray, every residual looks small beside its terms, so such a point is no place
 * to pivot from. */
bool has_run_away(const model *M, const double *value);

/* Start the tableau from its present values and states, whatever they are: find a basis near that
 * active set whose Z'GZ is positive definite. The point may still need dual pivots. */
void start_from_point(tableau *t);

#endif
