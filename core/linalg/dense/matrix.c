#include "core/linalg/dense/matrix.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/ldl/kernels.h"

/* A tile of so many rows by two half groups fills most of the vector registers. */
enum { TILE_ROWS = 6, HALF = GROUP / 2 };

typedef double half_group __attribute__((vector_size(HALF * sizeof(double)), may_alias));

matrix matrix_new(context *c, int rows, int cols)
{
    matrix a = {rows, cols, (ptrdiff_t)(whole_groups(cols) / GROUP | 1) * GROUP, NULL};
    a.data = aligned_doubles(c, (size_t)rows * a.stride);
    memset(a.data, 0, (size_t)rows * a.stride * sizeof(double));
    return a;
}

void matrix_copy(matrix from, matrix to)
{
    memcpy(to.data, from.data, matrix_span(from) * sizeof(double));
}

void matrix_transpose(matrix from, matrix to)
{
    for (int j = 0; j < from.cols; j++)
        for (int i = 0; i < from.rows; i++)
            matrix_row(to, j)[i] = matrix_row(from, i)[j];
}

void matrix_mirror(matrix a)
{
    for (int j = 0; j < a.rows; j++)
        for (int i = j + 1; i < a.rows; i++)
            matrix_row(a, j)[i] = matrix_row(a, i)[j];
}

double matrix_norm(matrix a)
{
    return sqrt(dense_dot(matrix_span(a), a.data, a.data));
}

/* out = A B, where A_ik is a[i down + k across]; if `lower`, only the tiles that reach the lower
 * triangle. Rows past the last repeat it. */
VECTORIZED static void multiply(const double *a, ptrdiff_t down, ptrdiff_t across, matrix B,
                                bool lower, matrix out)
{
    for (int first = 0; first < out.rows; first += TILE_ROWS) {
        ptrdiff_t row[TILE_ROWS];
        for (int r = 0; r < TILE_ROWS; r++)
            row[r] = smaller_int(first + r, out.rows - 1);
        const int end = lower ? smaller_int(first + TILE_ROWS, out.cols) : out.cols;
        for (int column = 0; column < end; column += GROUP) {
            half_group left[TILE_ROWS] = {0}, right[TILE_ROWS] = {0};
            for (int k = 0; k < B.rows; k++) {
                const half_group *b = (const half_group *)(matrix_row(B, k) + column);
#pragma GCC unroll 6
                for (int r = 0; r < TILE_ROWS; r++) {
                    const double factor = a[row[r] * down + k * across];
                    left[r] += factor * b[0];
                    right[r] += factor * b[1];
                }
            }
#pragma GCC unroll 6
            for (int r = 0; r < TILE_ROWS; r++) {
                half_group *to = (half_group *)(out.data + row[r] * out.stride + column);
                to[0] = left[r];
                to[1] = right[r];
            }
        }
    }
}

void matrix_multiply(matrix A, matrix B, matrix out)
{
    multiply(A.data, A.stride, 1, B, false, out);
}

void matrix_multiply_transposed(matrix A, matrix B, matrix out)
{
    multiply(A.data, 1, A.stride, B, false, out);
}

void matrix_multiply_symmetric(matrix A, matrix B, matrix out)
{
    multiply(A.data, 1, A.stride, B, true, out);
    matrix_mirror(out);
}

matrix matrix_congruent(context *c, matrix S, matrix T)
{
    const matrix out = matrix_new(c, T.cols, T.cols);
    const memory_mark mark = memory_now(c);
    const matrix ST = matrix_new(c, S.rows, T.cols);
    matrix_multiply(S, T, ST);
    matrix_multiply_symmetric(T, ST, out);
    memory_release(c, mark);
    return out;
}
