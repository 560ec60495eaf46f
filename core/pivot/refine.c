#include "core/pivot/refine.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"

#include <float.h>
#include <string.h>

enum { STRICT_ROUNDS = 4, REFINEMENTS = 5 };

/* Loose enough that the rounding of a few hundred updates stays below it. */
static const accuracy COARSE = {.overshoot = 1e-9, .violation = 1e-8, .multiplier = 1e-9};

/* A few digits above the rounding of a refined point. */
static const double FINE = 1e-12;

/* The share of the verdict's tolerance that one constraint or multiplier may ever take. */
static const double TOLERANCE_SHARE = 0.3;

/* A correction above this share of the point leaves an error that another step would remove. */
static const double CORRECTION_MATTERS = 1e-6;

/* d'Gd is noise below this share of |d|'|G||d|, or below what entries of d at rounding level, of
 * the second size relative to the largest, would give. */
static const double CURVATURE_NOISE = 1e-13, RATE_NOISE = 1e-14;

accuracy accuracy_for_round(int round, double tolerance)
{
    if (round == 0)
        return COARSE;
    const double most = TOLERANCE_SHARE * tolerance;
    const double level = round <= STRICT_ROUNDS ? smaller(FINE, most) : most;
    return (accuracy){smaller(level, COARSE.overshoot) / 10, level, level, true};
}

static long double precise_dot(const iqp_matrix *a, int j, const double *x)
{
    long double sum = 0;
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        sum += (long double)a->value[e] * x[a->index[e]];
    return sum;
}

/* What (*) lacks at (value, multiplier); g may be NULL, for 0. */
static void precise_residual(const model *M, const double *g, const double *value,
                             const double *multiplier, double *residual)
{
    const int n = M->n;
    for (int j = 0; j < n; j++)
        residual[j] = (double)(precise_dot(&M->A, j, multiplier + n) + multiplier[j] -
                               precise_dot(&M->G, j, value) - (g ? g[j] : 0));
    for (int i = 0; i < M->m; i++)
        residual[n + i] = (double)(value[n + i] - precise_dot(&M->At, i, value));
}

static void row_residual(const tableau *t)
{
    for (int i = 0; i < t->M->m; i++)
        t->residual[t->n + i] = t->value[t->n + i] - sparse_dot_column(&t->M->At, i, t->value);
}

static void plain_residual(const tableau *t)
{
    const model *M = t->M;
    for (int j = 0; j < t->n; j++)
        t->residual[j] = sparse_dot_column(&M->A, j, t->multiplier + t->n) + t->multiplier[j] -
                         sparse_dot_column(&M->G, j, t->value) - M->g[j];
    row_residual(t);
}

static double largest_of(const double *x, int count)
{
    double largest = 0;
    for (int k = 0; k < count; k++)
        largest = larger(largest, fabs(x[k]));
    return largest;
}

static double correct(tableau *t)
{
    const direction *d = &t->correction;
    t->F->solve(t->F, t->residual, &t->correction);
    tableau_move(t, d, 1);
    return larger(d->value.largest / (1 + largest_of(t->value, t->size)),
                  d->multiplier.largest / (1 + largest_of(t->multiplier, t->size)));
}

/* The verdict divides each residual by the size of its terms, or by 1 as read if that is more. A
 * row's multiplier is negligible only if it is so in every column that it enters. */
