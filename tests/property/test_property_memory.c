/* Each allocation fails in turn: the core reports it or does without, and leaks nothing. */
#include "core/api/traits.h"
#include "tests/support/heap.h"
#include "tests/support/once.h"
#include "tests/support/property.h"

#include <stdlib.h>

enum { SEARCH_STARTS = 4, GENERATED_SIZE = 24 };

/* A rejection seeks its least tolerance by a dozen more checks, which allocate as the first did.
 * So beyond the allocations of one check, only a sample fails. */
enum { IN_ONE_CHECK = 1500, SAMPLE_STRIDE = 37 };

/* Call an entry point and free what it returns. `verdict` tells its answers apart. */
typedef bool attempt(trial *t, int *verdict);

static bool attempt_solve(trial *t, int *verdict)
{
    solve_result r;
    if (!solve_once(&t->problem, &t->options, &r))
        return false;
    *verdict = r.status;
    solve_result_free(&r);
    return true;
}

static bool attempt_check(trial *t, int *verdict)
{
    solve_result check;
    if (!check_once(&t->problem, &(user_point){.x = t->point}, &t->options, &check))
        return false;
    *verdict = check.status;
    solve_result_free(&check);
    return true;
}

static bool attempt_convexity(trial *t, int *verdict)
{
    bool convex = false;
    const bool done = qp_is_convex(&t->problem, &t->options, &convex);
    *verdict = convex;
    return done;
}

static const char *fail_each_allocation(trial *t, attempt *call)
{
    int expected, verdict;
    if (!call(t, &expected))
        return "lack of memory was reported, but no allocation failed";
    for (long k = 1;; k += call == attempt_check && k > IN_ONE_CHECK ? SAMPLE_STRIDE : 1) {
        const long live = heap.live;
        heap.until_failure = k;
        const bool done = call(t, &verdict);
        const bool failed = atomic_exchange(&heap.until_failure, 0) <= 0;
        if (heap.live != live)
            return "memory was leaked";
        if (done && verdict != expected)
            return "a failed allocation changed the verdict";
        if (!failed) {
            t->skipped = k == 1;
            return done ? NULL : "lack of memory was reported, but no allocation failed";
        }
    }
}

static const char *in_solve(trial *t)
{
    return fail_each_allocation(t, attempt_solve);
}

static const char *in_warm_start(trial *t)
{
    trial_use_anchor(t);
    const user_point start = {.x = t->point};
    t->options.warm = &start;
    const char *fault = in_solve(t);
    t->options.warm = NULL;
    return fault;
}

static const char *in_search(trial *t)
{
    t->options.search_starts = SEARCH_STARTS;
    t->options.threads = 1 + (int)(t->seed % 2);
    return in_solve(t);
}

static const char *in_proof(trial *t)
{
    t->options.global = true;
    t->options.search_starts = 1;
    t->options.threads = 1 + (int)(t->seed % 2);
    return in_solve(t);
}

static const char *in_fractions(trial *t)
{
    t->options.exact = true;
    return in_solve(t);
}

static const char *in_check(trial *t)
{
    trial_use_anchor(t);
    const char *fault = fail_each_allocation(t, attempt_convexity);
    return fault ? fault : fail_each_allocation(t, attempt_check);
}

/* Larger problems reach arrays that grow. */
static const char *in_generated_problem(trial *t)
{
    trial_plant(t, GENERATED_SIZE);
    return in_solve(t);
}

int main(void)
{
    static const property properties[] = {
        {"memory_solve", in_solve, 0, 50},    {"memory_warm_start", in_warm_start, 0, 200},
        {"memory_search", in_search, 0, 200}, {"memory_exact", in_fractions, DISGUISE_SCALE, 200},
        {"memory_check", in_check, 0, 100},   {"memory_generated", in_generated_problem, 0, 125},
        {"memory_proof", in_proof, 0, 200},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
