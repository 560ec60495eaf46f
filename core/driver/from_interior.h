#ifndef CORE_DRIVER_FROM_INTERIOR_H
#define CORE_DRIVER_FROM_INTERIOR_H

#include "core/driver/route.h"

/* Estimate the active set. An estimate that passes the verification is the answer; from any other
 * the pivots go on. Returns as follow_route does. */
bool from_interior(const job *j, const model *M, route way);

/* The nominal seconds that the interior method would take on the job's problem. */
double predict_interior(const job *j);

#endif
