/* An estimate of the active set for a problem with bounds only, convex or not. */
#ifndef CORE_START_COORDINATES_H
#define CORE_START_COORDINATES_H

#include "core/interior/interior.h"

/* Minimize along one coordinate after another until none changes its state. Fails if that is slow,
 * as it is when G is ill conditioned. */
estimate_quality estimate_by_coordinates(context *c, const model *M, estimate *e);

#endif
