#include "core/global/convex.h"

#include "core/exact/elimination.h"
#include "core/exact/exact.h"
#include "core/linalg/ldl/ldl.h"
#include "core/linalg/sparse.h"
#include "core/solver/attempts.h"

/* Nominal: for the test of the Hessian in rationals, whose numbers can grow beyond any patience. */
static const double TEST_SECONDS = 1;

/* The d of [G A'; A -dI], in the model's units. A small one holds the equalities more firmly, and a
 * large one keeps the factorization more stable. */
static const double SOFTNESS[] = {1e-4, 1e-8};

/* The variables that the proof lets move, and the equalities that it holds. */
static bool *scope_of_proof(const solver *s)
{
    const qp *p = s->as_read.p;
    const bool with_rows = s->result.proof == PROOF_CONVEX_ON_EQUALITIES;
    bool *included = RAW(s->c, bool, p->n + p->m);
    for (int k = 0; k < p->n + p->m; k++)
        included[k] =
            k < p->n ? p->lower[k] != p->upper[k] : with_rows && p->lower[k] == p->upper[k];
    return included;
}

/* [G A'; A 0] on that scope, less its empty columns. The first *count are the variables, and
 * `reach` receives how far each can move from x. */
static sparse_matrix system_of(const solver *s, const model *M, box ranges, const double *x,
                               double *reach, int *count)
{
    const bool *included = scope_of_proof(s);
    const sparse_matrix K = sparse_kkt(s->c, &M->G, &M->A, &M->At);
    int *number = RAW(s->c, int, K.cols), size = 0;
    for (int k = 0; k < K.cols; k++) {
        bool meets = false;
        for (int e = K.start[k]; e < K.start[k + 1]; e++)
            meets |= included[K.index[e]] && K.value[e] != 0;
        number[k] = included[k] && meets ? size++ : NONE;
        if (k < M->n && number[k] != NONE)
            reach[(*count)++] = interval_magnitude(interval_add(ranges.range[k], exactly(-x[k])));
    }
    return sparse_select(s->c, &K, number, size, number, size);
}

/* If G + diag(shift) is definite, the objective lies above its tangent at x less the sum of
 * shift_j reach_j^2 / 2. Each variable gets an equal share of the loss. */
static bool is_definite_at_loss(context *c, ldl *f, const sparse_matrix *K, int count,
                                const double *reach, double loss)
{
    double *d = RAW(c, double, K->cols);
    for (int j = 0; j < count; j++) {
        const double share = count * multiply_up(reach[j], reach[j]);
        d[j] = add_down(sparse_entry(K, j, j),
                        loss > 0 ? 2 * loss / larger(share, loss * DBL_EPSILON) : 0);
    }
    for (size_t e = 0; e < (K->cols > count ? sizeof SOFTNESS / sizeof *SOFTNESS : 1); e++) {
        for (int k = count; k < K->cols; k++)
            d[k] = -SOFTNESS[e];
        if (ldl_proves_inertia(c, f, d))
            return true;
    }
    return false;
}

double loss_to_curvature(const solver *s, const model *M, box ranges, const double *x,
                         const double affordable[2])
{
    context *c = s->c;
    const memory_mark mark = memory_now(c);
    double *reach = RAW(c, double, M->n), loss = 0;
    int count = 0;
    const sparse_matrix K = system_of(s, M, ranges, x, reach, &count);
    if (count > 0) {
        ldl *f = ldl_analyse(c, &K, count, 1);
        const bool usable = isfinite(ldl_factor_seconds(f));
        if (usable)
            ldl_prepare(c, f);
        const double tried[] = {0, affordable[0], affordable[1]};
        loss = INFINITY;
        for (size_t e = 0; e < sizeof tried / sizeof *tried && usable && isinf(loss); e++)
            loss = is_definite_at_loss(c, f, &K, count, reach, tried[e]) ? tried[e] : INFINITY;
    }
    memory_release(c, mark);
    return loss;
}

typedef struct {
    const solver *s;
    hessian_finding finding;
} exact_test;

static void eliminate(arithmetic *a, void *data)
{
    exact_test *test = data;
    const rational_program q = program_new(a, test->s->as_read.p, a->c->options->exact);
    elimination *f = elimination_new(a, &q, scope_of_proof(test->s), 0);
    test->finding = elimination_finds_concave(f, NULL) ? HESSIAN_INDEFINITE : HESSIAN_CONVEX;
}

hessian_finding test_hessian_exactly(const solver *s)
{
    exact_test test = {s, HESSIAN_UNDECIDED};
    double budget = 1e9 * TEST_SECONDS;
    arithmetic_run(s->c, &budget, eliminate, &test);
    return test.finding;
}

bool finish_strictly(solver *s)
{
    subproblem *sub = &s->as_read;
    /* Under the option `exact` the fractions go to the trace. */
    if (s->c->options->exact && !s->trace)
        return false;
    const subproblem standing = *sub;
    sub->found = claim_new(s->c, sub->p);
    sub->convexity = CONVEXITY_FAILS;
    point_copy(sub->p->n + sub->p->m, standing.found.at, sub->found.at);
    if (s->trace)
        s->trace->origins = NULL;
    trace_add(s->trace,
              (trace_event){EVENT_CLIMB, .objective = NAN, .attempt.name = "strictly exact"});
    run_exact(&(attempt){s, sub, .seconds = EXACT_FINISH_SECONDS});
    solver_judge(s);
    if (status_is_solved(s->result.status))
        return true;
    *sub = standing;
    solver_judge(s);
    trace_add(s->trace, (trace_event){EVENT_GIVEN_UP, .objective = s->result.objective,
                                      .attempt = {"strictly exact", REASON_NO_BETTER, DOUBT_NONE}});
    return false;
}
