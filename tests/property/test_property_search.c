/* The search for better minima against enumeration. */
#include "tests/support/property.h"

#include <string.h>

enum { STARTS = 200, THREADS = 3 };

static const char *search(trial *t, int threads)
{
    t->options.search_starts = STARTS;
    t->options.seed = t->seed;
    t->options.threads = threads;
    return trial_solve(t);
}

static const char *finds_global_optimum(trial *t)
{
    const char *fault = search(t, 1);
    t->skipped = t->truth.outcome != ORACLE_ATTAINED || t->result.status == IQP_STATUS_OPTIMAL;
    if (fault || t->skipped)
        return fault;
    return trial_is_global(t) ? NULL : "the search missed the global optimum";
}

static const char *ignores_thread_count(trial *t)
{
    const char *fault = search(t, 1);
    t->skipped = !t->result.search.ran;
    if (fault || t->skipped)
        return fault;
    solve_result alone = t->result;
    t->result = (solve_result){0};
    fault = search(t, THREADS);
    const search_record *a = &alone.search, *b = &t->result.search;
    if (!fault && (alone.status != t->result.status ||
                   memcmp(alone.value, t->result.value, t->problem.n * sizeof(double)) != 0))
        fault = "the answer depends on the number of threads";
    if (!fault &&
        (a->starts != b->starts || a->distinct != b->distinct || a->best_hits != b->best_hits))
        fault = "the search's record depends on the number of threads";
    solve_result_free(&alone);
    return fault;
}

int main(void)
{
    static const property properties[] = {
        {"search_finds_optimum", finds_global_optimum, 0, 4},
        {"search_in_disguise", finds_global_optimum,
         DISGUISE_PERMUTE | DISGUISE_NEGATE | DISGUISE_REPEAT | DISGUISE_SCALE, 20},
        {"search_threads", ignores_thread_count, 0, 20},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
