#include "core/driver/diagnose.h"

#include "core/base/sparse.h"
#include "core/driver/verdict.h"
#include "core/start/guess.h"
#include "core/verify/certificates.h"
#include "core/verify/residuals.h"

#include <math.h>
#include <string.h>

static iqp_problem linear_program(context *c, const iqp_matrix *A)
{
    const int n = A->cols, m = A->rows;
    iqp_problem q = {.n = n, .m = m, .A = *A, .G = sparse_new(c, n, n, 0)};
    q.g = NEW(c, double, n);
    q.lower = NEW(c, double, n + m);
    q.upper = NEW(c, double, n + m);
    return q;
}

/* Each row gains a variable of cost 1 that raises it and one that lowers it. */
static iqp_problem elastic_program(context *c, const model *M)
{
    const int n = M->n, m = M->m, entries = iqp_entries(&M->A);
    const iqp_matrix A = sparse_new(c, m, n + 2 * m, entries + 2 * (size_t)m);
    iqp_problem q = linear_program(c, &A);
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
static iqp_problem recession_program(context *c, const model *M)
{
    const int n = M->n, m = M->m;
    const iqp_matrix A = sparse_new(c, m + n, n, (size_t)iqp_entries(&M->A) + iqp_entries(&M->G));
    iqp_problem q = linear_program(c, &A);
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

static iqp_result solve_program(const job *j, const iqp_problem *q, route way)
{
    iqp_result answer = result_new(j->c, q);
    presolved ps;
    const job whole = {.c = j->c, .p = q, .convex = true, .result = &answer};
    if (presolve(j->c, q, &ps)) {
        iqp_result part = result_new(j->c, &ps.reduced);
        follow_route(&(job){.c = j->c, .p = &ps.reduced, .convex = true, .result = &part}, way);
        postsolve_point(j->c, &ps, &part, &answer);
        answer.status = part.status;
        answer.interior_steps = part.interior_steps;
    } else {
        follow_route(&whole, way);
    }
    j->result->interior_steps += answer.interior_steps;
    return answer;
}

static bool find_certificate(const job *j, route way)
{
    context *c = j->c;
    iqp_result *r = j->result;
    const model M = model_new(c, j->p, SCALING_ROWS_FIRST);
    const iqp_problem elastic = elastic_program(c, &M);
    const iqp_result nearest = solve_program(j, &elastic, way);
    const estimate bare = estimate_new(c, &M);
    record_point(c, j->p, &M, nearest.value, bare.multiplier, bare.state, r);
    if (!r->feasible) {
        double *y = nearest.multiplier + elastic.n;
        return nearest.status == IQP_OPTIMAL && proves_infeasible(&M, y) &&
               claim_infeasible(c, j->p, &M, y, r);
    }
    constraint_values(&M.A, nearest.value, bare.value, NULL);
    if (has_run_away(&M, bare.value))
        return false;
    const iqp_problem recession = recession_program(c, &M);
    double *d = solve_program(j, &recession, way).value;
    return proves_unbounded(&M, nearest.value, d) != IQP_PROOF_NONE &&
           claim_unbounded(c, j->p, &M, d, r);
}

bool diagnose(const job *j, route way)
{
    const memory_mark mark = memory_now(j->c);
    j->result->start = way.start;
    j->result->factors = IQP_FACTORS_AUTO;
    const bool found = find_certificate(j, way);
    memory_release(j->c, mark);
    return found;
}
