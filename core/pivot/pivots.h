/* The paper's method. */
#ifndef CORE_PIVOT_PIVOTS_H
#define CORE_PIVOT_PIVOTS_H

#include "core/pivot/tableau.h"

/* From a feasible complementary tableau, pivot until no multiplier has the wrong sign. Unless the
 * outcome is OUTCOME_DONE, a release may be left under way. The bounds may be left widened. */
outcome pivot_to_first_order(tableau *t);

/* Move the active constraint q off its bound, up if `way` is 1 and down if it is -1, taking in
 * each constraint that blocks, until lambda_q is 0 or q reaches its other bound. */
outcome release(tableau *t, int q, double way);

/* Copy the x part of t->d to t->ray. */
void keep_as_ray(tableau *t);

#endif
