#include "core/curvature/edges.h"

#include "core/base/numbers.h"
#include "core/linalg/entry_buffer.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/pivot/ratio.h"
#include "core/pivot/refine.h"

#include <float.h>

/* An edge is scaled as if it moved each of its variables by at least this share of the most, lest
 * the noise in its small rates be magnified into curvature. */
static const double LEAST_REACH = 1e-5;

/* A real negative curvature, however slight beside its neighbours, is scaled up to this. */
static const double VISIBLE = 1e-6;

/* Of the cone's matrices, which can be dense: a guard on memory. */
enum { MOST_ENTRIES = 20000000 };

/* The scale at which the terms of dx'G dx are about 1, for the edge of k in t->d. */
static double unit_of_edge(tableau *t, int k, const double *column_size)
{
    const rates *d = &t->d.value;
    double longest = 0, reach = 0, steepest = 0;
    for (int e = 0; e < d->count; e++)
        if (d->index[e] < t->n) {
            longest = larger(longest, fabs(d->rate[e]));
            reach = larger(reach, fabs(d->rate[e]) * column_size[d->index[e]]);
            steepest = larger(steepest, column_size[d->index[e]]);
        }
    double terms = longest * larger(reach, LEAST_REACH * longest * steepest);
    const double curvature = rates_find(&t->d.multiplier, k);
    if (curvature < 0 && curvature > -VISIBLE * terms && measure_curvature(t, d) < curvature / 2)
        terms = -curvature / VISIBLE;
    /* An edge that meets no curvature at all is given a unit at which noise stays noise. */
    return 1 / sqrt(terms > 0 ? terms : larger(longest * longest * t->G_size, DBL_MIN));
}

/* The largest entry of each column of G, among the variables that the edges can move; and in
 * *least, the smallest such entry of all, or 1. */
static double *column_sizes(const tableau *t, const edges *E, double *least)
{
    const sparse_matrix *G = &t->M->G;
    double *size = NEW(t->c, double, t->n);
    bool *moves = RAW(t->c, bool, t->size);
    for (int k = 0; k < t->size; k++)
        moves[k] = t->state[k] == STATE_INACTIVE;
    for (int e = 0; e < E->count; e++)
        moves[E->constraint[e]] = true;
    for (int j = 0; j < t->n; j++)
        for (int e = G->start[j]; e < G->start[j + 1]; e++)
            if (moves[j] && moves[G->index[e]]) {
                size[j] = larger(size[j], fabs(G->value[e]));
                *least = smaller(*least, fabs(G->value[e]));
            }
    return size;
}

/* Both triangles, sorted, from the upper one. */
static sparse_matrix mirrored(context *c, const sparse_matrix *upper)
{
    const sparse_matrix lower = sparse_transpose_unsorted(c, upper),
                        sorted = sparse_transpose(c, &lower);
    const sparse_matrix S =
        sparse_new(c, upper->rows, upper->cols, 2 * (size_t)sparse_entries(upper));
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
                       double unit, double noise, entry_buffer *into)
{
    entry_buffer_reserve(c, into, r->count);
    for (int e = 0; e < r->count; e++) {
        const int k = number[r->index[e]];
        const double value = k == NONE ? 0 : r->rate[e] * unit * scale[k];
        if (fabs(value) > noise)
            entry_buffer_push(into, k, value);
    }
}

/* Ill-conditioned rows leave noise far above TOL_PIVOT, which would pass for a wall of the cone. */
static bool has_faint_rate(const rates *d, const degenerate_rows *rows)
{
    for (int e = 0; rows && e < d->count; e++)
        if (rows->number[d->index[e]] != NONE && fabs(d->rate[e]) > TOL_PIVOT * d->largest &&
            fabs(d->rate[e]) < TOL_CONE_SLACK * d->largest)
            return true;
    return false;
}

bool edges_measure(tableau *t, edges *E, const degenerate_rows *rows, double work_limit,
                   bool give_up_if_concave)
{
    context *c = t->c;
    double least = 1;
    const double *column_size = column_sizes(t, E, &least);
    int *number = RAW(c, int, t->size);
    int *S_start = NEW(c, int, E->count + 1), *C_start = NEW(c, int, E->count + 1);
    entry_buffer S = entry_buffer_new(c, E->count), C = entry_buffer_new(c, E->count);
    for (int k = 0; k < t->size; k++)
        number[k] = NONE;
    E->unit = RAW(c, double, E->count);
    for (int e = 0; e < E->count; e++) {
        const int k = E->constraint[e];
        if (tableau_poll(t) != OUTCOME_DONE || t->F->work > work_limit ||
            S.used + C.used > MOST_ENTRIES)
            return false;
        tableau_direct_finely(t, k, least);
        if (t->F->careful || has_faint_rate(&t->d.value, rows))
            refine_direction(t);
        const double unit = (t->state[k] == STATE_UPPER ? -1 : 1) * unit_of_edge(t, k, column_size);
        if (give_up_if_concave &&
            rates_find(&t->d.multiplier, k) * unit * unit < -TOL_CLEARLY_CURVED)
            return false;
        number[k] = e;
        E->unit[e] = unit;
        keep_rates(c, &t->d.multiplier, number, E->unit, unit, TOL_EDGE_NOISE, &S);
        if (rows)
            keep_rates(c, &t->d.value, rows->number, rows->sign, unit,
                       TOL_PIVOT * fabs(unit) * t->d.value.largest, &C);
        S_start[e + 1] = S.used;
        C_start[e + 1] = C.used;
    }
    E->S = mirrored(c, &(sparse_matrix){E->count, E->count, S_start, S.index, S.value});
    if (rows)
        E->normals = sparse_transpose_unsorted(
            c, &(sparse_matrix){rows->count, E->count, C_start, C.index, C.value});
    return true;
}

void edges_combine(tableau *t, const edges *E, const double *steps)
{
    const model *M = t->M;
    double *rhs = t->work.residual;
    memset(rhs, 0, t->size * sizeof(double));
    for (int e = 0; e < E->count; e++) {
        const int k = E->constraint[e];
        if (k >= t->n) {
            rhs[k] += steps[e];
        } else if (steps[e] != 0) {
            sparse_add_column(&M->G, k, -steps[e], rhs);
            sparse_add_column(&M->A, k, -steps[e], rhs + t->n);
        }
    }
    solve_for_residual(t, &t->d);
    for (int e = 0; e < E->count; e++)
        if (steps[e] != 0)
            rates_append(&t->d.value, E->constraint[e], steps[e]);
    refine_direction(t);
}

bool edges_curve_down(tableau *t, const edges *E, const double *u)
{
    if (dense_magnitudes(E->count, u, NULL).most == 0)
        return false;
    double *steps = RAW(t->c, double, E->count);
    dense_scale(E->count, 1, E->unit, u, steps);
    edges_combine(t, E, steps);
    memory_free(t->c, steps);
    const bend b = measure_bend(t, &t->d.value);
    if (b.curvature < -b.rounding - b.error)
        return true;
    if (b.curvature < -b.error) {
        tableau_keep_ray(t);
        note_faintness(&watch_of(t)->faint, faintness_along(&t->M->G, t->ray));
    }
    return false;
}
