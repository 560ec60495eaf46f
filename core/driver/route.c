#include "core/driver/route.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/driver/verdict.h"
#include "core/pivot/descend.h"
#include "core/pivot/refine.h"
#include "core/pivot/repair.h"
#include "core/second_order/equalities.h"
#include "core/second_order/inertia.h"
#include "core/second_order/minimum.h"
#include "core/start/blocks.h"
#include "core/start/coordinates.h"
#include "core/start/guess.h"

/* One of GLPK's iterations costs about this much work for each constraint. */
static const double GLPK_WORK = 8;

/* An interior run of more nominal seconds than this for each entry of the data is mostly fill. */
static const double DEAR_PER_ENTRY = 1.5e-6;

/* Multipliers this many times the objective's gradient cancel each other. */
static const double INFLATED = 1e5;

tableau *job_tableau(const job *j, const model *M)
{
    const iqp_options *o = j->c->options;
    const iqp_factors kind =
        o->textbook && o->factors == IQP_FACTORS_AUTO ? IQP_FACTORS_DENSE : o->factors;
    const iqp_pricing rule =
        o->textbook && o->pricing == IQP_PRICING_AUTO ? IQP_PRICING_MOST_NEGATIVE : o->pricing;
    tableau *t = tableau_new(j->c, M, j->convex, kind, rule);
    t->trace = j->trace;
    return t;
}

static void record_tableau(const job *j, const tableau *t)
{
    record_point(j->c, j->p, t->M, t->value, t->multiplier, t->state, j->result);
}

/* The point may lie outside the true bounds by the widening; if it can be mended quickly, report
 * the mended one. */
static void record_stop(const job *j, tableau *t)
{
    context *c = j->c;
    record_tableau(j, t);
    if (j->result->feasible || t->pivots == 0)
        return;
    const reprieve extra = context_reprieve(c);
    t->accuracy = accuracy_for_round(1, c->options->tolerance);
    t->work_limit = INFINITY;
    tableau_rebuild(t, t->releasing != IQP_NONE);
    if (repair_feasibility(t, false) == OUTCOME_DONE && !c->stopped)
        record_tableau(j, t);
    context_end_reprieve(c, extra);
}

static bool from_point(const job *j, const model *M, route way);

/* Tolerances on curvature mean nothing in arbitrary units, so the first-order point of an unscaled
 * model is examined in a scaled one. */
static bool examine_scaled(const job *j)
{
    const model M = model_new(j->c, j->p, SCALING_ROWS_FIRST);
    job onward = *j;
    const iqp_point reached = {j->result->value, j->result->multiplier, j->result->state};
    onward.warm = &reached;
    onward.warm_is_stationary = true;
    return from_point(&onward, &M, (route){.scaling = SCALING_ROWS_FIRST, .work_limit = INFINITY});
}

static bool pivot_to_verdict(const job *j, tableau *t, route way)
{
    context *c = j->c;
    iqp_result *r = j->result;
    iqp_proof proof = IQP_PROOF_NONE;
    const bool unscaled = way.scaling == SCALING_NONE, deferred = unscaled && !j->convex;
    const outcome reached = c->stopped ? OUTCOME_STOPPED
                            : deferred ? descend(t)
                                       : descend_to_minimum(t, &proof);
    context_enter(c, IQP_PHASE_VERIFY);
    r->factors = t->kind;
    r->repairs += t->repairs;
    r->factorizations += t->F->factorizations;
    if (reached == OUTCOME_STOPPED) {
        record_stop(j, t);
        return true;
    }
    record_tableau(j, t);
    if (reached == OUTCOME_INFEASIBLE)
        return claim_infeasible(c, j->p, t->M, t->farkas, r);
    if (unscaled && has_run_away(t->M, t->value))
        return false;
    if (deferred && reached == OUTCOME_DONE)
        return examine_scaled(j);
    if (reached == OUTCOME_UNBOUNDED)
        return claim_unbounded(c, j->p, t->M, t->ray, r);
    if (reached != OUTCOME_DONE || !claim_minimum(c, proof, r))
        return false;
    if (!j->convex && convex_on_equalities(t))
        claim_minimum(c, IQP_PROOF_CONVEX_ON_EQUALITIES, r);
    return true;
}

static bool from_vertex(const job *j, const model *M, route way)
{
    tableau *t = job_tableau(j, M);
    const double affordable = smaller(way.work_limit / (GLPK_WORK * (t->size + 1)), 1e18);
    t->F->careful = way.careful;
    t->work_limit = way.work_limit;
    const vertex_outcome found =
        find_vertex(t, way.phase1, (int64_t)affordable, &j->result->phase1_iterations);
    if (found == VERTEX_TOO_SLOW || j->c->stopped)
        return false;
    context_enter(j->c, IQP_PHASE_PIVOTS);
    if (found == VERTEX_FAILED && j->convex)
        start_relaxed(t);
    else
        tableau_start(t, BASIS_TRUSTED);
    if (way.phase1 == PHASE1_CRASHED && j->convex)
        j->result->block_exchanges += release_temporaries(t);
    return pivot_to_verdict(j, t, way);
}

