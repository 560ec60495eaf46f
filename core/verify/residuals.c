#include "core/verify/residuals.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"

#include <float.h>

void constraint_values(const iqp_matrix *A, const double *x, double *value, double *size)
{
    const int n = A->cols;
    for (int k = 0; k < n + A->rows; k++) {
        value[k] = k < n ? x[k] : 0;
        if (size)
            size[k] = fabs(value[k]);
    }
    for (int j = 0; j < n; j++) {
        if (value[j] == 0)
            continue;
        for (int e = A->start[j]; e < A->start[j + 1]; e++) {
            const double term = A->value[e] * value[j];
            value[n + A->index[e]] += term;
            if (size)
                size[n + A->index[e]] += fabs(term);
        }
    }
}

/* The larger of the two; INFINITY if the newcomer is NAN. */
static double worse(double so_far, double residual)
{
    return isnan(residual) ? INFINITY : larger(so_far, residual);
}

/* Where multipliers are huge, the rounding of Ax can hide the gap. */
static double precise_gap(context *c, const model *M, double sense, const double *x,
                          const double *w)
{
    long double *row = NEW(c, long double, M->m), gap = 0;
    for (int j = 0; j < M->n; j++)
        for (int e = M->A.start[j]; e < M->A.start[j + 1]; e++)
            row[M->A.index[e]] += (long double)M->A.value[e] * x[j];
    for (int k = 0; k < M->n + M->m; k++)
        if (w[k] != 0)
            gap += fabsl(w[k] * ((k < M->n ? x[k] : row[k - M->n]) -
                                 (sense * w[k] > 0 ? M->lower : M->upper)[k]));
    return (double)gap;
}

/* M.scale may be NULL, for ones. `sense` is -1 if M is a maximization. */
static iqp_residuals measure(context *c, const model *M, double sense, const double *x,
                             const double *multiplier, residual_parts parts)
{
    const int n = M->n, total = M->n + M->m;
    const memory_mark mark = memory_now(c);
    double *value = RAW(c, double, total), *size = RAW(c, double, total);
    double *w = RAW(c, double, total);
    const double cost_unit = fabs(M->cost_scale);
    iqp_residuals r = {0};
    double gap_rounding = 0;

    constraint_values(&M->A, x, value, size);
    for (int k = 0; k < total; k++) {
        const double excess = larger(larger(M->lower[k] - value[k], value[k] - M->upper[k]), 0);
        const double primal = excess / larger(M->scale ? smaller(1, 1 / M->scale[k]) : 1, size[k]);
        const double bound = sense * multiplier[k] > 0 ? M->lower[k] : M->upper[k];
        w[k] = isfinite(bound) ? multiplier[k] : 0;
        const double gap = w[k] != 0 ? fabs(w[k] * (value[k] - bound)) : 0;
        r.primal = worse(r.primal, isfinite(value[k]) ? primal : NAN);
        r.gap += gap;
        gap_rounding += k < n ? 0 : DBL_EPSILON * fabs(w[k]) * size[k];
        if (parts.primal)
            parts.primal[k] = primal;
        if (parts.gap)
            parts.gap[k] = gap;
    }
    double linear = 0, quadratic = 0;
    for (int j = 0; j < n; j++) {
        double terms = fabs(M->g[j]);
        const double Gx = sparse_dot_sized(&M->G, j, x, &terms);
        const double Ay = sparse_dot_sized(&M->A, j, w + n, &terms);
        const double unit = M->scale ? smaller(1, cost_unit * M->scale[j]) : 1;
        const double dual = fabs(Gx + M->g[j] - Ay - w[j]) / larger(unit, terms);
        linear += M->g[j] * x[j];
        quadratic += Gx * x[j] / 2;
        r.dual = worse(r.dual, dual);
        if (parts.dual)
            parts.dual[j] = dual;
    }
    const double gap_size = larger(smaller(1, cost_unit), larger(fabs(linear), fabs(quadratic)));
    if (r.gap + gap_rounding > c->options->tolerance * gap_size)
        r.gap = larger(precise_gap(c, M, sense, x, w), r.gap);
    r.gap = worse(0, r.gap / gap_size);
    for (int k = 0; parts.gap && k < total; k++)
        parts.gap[k] /= gap_size;
    memory_release(c, mark);
    return r;
}

iqp_residuals model_residuals(context *c, const model *M, const double *x, const double *multiplier)
{
    return measure(c, M, 1, x, multiplier, (residual_parts){0});
}

static model view_of(const iqp_problem *p)
{
    return (model){.n = p->n,
                   .m = p->m,
                   .G = p->G,
                   .A = p->A,
                   .g = p->g,
                   .lower = p->lower,
                   .upper = p->upper,
                   .cost_scale = 1};
}

iqp_residuals problem_residuals(context *c, const iqp_problem *p, const double *x,
                                const double *multiplier, residual_parts parts)
{
    const model view = view_of(p);
    return measure(c, &view, p->maximize ? -1 : 1, x, multiplier, parts);
}

double problem_objective(const iqp_problem *p, const double *x)
{
    const model view = view_of(p);
    return p->c0 + model_objective(&view, x);
}
