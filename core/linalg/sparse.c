#include "core/linalg/sparse.h"

sparse_matrix sparse_new(context *c, int rows, int cols, size_t entries)
{
    sparse_matrix a = {.rows = rows, .cols = cols};
    a.start = NEW(c, int, cols + 1);
    a.index = RAW(c, int, entries);
    a.value = RAW(c, double, entries);
    return a;
}

/* A few columns at a time, so that each cache line of t is written at once. */
static void transpose_full(const sparse_matrix *a, const sparse_matrix *t)
{
    /* Columns at a time: a cache line of each row. */
    enum { TILE = 8 };
    for (int first = 0; first < a->cols; first += TILE)
        for (int i = 0, end = smaller_int(first + TILE, a->cols); i < a->rows; i++)
            for (int j = first; j < end; j++)
                t->value[i * a->cols + j] = a->value[j * a->rows + i];
    for (int i = 0, cols = a->cols; i < a->rows; i++) {
        t->start[i + 1] = (i + 1) * cols;
        for (int j = 0; j < cols; j++)
            t->index[i * cols + j] = j;
    }
}

sparse_matrix sparse_transpose(context *c, const sparse_matrix *a)
{
    if (sparse_entries(a) < (int64_t)a->rows * a->cols)
        return sparse_transpose_unsorted(c, a);
    const sparse_matrix t = sparse_new(c, a->cols, a->rows, sparse_entries(a));
    transpose_full(a, &t);
    return t;
}

sparse_matrix sparse_transpose_unsorted(context *c, const sparse_matrix *a)
{
    const sparse_matrix t = sparse_new(c, a->cols, a->rows, sparse_entries(a));
    for (int e = 0; e < sparse_entries(a); e++)
        t.start[a->index[e]]++;
    for (int i = 0; i < a->rows; i++)
        t.start[i + 1] += t.start[i];
    for (int j = a->cols - 1; j >= 0; j--)
        for (int e = a->start[j]; e < a->start[j + 1]; e++) {
            const int at = --t.start[a->index[e]];
            t.index[at] = j;
            t.value[at] = a->value[e];
        }
    return t;
}

sparse_matrix sparse_select(context *c, const sparse_matrix *a, const int *new_row, int rows,
                            const int *new_col, int cols)
{
    const sparse_matrix s = sparse_new(c, rows, cols, sparse_entries(a));
    int at = 0;
    for (int j = 0; j < a->cols; j++) {
        if (new_col[j] == NONE)
            continue;
        for (int e = a->start[j]; e < a->start[j + 1]; e++)
            if (new_row[a->index[e]] != NONE) {
                s.index[at] = new_row[a->index[e]];
                s.value[at++] = a->value[e];
            }
        s.start[new_col[j] + 1] = at;
    }
    return s;
}

sparse_matrix sparse_kkt(context *c, const sparse_matrix *G, const sparse_matrix *A,
                         const sparse_matrix *At)
{
    const int n = A->cols, size = n + A->rows;
    const sparse_matrix K =
        sparse_new(c, size, size, sparse_entries(G) + 2 * (size_t)sparse_entries(A));
    for (int k = 0, at = 0; k < size; k++) {
        if (k < n)
            at = sparse_append(&K, sparse_append(&K, at, G, k, 0, 1), A, k, n, 1);
        else
            at = sparse_append(&K, at, At, k - n, 0, 1);
        K.start[k + 1] = at;
    }
    return K;
}

sparse_matrix sparse_scaled(context *c, const sparse_matrix *a, const double *row,
                            const double *column, double factor)
{
    sparse_matrix s = *a;
    s.value = RAW(c, double, sparse_entries(a));
    for (int j = 0; j < a->cols; j++) {
        const int run = sparse_run(a, j);
        if (run != NONE)
            dense_scale(sparse_length(a, j), column[j] * factor, row + run, sparse_values(a, j),
                        s.value + a->start[j]);
        else
            for (int e = a->start[j]; e < a->start[j + 1]; e++)
                s.value[e] = a->value[e] * (row[a->index[e]] * column[j] * factor);
    }
    return s;
}

void sparse_add_product(const sparse_matrix *a, const double *x, double *y, double *size)
{
    for (int j = 0; j < a->cols; j++) {
        const double factor = x[j];
        if (factor == 0)
            continue;
        const int run = sparse_run(a, j);
        if (!size)
            sparse_add_column(a, j, factor, y);
        else if (run != NONE)
            dense_add_sized(sparse_length(a, j), factor, sparse_values(a, j), y + run, size + run);
        else
            for (int e = a->start[j], end = a->start[j + 1]; e < end; e++) {
                y[a->index[e]] += factor * a->value[e];
                size[a->index[e]] += fabs(factor * a->value[e]);
            }
    }
}

void sparse_multiply_transposed(const sparse_matrix *a, const double *x, double *y)
{
    for (int j = 0; j < a->cols; j++)
        y[j] = sparse_dot_column(a, j, x);
}

double sparse_largest(const sparse_matrix *a)
{
    return dense_magnitudes(sparse_entries(a), a->value, NULL).most;
}

double sparse_spread(const sparse_matrix *a)
{
    const magnitudes m = dense_magnitudes(sparse_entries(a), a->value, NULL);
    return m.most / m.least;
}

double sparse_entry(const sparse_matrix *a, int i, int j)
{
    int low = a->start[j], high = a->start[j + 1];
    if (high - low == a->rows)
        return a->value[low + i];
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (a->index[middle] < i)
            low = middle + 1;
        else
            high = middle;
    }
    return low < a->start[j + 1] && a->index[low] == i ? a->value[low] : 0;
}
