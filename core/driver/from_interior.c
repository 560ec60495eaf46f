#include "core/driver/from_interior.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/driver/pivoting.h"
#include "core/driver/verdict.h"
#include "core/second_order/equalities.h"
#include "core/second_order/inertia.h"
#include "core/start/coordinates.h"
#include "core/start/guess.h"

/* An interior run of more nominal seconds than this for each entry of the data is mostly fill. */
static const double DEAR_PER_ENTRY = 1.5e-6;

/* Multipliers this many times the objective's gradient cancel each other. */
static const double INFLATED = 1e5;

/* The plan of the interior method, or NULL if the route declines it. */
static interior *plan_interior(const job *j, const model *M, route way)
{
    if (!way.interior_cost)
        return interior_plan(j->c, M, j->convex);
    interior *plan = interior_quick_plan(j->c, M, j->convex);
    const double entries = M->n + M->m + iqp_entries(&M->G) + 2.0 * iqp_entries(&M->A);
    if (interior_cost(plan) <= DEAR_PER_ENTRY * entries)
        return plan;
    *way.interior_cost = interior_cost(plan);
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

bool from_interior(const job *j, const model *M, route way)
{
    context *c = j->c;
    estimate e = estimate_new(c, M);
    const estimate_quality quality = estimate_active_set(j, M, way, &e);
    context_enter(c, IQP_PHASE_VERIFY);
    record_point(c, j->p, M, e.value, e.multiplier, e.state, j->result);
    if (quality == ESTIMATE_FAILED || quality == ESTIMATE_STOPPED || has_run_away(M, e.value))
        return c->stopped;
    /* A gap larger than the objective itself means multipliers on their way to a Farkas vector. */
    if (j->convex && j->result->residuals.gap > 1)
        return false;
    const iqp_proof proof =
        quality == ESTIMATE_EXACT ? proof_without_basis(j, M, &e) : IQP_PROOF_NONE;
    if (proof != IQP_PROOF_NONE && claim_minimum(c, proof, j->result))
        return true;
    tableau *t = job_tableau(j, M);
    guess_from_estimate(t, &e, !j->convex);
    t->in_place = quality == ESTIMATE_EXACT;
    return pivot_from_guess(j, t, way);
}

bool exchange_from_point(const job *j, const model *M, route way)
{
    context *c = j->c;
    context_enter(c, IQP_PHASE_INTERIOR);
    estimate e = estimate_of_point(c, M, j->warm);
    interior *plan = interior_quick_plan(c, M, true);
    *way.interior_cost = interior_cost(plan);
    const bool exact = !has_run_away(M, e.value) && interior_resume(c, plan, &e);
    j->result->block_exchanges += e.block_exchanges;
    if (!exact || has_run_away(M, e.value))
        return false;
    context_enter(c, IQP_PHASE_VERIFY);
    record_point(c, j->p, M, e.value, e.multiplier, e.state, j->result);
    return claim_minimum(c, IQP_PROOF_CONVEX, j->result);
}
