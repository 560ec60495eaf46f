/* iqp_check: the verdict on a point that came from elsewhere. */
#include "core/solve.h"

#include "core/driver/inspect.h"
#include "core/driver/verdict.h"
#include "core/verify/residuals.h"

typedef struct {
    const iqp_problem *p;
    const iqp_point *point;
    iqp_check_result *check;
} request;

static void export_violations(const inspection *e, iqp_check_result *out)
{
    context *c = e->c;
    const int n = e->p->n, size = n + e->p->m;
    double *all = RAW(c, double, 3 * (size_t)size);
    const residual_parts parts = {.primal = all, .gap = all + size, .dual = all + 2 * (size_t)size};
    problem_residuals(c, e->p, e->r->value, e->r->multiplier, parts);
    out->primal_violation = export_array(c, parts.primal, size, sizeof(double));
    out->gap_violation = export_array(c, parts.gap, size, sizeof(double));
    out->dual_violation = export_array(c, parts.dual, n, sizeof(double));
}

static iqp_finding judge(const inspection *e)
{
    if (!e->r->feasible)
        return IQP_POINT_INFEASIBLE;
    if (!residuals_within(e->r->residuals, e->c->options->tolerance))
        return IQP_POINT_NOT_STATIONARY;
    const iqp_proof proof = inspect_curvature(e);
    if (proof == IQP_PROOF_NONE)
        return IQP_POINT_SADDLE;
    return claim_minimum(e->c, proof, e->r) ? IQP_POINT_ACCEPTED : IQP_POINT_NOT_STATIONARY;
}

static void check_point(context *c, void *data)
{
    const request *asked = data;
    iqp_check_result *out = asked->check;
    iqp_result r = result_new(c, asked->p);
    const inspection e = inspect_point(c, asked->p, asked->point, &r);
    out->multipliers_found = inspect_multipliers(&e) || !asked->point->multiplier;
    out->finding = judge(&e);
    if (c->stopped && out->finding == IQP_POINT_NOT_STATIONARY)
        r.status = c->stop_reason;
    export_violations(&e, out);
    export_result(c, e.p, &r, out->finding == IQP_POINT_SADDLE, &out->result);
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
