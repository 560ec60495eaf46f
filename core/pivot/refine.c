#include "core/pivot/refine.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

#include <float.h>
#include <string.h>

/* Factors that need more steps of refinement in doubles are no longer worth them. */
enum { REFINEMENTS = 5 };

/* A correction above this share of the point leaves an error that another step would remove. */
static const double CORRECTION_MATTERS = 1e-6;

/* Refinement in double-double ends at a correction of this share of the point, or once a step no
 * longer halves it. */
static const double TWOFOLD_SOLVED = 1e-29;

/* The residual and the tolerances of a point cost about as much as this many solves. */
static const double RECOMPUTING_SOLVES = 2;

/* What (*) lacks at (value, multiplier), summed in double-double. */
static void precise_residual(const tableau *t, twofold_vector value, twofold_vector multiplier)
{
    const model *M = t->M;
    for (int k = 0; k < t->size; k++)
        t->work.sums[k] =
            k < t->n ? twofold_plus(twofold_at(multiplier, k), -M->g[k]) : twofold_at(value, k);
    double *terms = memset(t->work.terms, 0, t->size * sizeof(double));
    twofold_add_product(&M->At, 1, twofold_from(multiplier, t->n), t->work.sums, terms);
    twofold_add_product(&M->G, -1, value, t->work.sums, terms);
    twofold_add_product(&M->A, -1, value, t->work.sums + t->n, terms + t->n);
    for (int k = 0; k < t->size; k++) {
        t->work.residual[k] = twofold_round(t->work.sums[k]);
        t->work.sums[k] = (twofold){0};
    }
}

/* t->work.residual = (Gx, Ax), or (0, Ax); `terms` gains their terms, unless it is NULL. */
static void multiply_point(const tableau *t, bool with_G, double *terms)
{
    double *product = memset(t->work.residual, 0, t->size * sizeof(double));
    if (with_G)
        sparse_add_product(&t->M->G, t->value, product, terms);
    sparse_add_product(&t->M->A, t->value, product + t->n, terms ? terms + t->n : NULL);
}

/* What the rows of (*) lack, and with `with_G` all of it. */
static void plain_residual(const tableau *t, bool with_G)
{
    const model *M = t->M;
    double *r = t->work.residual;
    multiply_point(t, with_G, NULL);
    for (int k = t->n; k < t->size; k++)
        r[k] = t->value[k] - r[k];
    if (!with_G)
        return;
    for (int j = 0; j < t->n; j++)
        r[j] = t->multiplier[j] - r[j] - M->g[j];
    sparse_add_product(&M->At, t->multiplier + t->n, r, NULL);
}

static double largest_of(const double *x, int count)
{
    return dense_magnitudes(count, x, NULL).most;
}

void solve_for_residual(tableau *t, direction *d)
{
    rates *rhs = &t->work.rhs;
    int count = 0;
    for (int k = 0; k < t->size; k++) {
        rhs->index[count] = k;
        rhs->rate[count] = t->work.residual[k];
        count += t->work.residual[k] != 0;
    }
    rhs->count = count;
    const double work = t->F->work;
    t->F->solve(t->F, rhs, d);
    t->F->solve_work = t->F->work - work;
}

static double correct(tableau *t)
{
    const direction *d = &t->work.correction;
    solve_for_residual(t, &t->work.correction);
    tableau_move(t, d, 1);
    return larger(d->value.largest / (1 + largest_of(t->value, t->size)),
                  d->multiplier.largest / (1 + largest_of(t->multiplier, t->size)));
}

static double terms_of(const tableau *t, int k)
{
    double terms = k < t->n ? fabs(t->value[k]) : 0;
    if (k >= t->n)
        sparse_dot_sized(&t->M->At, k - t->n, t->value, &terms);
    return terms;
}

/* A bound must hold exactly, and putting x on it passes the miss to the rows. */
static double miss_allowed(const tableau *t, int k, double terms, double tolerance)
{
    const model *M = t->M;
    if (k < t->n)
        return TOL_ROUNDING * larger(terms, M->units.typical);
    const double side = clamp(t->value[k], M->lower[k], M->upper[k]);
    return TOL_SHARE_OF_VERDICT * units_allowed_miss(&M->units, side, terms, tolerance);
}

double harmless_miss(const tableau *t, int k, double tolerance)
{
    return miss_allowed(t, k, terms_of(t, k), tolerance);
}

