#include "core/interior/kkt.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"

/* About two roundings: enough to keep the pivots of dependent rows from being pure noise. More
 * would hide the least eigenvalues of long chains of differences. */
static const double PIVOT_GUARD = 5e-16;

/* Typical solves for each factorization. */
static const double SOLVES_PER_USE = 3;

/* Seconds for each factorization, on vectors for each constraint and on products for each entry. */
static const double CONSTRAINT_SECONDS = 1.5e-8, ENTRY_SECONDS = 2e-9;

/* The Krylov method gives up when this many steps leave this share of the squared residual. */
enum { STALL_SPAN = 3 };
static const double STALL_RATIO = 0.8;

VECTORIZED static double largest(int n, const double *a)
{
    double most = 0;
#pragma omp simd reduction(max : most)
    for (int k = 0; k < n; k++)
        most = larger(most, fabs(a[k]));
    return most;
}

static bool is_idle(const model *M, int k)
{
    return k < M->n ? is_equality(M, k) : is_unbounded(M, k);
}

static sparse_matrix without_idle(context *c, const kkt *s)
{
    const sparse_matrix *K = &s->K;
    int first = 0;
    while (first < s->size && !is_idle(s->M, first))
        first++;
    if (first == s->size)
        return *K;
    sparse_matrix rest = sparse_new(c, s->size, s->size, sparse_entries(K));
    for (int k = 0, kept = 0; k < s->size; rest.start[++k] = kept)
        for (int e = K->start[k]; e < K->start[k + 1] && !is_idle(s->M, k); e++) {
            rest.index[kept] = K->index[e];
            rest.value[kept] = K->value[e];
            kept += !is_idle(s->M, K->index[e]);
        }
    return rest;
}

void kkt_plan(context *c, kkt *s, const model *M, bool convex)
{
    *s = (kkt){.M = M, .n = M->n, .size = M->n + M->m, .convex = convex};
    s->K = sparse_kkt(c, &M->G, &M->A, &M->At);
    s->pattern = without_idle(c, s);
    s->factors = ldl_analyse(c, &s->pattern, s->n, 0);
}

void kkt_prepare(context *c, kkt *s)
{
    const sparse_matrix *G = &s->M->G;
    ldl_prepare(c, s->factors);
    s->parts = parts_new(c, s->n, s->size);
    s->added = RAW(c, double, s->size);
    s->work = RAW(c, double, s->size);
    s->curvature = NEW(c, double, s->n);
    s->deficit = NEW(c, double, s->n);
    for (int j = 0; j < s->n; j++) {
        double others = 0;
        for (int e = G->start[j]; e < G->start[j + 1]; e++)
            if (G->index[e] == j)
                s->curvature[j] = G->value[e];
            else
                others += fabs(G->value[e]);
        if (!s->convex)
            s->deficit[j] = larger(others - s->curvature[j], 0);
    }
}

static tally add_curvature(const void *data, part q)
{
    const kkt *s = data;
    for (int j = q.begin; j < q.rows; j++)
        s->work[j] = s->curvature[j] + s->added[j];
    for (int k = q.rows; k < q.end; k++)
        s->work[k] = s->added[k];
    return (tally){0};
}

double kkt_use_seconds(double solve, double size, double entries)
{
    return SOLVES_PER_USE * solve + CONSTRAINT_SECONDS * size + ENTRY_SECONDS * entries;
}

ldl_status kkt_factor(context *c, kkt *s)
{
    context_charge(c,
                   kkt_use_seconds(ldl_solve_seconds(s->factors), s->size, sparse_entries(&s->K)));
    parts_each(&s->parts, add_curvature, s);
    return (s->convex ? ldl_factor : ldl_factor_checked)(c, s->factors, s->work, PIVOT_GUARD);
}

typedef struct {
    const sparse_matrix *K;
    const double *p;
    double *product;
} multiplication;

static tally multiply_part(const void *data, part q)
{
    const multiplication *m = data;
    for (int k = q.begin; k < q.end; k++)
        m->product[k] = sparse_dot_column(m->K, k, m->p);
    return (tally){0};
}

void kkt_multiply(const kkt *s, const double *p, double *product)
{
    parts_each(&s->parts, multiply_part, &(multiplication){&s->K, p, product});
}

block_pair kkt_largest(const kkt *s, const double *v)
{
    return (block_pair){largest(s->size - s->n, v + s->n), largest(s->n, v)};
}

/* The next direction, from the weighted residual, and its weighted image. */
static void extend(context *c, kkt *s, const krylov_task *task, int i)
{
    if (!s->direction[i]) {
        s->direction[i] = RAW(c, double, s->size);
        s->image[i] = RAW(c, double, s->size);
    }
    double *z = s->direction[i], *image = s->image[i];
    for (int k = 0; k < s->size; k++)
        z[k] = task->residual[k] / task->weight[k];
    ldl_solve(s->factors, z, z);
    kkt_multiply(s, z, image);
    for (int k = 0; k < s->size; k++) {
        const double extra = task->regularized ? s->added[k] * z[k] : 0;
        image[k] = isinf(s->added[k]) ? 0 : task->weight[k] * (image[k] + extra);
    }
}

/* Generalized conjugate residuals: the images are kept orthogonal. */
void kkt_krylov(context *c, kkt *s, krylov_task task, double *p)
{
    const int size = s->size;
    double *r = task.residual;
    double square[KRYLOV_DEPTH], left[KRYLOV_DEPTH + 1];
    for (int k = 0; k < size; k++)
        r[k] *= task.weight[k];
    left[0] = dense_dot(size, r, r);
    for (int i = 0; i < task.solves && left[i] > task.goal * task.goal * left[0]; i++) {
        if (context_stopped(c) || (i >= STALL_SPAN && left[i] > STALL_RATIO * left[i - STALL_SPAN]))
            break;
        extend(c, s, &task, i);
        context_charge(c, ldl_solve_seconds(s->factors));
        double *z = s->direction[i], *image = s->image[i];
        for (int j = 0; j < i; j++) {
            const double overlap = dense_dot(size, s->image[j], image) / square[j];
            dense_add(size, -overlap, s->image[j], image);
            dense_add(size, -overlap, s->direction[j], z);
        }
        square[i] = dense_dot(size, image, image);
        if (!isnormal(square[i]))
            break;
        const double step = dense_dot(size, image, r) / square[i];
        dense_add(size, step, z, p);
        dense_add(size, -step, image, r);
        left[i + 1] = dense_dot(size, r, r);
    }
}
