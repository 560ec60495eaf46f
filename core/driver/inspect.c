#include "core/driver/inspect.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/driver/strategy.h"
#include "core/driver/verdict.h"
#include "core/second_order/convexity.h"
#include "core/second_order/equalities.h"
#include "core/verify/residuals.h"

#include <string.h>

/* Interior methods stop short of their bounds, so a multiplier may belong to a constraint that is
 * this far from one, relative to its terms. The gap then charges for the distance. */
static const double NEAR_BOUND = 1e-5;

static bool at_lower(const inspection *e, int k, double reach)
{
    return e->r->value[k] - e->p->lower[k] <= reach * e->size[k];
}

static bool at_upper(const inspection *e, int k, double reach)
{
    return e->p->upper[k] - e->r->value[k] <= reach * e->size[k];
}

/* The problem in d, with the bounds that are within `reach` and no costs yet. */
static iqp_problem tangent_problem(const inspection *e, double reach)
{
    iqp_problem q = *e->p;
    const int size = q.n + q.m;
    q.c0 = 0;
    q.g = NEW(e->c, double, q.n);
    q.lower = RAW(e->c, double, size);
    q.upper = RAW(e->c, double, size);
    for (int k = 0; k < size; k++) {
        q.lower[k] = at_lower(e, k, reach) ? 0 : -INFINITY;
        q.upper[k] = at_upper(e, k, reach) ? 0 : INFINITY;
    }
    return q;
}

static iqp_result solve_tangent(const inspection *e, const iqp_problem *q)
{
    iqp_result answer = result_new(e->c, q);
    const job j = {.c = e->c, .p = q, .convex = problem_is_convex(e->c, q), .result = &answer};
    try_routes(&j, IQP_START_AUTO);
    return answer;
}

static double worst_of(iqp_residuals r)
{
    return larger(r.dual, r.gap);
}

/* Returns whether the multipliers found fit better than those held, and keeps the better. */
static bool find_multipliers(const inspection *e, double reach)
{
    const memory_mark mark = memory_now(e->c);
    iqp_problem q = tangent_problem(e, reach);
    q.G = sparse_new(e->c, q.n, q.n, 0);
    q.g = e->gradient;
    for (int j = 0; j < q.n; j++) {
        q.lower[j] = larger(q.lower[j], -1 / e->terms[j]);
        q.upper[j] = smaller(q.upper[j], 1 / e->terms[j]);
    }
    double *w = solve_tangent(e, &q).multiplier;
    for (int j = 0; j < q.n; j++)
        if (((w[j] > 0) != q.maximize ? q.lower[j] : q.upper[j]) != 0)
            w[j] = 0;
    const iqp_residuals found = problem_residuals(e->c, e->p, e->r->value, w, (residual_parts){0});
    const bool better = worst_of(found) < worst_of(e->r->residuals);
    if (better) {
        memcpy(e->r->multiplier, w, (q.n + q.m) * sizeof(double));
        e->r->residuals = found;
    }
    memory_release(e->c, mark);
    return better;
}

/* Hold each constraint whose multiplier matters to the dual residual of some variable. */
static void hold_strong_constraints(const inspection *e, const iqp_problem *q)
{
    const double tolerance = e->c->options->tolerance;
    const double *w = e->r->multiplier;
    for (int j = 0; j < q->n; j++)
        for (int at = q->A.start[j] - 1; at < q->A.start[j + 1]; at++) {
            const bool bound = at < q->A.start[j];
            const int k = bound ? j : q->n + q->A.index[at];
            const bool near = at_lower(e, k, NEAR_BOUND) || at_upper(e, k, NEAR_BOUND);
            if (near && fabs(w[k] * (bound ? 1 : q->A.value[at])) > tolerance * e->terms[j])
                q->lower[k] = q->upper[k] = 0;
        }
}

bool inspect_multipliers(const inspection *e)
{
    const double tolerance = e->c->options->tolerance, reach[] = {tolerance, NEAR_BOUND};
    bool changed = false;
    for (int k = 0; k < 2 && isfinite(e->r->objective) && worst_of(e->r->residuals) > tolerance;
         k++)
        changed |= find_multipliers(e, reach[k]);
    return changed;
}

iqp_proof inspect_curvature(const inspection *e)
{
    context_enter(e->c, IQP_PHASE_CONVEXITY);
    if (problem_is_convex(e->c, e->p))
        return IQP_PROOF_CONVEX;
    if (problem_is_convex_on_equalities(e->c, e->p))
        return IQP_PROOF_CONVEX_ON_EQUALITIES;
    const iqp_problem q = tangent_problem(e, e->c->options->tolerance);
    hold_strong_constraints(e, &q);
    const iqp_result answer = solve_tangent(e, &q);
    if (answer.status == IQP_UNBOUNDED) {
        memcpy(e->r->ray, answer.ray, (q.n + q.m) * sizeof(double));
        return IQP_PROOF_NONE;
    }
    if (answer.status == IQP_OPTIMAL)
        return IQP_PROOF_SEMIDEFINITE;
    return answer.status == IQP_LOCAL_OPTIMUM ? answer.proof : IQP_PROOF_BUDGET_SPENT;
}

inspection inspect_point(context *c, const iqp_problem *p, const iqp_point *point, iqp_result *r)
{
    inspection e = {.c = c, .p = p, .r = r};
    e.size = RAW(c, double, p->n + p->m);
    e.gradient = RAW(c, double, p->n);
    e.terms = RAW(c, double, p->n);
    constraint_values(&p->A, point->x, r->value, e.size);
    for (int k = 0; k < p->n + p->m; k++) {
        e.size[k] = larger(e.size[k], 1);
        const bool lower = at_lower(&e, k, c->options->tolerance);
        r->state[k] = IQP_INACTIVE;
        if (lower || at_upper(&e, k, c->options->tolerance))
            r->state[k] = p->lower[k] == p->upper[k] ? IQP_FIXED
                          : lower                    ? IQP_AT_LOWER
                                                     : IQP_AT_UPPER;
        const double lambda = point->multiplier ? point->multiplier[k] : 0;
        const double side = (lambda > 0) != p->maximize ? p->lower[k] : p->upper[k];
        r->multiplier[k] = isfinite(lambda) && isfinite(side) ? lambda : 0;
    }
    for (int j = 0; j < p->n; j++) {
        double terms = fabs(p->g[j]);
        e.gradient[j] = p->g[j] + sparse_dot_sized(&p->G, j, point->x, &terms);
        e.terms[j] = larger(terms, 1);
    }
    measure_point(c, p, r);
    return e;
}
