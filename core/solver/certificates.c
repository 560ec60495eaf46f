/* Why the interior method failed, for problems too large to ask the pivots. Two linear programs
 * that always have a solution tell, and the interior method solves them:
 *
 *     the least total violation of the rows; if it is not 0, the multipliers are Farkas weights;
 *     the least g'd over the directions that keep every bound, with Gd = 0 and |d_j| <= 1. */
#include "core/solver/subsolve.h"

#include "core/linalg/sparse.h"
#include "core/start/from_point.h"
#include "core/verify/certificates.h"

static qp linear_program(context *c, const sparse_matrix *A)
{
    const int n = A->cols, m = A->rows;
    qp q = {.n = n, .m = m, .A = *A, .G = sparse_new(c, n, n, 0)};
    q.g = NEW(c, double, n);
    q.lower = NEW(c, double, n + m);
    q.upper = NEW(c, double, n + m);
    return q;
}

/* Each row gains a variable of cost 1 that raises it and one that lowers it. */
static qp elastic_program(context *c, const model *M)
{
    const int n = M->n, m = M->m, entries = sparse_entries(&M->A);
    const sparse_matrix A = sparse_new(c, m, n + 2 * m, entries + 2 * (size_t)m);
    qp q = linear_program(c, &A);
    memcpy(A.start, M->A.start, (n + 1) * sizeof(int));
    memcpy(A.index, M->A.index, entries * sizeof(int));
    memcpy(A.value, M->A.value, entries * sizeof(double));
    for (int e = 0; e < 2 * m; e++) {
        A.index[entries + e] = e / 2;
        A.value[entries + e] = e % 2 ? -1 : 1;
        A.start[n + e + 1] = entries + e + 1;
        q.g[n + e] = 1;
        q.upper[n + e] = INFINITY;
    }
    for (int k = 0; k < n + m; k++) {
        q.lower[k < n ? k : k + 2 * m] = M->lower[k];
        q.upper[k < n ? k : k + 2 * m] = M->upper[k];
    }
    return q;
}

/* The rows are those of A and then those of G. */
static qp recession_program(context *c, const model *M)
{
    const int n = M->n, m = M->m;
    const sparse_matrix A =
        sparse_new(c, m + n, n, (size_t)sparse_entries(&M->A) + sparse_entries(&M->G));
    qp q = linear_program(c, &A);
    q.g = M->g;
    for (int j = 0, at = 0; j < n; j++) {
        at = sparse_append(&A, at, &M->A, j, 0, 1);
        A.start[j + 1] = at = sparse_append(&A, at, &M->G, j, m, 1);
    }
    for (int k = 0; k < n + m; k++) {
        const double reach = k < n ? 1 : INFINITY;
        q.lower[k] = isinf(M->lower[k]) ? -reach : 0;
        q.upper[k] = isinf(M->upper[k]) ? reach : 0;
    }
    return q;
}

/* Only what is made of the answer will be verified. */
static claim solve_program(const attempt *a, const qp *q)
{
    const subtask task = {q, .presolve = true, .unverified = true, .method = run_wide_interior,
                          .how = *a};
    return subsolve(a->s->c, task)->as_read.found;
}

attempt_outcome run_certificates(const attempt *a)
{
    context *c = a->s->c;
    claim *found = &a->sub->found;
    attempt_begin(a, START_INTERIOR);
    const model M = model_new(c, &a->sub->survey, SCALING_ROWS_FIRST);
    const model near = model_without_wide_sides(c, &M);
    const qp elastic = elastic_program(c, &near);
    const point nearest = solve_program(a, &elastic).at, bare = point_new(c, M.n + M.m);
    constraint_values(&M.A, nearest.value, bare.value, NULL);
    claim_set_point(found, &M, bare);
    if (proves_infeasible(c, &M, nearest.multiplier + elastic.n)) {
        claim_set_farkas(found, &M, nearest.multiplier + elastic.n);
        return ATTEMPT_CLAIMED;
    }
    if (has_run_away(&M, bare.value))
        return ATTEMPT_FAILED;
    const qp recession = recession_program(c, &M);
    double *d = solve_program(a, &recession).at.value;
    if (!proves_unbounded(c, &M, bare.value, d))
        return ATTEMPT_FAILED;
    claim_set_ray(found, &M, d);
    return ATTEMPT_CLAIMED;
}
