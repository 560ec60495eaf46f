#include "tests/support/trial.h"

#include "tests/support/checker.h"
#include "tests/support/once.h"

#include <math.h>
#include <stdlib.h>

/* In the original's units: far above rounding, and below the least gap between the values that
 * such small integers can give. */
#define TOL_DISTINCT 1e-7

/* Turns an endless loop into a failure. */
#define PATIENCE_SECONDS 20

static solve_options draw_options(random_stream *r)
{
    static const start_kind starts[] = {START_AUTO, START_VERTEX, START_INTERIOR, START_DUAL};
    solve_options o = default_options();
    o.time_limit = PATIENCE_SECONDS;
    o.pricing = random_below(r, PRICING_LAST + 1);
    o.factors = random_below(r, FACTORS_SPARSE + 1);
    o.trace = random_below(r, TRACE_ALL + 1);
    o.textbook = random_below(r, 5) == 0;
    if (!o.textbook) {
        o.presolve = random_below(r, 2);
        o.start = starts[random_below(r, 4)];
    }
    return o;
}

void trial_begin(trial *t, uint64_t seed, unsigned disguises)
{
    *t = (trial){.seed = seed, .random = {~seed}, .tiny = tiny_random(seed)};
    t->truth = oracle_solve(&t->tiny);
    t->options = draw_options(&t->random);
    t->disguise = disguise_random(&t->tiny, disguises, &t->random);
    t->problem = disguise_problem(&t->disguise, &t->tiny);
}

void trial_end(trial *t)
{
    qp_free(&t->problem);
    solve_result_free(&t->result);
}

const family *trial_plant(trial *t, int n)
{
    const family *f = &families[t->seed % FAMILY_COUNT];
    planted s;
    if (!generate(f, n, t->seed, &s))
        abort();
    qp_free(&t->problem);
    t->problem = s.problem;
    t->truth = (oracle_answer){.outcome = ORACLE_ATTAINED, .objective = s.objective};
    s.problem = (qp){0};
    planted_free(&s);
    return f;
}

void trial_use_anchor(trial *t)
{
    for (int j = 0; j < t->tiny.n; j++)
        t->point[j] = t->tiny.anchor[j];
    t->has_point = true;
}

/* How much worse than the global optimum the result is, relative to it. */
static double shortfall(const trial *t)
{
    const double gap = t->result.objective / t->disguise.weight - t->truth.objective;
    return (t->tiny.maximize ? -gap : gap) / fmax(1, fabs(t->truth.objective));
}

bool trial_is_global(const trial *t)
{
    return t->truth.outcome == ORACLE_ATTAINED && fabs(shortfall(t)) <= TOL_DISTINCT;
}

static const char *optimum_fault(const trial *t)
{
    const bool convex = oracle_is_convex(&t->tiny);
    if (t->truth.outcome == ORACLE_INFEASIBLE)
        return "an optimum is claimed for an infeasible problem";
    if (t->result.status == IQP_STATUS_OPTIMAL) {
        if (!convex)
            return "optimal is claimed, but the problem is not convex on its equalities";
        return trial_is_global(t) ? NULL : "optimal is claimed away from the global optimum";
    }
    if (convex)
        return "only local_optimum is claimed, though the problem is convex on its equalities";
    if (t->truth.outcome == ORACLE_ATTAINED && shortfall(t) < -TOL_DISTINCT)
        return "the objective is better than the global optimum";
    double x[TINY_N], w[TINY_K] = {0};
    disguise_undo(&t->disguise, t->result.value, t->result.multiplier, x, w);
    return oracle_is_local_optimum(&t->tiny, x, w, TOL_DISTINCT)
               ? NULL
               : "local_optimum is claimed for a saddle";
}

const char *trial_fault(const trial *t)
{
    const char *fault = checker_fault(&t->problem, &t->result, t->options.tolerance);
    return fault ? fault : trial_verdict_fault(t);
}

const char *trial_verdict_fault(const trial *t)
{
    switch (t->result.status) {
    case IQP_STATUS_OPTIMAL:
    case IQP_STATUS_LOCAL_OPTIMUM:
        return optimum_fault(t);
    case IQP_STATUS_INFEASIBLE:
        return t->truth.outcome == ORACLE_INFEASIBLE ? NULL : "the problem is not infeasible";
    case IQP_STATUS_UNBOUNDED:
        return t->truth.outcome == ORACLE_UNBOUNDED ? NULL : "the problem is not unbounded";
    default:
        return "no verdict was proved";
    }
}

const char *trial_solve(trial *t)
{
    solve_result_free(&t->result);
    return solve_once(&t->problem, &t->options, &t->result) ? trial_fault(t)
                                                            : "lack of memory was reported";
}