static bool from_guess(const job *j, tableau *t, route way)
{
    t->F->careful = way.careful;
    t->work_limit = way.work_limit;
    context_enter(j->c, IQP_PHASE_PIVOTS);
    start_from_guess(t);
    return pivot_to_verdict(j, t, way);
}

static bool from_point(const job *j, const model *M, route way)
{
    tableau *t = job_tableau(j, M);
    guess_from_point(t, j->warm);
    t->in_place = j->warm_is_stationary;
    if (!t->in_place && has_run_away(M, t->value))
        return false;
    return from_guess(j, t, way);
}

/* The plan of the interior method, or NULL if the route declines it. */
static interior *plan_interior(const job *j, const model *M, route way)
{
    if (!way.declined_cost)
        return interior_plan(j->c, M, j->convex);
    interior *plan = interior_quick_plan(j->c, M, j->convex);
    const double entries = M->n + M->m + iqp_entries(&M->G) + 2.0 * iqp_entries(&M->A);
    if (interior_cost(plan) <= DEAR_PER_ENTRY * entries)
        return plan;
    *way.declined_cost = interior_cost(plan);
    return NULL;
}

static estimate_quality estimate_active_set(const job *j, const model *M, route way, estimate *e)
{
    context *c = j->c;
    const memory_mark mark = memory_now(c);
    context_enter(c, IQP_PHASE_INTERIOR);
    estimate_quality quality =
        M->m == 0 && !j->convex ? estimate_by_coordinates(c, M, e) : ESTIMATE_FAILED;
    interior *plan = quality == ESTIMATE_FAILED ? plan_interior(j, M, way) : NULL;
    if (plan)
        quality = interior_run(c, plan, e);
    memory_release(c, mark);
    j->result->interior_steps += e->steps;
    j->result->block_exchanges += e->block_exchanges;
    return quality;
}

/* Opposed constraints let an estimate's multipliers grow until they hide its error. */
static bool has_inflated_multipliers(const model *M, const estimate *e)
{
    double gradient = 1, multiplier = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        gradient =
            larger(gradient, k < M->n ? fabs(M->g[k] + sparse_dot_column(&M->G, k, e->value)) : 0);
        multiplier = larger(multiplier, fabs(e->multiplier[k]));
    }
    return multiplier > INFLATED * gradient;
}

static iqp_proof proof_without_basis(const job *j, const model *M, const estimate *e)
{
    if (j->convex)
        return IQP_PROOF_CONVEX;
    if (has_inflated_multipliers(M, e) ||
        !is_semidefinite_where_held(j->c, M, e->value, e->multiplier))
        return IQP_PROOF_NONE;
    return model_is_convex_on_equalities(j->c, M) ? IQP_PROOF_CONVEX_ON_EQUALITIES
                                                  : IQP_PROOF_SEMIDEFINITE;
}

/* An estimate that already passes the verdict's test leaves the pivots nothing to do. */
static bool from_interior(const job *j, const model *M, route way)
{
    context *c = j->c;
    const int size = M->n + M->m;
    estimate e = {.value = NEW(c, double, size)};
    e.multiplier = NEW(c, double, size);
    e.state = NEW(c, iqp_state, size);
    const estimate_quality quality = estimate_active_set(j, M, way, &e);
    context_enter(c, IQP_PHASE_VERIFY);
    record_point(c, j->p, M, e.value, e.multiplier, e.state, j->result);
    if (quality == ESTIMATE_FAILED || quality == ESTIMATE_STOPPED || has_run_away(M, e.value))
        return c->stopped;
    const iqp_proof proof =
        quality == ESTIMATE_EXACT ? proof_without_basis(j, M, &e) : IQP_PROOF_NONE;
    if (proof != IQP_PROOF_NONE && claim_minimum(c, proof, j->result))
        return true;
    tableau *t = job_tableau(j, M);
    guess_from_estimate(t, &e);
    t->in_place = quality == ESTIMATE_EXACT;
    return from_guess(j, t, way);
}

static bool start_route(const job *j, route way)
{
    context *c = j->c;
    context_enter(c, IQP_PHASE_PREPARE);
    const model M = model_new(c, j->p, way.scaling);
    if (context_stopped(c))
        return false;
    j->result->start = way.start;
    j->result->factors = IQP_FACTORS_AUTO;
    if (j->trace && c->iterations == 0)
        j->trace->begun = false;
    if (way.start == IQP_START_VERTEX)
        return from_vertex(j, &M, way);
    return way.start == IQP_START_INTERIOR ? from_interior(j, &M, way) : from_point(j, &M, way);
}

bool follow_route(const job *j, route way)
{
    context *c = j->c;
    iqp_result *r = j->result;
    const memory_mark mark = memory_now(c);
    const bool final = !context_stopped(c) && start_route(j, way);
    memory_release(c, mark);
    if (r->status == IQP_NUMERICAL_ERROR && c->stopped) {
        if (isnan(r->objective))
            measure_point(c, j->p, r);
        r->status = c->stop_reason;
    }
    return final || c->stopped;
}
