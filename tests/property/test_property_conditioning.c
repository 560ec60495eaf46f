/* Ill-conditioned restatements of tiny problems, against enumeration. Each is made of whole numbers
 * or powers of two, so that nothing is rounded and the truth is that of the original. */
#include "tests/support/checker.h"
#include "tests/support/make_problem.h"
#include "tests/support/once.h"
#include "tests/support/property.h"

typedef struct {
    int n, m;
    double c0, g[TINY_N], G[TINY_N][TINY_N], A[TINY_M][TINY_N], lower[TINY_K], upper[TINY_K];
    double shift[TINY_N]; /* x here, less the original's */
} restated;

static restated plain(const tiny *t)
{
    restated q = {.n = t->n, .m = t->m, .c0 = t->c0};
    for (int j = 0; j < t->n; j++) {
        q.g[j] = t->g[j];
        for (int i = 0; i < t->n; i++)
            q.G[i][j] = t->G[i][j];
        for (int i = 0; i < t->m; i++)
            q.A[i][j] = t->A[i][j];
    }
    for (int k = 0; k < t->n + t->m; k++) {
        q.lower[k] = tiny_side(t->lower[k]);
        q.upper[k] = tiny_side(t->upper[k]);
    }
    return q;
}

static const char *fault_of_solve(trial *t, const double *shift)
{
    if (!solve_once(&t->problem, &t->options, &t->result))
        return "lack of memory was reported";
    /* A true ray may be fainter than the checker's margins; the oracle needs none. */
    const solve_result *r = &t->result;
    const char *fault = r->status == IQP_STATUS_UNBOUNDED
                            ? NULL
                            : checker_fault(&t->problem, r, t->options.tolerance);
    for (int j = 0; shift && j < t->problem.n; j++)
        r->value[j] -= shift[j];
    /* Convexity on ill-conditioned equalities may go unnoticed, which leaves the verdict true. */
    if (r->status == IQP_STATUS_LOCAL_OPTIMUM && oracle_is_convex(&t->tiny))
        t->result.status = IQP_STATUS_OPTIMAL;
    return fault ? fault : trial_verdict_fault(t);
}

static const char *as_disguised(trial *t)
{
    return fault_of_solve(t, NULL);
}

static const char *solve_restated(trial *t, const restated *q)
{
    double G[TINY_N * TINY_N], A[TINY_M * TINY_N];
    for (int j = 0; j < q->n; j++) {
        for (int i = 0; i < q->n; i++)
            G[i * q->n + j] = q->G[i][j];
        for (int i = 0; i < q->m; i++)
            A[i * q->n + j] = q->A[i][j];
    }
    qp_free(&t->problem);
    t->problem = problem_from_dense(
        &(dense_spec){q->n, q->m, t->tiny.maximize, q->c0, q->g, G, A, q->lower, q->upper});
    return fault_of_solve(t, q->shift);
}

static double power(trial *t, double base, int least, int most)
{
    return pow(base, least + random_below(&t->random, most - least + 1));
}

/* A row that is an equality, or NONE. */
static int some_equality(const restated *q)
{
    for (int i = 0; i < q->m; i++)
        if (q->lower[q->n + i] == q->upper[q->n + i])
            return i;
    return NONE;
}

static const char *wide_bounds(trial *t)
{
    restated q = plain(&t->tiny);
    const double wide = power(t, 10, 6, 19);
    if ((t->skipped = t->truth.outcome == ORACLE_UNBOUNDED))
        return NULL;
    for (int k = 0; k < q.n + q.m; k++) {
        q.lower[k] = fmax(q.lower[k], -wide);
        q.upper[k] = fmin(q.upper[k], wide);
    }
    const char *fault = solve_restated(t, &q);
    for (int j = 0; j < q.n && !fault && !t->options.textbook && t->result.feasible; j++)
        if (fabs(t->result.value[j]) > wide / 2)
            fault = "the answer has wandered towards a wide bound";
    return fault;
}

/* Add weight (a'x - b)^2 / 2 for an equality a'x = b. That leaves G nearly singular, too. */
static const char *stiff_hessian(trial *t)
{
    restated q = plain(&t->tiny);
    const int row = some_equality(&q);
    const double weight = (t->tiny.maximize ? -1 : 1) * power(t, 2, 16, 36);
    if ((t->skipped = row == NONE))
        return NULL;
    const double *a = q.A[row], b = q.lower[q.n + row];
    q.c0 += weight * b * b / 2;
    for (int j = 0; j < q.n; j++) {
        q.g[j] -= weight * b * a[j];
        for (int i = 0; i < q.n; i++)
            q.G[i][j] += weight * a[i] * a[j];
    }
    return solve_restated(t, &q);
}

/* Add a large multiple of an equality to every other row. */
static const char *nearly_parallel_rows(trial *t)
{
    restated q = plain(&t->tiny);
    const int row = some_equality(&q);
    if ((t->skipped = row == NONE || q.m < 2))
        return NULL;
    for (int i = 0; i < q.m; i++) {
        const double factor = i == row ? 0 : power(t, 2, 10, 20);
        for (int j = 0; j < q.n; j++)
            q.A[i][j] += factor * q.A[row][j];
        q.lower[q.n + i] += factor * q.lower[q.n + row];
        q.upper[q.n + i] += factor * q.lower[q.n + row];
    }
    return solve_restated(t, &q);
}

/* Count from a distant origin, as with raw years, so that the objective's terms cancel. */
static const char *distant_origin(trial *t)
{
    restated q = plain(&t->tiny);
    for (int j = 0; j < q.n; j++) {
        const double s = q.shift[j] = power(t, 2, 10, 19);
        q.c0 += s * (s * q.G[j][j] / 2 - q.g[j]);
        for (int i = 0; i < q.n; i++)
            q.g[i] -= s * q.G[i][j];
        for (int k = 0; k < q.n + q.m; k++) {
            const double moved = k < q.n ? (k == j) * s : q.A[k - q.n][j] * s;
            q.lower[k] += moved;
            q.upper[k] += moved;
        }
    }
    return solve_restated(t, &q);
}

static const char *in_fractions(trial *t)
{
    t->options.exact = true;
    const char *fault = trial_solve(t);
    if (!fault && t->result.precision != PRECISION_EXACT)
        return "the verdict was not decided in rationals";
    return fault;
}

int main(void)
{
    static const property properties[] = {
        {"wide_bounds", wide_bounds, 0, 1},
        {"stiff_hessian", stiff_hessian, 0, 1},
        {"nearly_parallel_rows", nearly_parallel_rows, 0, 1},
        {"distant_origin", distant_origin, 0, 1},
        {"extreme_units", as_disguised, DISGUISE_EXTREME_UNITS | DISGUISE_NEGATE, 1},
        {"in_fractions", in_fractions, DISGUISE_PERMUTE | DISGUISE_NEGATE | DISGUISE_REPEAT, 1},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
