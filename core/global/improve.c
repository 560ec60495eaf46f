#include "core/global/improve.h"

#include "core/global/convex.h"
#include "core/pivot/refine.h"
#include "core/safeguard/dual_pivots.h"
#include "core/solver/plan.h"
#include "core/solver/subsolve.h"
#include "core/start/from_point.h"

static bool adopt_if_better(solver *s, solver *rival)
{
    /* A proof has come this far only by refusing such a verdict, which may forgive rounding. */
    if (s->c->options->global && rival->result.status == IQP_STATUS_OPTIMAL &&
        !finish_strictly(rival))
        return false;
    const double sense = s->as_read.p->maximize ? -1 : 1;
    const bool better = rival->result.status == IQP_STATUS_UNBOUNDED ||
                        (status_is_solved(rival->result.status) &&
                         sense * (s->result.objective - rival->result.objective) > 0);
    if (better) {
        s->as_read.found = rival->as_read.found;
        note_faintness(&s->as_read.faint, rival->as_read.faint);
        solver_judge(s);
    }
    return better;
}

/* Finish the best point found as any other is finished, on a solver of its own, whose verdict
 * replaces that of s if it is better. */
static void verify_findings(solver *s, tableau *t, const search_findings *found)
{
    const qp *p = s->as_read.p;
    solver *rival = solver_new(s->c, p);
    rival->as_read.convexity = CONVEXITY_FAILS;
    tableau_set_point(t, (point){found->best.value, NULL, found->best.state});
    if (found->ray) {
        tableau_set_round(t, 1);
        tableau_start(t, BASIS_VERTEX);
        dual_pivots(t, false);
        claim_set_point(&rival->as_read.found, t->M, tableau_point(t));
        claim_set_ray(&rival->as_read.found, t->M, found->ray);
    } else {
        tableau_start(t, BASIS_TRUSTED);
        pivot_to_claim(&(attempt){.s = rival, .sub = &rival->as_read}, t);
    }
    plan_settle(rival);
    adopt_if_better(s, rival);
}

void improve_within(solver *s, search_budget budget)
{
    context *c = s->c;
    solve_result *r = &s->result;
    context_enter(c, PHASE_SEARCH);
    r->search.history = RAW(c, improvement, SEARCH_HISTORY);
    const model M = model_new(c, &s->as_read.survey, SCALING_ROWS_FIRST);
    tableau *t = watched_tableau_new(c, &M, false, factors_new(c, &M, c->options->factors),
                                     PRICING_AUTO, NULL);
    tableau_set_point(
        t, point_in_model(c, &M, &(user_point){r->value, r->multiplier, r->state, NULL}));
    start_from_point(t);
    if (dual_pivots(t, false) == OUTCOME_DONE) {
        const search_findings found = search_minima(t, budget, &r->search);
        const extension extra = context_extend(c);
        if (found.improved)
            verify_findings(s, t, &found);
        context_end_extension(c, extra);
    }
}

void improve_by_search(solver *s)
{
    context *c = s->c;
    improve_within(
        s, (search_budget){c->options->search_seconds, c->options->search_starts, INFINITY});
    if (context_stopped(c) && s->result.status != IQP_STATUS_UNBOUNDED)
        result_set_status(&s->result, c->stop_reason, s->result.proof);
}

bool improve_from_point(solver *s, double *x)
{
    context *c = s->c;
    const solve_phase phase = c->phase;
    const extension extra = context_extend(c);
    user_point start = {0};
    start.x = x;
    solver *rival = subsolve(
        c, (subtask){
               s->as_read.p, &start, CONVEXITY_FAILS, .method = run_warm_pivots,
               .how = {.scaling = SCALING_ROWS_FIRST, .seconds = INFINITY, .trusts_start = true}});
    const bool better = adopt_if_better(s, rival);
    context_end_extension(c, extra);
    context_enter(c, phase);
    /* A stop that came meanwhile has its extension still to come. */
    return better || (c->stopped && !extra.granted && improve_from_point(s, x));
}