/* Set the objective, and the terms of each entry of the gradient and of each row. */
static const double *measure_terms(tableau *t)
{
    const model *M = t->M;
    double *terms = t->work.terms;
    for (int k = 0; k < t->size; k++)
        terms[k] = k < t->n ? fabs(M->g[k]) : 0;
    multiply_point(t, true, terms);
    t->objective =
        dense_dot(t->n, t->value, M->g) + dense_dot(t->n, t->value, t->work.residual) / 2;
    sparse_add_product(&M->At, t->multiplier + t->n, t->work.residual, terms);
    return terms;
}

void renew_tolerances(tableau *t, bool in_twofold)
{
    const model *M = t->M;
    const accuracy a = t->tol.accuracy;
    const int n = t->n;
    const double *terms = measure_terms(t);
    double *leverage = t->work.residual;
    for (int j = 0; j < n; j++) {
        const double unit = in_twofold ? M->units.least_cost
                            : a.final  ? smaller(1, fabs(M->cost_scale) * M->scale[j])
                                       : 1;
        t->tol.dual[j] = (in_twofold ? TOL_TWOFOLD_NOISE : a.multiplier) * larger(unit, terms[j]);
        leverage[j] = 1 / t->tol.dual[j];
    }
    /* A row's multiplier is negligible only if it is so in every column that it enters. */
    for (int i = 0; i < M->m; i++) {
        const double most = sparse_magnitudes(&M->At, i, leverage).most;
        t->tol.dual[n + i] = most > 0 ? 1 / most : 1;
    }
    const double unit = smaller(1, M->units.typical);
    for (int k = 0; k < t->size; k++) {
        const double size = k < n ? fabs(t->value[k]) : terms[k];
        t->tol.primal[k] =
            a.violation * larger(a.final ? smaller(unit, 1 / M->scale[k]) : unit, size);
        if (a.final && k >= n)
            t->tol.primal[k] =
                smaller(t->tol.primal[k], miss_allowed(t, k, size, t->c->options->tolerance));
    }
    pricing_renew(&t->pricing);
}

double recompute_point(tableau *t)
{
    const bool precise = t->tol.accuracy.final;
    double change = INFINITY;
    for (int pass = 0; pass < REFINEMENTS; pass++) {
        if (precise)
            precise_residual(t, (twofold_vector){t->value, NULL},
                             (twofold_vector){t->multiplier, NULL});
        else
            plain_residual(t, true);
        const double before = change;
        change = correct(t);
        if (change <= (precise ? 64 * DBL_EPSILON : CORRECTION_MATTERS) || change > before / 2)
            break;
    }
    tableau_charge(t, RECOMPUTING_SOLVES * t->F->solve_work);
    t->stale = false;
    renew_tolerances(t, false);
    return isfinite(t->objective) ? change : INFINITY;
}

/* Returns the size of the correction, relative to the vector. */
static double add_correction(const rates *r, int size, double floor, double *high, double *low)
{
    for (int e = 0; e < r->count; e++) {
        const int k = r->index[e];
        const twofold sum = twofold_normalize(twofold_plus((twofold){high[k], low[k]}, r->rate[e]));
        high[k] = sum.high;
        low[k] = sum.low;
    }
    return r->largest == 0 ? 0 : r->largest / larger(floor, largest_of(high, size));
}

double recompute_twofold_point(tableau *t, double *value_low, double *multiplier_low)
{
    const units *u = &t->M->units;
    memset(value_low, 0, t->size * sizeof(double));
    memset(multiplier_low, 0, t->size * sizeof(double));
    double change = INFINITY;
    for (int pass = 0;; pass++) {
        const double before = change;
        precise_residual(t, (twofold_vector){t->value, value_low},
                         (twofold_vector){t->multiplier, multiplier_low});
        solve_for_residual(t, &t->work.correction);
        tableau_charge(t, 2.0 * (sparse_entries(&t->M->G) + 2.0 * sparse_entries(&t->M->A)) +
                              10.0 * t->size);
        const direction *d = &t->work.correction;
        change = add_correction(&d->value, t->size, u->least, t->value, value_low);
        change = larger(change, add_correction(&d->multiplier, t->size, u->least_cost,
                                               t->multiplier, multiplier_low));
        if (change <= TWOFOLD_SOLVED || (pass > 1 && !(change < before / 2)))
            break;
    }
    t->stale = false;
    t->objective = model_objective(t->M, t->value);
    return isfinite(t->objective) ? change : INFINITY;
}

void recompute_values(tableau *t)
{
    plain_residual(t, false);
    correct(t);
    t->stale = false;
}

