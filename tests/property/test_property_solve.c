/* Every verdict on a tiny problem against enumeration, however the problem is stated. */
#include "tests/support/property.h"

#include <string.h>

enum { EXACT = DISGUISE_PERMUTE | DISGUISE_NEGATE | DISGUISE_REPEAT };

static const char *repeats_itself(trial *t)
{
    const char *fault = trial_solve(t);
    if (fault)
        return fault;
    solve_result first = t->result;
    t->result = (solve_result){0};
    fault = trial_solve(t);
    const size_t bytes = (t->problem.n + t->problem.m) * sizeof(double);
    if (!fault && (first.status != t->result.status || first.iterations != t->result.iterations ||
                   memcmp(first.value, t->result.value, bytes) != 0 ||
                   memcmp(first.multiplier, t->result.multiplier, bytes) != 0))
        fault = "a second solve gave another answer";
    solve_result_free(&first);
    return fault;
}

int main(void)
{
    static const property properties[] = {
        {"plain", trial_solve, 0, 1},
        {"permuted", trial_solve, DISGUISE_PERMUTE, 4},
        {"negated", trial_solve, DISGUISE_NEGATE, 4},
        {"repeated_rows", trial_solve, DISGUISE_REPEAT, 4},
        {"scaled_exactly", trial_solve, DISGUISE_SCALE_EXACTLY, 4},
        {"scaled", trial_solve, DISGUISE_SCALE, 4},
        {"all_disguises", trial_solve, EXACT | DISGUISE_SCALE, 4},
        {"repeatable", repeats_itself, EXACT, 20},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
