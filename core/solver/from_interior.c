/* The attempts that estimate the active set as a whole. */
#include "core/solver/attempts.h"

#include "core/base/numbers.h"
#include "core/curvature/equalities.h"
#include "core/interior/interior.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/start/coordinates.h"
#include "core/start/from_point.h"
#include "core/start/penalty.h"
#include "core/verify/inertia.h"
#include "core/verify/residuals.h"

/* An interior run of more nominal seconds than this for each entry of the data is mostly fill. */
static const double COSTLY_PER_ENTRY = 8e-7;

/* The share of a race's budget that the penalty method may take. */
static const double PENALTY_SHARE = 0.5;

static void claim_result(claim *found, const model *M, const interior_result *e)
{
    if (e->twofold)
        claim_set_twofold_point(found, M, e->at, e->value_low, e->multiplier_low);
    else
        claim_set_point(found, M, e->at);
}

static bool is_within_sides(const model *M, const double *value)
{
    bool within = true;
    for (int k = 0; k < M->n + M->m; k++)
        within &= (near_side(M, M->lower[k]) == M->lower[k] || value[k] >= M->lower[k]) &&
                  (near_side(M, M->upper[k]) == M->upper[k] || value[k] <= M->upper[k]);
    return within;
}

/* What an attempt has prepared, and keeps if it pauses. */
struct interior_task {
    model M, seen; /* the method would head for the middle of wide sides, so it may not see them */
    bool relaxed;
    interior_result e;
    interior_outcome reached;
    interior *plan; /* NULL if coordinate descent has made it needless */
};

static interior_task *prepare_task(const attempt *a, bool wide)
{
    context *c = a->s->c;
    const bool convex = subproblem_is_convex(c, a->sub);
    interior_task *task = NEW(c, interior_task, 1);
    const model *M = &task->M;
    task->M = model_new(c, &a->sub->survey, a->scaling);
    task->relaxed = !wide && model_has_wide_sides(M);
    task->seen = task->relaxed ? model_without_wide_sides(c, M) : *M;
    task->e = interior_result_at(c, M->n + M->m, point_new(c, M->n + M->m));
    if (context_stopped(c))
        return task;
    context_enter(c, PHASE_INTERIOR);
    task->reached = M->m == 0 && !convex && !wide ? coordinate_descent(c, M, a->s->trace, &task->e)
                                                  : INTERIOR_FAILED;
    if (task->reached == INTERIOR_FAILED) {
        task->plan = interior_plan(c, &task->seen, convex);
        a->interior->seconds = interior_cost(task->plan);
    }
    return task;
}

/* Opposed constraints let an interior point's multipliers grow until they hide its error. */
static bool has_inflated_multipliers(const model *M, const interior_result *e)
{
    double gradient = 1, multiplier = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        gradient = larger(gradient,
                          k < M->n ? fabs(M->g[k] + sparse_dot_column(&M->G, k, e->at.value)) : 0);
        multiplier = larger(multiplier, fabs(e->at.multiplier[k]));
    }
    return multiplier > TOL_INFLATED * gradient;
}

static proof_kind proof_without_basis(const attempt *a, const model *M, const interior_result *e)
{
    context *c = a->s->c;
    if (subproblem_is_convex(c, a->sub))
        return PROOF_CONVEX;
    if (has_inflated_multipliers(M, e) ||
        !is_semidefinite_where_held(c, M, e->at.value, e->at.multiplier))
        return PROOF_NONE;
    return problem_is_convex_on_equalities(c, &a->sub->survey, M) ? PROOF_CONVEX_ON_EQUALITIES
                                                                  : PROOF_SEMIDEFINITE;
}

