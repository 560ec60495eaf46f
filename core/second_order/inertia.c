#include "core/second_order/inertia.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/base/tolerances.h"
#include "core/ldl/ldl.h"

/* e, as a share of each column of G, or of a thousandth of all its free part if that is more. */
static const double CURVATURE_SLACK = 1e-10, LEAST_COLUMN = 1e-3;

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

static int append(const iqp_matrix *K, int at, const iqp_matrix *a, int column, const int *number)
{
    for (int e = a->start[column]; e < a->start[column + 1]; e++)
        if (number[a->index[e]] != IQP_NONE) {
            K->index[at] = number[a->index[e]];
            K->value[at++] = a->value[e];
        }
    return at;
}

static iqp_matrix kkt_matrix(context *c, const model *M, const int *number, int size)
{
    const int n = M->n;
    const iqp_matrix K =
        sparse_new(c, size, size, iqp_entries(&M->G) + 2 * (size_t)iqp_entries(&M->A));
    for (int k = 0, at = 0; k < n + M->m; k++) {
        if (number[k] == IQP_NONE)
            continue;
        if (k < n)
            at = append(&K, append(&K, at, &M->G, k, number), &M->A, k, number + n);
        else
            at = append(&K, at, &M->At, k - n, number);
        K.start[number[k] + 1] = at;
    }
    return K;
}

/* The diagonal of G + eI. Returns false at a variable that curves down and meets no row. */
static bool shifted_diagonal(const iqp_matrix *K, int free, double G_size, double *d)
{
    for (int j = 0; j < free; j++) {
        double size = LEAST_COLUMN * G_size;
        bool restrained = false;
        for (int e = K->start[j]; e < K->start[j + 1]; e++) {
            restrained |= K->index[e] >= free;
            size = K->index[e] < free ? larger(size, fabs(K->value[e])) : size;
        }
        d[j] = sparse_entry(K, j, j) + CURVATURE_SLACK * size;
        if (d[j] <= 0 && !restrained)
            return false;
    }
    return true;
}

static bool has_right_inertia(context *c, const iqp_matrix *K, int free, double G_size)
{
    double *d = RAW(c, double, K->cols);
    if (!shifted_diagonal(K, free, G_size, d))
        return false;
    ldl *f = ldl_analyse(c, K, free, 1);
    if (isinf(ldl_factor_seconds(f)))
        return false;
    ldl_prepare(c, f);
    for (size_t attempt = 0; attempt < sizeof ROW_SOFTNESS / sizeof *ROW_SOFTNESS; attempt++) {
        for (int k = free; k < K->cols; k++)
            d[k] = -ROW_SOFTNESS[attempt] / G_size;
        if (ldl_proves_inertia(c, f, d))
            return true;
    }
    return false;
}

bool is_semidefinite_where_held(context *c, const model *M, const double *x,
                                const double *multiplier)
{
    const memory_mark mark = memory_now(c);
    bool *strong = NEW(c, bool, M->n + M->m);
    if (multiplier)
        mark_strong(M, x, multiplier, strong);
    int *number = RAW(c, int, M->n + M->m), size = 0, free = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        const bool held = M->lower[k] == M->upper[k] || strong[k];
        number[k] = held == (k >= M->n) ? size++ : IQP_NONE;
        free = k < M->n ? size : free;
    }
    const iqp_matrix K = kkt_matrix(c, M, number, size);
    double G_size = 0;
    for (int e = 0; e < K.start[free]; e++)
        G_size = larger(G_size, K.index[e] < free ? fabs(K.value[e]) : 0);
    const bool proved = G_size == 0 || has_right_inertia(c, &K, free, G_size);
    memory_release(c, mark);
    return proved;
}
