/* Branch and bound against enumeration. Above all, no bound may pass the true optimum. */
#include "core/api/export.h"
#include "core/base/numbers.h"
#include "core/global/prove.h"
#include "core/solver/plan.h"
#include "tests/support/checker.h"
#include "tests/support/make_problem.h"
#include "tests/support/once.h"
#include "tests/support/property.h"

#include <float.h>

enum { THREADS = 3, GENERATED_SIZE = 14, REACH = 9 };

/* Of the optimum: its own rounding; and what rounded data do to it. */
static const double LAST_PLACES = 4 * DBL_EPSILON, ROUNDED_DATA = 1e-10;

/* For a proof that may be out of reach. Wherever it stops, its bound must be true. */
static const double BRIEF_SECONDS = 0.05;

/* With no search and no presolve, so that the tree begins from a poor point. */
static void solve_unaided(context *c, void *data)
{
    trial *t = data;
    solver *s = solver_new(c, &t->problem);
    s->trace = trace_new(c);
    s->start = c->options->start;
    if (!judge_crossed_sides(&s->verifier, &s->result)) {
        plan_solve(s);
        if (s->result.status == IQP_STATUS_LOCAL_OPTIMUM ||
            s->result.status == IQP_STATUS_STATIONARY)
            prove_globally(s);
        else if (s->result.status == IQP_STATUS_OPTIMAL)
            solve_globally(s);
    }
    conclude_globally(s);
    export_result(s, &t->result);
}

static bool solve(trial *t, bool aided)
{
    t->options.global = true;
    solve_result_free(&t->result);
    return aided ? solve_once(&t->problem, &t->options, &t->result)
                 : context_run(&t->options, solve_unaided, t);
}

static bool has_finite_bounds(const qp *p)
{
    bool finite = true;
    for (int j = 0; j < p->n; j++)
        finite &= isfinite(p->lower[j]) && isfinite(p->upper[j]);
    return finite;
}

/* What is untrue in the result, given that the optimum is `best` to within the share `blur`. */
static const char *falsehood(const trial *t, double best, double blur)
{
    const solve_result *r = &t->result;
    const double sense = t->problem.maximize ? -1 : 1, bound = r->global.bound;
    const double play = blur * fmax(fabs(best), blur > LAST_PLACES ? fabs(t->disguise.weight) : 0);
    if (t->truth.outcome == ORACLE_UNBOUNDED && (!isnan(bound) || r->status == IQP_STATUS_OPTIMAL))
        return "an unbounded problem is given a bound";
    if (r->status == IQP_STATUS_UNBOUNDED || r->status == IQP_STATUS_INFEASIBLE)
        return trial_verdict_fault(t);
    if (t->truth.outcome == ORACLE_ATTAINED && sense * (bound - best) > play)
        return "the bound passes the optimum";
    const double allowed = t->options.gap * fmax(fabs(r->objective), r->global.gap_floor);
    if (r->global.gap_floor > t->options.gap_floor)
        return "the floor of the gap is too high";
    if (r->proof == PROOF_BRANCH_AND_BOUND && !(fabs(r->objective - bound) <= allowed))
        return "optimal is claimed with the gap open";
    return NULL;
}

/* On data that are well conditioned, each ray must also be found, and each optimum within finite
 * bounds proved. */
static const char *complete_fault(trial *t, bool aided, double blur)
{
    const bool excused = !has_finite_bounds(&t->problem) && t->truth.outcome == ORACLE_ATTAINED;
    t->options.time_limit = excused ? BRIEF_SECONDS : t->options.time_limit;
    if (!solve(t, aided))
        return "lack of memory was reported";
    const char *fault = falsehood(t, t->disguise.weight * t->truth.objective, blur);
    fault = fault ? fault : checker_fault(&t->problem, &t->result, t->options.tolerance);
    if (fault || t->truth.outcome == ORACLE_INFEASIBLE)
        return fault;
    if (t->truth.outcome == ORACLE_UNBOUNDED)
        return t->result.status == IQP_STATUS_UNBOUNDED ? NULL : "the ray was not found";
    return t->result.status == IQP_STATUS_OPTIMAL || excused ? NULL : "the optimum was not proved";
}

/* Close the open sides of the variables, so that every engine applies. */
static void close_open_sides(trial *t)
{
    tiny *q = &t->tiny;
    for (int j = 0; j < q->n; j++) {
        q->lower[j] = q->lower[j] == -TINY_OPEN ? -REACH : q->lower[j];
        q->upper[j] = q->upper[j] == TINY_OPEN ? REACH : q->upper[j];
    }
    qp_free(&t->problem);
    t->problem = disguise_problem(&t->disguise, q);
    t->truth = oracle_solve(q);
}

