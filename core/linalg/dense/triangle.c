#include "core/linalg/dense/triangle.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"

void triangle_solve(double *const *T, int size, double *x)
{
    for (int end = size; end > 0; end -= ROWS_TOGETHER) {
        const int first = larger_int(0, end - ROWS_TOGETHER);
        double *rest[ROWS_TOGETHER], known[ROWS_TOGETHER];
        for (int i = first; i < end; i++)
            rest[i - first] = T[i] + end;
        dense_project(size - end, end - first, rest, x + end, known);
        for (int i = end - 1; i >= first; i--) {
            double left = x[i] - known[i - first];
            for (int j = i + 1; j < end; j++)
                left -= T[i][j] * x[j];
            x[i] = left / T[i][i];
        }
    }
}

void triangle_solve_transposed(double *const *T, int size, double *x)
{
    for (int first = 0; first < size; first += ROWS_TOGETHER) {
        const int end = smaller_int(first + ROWS_TOGETHER, size);
        double *rest[ROWS_TOGETHER], weight[ROWS_TOGETHER];
        for (int i = first; i < end; i++) {
            x[i] /= T[i][i];
            for (int j = i + 1; j < end; j++)
                x[j] -= x[i] * T[i][j];
            rest[i - first] = T[i] + end;
            weight[i - first] = -x[i];
        }
        dense_combine(size - end, end - first, rest, weight, x + end);
    }
}

void triangle_remove_column(double *const *T, int size, int q)
{
    for (int r = 0; r < size; r++) {
        const int from = larger_int(q + 1, r);
        memmove(T[r] + from - 1, T[r] + from, (size - from) * sizeof(double));
    }
}
