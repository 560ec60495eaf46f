#include "core/linalg/dense/view.h"

#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"

/* An entry that is reached through its index costs as much as this many that are not. */
static const double INDEXED_COST = 4;

dense_view view_new(context *c, const sparse_matrix *a)
{
    dense_view view = {.sparse = a};
    if (sparse_entries(a) <= DENSE_SHARE * a->rows * a->cols)
        return view;
    view.column = RAW(c, double *, a->cols);
    size_t partial = 0;
    for (int j = 0; j < a->cols; j++) {
        view.column[j] = sparse_length(a, j) == a->rows ? a->value + a->start[j] : NULL;
        partial += !view.column[j];
    }
    view.spare_columns = partial > 0 ? RAW(c, double, partial * a->rows) : NULL;
    return view;
}

const double *view_column(dense_view *a, int j)
{
    if (!a->column[j]) {
        a->column[j] = memset(a->spare_columns, 0, a->sparse->rows * sizeof(double));
        a->spare_columns += a->sparse->rows;
        sparse_add_column(a->sparse, j, 1, a->column[j]);
    }
    return a->column[j];
}

double view_multiply(dense_view *a, const double *x, double *y)
{
    const sparse_matrix *s = a->sparse;
    if (!a->column) {
        sparse_add_product(s, x, y, NULL);
        return INDEXED_COST * sparse_entries(s);
    }
    for (int j = 0; a->spare_columns && j < s->cols; j++)
        if (!a->column[j] && x[j] != 0)
            view_column(a, j);
    return (double)s->rows * dense_combine(s->rows, s->cols, a->column, x, y);
}
