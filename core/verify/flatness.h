/* Telling a real slope from the rounding of the data, where the objective has no curvature. */
#ifndef CORE_VERIFY_FLATNESS_H
#define CORE_VERIFY_FLATNESS_H

#include "core/base/context.h"
#include "core/data/problem.h"

/* From x, with row multipliers y, is the edge d flat and level, but for what rounding the data may
 * have done? An entry of Gd that is rounding counts as 0 and excuses nothing, or at a far-away x
 * its terms would hide any slope. */
bool is_level_edge(context *c, const qp *p, const double *x, const double *y, const double *d);

#endif