static void renew_tolerances(tableau *t)
{
    const model *M = t->M;
    const accuracy a = t->accuracy;
    const int n = t->n;
    for (int j = 0; j < n; j++) {
        double terms = fabs(M->g[j]);
        sparse_dot_sized(&M->G, j, t->value, &terms);
        sparse_dot_sized(&M->A, j, t->multiplier + n, &terms);
        const double unit = a.final ? smaller(1, fabs(M->cost_scale) * M->scale[j]) : 1;
        t->threshold[j] = a.multiplier * larger(unit, terms);
    }
    for (int i = 0; i < M->m; i++) {
        double threshold = 1, weight = 0;
        for (int e = M->At.start[i]; e < M->At.start[i + 1]; e++)
            if (t->threshold[M->At.index[e]] * weight < threshold * fabs(M->At.value[e])) {
                threshold = t->threshold[M->At.index[e]];
                weight = fabs(M->At.value[e]);
            }
        t->threshold[n + i] = weight > 0 ? threshold / weight : 1;
    }
    for (int k = 0; k < t->size; k++) {
        double terms = k < n ? fabs(t->value[k]) : 0;
        if (k >= n)
            sparse_dot_sized(&M->At, k - n, t->value, &terms);
        t->allowance[k] = a.violation * larger(a.final ? smaller(1, 1 / M->scale[k]) : 1, terms);
    }
}

double recompute_point(tableau *t)
{
    const bool precise = t->accuracy.final;
    double change = INFINITY;
    for (int step = 0; step < REFINEMENTS; step++) {
        if (precise)
            precise_residual(t->M, t->M->g, t->value, t->multiplier, t->residual);
        else
            plain_residual(t);
        const double before = change;
        change = correct(t);
        if (change <= (precise ? 64 * DBL_EPSILON : CORRECTION_MATTERS) || change > before / 2)
            break;
    }
    t->stale = false;
    t->objective = model_objective(t->M, t->value);
    renew_tolerances(t);
    pricing_renew(t);
    return isfinite(t->objective) ? change : INFINITY;
}

void recompute_values(tableau *t)
{
    memset(t->residual, 0, t->n * sizeof(double));
    row_residual(t);
    correct(t);
    t->stale = false;
}

static void scatter(const rates *r, double *dense)
{
    for (int e = 0; e < r->count; e++)
        dense[r->index[e]] = r->rate[e];
}

/* r = dense + correction, without the entries that the correction mostly cancels; dense = 0. */
static void gather_corrected(const rates *correction, double *dense, int size, rates *r)
{
    for (int e = 0; e < correction->count; e++) {
        const int k = correction->index[e];
        const double sum = dense[k] + correction->rate[e];
        dense[k] = fabs(sum) > fabs(correction->rate[e]) ? sum : 0;
    }
    r->count = 0;
    r->largest = 0;
    for (int k = 0; k < size; k++)
        if (dense[k] != 0) {
            rates_append(r, k, dense[k]);
            dense[k] = 0;
        }
}

void refine_direction(tableau *t)
{
    if (t->releasing != IQP_NONE && !t->F->solves_any_basis)
        return;
    double *value = t->scratch, *multiplier = t->scratch + t->size;
    scatter(&t->d.value, value);
    scatter(&t->d.multiplier, multiplier);
    precise_residual(t->M, NULL, value, multiplier, t->residual);
    t->F->solve(t->F, t->residual, &t->correction);
    gather_corrected(&t->correction.value, value, t->size, &t->d.value);
    gather_corrected(&t->correction.multiplier, multiplier, t->size, &t->d.multiplier);
}

double measure_curvature(tableau *t, const rates *value)
{
    const iqp_matrix *G = &t->M->G;
    double *d = t->scratch, sum = 0, terms = 0, reach = 0, longest = 0;
    scatter(value, d);
    for (int e = 0; e < value->count; e++) {
        const int j = value->index[e];
        if (j >= t->n)
            continue;
        double product = 0, size = 0;
        for (int at = G->start[j]; at < G->start[j + 1]; at++) {
            const double term = G->value[at] * d[G->index[at]];
            product += term;
            size += fabs(term);
        }
        sum += d[j] * product;
        terms += fabs(d[j]) * size;
        reach += size;
        longest = larger(longest, fabs(d[j]));
    }
    for (int e = 0; e < value->count; e++)
        d[value->index[e]] = 0;
    const double blur = RATE_NOISE * longest;
    const double noise = CURVATURE_NOISE * terms + blur * (reach + blur * t->G_size);
    return fabs(sum) > noise ? sum : 0;
}
