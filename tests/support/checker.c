#include "tests/support/checker.h"

#include <math.h>
#include <stdlib.h>

/* A sum counts as nonzero once it exceeds this share of its terms: well above their rounding. */
#define TOL_FARKAS_SUM 1e-13
#define TOL_RAY_SUM 1e-12
/* Rounding x to doubles moves a row by up to this share of its terms. */
#define TOL_POINT_ROUNDING 1e-15
/* An active constraint may miss its side by this many tolerances, since only the gap bounds it. */
#define STATE_ALLOWANCE 100

/* A sum, and the sum of its terms' magnitudes. */
typedef struct {
    long double value, size;
} sum;

static void add(sum *s, long double term)
{
    s->value += term;
    s->size += fabsl(term);
}

static long double at_least_one(long double size)
{
    return size > 1 ? size : 1;
}

static void raise_to(double *worst, long double value)
{
    if (!(value <= *worst))
        *worst = isnan(value) ? INFINITY : (double)value;
}

static double largest_magnitude(const double *v, int count)
{
    double largest = 0;
    for (int k = 0; k < count; k++)
        raise_to(&largest, fabs(v[k]));
    return largest;
}

static sum column_dot(const sparse_matrix *a, int j, const double *v)
{
    sum s = {0};
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        add(&s, (long double)a->value[e] * v[a->index[e]]);
    return s;
}

/* (x, Ax), for the caller to free. */
static sum *constraint_values(const qp *p, const double *x)
{
    sum *v = calloc((size_t)p->n + p->m + 1, sizeof *v);
    if (!v)
        abort();
    for (int j = 0; j < p->n; j++) {
        add(&v[j], x[j]);
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            add(&v[p->n + p->A.index[e]], (long double)p->A.value[e] * x[j]);
    }
    return v;
}

/* g'x and u'Gv. */
static sum linear_part(const qp *p, const double *x)
{
    sum s = {0};
    for (int j = 0; j < p->n; j++)
        add(&s, (long double)p->g[j] * x[j]);
    return s;
}

static sum bilinear_part(const qp *p, const double *u, const double *v)
{
    sum s = {0};
    for (int j = 0; j < p->n; j++) {
        const sum column = column_dot(&p->G, j, u);
        s.value += column.value * v[j];
        s.size += column.size * fabs(v[j]);
    }
    return s;
}

double checker_objective(const qp *p, const double *x)
{
    return (double)(p->c0 + linear_part(p, x).value + bilinear_part(p, x, x).value / 2);
}

/* The side that a weight's sign names. */
static double named_side(const qp *p, int k, long double weight)
{
    return weight > 0 ? p->lower[k] : p->upper[k];
}

static double dual_residual(const qp *p, const double *x, const double *w)
{
    double worst = 0;
    for (int j = 0; j < p->n; j++) {
        const sum Gx = column_dot(&p->G, j, x), Ay = column_dot(&p->A, j, w + p->n);
        raise_to(&worst, fabsl(Gx.value + p->g[j] - Ay.value - w[j]) /
                             at_least_one(Gx.size + fabs(p->g[j]) + Ay.size));
    }
    return worst;
}

residual_sizes checker_residuals(const qp *p, const double *x, const double *w)
{
    const int count = p->n + p->m;
    if (isinf(largest_magnitude(x, p->n)) || (w && isinf(largest_magnitude(w, count))))
        return (residual_sizes){INFINITY, INFINITY, INFINITY};
    double *counted = calloc((size_t)count + 1, sizeof *counted);
    if (!counted)
        abort();
    sum *v = constraint_values(p, x);
    residual_sizes r = {0};
    long double gap = 0;
    for (int k = 0; k < count; k++) {
        const double value = (double)v[k].value;
        raise_to(&r.primal,
                 fmax(p->lower[k] - value, value - p->upper[k]) / at_least_one(v[k].size));
        const double side = w ? named_side(p, k, p->maximize ? -w[k] : w[k]) : INFINITY;
        if (w && isfinite(side)) { /* A multiplier on an absent side counts as zero. */
            counted[k] = w[k];
            gap += fabs(w[k]) * fmaxl(0, fabsl(v[k].value - side) - TOL_POINT_ROUNDING * v[k].size);
        }
    }
    r.dual = dual_residual(p, x, counted);
    raise_to(&r.gap, gap / at_least_one(fmaxl(fabsl(linear_part(p, x).value),
                                              fabsl(bilinear_part(p, x, x).value) / 2)));
    free(v);
    free(counted);
    return r;
}

