/* The attempts that go on from a claim that is in doubt, but for the one that pivots in doubles. */
#include "core/solver/attempts.h"

#include "core/exact/exact.h"
#include "core/model/tolerances.h"

attempt_outcome run_cleanup(const attempt *a)
{
    claim *found = &a->sub->found;
    const verifier *v = &a->s->verifier;
    for (int k = 0; k < v->p->n + v->p->m; k++) {
        if (found->at.state[k] == STATE_INACTIVE &&
            fabs(found->at.value[k]) <= TOL_DUST * v->units.typical * v->scale[k])
            found->at.value[k] = 0;
        if (v->units.least_cost == 0 ||
            fabs(found->at.multiplier[k]) * v->scale[k] <= TOL_DUST * v->units.least_cost)
            found->at.multiplier[k] = 0;
    }
    return ATTEMPT_CLAIMED;
}

static attempt_outcome run_in_rationals(const attempt *a, const verifier *lenient)
{
    solver *s = a->s;
    exact_task task = {.p = a->sub->p,
                       .lenient = lenient,
                       .convex = subproblem_is_convex(s->c, a->sub),
                       .convex_on_equalities = a->sub->convexity == CONVEX_ON_EQUALITIES,
                       .trace = s->trace,
                       .budget = 1e9 * a->seconds};
    context_enter(s->c, PHASE_EXACT);
    const bool finished = exact_solve(s->c, &task, &a->sub->found);
    return finished ? ATTEMPT_CLAIMED : s->c->stopped ? ATTEMPT_STOPPED : ATTEMPT_OVER_BUDGET;
}

attempt_outcome run_lenient_exact(const attempt *a)
{
    return run_in_rationals(a, &a->s->verifier);
}

attempt_outcome run_exact(const attempt *a)
{
    return run_in_rationals(a, NULL);
}
