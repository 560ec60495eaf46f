/* The limit on work stops every method, and at the same point for any number of threads. */
#include "tests/support/property.h"

#include "tests/support/once.h"

#include <math.h>
#include <string.h>

enum { THREADS = 3 };

static solve_result solved(const trial *t, double work_limit, int threads)
{
    solve_options o = t->options;
    o.work_limit = work_limit;
    o.threads = threads;
    solve_result r;
    solve_once(&t->problem, &o, &r);
    return r;
}

static bool are_same(const trial *t, const solve_result *a, const solve_result *b)
{
    return a->status == b->status && a->work == b->work && a->iterations == b->iterations &&
           a->search.starts == b->search.starts && a->global.nodes == b->global.nodes &&
           (a->global.bound == b->global.bound || isnan(a->global.bound + b->global.bound)) &&
           memcmp(a->value, b->value, t->problem.n * sizeof(double)) == 0;
}

static const char *fault_at_limit(trial *t, double limit, const solve_result *whole)
{
    t->result = solved(t, limit, 1);
    const solve_result *r = &t->result;
    solve_result shared = solved(t, limit, THREADS);
    const bool repeats = are_same(t, r, &shared);
    solve_result_free(&shared);
    if (!repeats)
        return "the stop depends on the number of threads";
    if (r->work < limit)
        return "the solve stopped short of the limit";
    const double slack = 1e-6 * fmax(1, fabs(whole->objective));
    if (r->status == IQP_STATUS_OPTIMAL && fabs(r->objective - whole->objective) > slack)
        return "a stopped solve calls another point optimal";
    if (r->global.ran && r->global.bound > whole->objective + slack)
        return "a stopped proof has a false bound";
    return status_is_solved(r->status) || r->status == IQP_STATUS_ITERATION_LIMIT
               ? NULL
               : "the status is neither a minimum's nor the limit's";
}

static const char *stops_alike(trial *t)
{
    solve_result whole = solved(t, INFINITY, 1), roomy = solved(t, 4 * whole.work, THREADS);
    solve_result none = solved(t, 0, 1);
    const char *fault = !are_same(t, &whole, &roomy) ? "a limit that is not met changes the answer"
                        : none.status != IQP_STATUS_ITERATION_LIMIT
                            ? "a solve was made with no work"
                            : fault_at_limit(t, random_unit(&t->random) * whole.work, &whole);
    solve_result_free(&whole);
    solve_result_free(&roomy);
    solve_result_free(&none);
    return fault;
}

static const char *stops_starts(trial *t)
{
    trial_plant(t, 20 + (int)random_below(&t->random, 100));
    t->options.textbook = false;
    t->options.start = (start_kind)random_below(&t->random, START_DUAL + 1);
    return stops_alike(t);
}

static const char *stops_rationals(trial *t)
{
    trial_plant(t, 10);
    t->options.exact = true;
    return stops_alike(t);
}

static const char *stops_search(trial *t)
{
    trial_plant(t, 20);
    t->options.search_starts = 200;
    return stops_alike(t);
}

static const char *stops_proof(trial *t)
{
    trial_plant(t, 25);
    t->options.global = true;
    t->options.search_starts = 1;
    return stops_alike(t);
}

int main(void)
{
    static const property properties[] = {
        {"work_limit_starts", stops_starts, 0, 10},
        {"work_limit_exact", stops_rationals, 0, 40},
        {"work_limit_search", stops_search, 0, 40},
        {"work_limit_global", stops_proof, 0, 20},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
