/* The one way to solve a problem inside a solve. */
#ifndef CORE_SOLVER_SUBSOLVE_H
#define CORE_SOLVER_SUBSOLVE_H

#include "core/solver/attempts.h"

/* With only p set, it is solved cold by the plan, unseen, to a verdict. */
typedef struct {
    const qp *p;
    const user_point *warm;
    convexity convexity; /* if it is known */
    start_kind start;
    bool presolve;
    bool is_component; /* of a large problem, so its start too is chosen by work */
    bool unverified;   /* stop at the first claim, of which the caller believes nothing */

    trace *trace;           /* if the steps are the user's business, */
    const origins *origins; /* and how p's constraints are numbered there */

    attempt_method *method; /* one attempt in place of the plan, */
    attempt how;            /* with this scaling, budget and trust in its start */
} subtask;

/* It shares the context's memory, limits, interrupts and restraints. The answer is the claim
 * as_read.found of the solver that is returned and, unless `unverified`, its result. */
solver *subsolve(context *c, subtask task);

/* For subsolves that need a context of their own: one thread, the caller's interrupts and
 * restraints, and none of the user's choices. */
solve_options subsolve_options(const context *caller);

#endif
