#include "core/verify/inertia.h"

#include "core/base/numbers.h"
#include "core/base/random.h"
#include "core/linalg/ldl/definite.h"
#include "core/linalg/ldl/ldl.h"
#include "core/linalg/sparse.h"
#include "core/linalg/twofold.h"
#include "core/model/tolerances.h"

/* For e, a column of G counts as at least this share of the largest entry. */
static const double LEAST_COLUMN = 1e-3;

/* Curvature this many times e is plainly positive. */
static const double CLEAR_OF_SLACK = 10;

/* A small d holds the rows more firmly, a large one keeps the factorization more stable. */
static const double ROW_SOFTNESS[] = {1e-7, 1e-3, 1e-12};

/* Which multipliers clearly matter to the gradient of some variable. */
static void mark_strong(const model *M, const double *x, const double *multiplier, bool *held)
{
    const double *y = multiplier + M->n;
    for (int j = 0; j < M->n; j++) {
        double terms = fabs(M->g[j]);
        sparse_dot_sized(&M->G, j, x, &terms);
        sparse_dot_sized(&M->A, j, y, &terms);
        const double blur = TOL_INTERIOR_BLUR * larger(terms, 1);
        held[j] = fabs(multiplier[j]) > blur;
        for (int e = M->A.start[j]; e < M->A.start[j + 1]; e++)
            held[M->n + M->A.index[e]] |= fabs(M->A.value[e] * y[M->A.index[e]]) > blur;
    }
}

/* The size of each column of G, of which e is a share. */
static double *column_sizes(context *c, const sparse_matrix *K, int free, double G_size)
{
    double *size = RAW(c, double, free);
    for (int j = 0; j < free; j++) {
        size[j] = LEAST_COLUMN * G_size;
        for (int e = K->start[j]; e < K->start[j + 1] && K->index[e] < free; e++)
            size[j] = larger(size[j], fabs(K->value[e]));
    }
    return size;
}

/* The diagonal of G + eI. Returns false at a variable that curves down and meets no row. */
static bool shifted_diagonal(const sparse_matrix *K, int free, const double *size, double shift,
                             double *d)
{
    for (int j = 0; j < free; j++) {
        const bool restrained = sparse_length(K, j) > 0 && K->index[K->start[j + 1] - 1] >= free;
        d[j] = sparse_entry(K, j, j) + shift * size[j];
        if (d[j] <= 0 && !restrained)
            return false;
    }
    return true;
}

/* The shift e may hide curvature that is faint but real. Inverse iteration with the shifted factors
 * brings out the directions that curve least; their curvature must be rounding, or well above e. */
static bool hides_no_curvature(context *c, const ldl *f, const sparse_matrix *K, int free,
                               const double *size)
{
    double *d = NEW(c, double, K->cols), length = 1;
    random_stream random = {0};
    for (int j = 0; j < free; j++)
        d[j] = (random_unit(&random) - 0.4) / sqrt(size[j]);
    for (int step = 0; step < INVERSE_STEPS; step++) {
        for (int j = 0; j < free; j++)
            d[j] *= size[j] / length;
        ldl_solve(f, d, d);
        memset(d + free, 0, (K->cols - free) * sizeof(double));
        double square = 0;
        for (int j = 0; j < free; j++)
            square += size[j] * d[j] * d[j];
        length = sqrt(square);
    }
    if (length * CLEAR_OF_SLACK * TOL_PLAIN_CURVATURE < 1)
        return true;
    twofold curvature = {0};
    double terms = 0;
    for (int j = 0; j < free; j++)
        curvature = twofold_plus_product(curvature, d[j], twofold_dot_column(K, j, d, &terms));
    return fabs(twofold_round(curvature)) <= TOL_ROUNDING * length * length;
}

static bool has_right_inertia(context *c, const sparse_matrix *K, int free, double G_size,
                              double shift)
{
    const double *size = column_sizes(c, K, free, G_size);
    double *d = RAW(c, double, K->cols);
    if (!shifted_diagonal(K, free, size, shift, d))
        return false;
    ldl *f = ldl_analyse(c, K, free, 1);
    if (isinf(ldl_factor_seconds(f)))
        return false;
    ldl_prepare(c, f);
    for (size_t attempt = 0; attempt < sizeof ROW_SOFTNESS / sizeof *ROW_SOFTNESS; attempt++) {
        for (int k = free; k < K->cols; k++)
            d[k] = -ROW_SOFTNESS[attempt] / G_size;
        if (ldl_proves_inertia(c, f, d))
            return shift < 0 || hides_no_curvature(c, f, K, free, size);
    }
    return false;
}

static bool passes_where_held(context *c, const model *M, const double *x, const double *multiplier,
                              double shift)
{
    const memory_mark mark = memory_now(c);
    bool *strong = NEW(c, bool, M->n + M->m);
    if (multiplier)
        mark_strong(M, x, multiplier, strong);
    int *number = RAW(c, int, M->n + M->m), size = 0, free = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        const bool held = M->lower[k] == M->upper[k] || strong[k];
        number[k] = held == (k >= M->n) ? size++ : NONE;
        free = k < M->n ? size : free;
    }
    const sparse_matrix whole = sparse_kkt(c, &M->G, &M->A, &M->At);
    const sparse_matrix K = sparse_select(c, &whole, number, size, number, size);
    double G_size = 0;
    for (int e = 0; e < K.start[free]; e++)
        G_size = larger(G_size, K.index[e] < free ? fabs(K.value[e]) : 0);
    const bool proved = G_size == 0 || has_right_inertia(c, &K, free, G_size, shift);
    memory_release(c, mark);
    return proved;
}

bool is_semidefinite_where_held(context *c, const model *M, const double *x,
                                const double *multiplier)
{
    return passes_where_held(c, M, x, multiplier, TOL_PLAIN_CURVATURE);
}

bool is_definite_where_held(context *c, const model *M, const double *x, const double *multiplier)
{
    return passes_where_held(c, M, x, multiplier, -TOL_PLAIN_CURVATURE);
}
