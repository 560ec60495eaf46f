/* Building and applying compressed-column matrices. A long column whose rows follow one another, as
 * in a full or a triangular matrix, is a *run*: it goes to the dense kernels, and its indices are
 * never read. */
#ifndef CORE_LINALG_SPARSE_H
#define CORE_LINALG_SPARSE_H

#include "core/base/context.h"
#include "core/base/numbers.h"
#include "core/data/problem.h"
#include "core/linalg/kernels.h"

/* Room for `entries`; start is zeroed. */
sparse_matrix sparse_new(context *c, int rows, int cols, size_t entries);

sparse_matrix sparse_transpose(context *c, const sparse_matrix *a);

/* Only here may the columns of a be unsorted. Those of the result are sorted. */
sparse_matrix sparse_transpose_unsorted(context *c, const sparse_matrix *a);

/* Entry (i, j) moves to (new_row[i], new_col[j]), or is left out if either is NONE.
 * Both maps keep the order. */
sparse_matrix sparse_select(context *c, const sparse_matrix *a, const int *new_row, int rows,
                            const int *new_col, int cols);

/* [G A'; A 0], given At = A'. */
sparse_matrix sparse_kkt(context *c, const sparse_matrix *G, const sparse_matrix *A,
                         const sparse_matrix *At);

static inline int sparse_length(const sparse_matrix *a, int j)
{
    return a->start[j + 1] - a->start[j];
}

/* The first row of column j if it is a run; else NONE. */
static inline int sparse_run(const sparse_matrix *a, int j)
{
    /* A shorter run does not repay the call of a dense kernel. */
    enum { SHORTEST_RUN = 16 };
    const int length = sparse_length(a, j);
    if (length < SHORTEST_RUN)
        return NONE;
    if (length == a->rows)
        return 0;
    const int *index = a->index + a->start[j];
    return index[length - 1] - index[0] == length - 1 ? index[0] : NONE;
}

static inline const double *sparse_values(const sparse_matrix *a, int j)
{
    return a->value + a->start[j];
}

/* y += alpha (column j). */
static inline void sparse_add_column(const sparse_matrix *a, int j, double alpha, double *y)
{
    const int run = sparse_run(a, j);
    if (run != NONE)
        dense_add(sparse_length(a, j), alpha, sparse_values(a, j), y + run);
    else
        for (int e = a->start[j], end = a->start[j + 1]; e < end; e++)
            y[a->index[e]] += alpha * a->value[e];
}

static inline double sparse_dot_column(const sparse_matrix *a, int j, const double *x)
{
    const int run = sparse_run(a, j);
    if (run != NONE)
        return dense_dot(sparse_length(a, j), sparse_values(a, j), x + run);
    double sum = 0;
    for (int e = a->start[j], end = a->start[j + 1]; e < end; e++)
        sum += a->value[e] * x[a->index[e]];
    return sum;
}

/* The same; *size gains the sum of the terms' magnitudes. */
static inline double sparse_dot_sized(const sparse_matrix *a, int j, const double *x, double *size)
{
    const int run = sparse_run(a, j);
    if (run != NONE)
        return dense_dot_sized(sparse_length(a, j), sparse_values(a, j), x + run, size);
    double sum = 0, absolute = 0;
    for (int e = a->start[j], end = a->start[j + 1]; e < end; e++) {
        const double term = a->value[e] * x[a->index[e]];
        sum += term;
        absolute += __builtin_fabs(term);
    }
    *size += absolute;
    return sum;
}

/* Of the entries of column j, each times the weight of its row. */
static inline magnitudes sparse_magnitudes(const sparse_matrix *a, int j, const double *weight)
{
    const int run = sparse_run(a, j);
    if (run != NONE)
        return dense_magnitudes(sparse_length(a, j), sparse_values(a, j), weight + run);
    magnitudes m = {INFINITY, 0};
    for (int e = a->start[j], end = a->start[j + 1]; e < end; e++) {
        const double size = fabs(a->value[e]) * weight[a->index[e]];
        m = (magnitudes){smaller(m.least, size), larger(m.most, size)};
    }
    return m;
}

/* Write sign times column j of a into B's entries from `at` on, `offset` rows down. Returns where
 * they end. */
static inline int sparse_append(const sparse_matrix *B, int at, const sparse_matrix *a, int j,
                                int offset, double sign)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++, at++) {
        B->index[at] = offset + a->index[e];
        B->value[at] = sign * a->value[e];
    }
    return at;
}

/* factor diag(row) a diag(column), which shares its pattern with a. */
sparse_matrix sparse_scaled(context *c, const sparse_matrix *a, const double *row,
                            const double *column, double factor);

/* y += a x and, unless size is NULL, size += |a||x|. Columns at which x is 0 cost nothing. */
void sparse_add_product(const sparse_matrix *a, const double *x, double *y, double *size);

/* y = a'x. */
void sparse_multiply_transposed(const sparse_matrix *a, const double *x, double *y);

/* Entry (i, j), by bisection. */
double sparse_entry(const sparse_matrix *a, int i, int j);

double sparse_largest(const sparse_matrix *a);

/* The largest magnitude over the smallest; 0 if there are no entries. */
double sparse_spread(const sparse_matrix *a);

#endif
