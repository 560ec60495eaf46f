#include "core/linalg/ldl/definite.h"

#include "core/base/random.h"
#include "core/linalg/dense/cholesky.h"
#include "core/linalg/kernels.h"
#include "core/linalg/ldl/ldl.h"
#include "core/linalg/sparse.h"

#include <math.h>

/* Enough to narrow twenty orders of magnitude to a tenth. */
enum { BISECTIONS = 9 };

/* For entries of about 1: an eigenvalue that rounding may have given its sign; and one that a first
 * step from a random vector cannot mistake for such. */
static const double FLAT = 2e-13, PLAINLY_CURVED = 1e-7;

/* One step of inverse iteration, with the dense factor or else the sparse. Returns the growth. */
static double inverse_step(int n, double *const *L, const ldl *f, double *vector)
{
    if (L) {
        cholesky_forward(n, L, vector);
        cholesky_backward(n, L, vector);
    } else {
        ldl_solve(f, vector, vector);
    }
    const double length = sqrt(dense_dot(n, vector, vector));
    dense_scale(n, 1 / length, NULL, vector, vector);
    return length;
}

static void find_flattest(int n, double *const *L, const ldl *f, double *flattest)
{
    random_stream random = {0};
    for (int j = 0; j < n; j++)
        flattest[j] = random_unit(&random) - 0.4;
    double growth = inverse_step(n, L, f, flattest);
    for (int step = 1; step < INVERSE_STEPS && growth * PLAINLY_CURVED > 1; step++)
        growth = inverse_step(n, L, f, flattest);
    const bool flat = growth * FLAT > 1 && isfinite(growth);
    for (int j = 0; j < n; j++)
        flattest[j] = flat && fabs(flattest[j]) > DBL_EPSILON * FLAT ? flattest[j] : 0;
}

void cholesky_flattest(int n, double *const *L, double *flattest)
{
    find_flattest(n, L, NULL, flattest);
}

bool ldl_is_definite(context *c, const sparse_matrix *S, double shift, double *flattest)
{
    const memory_mark mark = memory_now(c);
    double *d = RAW(c, double, S->cols);
    bool definite = true;
    for (int j = 0; j < S->cols && definite; j++) {
        d[j] = sparse_entry(S, j, j) + shift;
        definite = d[j] > 0;
    }
    if (definite && is_best_factored_dense(S)) {
        double **L = lower_triangle_of(c, S, NULL, S->cols, 1, NULL);
        for (int j = 0; j < S->cols; j++)
            L[j][j] = d[j];
        definite = cholesky_factor(c, S->cols, L, NULL);
        if (definite && flattest)
            find_flattest(S->cols, L, NULL, flattest);
    } else if (definite) {
        ldl *f = ldl_analyse(c, S, S->cols, 1);
        definite = isfinite(ldl_factor_seconds(f));
        if (definite) {
            ldl_prepare(c, f);
            definite = ldl_factor_checked(c, f, d, 0) == LDL_DONE;
        }
        if (definite && flattest)
            find_flattest(S->cols, NULL, f, flattest);
    }
    memory_release(c, mark);
    return definite;
}

static bool factors_with(context *c, ldl *f, const sparse_matrix *S, double shift, double *d)
{
    for (int j = 0; j < S->cols; j++)
        d[j] = sparse_entry(S, j, j) + shift;
    return ldl_factor_checked(c, f, d, 0) == LDL_DONE;
}

double ldl_lowest_eigenvalue(context *c, const sparse_matrix *S, double least, double most,
                             double *vector)
{
    const memory_mark mark = memory_now(c);
    double *d = RAW(c, double, S->cols);
    ldl *f = ldl_analyse(c, S, S->cols, BISECTIONS);
    const bool usable = isfinite(ldl_factor_seconds(f));
    if (usable)
        ldl_prepare(c, f);
    for (int step = 0; usable && step < BISECTIONS; step++) {
        const double middle = sqrt(least) * sqrt(most);
        *(factors_with(c, f, S, middle, d) ? &most : &least) = middle;
    }
    if (usable && vector && factors_with(c, f, S, most, d))
        for (int step = 0; step < INVERSE_STEPS; step++)
            inverse_step(S->cols, NULL, f, vector);
    memory_release(c, mark);
    return usable && !c->stopped ? -sqrt(least) * sqrt(most) : 0;
}
