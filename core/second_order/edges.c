#include "core/second_order/edges.h"

#include "core/base/numbers.h"
#include "core/base/pool.h"
#include "core/base/sparse.h"
#include "core/pivot/ratio.h"
#include "core/pivot/refine.h"

/* Entries of the scaled S below this are the rounding of the solves. */
static const double S_NOISE = 1e-11;

/* An edge is scaled as if it met at least this share of the largest entry of G, lest its noise be
 * magnified into curvature. */
static const double LEAST_REACH = 1e-5;

enum { MOST_ENTRIES = 20000000 };

/* The scale at which the terms of dx'G dx are about 1. */
static double unit_of_edge(const tableau *t, const double *column_size)
{
    const rates *d = &t->d.value;
    double longest = 0, reach = 0;
    for (int e = 0; e < d->count; e++)
        if (d->index[e] < t->n) {
            longest = larger(longest, fabs(d->rate[e]));
            reach = larger(reach, fabs(d->rate[e]) * column_size[d->index[e]]);
        }
    const double terms = longest * larger(reach, LEAST_REACH * longest * t->G_size);
    return terms > 0 ? 1 / sqrt(terms) : 1;
}

static double *column_sizes(context *c, const iqp_matrix *G)
{
    double *size = NEW(c, double, G->cols);
    for (int j = 0; j < G->cols; j++)
        for (int e = G->start[j]; e < G->start[j + 1]; e++)
            size[j] = larger(size[j], fabs(G->value[e]));
    return size;
}

/* Both triangles, sorted, from the upper one. */
static iqp_matrix mirrored(context *c, const iqp_matrix *upper)
{
    const iqp_matrix lower = sparse_transpose(c, upper), sorted = sparse_transpose(c, &lower);
    const iqp_matrix S = sparse_new(c, upper->rows, upper->cols, 2 * (size_t)iqp_entries(upper));
    for (int k = 0, at = 0; k < S.cols; k++) {
        for (int e = sorted.start[k]; e < sorted.start[k + 1]; e++, at++) {
            S.index[at] = sorted.index[e];
            S.value[at] = sorted.value[e];
        }
        for (int e = lower.start[k]; e < lower.start[k + 1]; e++)
            if (lower.index[e] != k) {
                S.index[at] = lower.index[e];
                S.value[at++] = lower.value[e];
            }
        S.start[k + 1] = at;
    }
    return S;
}

/* Append the rates of the marked constraints, as the edge's column of `into`. */
static void keep_rates(context *c, const rates *r, const int *number, const double *scale,
                       double unit, double noise, pool *into)
{
    pool_reserve(c, into, r->count);
    for (int e = 0; e < r->count; e++) {
        const int k = number[r->index[e]];
        const double value = k == IQP_NONE ? 0 : r->rate[e] * unit * scale[k];
        if (fabs(value) > noise)
            pool_push(into, k, value);
    }
}

bool edges_measure(tableau *t, edges *E, const watched *rows, double work_limit,
                   bool give_up_if_concave)
{
    context *c = t->c;
    const double *column_size = column_sizes(c, &t->M->G);
    int *number = RAW(c, int, t->size);
    int *S_start = NEW(c, int, E->count + 1), *C_start = NEW(c, int, E->count + 1);
    pool S = pool_new(c, E->count), C = pool_new(c, E->count);
    for (int k = 0; k < t->size; k++)
        number[k] = IQP_NONE;
    E->unit = RAW(c, double, E->count);
    for (int e = 0; e < E->count; e++) {
        const int k = E->constraint[e];
        if (tableau_poll(t) != OUTCOME_DONE || t->F->work > work_limit ||
            S.used + C.used > MOST_ENTRIES)
            return false;
        tableau_direct(t, k, 1);
        if (t->F->careful)
            refine_direction(t);
        const double unit = (t->state[k] == IQP_AT_UPPER ? -1 : 1) * unit_of_edge(t, column_size);
        if (give_up_if_concave && rates_find(&t->d.multiplier, k) * unit * unit < -TOL_CURVATURE)
            return false;
        number[k] = e;
        E->unit[e] = unit;
        keep_rates(c, &t->d.multiplier, number, E->unit, unit, S_NOISE, &S);
        if (rows)
            keep_rates(c, &t->d.value, rows->number, rows->sign, unit,
                       TOL_PIVOT * fabs(unit) * t->d.value.largest, &C);
        S_start[e + 1] = S.used;
        C_start[e + 1] = C.used;
    }
    E->S = mirrored(c, &(iqp_matrix){E->count, E->count, S_start, S.index, S.value});
    if (rows)
        E->normals =
            sparse_transpose(c, &(iqp_matrix){rows->count, E->count, C_start, C.index, C.value});
    return true;
}