static attempt_outcome finish_task(const attempt *a, interior_task *task)
{
    context *c = a->s->c;
    claim *found = &a->sub->found;
    if (context_stopped(c))
        return ATTEMPT_DECLINED;
    attempt_begin(a, START_INTERIOR);
    context_enter(c, PHASE_INTERIOR);
    const interior_outcome reached =
        task->plan ? interior_run(c, task->plan, a->s->trace, &task->e) : task->reached;
    const model M = task->M;
    const interior_result e = task->e;
    context_enter(c, PHASE_VERIFY);
    claim_result(found, &M, &e);
    if (task->plan && task->relaxed && reached != INTERIOR_STOPPED &&
        (reached == INTERIOR_FAILED || !is_within_sides(&M, e.at.value)))
        return ATTEMPT_NEEDS_WIDE_SIDES;
    if (reached == INTERIOR_FAILED || reached == INTERIOR_STOPPED || has_run_away(&M, e.at.value))
        return ATTEMPT_FAILED;
    if (reached == INTERIOR_SOLVED && (found->proof = proof_without_basis(a, &M, &e)) != PROOF_NONE)
        return ATTEMPT_CLAIMED;
    tableau *t = attempt_tableau(a, &M);
    if (!t->convex)
        activate_near_sides(&M, e.at);
    tableau_set_point(t, e.at);
    watch_set_finding_basis(t, reached == INTERIOR_SOLVED);
    if (t->convex) {
        /* A gap larger than the objective means multipliers on their way to a Farkas vector. */
        const qp scaled = model_as_problem(&M);
        drop_wrong_signs(&scaled, e.at);
        const measurement at = model_measure(c, &M, (twofold_vector){e.at.value, NULL},
                                             (twofold_vector){e.at.multiplier, NULL});
        if (model_residuals(&M, &at, e.at.multiplier).gap > 1)
            return ATTEMPT_FAILED;
    }
    return pivot_from_point(a, t);
}

static bool is_costly(const attempt *a)
{
    const qp *p = a->sub->p;
    const double entries = p->n + p->m + sparse_entries(&p->G) + 2.0 * sparse_entries(&p->A);
    return a->interior->seconds > COSTLY_PER_ENTRY * entries;
}

attempt_outcome run_cheap_interior(const attempt *a)
{
    interior_task *task = prepare_task(a, false);
    if (!task->plan || !is_costly(a))
        return finish_task(a, task);
    a->interior->paused = task;
    return ATTEMPT_PAUSED;
}

attempt_outcome run_interior(const attempt *a)
{
    interior_task *task = a->interior->paused ? a->interior->paused : prepare_task(a, false);
    a->interior->paused = NULL;
    return finish_task(a, task);
}

attempt_outcome run_wide_interior(const attempt *a)
{
    return finish_task(a, prepare_task(a, true));
}

attempt_outcome run_penalty(const attempt *a)
{
    context *c = a->s->c;
    const model M = model_new(c, &a->sub->survey, a->scaling);
    context_enter(c, PHASE_INTERIOR);
    attempt_begin(a, START_PENALTY);
    const point at = point_new(c, M.n + M.m);
    const bool solved = minimize_by_penalties(c, &M, PENALTY_SHARE * a->seconds, a->s->trace, at);
    claim_set_point(&a->sub->found, &M, at);
    if (!solved || has_run_away(&M, at.value))
        return ATTEMPT_FAILED;
    a->sub->found.proof = PROOF_CONVEX;
    return ATTEMPT_CLAIMED;
}

attempt_outcome run_block_exchanges(const attempt *a)
{
    solver *s = a->s;
    context *c = s->c;
    const model M = model_new(c, &a->sub->survey, a->scaling);
    context_enter(c, PHASE_INTERIOR);
    attempt_begin(a, START_WARM);
    interior_result e = interior_result_at(c, M.n + M.m, point_in_model(c, &M, s->warm));
    interior *plan = interior_plan(c, &M, true);
    a->interior->seconds = interior_cost(plan);
    const bool solved = !has_run_away(&M, e.at.value) && interior_resume(c, plan, s->trace, &e);
    claim_result(&a->sub->found, &M, &e);
    if (!solved || has_run_away(&M, e.at.value))
        return ATTEMPT_FAILED;
    a->sub->found.proof = PROOF_CONVEX;
    return ATTEMPT_CLAIMED;
}
