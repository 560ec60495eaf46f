#include "core/resolve/resolve.h"

#include "core/curvature/equalities.h"
#include "core/model/tolerances.h"
#include "core/pivot/refine.h"
#include "core/solver/attempts.h"
#include "core/solver/plan.h"
#include "core/start/from_point.h"

/* After so many lapses, the Gram matrix is taken to be ill conditioned, and rests so many solves.
 */
enum { MOST_LAPSES = 4, GRAM_REST = 50 };

static const char ON_GRAM[] = "dual re-solve", ON_TABLEAU[] = "re-solve";

static void begin_attempt(solver *s, const char *name)
{
    attempt_begin(&(attempt){.s = s}, START_WARM);
    trace_add(s->trace, (trace_event){EVENT_ATTEMPT, .objective = NAN, .attempt.name = name});
    context_enter(s->c, PHASE_PIVOTS);
}

static void give_up(const solver *s, const char *name, give_up_reason reason)
{
    reason = s->c->stopped ? REASON_STOPPED : reason;
    trace_add(s->trace, (trace_event){EVENT_GIVEN_UP, .objective = NAN,
                                      .attempt = {name, reason, DOUBT_NONE}});
}

/* `log` is NULL for the first attempt. */
static void begin_solver(context *c, resolution *r, trace *log)
{
    r->scratch = log ? r->scratch : memory_now(c);
    r->s = r->kept->blank;
    r->s.verifier = verifier_new(c, &r->s.as_read.survey);
    r->s.trace = log ? log : trace_new(c);
}

/* Returns whether the verdict is as good as one after the pivots' own refinement. */
static bool judge_gram_point(solver *s, const kept_work *k)
{
    claim_set_point(&s->as_read.found, &k->M, gram_point(k->gram));
    s->as_read.found.proof = PROOF_CONVEX;
    const solve_result *r = &s->result;
    return !solver_judge(s) && has_verdict(r) && residuals_within(r->residuals, TOL_REFINED) &&
           r->notes.objective_rounding == 0 && !r->notes.rows_within_tolerance;
}

static bool solve_on_gram(solver *s, kept_work *k, const user_point *from)
{
    begin_attempt(s, ON_GRAM);
    s->result.factors = FACTORS_DENSE;
    s->result.factorizations = !k->gram_is_current;
    if (!k->gram_is_current)
        gram_start(k->gram, point_in_model(s->c, &k->M, from));
    const gram_outcome reached = gram_solve(k->gram, s->trace);
    if (reached == GRAM_CONFLICT) {
        claim_set_point(&s->as_read.found, &k->M, gram_point(k->gram));
        claim_set_farkas(&s->as_read.found, &k->M, gram_point(k->gram).multiplier + k->M.n);
        return !solver_judge(s) && has_verdict(&s->result);
    }
    if (reached != GRAM_SOLVED || judge_gram_point(s, k))
        return reached == GRAM_SOLVED;
    gram_refine(k->gram);
    return judge_gram_point(s, k);
}

static attempt_outcome pivot_on(const attempt *a, tableau *t)
{
    tableau_set_round(t, 0);
    tableau_restore_bounds(t);
    return isfinite(recompute_point(t)) ? pivot_to_claim(a, t) : ATTEMPT_DECLINED;
}

static attempt_outcome pivot_from(const attempt *a, tableau *t, const user_point *from)
{
    tableau_set_point(t, point_in_model(t->c, t->M, from));
    return has_run_away(t->M, t->value) ? ATTEMPT_DECLINED : pivot_from_point(a, t);
}

static resolve_outcome solve_on_tableau(solver *s, tableau *t, const user_point *from)
{
    const attempt a = {s, &s->as_read, .seconds = INFINITY};
    watch_begin_again(t, s->trace);
    begin_attempt(s, ON_TABLEAU);
    const attempt_outcome made = from ? pivot_from(&a, t, from) : pivot_on(&a, t);
    if (made == ATTEMPT_CLAIMED || made == ATTEMPT_BROKE_DOWN)
        plan_settle(s);
    else if (made == ATTEMPT_STOPPED)
        solver_judge(s);
    if (has_verdict(&s->result))
        return RESOLVE_ANSWERED;
    const bool too_slow = made == ATTEMPT_OVER_BUDGET;
    give_up(s, ON_TABLEAU, too_slow ? REASON_OVER_BUDGET : REASON_FAILED);
    if (made != ATTEMPT_STOPPED)
        return too_slow ? RESOLVE_TOO_SLOW : RESOLVE_FAILED;
    solver_give_up(s);
    return RESOLVE_ANSWERED;
}

/* The Gram matrix repays only over several solves, so not if the matrices are new each time. */
static bool gram_is_due(const context *c, const kept_work *k, bool new_matrices)
{
    return k->gram && k->gram_rest == 0 && !new_matrices && c->options->factors != FACTORS_SPARSE &&
           c->options->pricing == PRICING_AUTO;
}

static void count_lapse(kept_work *k, int change)
{
    k->gram_lapses = smaller_int(larger_int(0, k->gram_lapses + change), MOST_LAPSES);
    k->gram_rest = k->gram_lapses == MOST_LAPSES ? GRAM_REST : 0;
}

void resolve(context *c, resolution *r, const qp *p)
{
    kept_work *k = r->kept;
    const bool new_matrices = k->changes >= part_set(PART_ROWS);
    kept_renew_model(c, k, p);
    r->outcome = RESOLVE_ANSWERED;
    r->on_gram = gram_is_due(c, k, new_matrices);
    k->gram_rest -= k->gram_rest > 0;
    if (r->on_gram) {
        kept_cut(c, k, KEPT_MODEL);
        begin_solver(c, r, NULL);
        k->gram_is_current = solve_on_gram(&r->s, k, r->from);
        count_lapse(k, k->gram_is_current ? -1 : !c->stopped);
        if (k->gram_is_current)
            return;
        give_up(&r->s, ON_GRAM, REASON_FAILED);
    }
    k->gram_is_current = false;
    const bool stands = kept_renew_tableau(c, k, r->seconds);
    begin_solver(c, r, r->on_gram ? r->s.trace : NULL);
    r->outcome = solve_on_tableau(&r->s, k->t, stands ? NULL : r->from);
}

void retest_convexity_on_equalities(solver *s)
{
    const iqp_status status = s->result.status;
    if ((status == IQP_STATUS_LOCAL_OPTIMUM || status == IQP_STATUS_STATIONARY) &&
        problem_is_convex_on_equalities(s->c, &s->as_read.survey, NULL)) {
        s->as_read.found.proof = PROOF_CONVEX_ON_EQUALITIES;
        solver_judge(s);
    }
}

void resolve_end(context *c, const resolution *r)
{
    kept_work *k = r->kept;
    const bool tableau_stands = !r->on_gram && status_is_solved(r->s.result.status) &&
                                r->s.trace->count[EVENT_CLIMB] == 0 && !k->t->F->careful;
    if (tableau_stands)
        k->blank.as_read.convexity = r->s.as_read.convexity;
    memory_release(c, r->scratch);
    /* A failure may come from a scale that no longer suits. */
    kept_cut(c, k,
             tableau_stands                 ? KEPT_TABLEAU
             : r->outcome == RESOLVE_FAILED ? KEPT_HESSIAN
                                            : KEPT_MODEL);
}