static const char *within_bounds(trial *t)
{
    close_open_sides(t);
    return complete_fault(t, false, LAST_PLACES);
}

/* Then the tree may end, and boxes be narrowed, before the optimum has been found. */
static const char *with_a_wide_gap(trial *t)
{
    t->options.gap = 0.9;
    t->options.gap_floor = 1 + random_below(&t->random, 100);
    t->options.gap_floor_given = true;
    return within_bounds(t);
}

static const char *with_search(trial *t)
{
    return complete_fault(t, true, LAST_PLACES);
}

static const char *without_search(trial *t)
{
    return complete_fault(t, false, LAST_PLACES);
}

/* With an open side, rounding could make a flat direction a true ray. */
static const char *with_rounded_data(trial *t)
{
    close_open_sides(t);
    t->options.gap_floor = fabs(t->disguise.weight);
    t->options.gap_floor_given = true;
    return complete_fault(t, false, ROUNDED_DATA);
}

static const char *in_extreme_units(trial *t)
{
    return solve(t, false) ? falsehood(t, t->disguise.weight * t->truth.objective, LAST_PLACES)
                           : "lack of memory was reported";
}

typedef struct {
    double c0, g[TINY_N], G[TINY_N * TINY_N], A[TINY_M * TINY_N], lower[TINY_K], upper[TINY_K];
} dense_data;

static double some_power(trial *t, int most)
{
    return random_below(&t->random, 2) ? 0 : ldexp(1, most - random_below(&t->random, 8));
}

/* The same optimum, from whole numbers that cancel: the origin is far away, and an equality's
 * square is added to the objective and its multiples to the other rows. Open sides become wide. */
static qp ill_conditioned(trial *t)
{
    const tiny *q = &t->tiny;
    const int n = q->n;
    int equality = NONE;
    for (int i = 0; i < q->m; i++)
        equality = q->lower[n + i] == q->upper[n + i] ? i : equality;
    const int *a = equality == NONE ? (const int[TINY_N]){0} : q->A[equality];
    const double b = equality == NONE ? 0 : q->lower[n + equality];
    const double shift = some_power(t, 12), stiffness = some_power(t, 18);
    const double wide = t->truth.outcome == ORACLE_UNBOUNDED ? 0 : some_power(t, 44);
    dense_data d = {.c0 = q->c0 + stiffness * b * b / 2};
    for (int j = 0; j < n; j++) {
        d.g[j] = q->g[j] - stiffness * b * a[j];
        d.c0 -= shift * d.g[j];
        for (int i = 0; i < n; i++) {
            const double entry = d.G[i * n + j] = q->G[i][j] + stiffness * a[i] * a[j];
            d.g[j] -= shift * entry;
            d.c0 += shift * shift * entry / 2;
        }
    }
    for (int k = 0; k < n + q->m; k++) {
        const double multiple = k < n || k - n == equality ? 0 : some_power(t, 16);
        double moved = k < n ? shift : multiple * b;
        for (int j = 0; j < n && k >= n; j++)
            moved += shift * (d.A[(k - n) * n + j] = q->A[k - n][j] + multiple * a[j]);
        d.lower[k] = moved + fmax(tiny_side(q->lower[k]), wide > 0 ? -wide : -INFINITY);
        d.upper[k] = moved + fmin(tiny_side(q->upper[k]), wide > 0 ? wide : INFINITY);
    }
    return problem_from_dense(
        &(dense_spec){n, q->m, q->maximize, d.c0, d.g, d.G, d.A, d.lower, d.upper});
}

static const char *with_ill_conditioned_data(trial *t)
{
    qp_free(&t->problem);
    t->problem = ill_conditioned(t);
    t->options.time_limit = BRIEF_SECONDS;
    return solve(t, t->seed % 2) ? falsehood(t, t->truth.objective, LAST_PLACES)
                                 : "lack of memory was reported";
}

