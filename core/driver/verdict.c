#include "core/driver/verdict.h"

#include "core/base/numbers.h"
#include "core/verify/certificates.h"
#include "core/verify/residuals.h"

#include <stdlib.h>
#include <string.h>

/* A variable this near a bound, in the model's units and relative to the bound, is put on it, and a
 * value or multiplier this small is 0: the difference is the rounding of the refinement. */
static const double ON_BOUND = 4e-16, DUST = 1e-24;

void result_allocate(context *c, const iqp_problem *p, iqp_result *r)
{
    const int size = p->n + p->m;
    r->value = RAW(c, double, size);
    r->multiplier = NEW(c, double, size);
    r->state = NEW(c, iqp_state, size);
    r->ray = RAW(c, double, size);
    r->farkas = RAW(c, double, size);
    for (int k = 0; k < size; k++)
        r->value[k] = k < p->n ? clamp(0, p->lower[k], p->upper[k]) : 0;
}

iqp_result result_new(context *c, const iqp_problem *p)
{
    iqp_result r = {.status = IQP_NUMERICAL_ERROR,
                    .objective = NAN,
                    .crossed = IQP_NONE,
                    .start_objective = NAN};
    result_allocate(c, p, &r);
    return r;
}

void measure_point(context *c, const iqp_problem *p, iqp_result *r)
{
    constraint_values(&p->A, r->value, r->value, NULL);
    r->objective = problem_objective(p, r->value);
    r->residuals = problem_residuals(c, p, r->value, r->multiplier, (residual_parts){0});
    r->feasible = r->residuals.primal <= c->options->tolerance;
}

static double tidy_value(double x, iqp_state state, double lower, double upper, double dust)
{
    const double bound = x - lower < upper - x ? lower : upper;
    const double reach = state == IQP_INACTIVE ? dust : ON_BOUND;
    if (isfinite(bound) && fabs(x - bound) <= ON_BOUND * fabs(bound) + reach)
        return bound;
    if (dust > 0 && fabs(clamp(x, lower, upper) - x) <= ON_BOUND)
        return clamp(x, lower, upper);
    return fabs(x) > dust && isfinite(x) ? x : 0;
}

/* What is left of a multiplier once the noise on the wrong side of 0 is gone. */
static double tidy_multiplier(double lambda, iqp_state state, double dust)
{
    const bool kept = state == IQP_FIXED || state == (lambda > 0 ? IQP_AT_LOWER : IQP_AT_UPPER);
    return kept && fabs(lambda) > dust && isfinite(lambda) ? lambda : 0;
}

static void unscale(const model *M, const double *value, const double *multiplier,
                    const iqp_state *state, double dust, iqp_result *r)
{
    for (int k = 0; k < M->n + M->m; k++) {
        const double lambda = tidy_multiplier(multiplier[k], state[k], dust);
        if (k < M->n)
            r->value[k] =
                tidy_value(value[k], state[k], M->lower[k], M->upper[k], dust) * M->scale[k];
        r->multiplier[k] = lambda != 0 ? lambda / (M->cost_scale * M->scale[k]) : 0;
        r->state[k] = state[k] == IQP_TEMPORARY ? IQP_INACTIVE : state[k];
    }
}

void record_point(context *c, const iqp_problem *p, const model *M, const double *value,
                  const double *multiplier, const iqp_state *state, iqp_result *r)
{
    r->status = IQP_NUMERICAL_ERROR;
    r->proof = IQP_PROOF_NONE;
    unscale(M, value, multiplier, state, DUST, r);
    measure_point(c, p, r);
    /* In data of a wide enough range, what looked like dust may matter. */
    if (!c->stopped && !residuals_within(r->residuals, c->options->tolerance)) {
        unscale(M, value, multiplier, state, 0, r);
        measure_point(c, p, r);
    }
    /* An estimate may call a row active that has no multiplier and is nowhere near its side. */
    for (int k = p->n; k < p->n + p->m; k++) {
        const double side = r->state[k] == IQP_AT_UPPER ? p->upper[k] : p->lower[k];
        if (r->multiplier[k] == 0 &&
            fabs(r->value[k] - side) > c->options->tolerance * larger(1, fabs(side)))
            r->state[k] = IQP_INACTIVE;
    }
}