bool checker_proves_infeasible(const qp *p, const double *y, double tolerance)
{
    for (int k = 0; k < p->n + p->m; k++)
        if (p->lower[k] > p->upper[k])
            return true;
    const double unit = y ? largest_magnitude(y, p->m) : 0;
    if (!y || unit == 0 || isinf(unit))
        return false;
    /* The weights (-A'y, y) cancel on (x, Ax), so their sum over the sides cannot be positive. */
    sum total = {0};
    for (int k = 0; k < p->n + p->m; k++) {
        const sum weight = k < p->n ? column_dot(&p->A, k, y) : (sum){-y[k - p->n], 0};
        const double side = named_side(p, k, -weight.value);
        if (fabsl(weight.value) <= TOL_POINT_ROUNDING * weight.size)
            continue; /* lest a wide bound magnify the rounding of y */
        if (isfinite(side))
            add(&total, -weight.value * side);
        else if (fabsl(weight.value) > tolerance * fmaxl(unit, weight.size))
            return false;
    }
    return total.value > TOL_FARKAS_SUM * total.size;
}

static bool recedes(const qp *p, const double *d, double unit, double tolerance)
{
    sum *rate = constraint_values(p, d);
    bool open = true;
    for (int k = 0; k < p->n + p->m; k++)
        if (fabsl(rate[k].value) > tolerance * fmaxl(unit, rate[k].size))
            open = open && isinf(named_side(p, k, -rate[k].value));
    free(rate);
    return open;
}

bool checker_proves_unbounded(const qp *p, const double *x, const double *d, double tolerance)
{
    const double unit = d ? largest_magnitude(d, p->n) : 0;
    if (!d || unit == 0 || isinf(unit) || checker_residuals(p, x, NULL).primal > tolerance ||
        !recedes(p, d, unit, tolerance))
        return false;
    const int sense = p->maximize ? -1 : 1;
    const sum curvature = bilinear_part(p, d, d);
    const long double flat = TOL_RAY_SUM * curvature.size;
    if (fabsl(curvature.value) > flat)
        return sense * curvature.value < 0;
    const sum Gx = bilinear_part(p, x, d), g = linear_part(p, d);
    return sense * (Gx.value + g.value) < -TOL_RAY_SUM * (Gx.size + g.size);
}

static bool near(double reported, sum s, double tolerance)
{
    return fabsl(reported - s.value) <= tolerance * at_least_one(s.size);
}

static bool state_fits(const qp *p, int k, constraint_state state, sum value, double tolerance)
{
    if (state == STATE_FIXED)
        return p->lower[k] == p->upper[k];
    if (state == STATE_LOWER || state == STATE_UPPER)
        return near(state == STATE_LOWER ? p->lower[k] : p->upper[k], value,
                    STATE_ALLOWANCE * tolerance);
    return true;
}

static const char *point_fault(const qp *p, const solve_result *r, double tolerance)
{
    const char *fault = NULL;
    sum *v = constraint_values(p, r->value);
    for (int k = 0; k < p->n + p->m && !fault; k++)
        if (!near(r->value[k], v[k], tolerance))
            fault = "a row's value is not Ax";
        else if (!state_fits(p, k, r->state[k], v[k], tolerance))
            fault = "an active constraint is not at the side that its state names";
    free(v);
    const sum objective = {checker_objective(p, r->value),
                           fabs(p->c0) + linear_part(p, r->value).size +
                               bilinear_part(p, r->value, r->value).size};
    if (!fault && !near(r->objective, objective, tolerance))
        fault = "the objective is not that of the point";
    return fault;
}

static const char *optimum_fault(const qp *p, const solve_result *r, double tolerance)
{
    const residual_sizes found = checker_residuals(p, r->value, r->multiplier);
    if (found.primal > tolerance)
        return "the primal residual exceeds the tolerance";
    if (found.dual > tolerance)
        return "the dual residual exceeds the tolerance";
    if (found.gap > tolerance)
        return "the gap exceeds the tolerance";
    return r->feasible ? point_fault(p, r, tolerance) : "an optimum is not marked feasible";
}

const char *checker_fault(const qp *p, const solve_result *r, double tolerance)
{
    if (!r->value || !r->multiplier || !r->state)
        return "an array that is always present is missing";
    switch (r->status) {
    case IQP_STATUS_OPTIMAL:
    case IQP_STATUS_LOCAL_OPTIMUM:
    case IQP_STATUS_STATIONARY:
        return optimum_fault(p, r, tolerance);
    case IQP_STATUS_INFEASIBLE:
        if (!checker_proves_infeasible(p, r->farkas ? r->farkas + p->n : NULL, tolerance))
            return "the Farkas certificate proves nothing";
        return r->feasible ? "an infeasible problem is marked feasible" : NULL;
    case IQP_STATUS_UNBOUNDED:
        if (!checker_proves_unbounded(p, r->value, r->ray, tolerance))
            return "the point and the ray prove nothing";
        return r->feasible ? NULL : "the ray's origin is not marked feasible";
    default:
        if (r->feasible && checker_residuals(p, r->value, NULL).primal > tolerance)
            return "an infeasible point is marked feasible";
        return NULL;
    }
}