static const char *ignores_thread_count(trial *t)
{
    trial_plant(t, GENERATED_SIZE);
    if (!solve(t, false))
        return "lack of memory was reported";
    solve_result alone = t->result;
    t->result = (solve_result){0};
    t->options.threads = THREADS;
    const char *fault =
        solve(t, false) ? falsehood(t, t->truth.objective, ROUNDED_DATA) : "lack of memory";
    t->skipped = alone.global.nodes == 0;
    if (!fault && (alone.status != IQP_STATUS_OPTIMAL || t->result.status != IQP_STATUS_OPTIMAL))
        fault = "the planted optimum was not proved";
    if (!fault &&
        (alone.global.bound != t->result.global.bound ||
         alone.global.nodes != t->result.global.nodes || alone.objective != t->result.objective))
        fault = "the proof depends on the number of threads";
    solve_result_free(&alone);
    return fault;
}

static void scale_objective(qp *p, int power)
{
    p->c0 = ldexp(p->c0, power);
    for (int j = 0; j < p->n; j++)
        p->g[j] = ldexp(p->g[j], power);
    for (int e = 0; e < sparse_entries(&p->G); e++)
        p->G.value[e] = ldexp(p->G.value[e], power);
}

/* The floor never passes 1, so an optimum of 0 is scaled only downward. */
static const char *ignores_units(trial *t)
{
    if (t->seed % 8 == 0)
        trial_plant(t, GENERATED_SIZE);
    else
        close_open_sides(t);
    if (!solve(t, false))
        return "lack of memory was reported";
    const iqp_status status = t->result.status;
    const double objective = t->result.objective, floor = t->result.global.gap_floor;
    const int power = random_below(&t->random, fabs(objective) < floor ? 41 : 81) - 40;
    scale_objective(&t->problem, power);
    if (!solve(t, false))
        return "lack of memory was reported";
    if (t->result.status != status)
        return "the status depends on the units of the objective";
    const double moved = fabs(ldexp(t->result.objective, -power) - objective);
    return status == IQP_STATUS_OPTIMAL && moved > ROUNDED_DATA * fmax(fabs(objective), 1)
               ? "the optimum depends on the units of the objective"
               : NULL;
}

/* Minimize x'(Mx + q) where neither factor is negative; 0 is reached at a point drawn first. With
 * `level`, half of M is skew, so that the objective is level along some rays. */
static qp complementarity(trial *t, bool level)
{
    const int n = smaller_int(TINY_N, TINY_M);
    dense_data d = {0};
    double x[TINY_N];
    for (int i = 0; i < n; i++) {
        x[i] = random_below(&t->random, 2) * (1 + random_below(&t->random, 4));
        for (int j = 0; j < n; j++)
            d.A[i * n + j] = level && j <= i && 2 * j < n ? -(i != j) * d.A[j * n + i]
                                                          : random_below(&t->random, 11) - 5;
    }
    for (int i = 0; i < n; i++) {
        d.g[i] = x[i] > 0 ? 0 : random_below(&t->random, 5);
        for (int j = 0; j < n; j++) {
            d.g[i] -= d.A[i * n + j] * x[j];
            d.G[i * n + j] = d.A[i * n + j] + d.A[j * n + i];
        }
        d.lower[n + i] = -d.g[i];
        d.upper[i] = d.upper[n + i] = INFINITY;
    }
    return problem_from_dense(&(dense_spec){n, n, false, 0, d.g, d.G, d.A, d.lower, d.upper});
}

static const char *by_products_of_slacks(trial *t)
{
    qp_free(&t->problem);
    t->problem = complementarity(t, t->seed % 2);
    t->truth = (oracle_answer){.outcome = ORACLE_ATTAINED};
    if (!solve(t, true))
        return "lack of memory was reported";
    const char *fault = falsehood(t, 0, LAST_PLACES);
    return fault || fabs(t->result.global.bound) <= t->options.gap ? fault : "0 is not the bound";
}

int main(void)
{
    const unsigned exact =
        DISGUISE_PERMUTE | DISGUISE_NEGATE | DISGUISE_REPEAT | DISGUISE_SCALE_EXACTLY;
    const property properties[] = {
        {"global_with_search", with_search, 0, 10},
        {"global_without_search", without_search, 0, 1},
        {"global_within_bounds", within_bounds, 0, 2},
        {"global_wide_gap", with_a_wide_gap, 0, 1},
        {"global_in_disguise", without_search, exact, 2},
        {"global_rounded_data", with_rounded_data, exact | DISGUISE_SCALE, 2},
        {"global_extreme_units", in_extreme_units, DISGUISE_EXTREME_UNITS | DISGUISE_NEGATE, 2},
        {"global_ill_conditioned", with_ill_conditioned_data, 0, 4},
        {"global_objective_units", ignores_units, 0, 2},
        {"global_complementarity", by_products_of_slacks, 0, 10},
        {"global_threads", ignores_thread_count, 0, 50},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
