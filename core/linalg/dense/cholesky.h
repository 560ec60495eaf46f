/* S = L L' for a dense S, in place, with the lower triangle stored by rows. The result is the same
 * to the bit for any number of threads. */
#ifndef CORE_LINALG_DENSE_CHOLESKY_H
#define CORE_LINALG_DENSE_CHOLESKY_H

#include "core/data/problem.h"
#include "core/linalg/dense/rows.h"

/* Is S so full, or so small, that an ordering would save less than it costs? */
bool is_best_factored_dense(const sparse_matrix *S);

/* The lower triangle of sign diag(scale) S diag(scale), in about half the room of rows_new. Index j
 * becomes number[j] < count, or is left out if that is NONE. NULL keeps all, or scales none. */
double **lower_triangle_of(context *c, const sparse_matrix *S, const int *number, int count,
                           double sign, const double *scale);

/* Pivot k fails unless it exceeds least[k], or 0 if least is NULL. Returns false at the first that
 * does, or if the context stops. */
bool cholesky_factor(context *c, int n, double *const *L, const double *least);

/* The same, but a row whose pivot fails is passed over: its column of L, diagonal included, is 0.
 */
bool cholesky_factor_what_holds(context *c, int n, double *const *L, const double *least);

/* x = L^-1 x, and x = L^-T x. */
void cholesky_forward(int n, double *const *L, double *x);
void cholesky_backward(int n, double *const *L, double *x);

/* cholesky_forward for each of `count` rows, whose padding is 0. */
void cholesky_forward_rows(context *c, int n, double *const *L, int count, double *const *row);

#endif
