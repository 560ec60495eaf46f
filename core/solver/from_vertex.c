/* The attempts that begin with GLPK's phase 1. */
#include "core/solver/attempts.h"

#include "core/base/numbers.h"
#include "core/safeguard/rounds.h"
#include "core/start/at_once.h"
#include "core/start/exchanges.h"
#include "core/start/from_point.h"
#include "core/start/vertex.h"

/* In a race, the shares of the budget that phase 1 may take, and after which the pivots are first
 * asked whether they can finish within it. */
static const double PHASE1_SHARE = 0.15, TRIAL_SHARE = 0.03;

/* Phase 1 is not begun if it cannot afford this many: its first factorization would be wasted. */
static const double ITERATIONS_PER_EQUALITY = 0.05;

/* For the shares, the most of the budget that counts: so much work for each entry. */
static const double LONGEST_TRIAL = 5000;

/* Where the interior method would take for ever, so would a share of it. */
static double trial_work(const tableau *t, double share)
{
    const double entries = t->size + sparse_entries(&t->M->G) + 2.0 * sparse_entries(&t->M->A);
    return share * smaller(t->F->work_limit, LONGEST_TRIAL * entries);
}

static int64_t affordable_iterations(const attempt *a, const tableau *t)
{
    const double each = phase1_iteration_work(t->M);
    if (!a->racing)
        return (int64_t)smaller(t->F->work_limit / each, 1e18);
    const double most = trial_work(t, PHASE1_SHARE) / each;
    int equalities = 0;
    for (int k = t->n; k < t->size; k++)
        equalities += t->M->lower[k] == t->M->upper[k];
    return most < ITERATIONS_PER_EQUALITY * equalities ? 0 : (int64_t)most;
}

static vertex_outcome phase1(const attempt *a, tableau *t, const model *sides, phase1_method method)
{
    attempt_begin(a, START_VERTEX);
    const vertex_outcome found = find_vertex(t, sides, method, affordable_iterations(a, t));
    context_enter(t->c, PHASE_PIVOTS);
    return found;
}

attempt_outcome run_vertex(const attempt *a)
{
    context *c = a->s->c;
    const model M = model_new(c, &a->sub->survey, a->scaling),
                near = model_without_wide_sides(c, &M);
    const bool by_range = a->sub->hessian.definite && !a->careful &&
                          c->options->factors == FACTORS_AUTO &&
                          2 * count_free_variables(&near) > M.n;
    tableau *t = by_range ? attempt_tableau_on(a, &M, range_factors_new(c, &M, &a->sub->hessian))
                          : attempt_tableau(a, &M);
    const vertex_outcome found =
        context_stopped(c) ? VERTEX_FAILED
                           : phase1(a, t, &near, a->careful ? PHASE1_STANDARD : PHASE1_CRASHED);
    if (found == VERTEX_TOO_SLOW || (found == VERTEX_FAILED && a->racing) || c->stopped)
        return ATTEMPT_DECLINED;
    if (found == VERTEX_FAILED && t->convex)
        start_relaxed(t);
    else if (found != VERTEX_STARTED)
        tableau_start(t, BASIS_TRUSTED);
    if (a->racing)
        watch_race(t, trial_work(t, TRIAL_SHARE));
    if (!a->careful && t->convex) {
        release_temporaries(t);
        release_by_exchanges(t);
    }
    return pivot_to_claim(a, t);
}

attempt_outcome run_phase1(const attempt *a)
{
    const model M = model_new(a->s->c, &a->sub->survey, SCALING_NONE);
    tableau *t = attempt_tableau(a, &M);
    phase1(a, t, &M, PHASE1_STANDARD);
    claim_set_point(&a->sub->found, &M, tableau_point(t));
    return ATTEMPT_BROKE_DOWN;
}

attempt_outcome run_textbook(const attempt *a)
{
    context *c = a->s->c;
    const model M = model_new(c, &a->sub->survey, SCALING_NONE);
    tableau *t = attempt_tableau(a, &M);
    phase1(a, t, &M, PHASE1_STANDARD);
    if (c->stopped)
        return ATTEMPT_DECLINED;
    tableau_start(t, BASIS_TRUSTED);
    const outcome reached = descend(t);
    const attempt_outcome first_order =
        make_claim(a, t, reached, t->convex ? PROOF_CONVEX : PROOF_NONE);
    /* Without scaling, a pivot on noise can carry x far away. A scaled attempt does better. */
    if (reached == OUTCOME_BREAKDOWN && has_run_away(&M, t->value))
        return ATTEMPT_FAILED;
    if (reached != OUTCOME_DONE || t->convex)
        return first_order;
    /* Sizes of curvature mean nothing in arbitrary units, so the point is examined in scaled ones.
     */
    const model scaled = model_new(c, &a->sub->survey, SCALING_ROWS_FIRST);
    t = tableau_at_claim(a, &scaled);
    watch_set_finding_basis(t, true);
    return pivot_from_point(a, t);
}
