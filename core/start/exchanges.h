/* Block exchanges on a convex tableau: many constraints change their states, and one fresh
 * factorization takes the place of a pivot for each. */
#ifndef CORE_START_EXCHANGES_H
#define CORE_START_EXCHANGES_H

#include "core/safeguard/watch.h"

/* Fewer changes than this are made sooner by pivots than by a new factorization. It takes twice as
 * many to begin block exchanges. */
enum { MANY_CHANGES = 12 };

/* From a feasible tableau: release many constraints whose multipliers have the wrong sign, and hold
 * all the bounds that the step to the new minimizer passes, while that costs less than pivots. It
 * ends at a feasible point that is no higher. */
void release_by_exchanges(tableau *t);

/* From any started tableau: hold the violated constraints and release the wrong ones, while that
 * leaves ever fewer of both. It may end at any point. */
void make_block_exchanges(tableau *t);

/* Start a tableau that has a point, with the bounds that this violates held. */
void hold_violated_bounds(tableau *t);

#endif
