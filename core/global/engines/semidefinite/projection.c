#include "core/global/engines/semidefinite/projection.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"

/* The eigenvectors turn slowly, and a decomposition costs far more than the products that reuse
 * it. */
enum { CALLS_PER_DECOMPOSITION = 6 };

/* Nominal, of an average call: for the cube of the order, and for its square. */
static const double CUBE_SECONDS = 2e-10, SQUARE_SECONDS = 2e-8;

projection projection_new(context *c, int order)
{
    projection p = {c, .eigen = eigensystem_new(c, order)};
    p.Q = matrix_new(c, order, order);
    p.first = matrix_new(c, order, order);
    p.second = matrix_new(c, order, order);
    return p;
}

/* The part of M on the eigenvalues e of one sign is Q (W o Q'MQ) Q', where W_ij is 1 if both have
 * that sign, e_i / (e_i - e_j) if only e_i has, and else 0. It is taken for the rarer sign, as
 * H + H', from those rows of W alone. */
bool project(projection *p, matrix M, matrix X)
{
    const int n = M.rows;
    const double *e = p->eigen.value;
    context_charge(p->c, (CUBE_SECONDS * n + SQUARE_SECONDS) * n * n);
    if (p->calls++ % CALLS_PER_DECOMPOSITION == 0) {
        if (!eigen_decompose(&p->eigen, M, 0))
            return false;
        matrix_transpose(p->eigen.V, p->Q);
        for (p->negatives = 0; p->negatives < n && e[p->negatives] <= 0;)
            p->negatives++;
    }
    const bool positive = 2 * p->negatives >= n;
    const int begin = positive ? p->negatives : 0, end = positive ? n : p->negatives;
    const matrix V = matrix_rows(p->eigen.V, begin, end - begin);
    const matrix first = matrix_rows(p->first, 0, V.rows);
    const matrix second = matrix_rows(p->second, 0, V.rows);
    matrix_multiply(V, M, first);
    matrix_multiply(first, p->Q, second);
    for (int i = begin; i < end; i++) {
        double *row = matrix_row(second, i - begin);
        for (int j = positive ? 0 : end; j < (positive ? begin : n); j++)
            row[j] *= e[i] / (e[i] - e[j]);
        dense_scale(end - begin, 0.5, NULL, row + begin, row + begin);
    }
    matrix_multiply(second, p->eigen.V, first);
    matrix_multiply_transposed(V, first, X);
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++) {
            const double part = matrix_row(X, i)[j] + matrix_row(X, j)[i];
            matrix_row(X, i)[j] = matrix_row(X, j)[i] =
                positive ? part : matrix_row(M, i)[j] - part;
        }
    return true;
}