static void scatter(const rates *r, double *dense)
{
    for (int e = 0; e < r->count; e++)
        dense[r->index[e]] = r->rate[e];
}

/* Append entry k of `dense` to r unless it is 0, and clear it. */
static void take_entry(double *dense, int k, rates *r)
{
    if (dense[k] != 0)
        rates_append(r, k, dense[k]);
    dense[k] = 0;
}

/* r += correction, without the entries that the correction mostly cancels. `dense` is 0. */
static void add_and_clean(const rates *correction, double *dense, rates *r)
{
    scatter(r, dense);
    for (int e = 0; e < correction->count; e++) {
        const int k = correction->index[e];
        const double sum = dense[k] + correction->rate[e];
        dense[k] = fabs(sum) > fabs(correction->rate[e]) ? sum : 0;
    }
    const int count = r->count;
    r->count = 0;
    r->largest = 0;
    for (int e = 0; e < count; e++)
        take_entry(dense, r->index[e], r);
    for (int e = 0; e < correction->count; e++)
        take_entry(dense, correction->index[e], r);
}

/* t->work.rhs lists the rows of (*) that have been touched, which `seen` marks. */
static inline void add_to_row(workspace *w, int row, double entry, double rate)
{
    double *seen = w->scratch;
    w->rhs.index[w->rhs.count] = row;
    w->rhs.count += seen[row] == 0;
    seen[row] = 1;
    w->sums[row] = twofold_plus_product(w->sums[row], entry, (twofold){rate, 0});
}

static inline void add_to_rows(workspace *w, const sparse_matrix *a, int j, int offset, double rate)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        add_to_row(w, offset + a->index[e], a->value[e], rate);
}

/* t->work.rhs = what (*) lacks along t->d, from the columns that move and no others. */
VECTORIZED static void direction_residual(tableau *t)
{
    const model *M = t->M;
    const rates *value = &t->d.value, *multiplier = &t->d.multiplier;
    workspace *w = &t->work;
    w->rhs.count = 0;
    for (int e = 0; e < multiplier->count; e++)
        if (multiplier->index[e] < t->n)
            add_to_row(w, multiplier->index[e], 1, multiplier->rate[e]);
        else
            add_to_rows(w, &M->At, multiplier->index[e] - t->n, 0, multiplier->rate[e]);
    for (int e = 0; e < value->count; e++)
        if (value->index[e] < t->n) {
            add_to_rows(w, &M->G, value->index[e], 0, -value->rate[e]);
            add_to_rows(w, &M->A, value->index[e], t->n, -value->rate[e]);
        } else {
            add_to_row(w, value->index[e], 1, value->rate[e]);
        }
    for (int e = 0; e < w->rhs.count; e++) {
        const int row = w->rhs.index[e];
        w->rhs.rate[e] = twofold_round(w->sums[row]);
        w->sums[row] = (twofold){0};
        w->scratch[row] = 0;
    }
}

void refine_direction(tableau *t)
{
    if (t->releasing != NONE && !t->F->solves_any_basis)
        return;
    direction_residual(t);
    t->F->solve(t->F, &t->work.rhs, &t->work.correction);
    add_and_clean(&t->work.correction.value, t->work.scratch, &t->d.value);
    add_and_clean(&t->work.correction.multiplier, t->work.scratch, &t->d.multiplier);
}

bend measure_bend(tableau *t, const rates *value)
{
    const sparse_matrix *G = &t->M->G;
    double *d = t->work.scratch, terms = 0, longest = 0, pull = 0;
    twofold sum = {0};
    scatter(value, d);
    for (int e = 0; e < value->count; e++) {
        const int j = value->index[e];
        if (j >= t->n)
            continue;
        double size = 0;
        const twofold product = twofold_dot_column(G, j, d, &size);
        sum = twofold_plus_product(sum, d[j], product);
        terms += fabs(d[j]) * size;
        pull += fabs(twofold_round(product));
        longest = larger(longest, fabs(d[j]));
    }
    for (int e = 0; e < value->count; e++)
        d[value->index[e]] = 0;
    const double blur = TOL_RATE_NOISE * longest;
    return (bend){twofold_round(sum), TOL_ROUNDING * terms, blur * (pull + blur * t->G_size)};
}

double measure_curvature(tableau *t, const rates *value)
{
    const bend b = measure_bend(t, value);
    return fabs(b.curvature) > b.rounding + b.error ? b.curvature : 0;
}
