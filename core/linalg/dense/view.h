/* A compressed matrix, multiplied by dense kernels if it has enough entries for that to pay. Full
 * columns are used where they lie, and the others are written out when first needed. */
#ifndef CORE_LINALG_DENSE_VIEW_H
#define CORE_LINALG_DENSE_VIEW_H

#include "core/base/context.h"
#include "core/data/problem.h"

typedef struct {
    const sparse_matrix *sparse;
    double **column; /* NULL if it stays sparse; each is NULL until it is first needed */
    double *spare_columns;
} dense_view;

dense_view view_new(context *c, const sparse_matrix *a);

/* Only if a->column is not NULL. */
const double *view_column(dense_view *a, int j);

/* y += a x. Returns the entries touched. */
double view_multiply(dense_view *a, const double *x, double *y);

#endif
