/* Why the interior method failed, for problems too large to ask the pivots. Two linear programs
 * that always have a solution tell, and the interior method solves them:
 *
 *     the least total violation of the rows; if it is not 0, the multipliers are Farkas weights;
 *     the least g'd over the directions that keep every bound, with Gd = 0 and |d_j| <= 1. */
#ifndef CORE_DRIVER_DIAGNOSE_H
#define CORE_DRIVER_DIAGNOSE_H

#include "core/driver/route.h"

/* `way` is the route for the two programs. Returns whether a verdict was verified. */
bool diagnose(const job *j, route way);

#endif
