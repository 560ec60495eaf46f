#include "core/verify/residuals.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/verify/sums.h"

void constraint_values(const sparse_matrix *A, const double *x, double *value, double *size)
{
    const int n = A->cols;
    for (int k = 0; k < n + A->rows; k++) {
        value[k] = k < n ? x[k] : 0;
        if (size)
            size[k] = fabs(value[k]);
    }
    sparse_add_product(A, value, value + n, size ? size + n : NULL);
}

static void gather(sums s, int count, twofold *out)
{
    for (int k = 0; k < count; k++)
        out[k] = (twofold){s.high[k], s.low[k]};
}

measurement measure_by_rows(context *c, const qp *p, const sparse_matrix *At, twofold_vector x,
                            twofold_vector y)
{
    const int n = p->n, m = p->m;
    measurement at = {.value = RAW(c, twofold, 2 * (size_t)n + m),
                      .size = NEW(c, double, 4 * (size_t)n + 3 * (size_t)m)};
    at.reduced = at.value + n + m;
    at.terms = at.size + n + m;
    double *scratch = at.terms + n;
    const sums rows = {scratch, scratch + m, at.size + n};
    const sums gradient = {scratch + 2 * (size_t)m, scratch + 2 * (size_t)m + n, at.terms};
    for (int j = 0; j < n; j++) {
        at.value[j] = twofold_at(x, j);
        at.size[j] = fabs(x.high[j]);
        gradient.high[j] = p->g[j];
        at.terms[j] = fabs(p->g[j]);
    }
    sums_add_product(rows, &p->A, 1, x);
    gather(rows, m, at.value + n);

    /* 2 objective = 2 c0 + g'x + (Gx + g)'x. */
    const twofold linear = sums_dot((twofold){0}, n, x, gradient);
    sums_add_product(gradient, &p->G, 1, x);
    const twofold twice = sums_dot(twofold_plus(linear, 2 * p->c0), n, x, gradient);
    at.objective = twofold_round(twice) / 2;
    at.linear = twofold_round(linear);
    at.quadratic = twofold_round(twofold_plus(twice, -2 * p->c0)) / 2 - at.linear;

    at.objective_terms = dense_dot(n, at.terms, at.size);
    if (At)
        sums_add_product(gradient, At, -1, y);
    gather(gradient, n, at.reduced);
    if (!At)
        twofold_add_transposed(&p->A, -1, y, at.reduced, at.terms);
    at.all_terms = dense_dot(n, at.terms, at.size);
    return at;
}

measurement measure(context *c, const qp *p, twofold_vector x, twofold_vector y)
{
    return measure_by_rows(c, p, NULL, x, y);
}

/* The larger of the two; INFINITY if the newcomer is NAN. */
static double worse(double so_far, double residual)
{
    return isnan(residual) ? INFINITY : larger(so_far, residual);
}

/* `scale` may be NULL, for ones. */
static residual_sizes scaled_residuals(const qp *p, const double *scale, double cost_scale,
                                       const measurement *at, const double *w, residual_parts parts)
{
    const double gap_size =
        larger(smaller(1, cost_scale), larger(fabs(at->linear), fabs(at->quadratic)));
    residual_sizes r = {0};
    for (int k = 0; k < p->n + p->m; k++) {
        double side;
        const double miss = distance_outside(p, at, k, &side);
        const double primal =
            miss == 0 ? 0 : miss / larger(scale ? smaller(1, 1 / scale[k]) : 1, at->size[k]);
        const double slack = w[k] != 0 ? fabs(distance_above(at, k, side_named(p, k, w[k]))) : 0;
        const double product = fabs(w[k]) * larger(0, slack - TOL_LAST_PLACE * at->size[k]);
        const double gap = product == 0 ? 0 : product / gap_size;
        r.primal = worse(r.primal, primal);
        r.gap += gap;
        if (parts.primal)
            parts.primal[k] = primal;
        if (parts.gap)
            parts.gap[k] = gap;
    }
    for (int j = 0; j < p->n; j++) {
        const double dual = fabs(twofold_round(twofold_plus(at->reduced[j], -w[j]))) /
                            larger(scale ? smaller(1, cost_scale * scale[j]) : 1, at->terms[j]);
        r.dual = worse(r.dual, dual);
        if (parts.dual)
            parts.dual[j] = dual;
    }
    r.gap = worse(0, r.gap);
    return r;
}

residual_sizes residuals_of(const qp *p, const measurement *at, const double *multiplier,
                            residual_parts parts)
{
    return scaled_residuals(p, NULL, 1, at, multiplier, parts);
}

measurement model_measure(context *c, const model *M, twofold_vector x, twofold_vector multiplier)
{
    const qp p = model_as_problem(M);
    return measure_by_rows(c, &p, &M->At, x, twofold_from(multiplier, M->n));
}

residual_sizes model_residuals(const model *M, const measurement *at, const double *multiplier)
{
    const qp p = model_as_problem(M);
    return scaled_residuals(&p, M->scale, fabs(M->cost_scale), at, multiplier, (residual_parts){0});
}
