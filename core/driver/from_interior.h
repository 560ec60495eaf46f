#ifndef CORE_DRIVER_FROM_INTERIOR_H
#define CORE_DRIVER_FROM_INTERIOR_H

#include "core/driver/route.h"

/* Estimate the active set. An estimate that passes the verification is the answer; from any other
 * the pivots go on. Returns as follow_route does. */
bool from_interior(const job *j, const model *M, route way);

/* Block exchanges from the warm start of a convex job. Sets *way.interior_cost to the nominal
 * seconds of a cold interior run. */
bool exchange_from_point(const job *j, const model *M, route way);

#endif
