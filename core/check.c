/* Judging a point that came from elsewhere. Both questions are problems in the step d from the
 * point, over the constraints that stand at a bound there, and the solver answers them:
 *
 *     multipliers:  minimize (Gx + g)'d with |d_j| bounded; its multipliers leave the least
 *                   dual residual;
 *     curvature:    minimize d'Gd over the critical cone; either d = 0 is a minimizer, or there
 *                   is a ray, which is the way down. */
#include "core/solve.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/driver/strategy.h"
#include "core/driver/verdict.h"
#include "core/second_order/convexity.h"
#include "core/verify/residuals.h"

#include <string.h>

/* Interior methods stop short of their bounds, so a multiplier may belong to a constraint that is
 * this far from one, relative to its terms. The gap then charges for the distance. */
static const double NEAR_BOUND = 1e-5;

typedef struct {
    const iqp_problem *p;
    const iqp_point *point;
    iqp_check_result *check;
} request;

typedef struct {
    context *c;
    const iqp_problem *p;
    iqp_result r;
    double *size;             /* n + m: the terms of each constraint, at least 1 */
    double *gradient, *terms; /* n; the terms likewise */
} examination;

static bool at_lower(const examination *e, int k, double reach)
{
    return e->r.value[k] - e->p->lower[k] <= reach * e->size[k];
}

static bool at_upper(const examination *e, int k, double reach)
{
    return e->p->upper[k] - e->r.value[k] <= reach * e->size[k];
}

/* The problem in d, with the bounds that are within `reach` and no costs yet. */
static iqp_problem tangent_problem(const examination *e, double reach)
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

static iqp_result solve_tangent(const examination *e, const iqp_problem *q)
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
static bool find_multipliers(examination *e, double reach)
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
    const iqp_residuals found = problem_residuals(e->c, e->p, e->r.value, w, (residual_parts){0});
    const bool better = worst_of(found) < worst_of(e->r.residuals);
    if (better) {
        memcpy(e->r.multiplier, w, (q.n + q.m) * sizeof(double));
        e->r.residuals = found;
    }
    memory_release(e->c, mark);
    return better;
}

/* Hold each constraint whose multiplier matters to the dual residual of some variable. */
static void hold_strong_constraints(const examination *e, const iqp_problem *q)
{
    const double tolerance = e->c->options->tolerance;
    const double *w = e->r.multiplier;
    for (int j = 0; j < q->n; j++)
        for (int at = q->A.start[j] - 1; at < q->A.start[j + 1]; at++) {
            const bool bound = at < q->A.start[j];
            const int k = bound ? j : q->n + q->A.index[at];
            const bool near = at_lower(e, k, NEAR_BOUND) || at_upper(e, k, NEAR_BOUND);
            if (near && fabs(w[k] * (bound ? 1 : q->A.value[at])) > tolerance * e->terms[j])
                q->lower[k] = q->upper[k] = 0;
        }
}

static iqp_finding examine_curvature(examination *e)
{
    context *c = e->c;
    context_enter(c, IQP_PHASE_CONVEXITY);
    iqp_proof proof = IQP_PROOF_CONVEX;
    if (!problem_is_convex(c, e->p)) {
        const iqp_problem q = tangent_problem(e, c->options->tolerance);
        hold_strong_constraints(e, &q);
        const iqp_result answer = solve_tangent(e, &q);
        if (answer.status == IQP_UNBOUNDED) {
            e->r.ray = answer.ray;
            return IQP_POINT_SADDLE;
        }
        proof = answer.status == IQP_OPTIMAL         ? IQP_PROOF_SEMIDEFINITE
                : answer.status == IQP_LOCAL_OPTIMUM ? answer.proof
                                                     : IQP_PROOF_BUDGET_SPENT;
    }
    return claim_minimum(c, proof, &e->r) ? IQP_POINT_ACCEPTED : IQP_POINT_NOT_STATIONARY;
}

static examination examination_new(context *c, const iqp_problem *p, const iqp_point *point)
{
    examination e = {.c = c, .p = p, .r = result_new(c, p)};
    e.size = RAW(c, double, p->n + p->m);
    e.gradient = RAW(c, double, p->n);
    e.terms = RAW(c, double, p->n);
    constraint_values(&p->A, point->x, e.r.value, e.size);
    for (int k = 0; k < p->n + p->m; k++) {
        e.size[k] = larger(e.size[k], 1);
        if (point->multiplier && isfinite(point->multiplier[k]))
            e.r.multiplier[k] = point->multiplier[k];
        const bool lower = at_lower(&e, k, c->options->tolerance);
        if (lower || at_upper(&e, k, c->options->tolerance))
            e.r.state[k] = p->lower[k] == p->upper[k] ? IQP_FIXED
                           : lower                    ? IQP_AT_LOWER
                                                      : IQP_AT_UPPER;
    }
    for (int j = 0; j < p->n; j++) {
        double terms = fabs(p->g[j]);
        e.gradient[j] = p->g[j] + sparse_dot_sized(&p->G, j, point->x, &terms);
        e.terms[j] = larger(terms, 1);
    }
    measure_point(c, p, &e.r);
    return e;
}

static void export_violations(const examination *e, iqp_check_result *out)
{
    context *c = e->c;
    const int n = e->p->n, size = n + e->p->m;
    double *all = RAW(c, double, 3 * (size_t)size);
    const residual_parts parts = {.primal = all, .gap = all + size, .dual = all + 2 * (size_t)size};
    problem_residuals(c, e->p, e->r.value, e->r.multiplier, parts);
    out->primal_violation = export_array(c, parts.primal, size, sizeof(double));
    out->gap_violation = export_array(c, parts.gap, size, sizeof(double));
    out->dual_violation = export_array(c, parts.dual, n, sizeof(double));
}

static void check_point(context *c, void *data)
{
    const request *asked = data;
    iqp_check_result *out = asked->check;
    const double tolerance = c->options->tolerance;
    examination e = examination_new(c, asked->p, asked->point);
    out->multipliers_found = !asked->point->multiplier;
    const double reach[] = {tolerance, NEAR_BOUND};
    for (int k = 0; k < 2 && isfinite(e.r.objective) && worst_of(e.r.residuals) > tolerance; k++)
        out->multipliers_found |= find_multipliers(&e, reach[k]);
    if (!e.r.feasible)
        out->finding = IQP_POINT_INFEASIBLE;
    else if (worst_of(e.r.residuals) > tolerance)
        out->finding = IQP_POINT_NOT_STATIONARY;
    else
        out->finding = examine_curvature(&e);
    if (c->stopped && out->finding == IQP_POINT_NOT_STATIONARY)
        e.r.status = c->stop_reason;
    export_violations(&e, out);
    export_result(c, e.p, &e.r, out->finding == IQP_POINT_SADDLE, &out->result);
}

bool iqp_check(const iqp_problem *p, const iqp_point *point, const iqp_options *options,
               iqp_check_result *check)
{
    *check = (iqp_check_result){0};
    if (context_run(options, check_point, &(request){p, point, check}))
        return true;
    iqp_check_result_free(check);
    return false;
}
