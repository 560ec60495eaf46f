/* Changing many states at once. Only for convex models, where any nonsingular basis will do. */
#ifndef CORE_START_AT_ONCE_H
#define CORE_START_AT_ONCE_H

#include "core/safeguard/watch.h"

/* Temporary constraints are no constraints of the problem, and each would cost a pivot. If there
 * are many, release them together and go towards the new minimizer, activating whatever blocks the
 * way. */
void release_temporaries(tableau *t);

/* Without a vertex: start from the minimizer on the equalities alone, for dual pivots to make
 * feasible. Discretized equations, whose vertices are hopelessly ill conditioned, need this. */
void start_relaxed(tableau *t);

#endif
