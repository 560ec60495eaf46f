/* Dense matrices, as arrays of rows that are aligned and have room for whole groups of columns. */
#ifndef CORE_LINALG_DENSE_ROWS_H
#define CORE_LINALG_DENSE_ROWS_H

#include "core/base/context.h"
#include "core/linalg/ldl/kernels.h"

/* Not initialized, so rows that are never used cost no memory. */
double **rows_new(context *c, int count, int length);

/* Zero a row, padding and all. */
void row_clear(double *row, int length);

/* Lay entries `offset` up to offset + depth of `count` rows side by side, as packed_columns has
 * them. */
void rows_pack(int count, double *const *row, int offset, int depth, double *pack);

/* The most columns and the most terms that one pack covers; it should fit in the second cache. */
enum { TILE_WIDTH = 12 * GROUP, TILE_DEPTH = 256 };

/* What one thread needs for products of up to `rows` rows. */
typedef struct {
    const kernels *kernels;
    double *pack;
    const double **from;
} product_scratch;

product_scratch product_scratch_new(context *c, int rows, int columns, int depth);

/* to[i][first + j] -= from[i]'other[first + j], over the first `depth` entries, for i < rows and
 * j < width. `first` is a whole number of groups, and `width` at most TILE_WIDTH. */
void rows_subtract_tile(const product_scratch *s, int rows, double *const *to, double *const *from,
                        double *const *other, int first, int width, int depth);

/* How many threads are worth starting for so many multiplications. */
int threads_for_products(const context *c, double products);

/* to[i][j] = from[i]'other[j] for i < rows and j < columns; if `lower`, only for j <= i. */
void rows_multiply(context *c, int rows, int columns, int depth, double *const *from,
                   double *const *other, bool lower, double *const *to);

/* Copy the lower triangle to the upper. */
void rows_mirror(int size, double *const *row);

#endif
