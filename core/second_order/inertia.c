#include "core/second_order/inertia.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/ldl/ldl.h"

/* An estimate's multiplier is clearly not 0 above this share of the gradient's largest terms. */
static const double STRONG = 1e-8;

/* e, as a share of each column of G, or of a thousandth of all G if that is more. */
static const double CURVATURE_SLACK = 1e-10, LEAST_COLUMN = 1e-3;

/* A small d holds the rows more firmly, a large one keeps the factorization more stable. */
static const double ROW_SOFTNESS[] = {1e-7, 1e-3, 1e-12};

static double gradient_terms(const model *M, const double *x, const double *multiplier)
{
    double largest = 0;
    for (int j = 0; j < M->n; j++) {
        double terms = fabs(M->g[j]);
        sparse_dot_sized(&M->G, j, x, &terms);
        sparse_dot_sized(&M->A, j, multiplier + M->n, &terms);
        largest = larger(largest, terms);
    }
    return larger(largest, smaller(1, fabs(M->cost_scale)));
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
    const double strong = multiplier ? STRONG * gradient_terms(M, x, multiplier) : 0;
    int *number = RAW(c, int, M->n + M->m), size = 0, free = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        const bool held =
            M->lower[k] == M->upper[k] || (multiplier && fabs(multiplier[k]) > strong);
        number[k] = held == (k >= M->n) ? size++ : IQP_NONE;
        free = k < M->n ? size : free;
    }
    const iqp_matrix K = kkt_matrix(c, M, number, size);
    const double G_size = sparse_largest(&M->G);
    const bool proved = free == 0 || G_size == 0 || has_right_inertia(c, &K, free, G_size);
    memory_release(c, mark);
    return proved;
}
