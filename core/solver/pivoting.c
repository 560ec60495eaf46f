/* The pivots with which most attempts end, and the attempts that are nothing more. */
#include "core/solver/attempts.h"

#include "core/base/numbers.h"
#include "core/curvature/equalities.h"
#include "core/curvature/minimum.h"
#include "core/pivot/refine.h"
#include "core/safeguard/dual_pivots.h"
#include "core/start/from_point.h"

tableau *attempt_tableau(const attempt *a, const model *M)
{
    const solve_options *o = a->s->c->options;
    const factors_kind kind =
        o->textbook && o->factors == FACTORS_AUTO ? FACTORS_DENSE : o->factors;
    return attempt_tableau_on(a, M, factors_new(a->s->c, M, kind));
}

tableau *attempt_tableau_on(const attempt *a, const model *M, factors *F)
{
    context *c = a->s->c;
    const solve_options *o = c->options;
    const pricing_rule rule =
        o->textbook && o->pricing == PRICING_AUTO ? PRICING_MOST_NEGATIVE : o->pricing;
    tableau *t = watched_tableau_new(c, M, subproblem_is_convex(c, a->sub), F, rule, a->s->trace);
    if (a->careful)
        tableau_take_care(t);
    tableau_set_budget(t, a->seconds * WORK_PER_SECOND);
    return t;
}

/* After a stop the point may lie outside the true bounds by their widening, or be in the middle of
 * a dual pivot. If it can be mended quickly, report the mended one. */
static void mend_after_stop(const attempt *a, tableau *t)
{
    const extension extra = context_extend(t->c);
    tableau_set_round(t, 1);
    tableau_set_budget(t, INFINITY);
    tableau_rebuild(t, t->releasing != NONE);
    if (dual_pivots(t, false) == OUTCOME_DONE && !t->c->stopped)
        claim_set_point(&a->sub->found, t->M, tableau_point(t));
    context_end_extension(t->c, extra);
}

static bool is_outside_true_bounds(const tableau *t)
{
    bool outside = false;
    for (int k = 0; k < t->size; k++)
        outside |= larger(t->M->lower[k] - t->value[k], t->value[k] - t->M->upper[k]) >
                   harmless_miss(t, k, t->c->options->tolerance);
    return outside;
}

attempt_outcome make_claim(const attempt *a, tableau *t, outcome reached, proof_kind proof)
{
    claim *found = &a->sub->found;
    solve_result *r = &a->s->result;
    const pivot_watch *w = watch_of(t);
    context_enter(t->c, PHASE_VERIFY);
    r->factors = t->F->kind;
    r->factorizations += t->F->factorizations;
    if (w->value_low && reached == OUTCOME_DONE && !t->convex)
        recompute_twofold_point(t, w->value_low, w->multiplier_low);
    if (w->value_low && reached == OUTCOME_DONE)
        claim_set_twofold_point(found, t->M, tableau_point(t), w->value_low, w->multiplier_low);
    else
        claim_set_point(found, t->M, tableau_point(t));
    switch (reached) {
    case OUTCOME_DONE:
        found->proof = proof;
        found->level_edges = w->level_edges;
        if (proof != PROOF_NONE && !t->convex &&
            (a->sub->convexity == CONVEX_ON_EQUALITIES || convex_on_equalities(t)))
            found->proof = PROOF_CONVEX_ON_EQUALITIES;
        note_faintness(&a->sub->faint, w->faint);
        return ATTEMPT_CLAIMED;
    case OUTCOME_INFEASIBLE:
        claim_set_farkas(found, t->M, w->farkas);
        return ATTEMPT_CLAIMED;
    case OUTCOME_UNBOUNDED:
        claim_set_ray(found, t->M, t->ray);
        return ATTEMPT_CLAIMED;
    case OUTCOME_STOPPED:
        if (w->pivots > 0 && is_outside_true_bounds(t))
            mend_after_stop(a, t);
        return ATTEMPT_STOPPED;
    case OUTCOME_TOO_SLOW:
        return ATTEMPT_OVER_BUDGET;
    default:
        return ATTEMPT_BROKE_DOWN;
    }
}

attempt_outcome pivot_to_claim(const attempt *a, tableau *t)
{
    proof_kind proof = PROOF_NONE;
    const outcome reached = t->c->stopped ? OUTCOME_STOPPED : descend_to_minimum(t, &proof);
    return make_claim(a, t, reached, proof);
}

attempt_outcome pivot_from_point(const attempt *a, tableau *t)
{
    context_enter(t->c, PHASE_PIVOTS);
    start_from_point(t);
    return pivot_to_claim(a, t);
}

tableau *tableau_at_claim(const attempt *a, const model *M)
{
    const point at = a->sub->found.at;
    tableau *t = attempt_tableau(a, M);
    tableau_set_point(
        t, point_in_model(t->c, M, &(user_point){at.value, at.multiplier, at.state, NULL}));
    return t;
}

attempt_outcome run_warm_pivots(const attempt *a)
{
    attempt_begin(a, START_WARM);
    const model M = model_new(a->s->c, &a->sub->survey, a->scaling);
    tableau *t = attempt_tableau(a, &M);
    tableau_set_point(t, point_in_model(t->c, &M, a->s->warm));
    watch_set_finding_basis(t, a->trusts_start);
    if (!a->trusts_start && has_run_away(&M, t->value))
        return ATTEMPT_DECLINED;
    return pivot_from_point(a, t);
}

attempt_outcome run_double_double(const attempt *a)
{
    context *c = a->s->c;
    const model M = model_new(c, &a->sub->survey, a->scaling);
    tableau *t = tableau_at_claim(a, &M);
    watch_use_twofold(t);
    return pivot_from_point(a, t);
}
