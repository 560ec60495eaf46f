/* What to try, and in what order. Every choice rests on the data and on counts of work, never on
 * the clock, so the same input takes the same path on every run. */
#ifndef CORE_SOLVER_PLAN_H
#define CORE_SOLVER_PLAN_H

#include "core/solver/solver.h"

/* Make attempts until one earns a verdict. If none does, the result has the best point met. */
void plan_solve(solver *s);

/* Judge the claim on the problem as read, and climb in precision while it is in doubt. */
void plan_settle(solver *s);

/* Go on from that claim in rationals, with no lenience and no budget. */
void plan_finish_exactly(solver *s);

/* Make attempts until one has a claim, which is not judged. If none has, there is no proof. */
void plan_estimate(solver *s);

#endif