bool claim_minimum(const context *c, iqp_proof proof, iqp_result *r)
{
    if (!residuals_within(r->residuals, c->options->tolerance) || !isfinite(r->objective))
        return false;
    const bool global = proof == IQP_PROOF_CONVEX || proof == IQP_PROOF_CONVEX_ON_EQUALITIES;
    r->status = global                            ? IQP_OPTIMAL
                : proof == IQP_PROOF_BUDGET_SPENT ? IQP_STATIONARY
                                                  : IQP_LOCAL_OPTIMUM;
    r->proof = proof;
    return true;
}

static void declare_infeasible(const iqp_problem *p, iqp_proof proof, iqp_result *r)
{
    r->status = IQP_INFEASIBLE;
    r->proof = proof;
    r->objective = NAN;
    r->feasible = false;
    memset(r->multiplier, 0, (p->n + p->m) * sizeof(double));
}

bool claim_infeasible(context *c, const iqp_problem *p, const model *M, const double *y,
                      iqp_result *r)
{
    const memory_mark mark = memory_now(c);
    const model as_read = model_new(c, p, SCALING_NONE);
    double *weight = r->farkas + p->n;
    for (int i = 0; i < p->m; i++)
        weight[i] = M ? y[i] / M->scale[p->n + i] : y[i];
    const bool proved = proves_infeasible(&as_read, weight);
    for (int j = 0; j < p->n; j++)
        r->farkas[j] = 0 - farkas_column(&as_read, j, weight);
    if (proved)
        declare_infeasible(p, IQP_PROOF_FARKAS, r);
    memory_release(c, mark);
    return proved;
}

bool claim_unbounded(context *c, const iqp_problem *p, const model *M, const double *ray,
                     iqp_result *r)
{
    const memory_mark mark = memory_now(c);
    const model as_read = model_new(c, p, SCALING_NONE);
    for (int j = 0; j < p->n; j++)
        r->ray[j] = M ? ray[j] * M->scale[j] : ray[j];
    const iqp_proof proof =
        r->feasible ? proves_unbounded(&as_read, r->value, r->ray) : IQP_PROOF_NONE;
    memory_release(c, mark);
    if (proof == IQP_PROOF_NONE)
        return false;
    constraint_values(&p->A, r->ray, r->ray, NULL);
    memset(r->multiplier, 0, (p->n + p->m) * sizeof(double));
    r->status = IQP_UNBOUNDED;
    r->proof = proof;
    return true;
}

bool claim_crossed_bounds(context *c, const iqp_problem *p, iqp_result *r)
{
    for (int k = 0; k < p->n + p->m; k++)
        if (p->lower[k] > p->upper[k]) {
            memset(r->farkas, 0, (p->n + p->m) * sizeof(double));
            measure_point(c, p, r);
            declare_infeasible(p, IQP_PROOF_CROSSED_BOUNDS, r);
            r->crossed = k;
            return true;
        }
    return false;
}

void *export_array(context *c, const void *source, size_t count, size_t size)
{
    void *copy = malloc(count * size + 1);
    if (!copy)
        memory_fail(c);
    if (count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

void export_result(context *c, const iqp_problem *p, const iqp_result *r, bool with_ray,
                   iqp_result *out)
{
    const int size = p->n + p->m;
    *out = *r;
    out->value = out->multiplier = out->ray = out->farkas = NULL;
    out->state = NULL;
    out->trace = NULL;
    out->search.history = NULL;
    out->value = export_array(c, r->value, size, sizeof(double));
    out->multiplier = export_array(c, r->multiplier, size, sizeof(double));
    out->state = export_array(c, r->state, size, sizeof(iqp_state));
    out->trace = export_array(c, r->trace, r->trace_length, sizeof(iqp_pivot));
    out->search.history =
        export_array(c, r->search.history, r->search.history_length, sizeof(iqp_improvement));
    if (with_ray)
        out->ray = export_array(c, r->ray, size, sizeof(double));
    if (r->status == IQP_INFEASIBLE)
        out->farkas = export_array(c, r->farkas, size, sizeof(double));
    context_enter(c, c->phase);
    memcpy(out->phase_seconds, c->phase_seconds, sizeof out->phase_seconds);
    out->seconds = c->phase_began - c->began;
}
