/* Dense vector kernels, with the instruction set chosen at run time. No arguments overlap. */
#ifndef CORE_LINALG_KERNELS_H
#define CORE_LINALG_KERNELS_H

/* The doubles in a vector register of the usual processor. */
enum { VECTOR_LENGTH = 4 };

/* Rows at a time in a triangular solve, so that x is read a quarter as often. */
enum { ROWS_TOGETHER = 4 };

/* From this density on, a matrix is multiplied and factored faster with its zeros written out. */
static const double DENSE_SHARE = 0.15;

double dense_dot(int length, const double *x, const double *y);

/* The same; *size gains the sum of the terms' magnitudes. */
double dense_dot_sized(int length, const double *x, const double *y, double *size);

/* Of no numbers at all, the least is INFINITY and the most is 0. */
typedef struct {
    double least, most;
} magnitudes;

/* Of x_i weight_i; weight may be NULL, for ones. */
magnitudes dense_magnitudes(int length, const double *x, const double *weight);

/* out_i = factor weight_i x_i. Here out may be x, and weight NULL. */
void dense_scale(int length, double factor, const double *weight, const double *x, double *out);

/* y += alpha x, and size += |alpha x|. */
void dense_add_sized(int length, double alpha, const double *restrict x, double *restrict y,
                     double *restrict size);

/* y += alpha x. */
void dense_add(int length, double alpha, const double *restrict x, double *restrict y);

/* (x, y) = (c x + s y, c y - s x). */
void dense_rotate(int length, double c, double s, double *restrict x, double *restrict y);

/* y += sum of weight[k] column[k]. Zero weights cost nothing. Returns how many were not 0. */
int dense_combine(int length, int count, double *const *column, const double *weight,
                  double *restrict y);

/* out[k] = column[k]'x. */
void dense_project(int length, int count, double *const *column, const double *x,
                   double *restrict out);

/* Nominal, for one multiplication in a product or a factorization of dense matrices. */
static const double DENSE_PRODUCT_SECONDS = 6e-11;

#endif
