/* An estimate of the active set for a problem with bounds only, convex or not. */
#ifndef CORE_START_COORDINATES_H
#define CORE_START_COORDINATES_H

#include "core/interior/interior.h"

/* Minimize along one coordinate after another until few change their state. */
estimate_quality estimate_by_coordinates(context *c, const model *M, estimate *e);

#endif
