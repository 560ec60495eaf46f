#include "core/api/answer.h"

#include "core/global/improve.h"
#include "core/global/prove.h"
#include "core/global/search.h"
#include "core/solver/eased_rows.h"
#include "core/solver/plan.h"
#include "core/verify/certificates.h"
#include "core/verify/faint.h"

static void show_plainer_ray(solver *s)
{
    claim *found = &s->as_read.found;
    const qp *p = s->as_read.p;
    double *deeper = NEW(s->c, double, p->n + p->m);
    if (deepen_faint_ray(s->c, p, s->result.ray, deeper) &&
        check_ray(s->c, p, s->result.value, deeper, false).proof == PROOF_CURVED_RAY) {
        found->certificate = deeper;
        solver_judge(s);
    }
}

void complete_answer(solver *s)
{
    context *c = s->c;
    const solve_options *o = c->options;
    const qp *p = s->as_read.p;
    const solve_result *r = &s->result;
    solve_with_eased_rows(s);
    if (o->exact && (search_wanted(o) || o->global) && !has_verdict(r) && !c->stopped)
        plan_finish_exactly(s);
    if (o->global)
        solve_globally(s);
    else if ((r->status == IQP_STATUS_LOCAL_OPTIMUM || r->status == IQP_STATUS_STATIONARY) &&
             search_wanted(o))
        improve_by_search(s);
    if (o->exact && !c->stopped)
        plan_finish_exactly(s);
    if (r->proof == PROOF_CURVED_RAY && !o->exact)
        show_plainer_ray(s);
    if (has_verdict(r) && r->status != IQP_STATUS_INFEASIBLE && r->proof != PROOF_CONVEX &&
        s->as_read.convexity != CONVEXITY_HOLDS) {
        context_enter(c, PHASE_CONVEXITY);
        note_faint_nonconvexity(c, p, &s->result.notes);
    }
    s->result.notes.dual_gave_way =
        o->start == START_DUAL && (r->start == START_VERTEX || r->start == START_INTERIOR);
}

void find_answer(solver *s)
{
    const solve_options *o = s->c->options;
    s->start = o->start;
    if (!judge_crossed_sides(&s->verifier, &s->result)) {
        /* With two variables, the trace's points are drawn, so they must be the problem's own. */
        if (o->presolve && !o->textbook && !o->warm && s->as_read.p->n > 2 &&
            !context_stopped(s->c))
            solver_presolve(s);
        if (o->warm)
            solver_set_warm_start(s, o->warm);
        plan_solve(s);
        complete_answer(s);
    }
    if (o->global)
        conclude_globally(s);
}

bool needs_the_plan(const solve_options *o)
{
    return o->exact || o->textbook || o->global || search_wanted(o);
}
