/* After any sequence of changes, a re-solve agrees with the oracle and with a cold solve. */
#include "tests/support/client.h"
#include "tests/support/property.h"

enum { STEPS = 12, MEDIUM = 48, LARGE = 700 };

static const char *tiny_problems(trial *t)
{
    return follow_changes(t, false, STEPS);
}

/* The plan takes the place of the kept tableau for a while, which must then not be trusted. */
static const char *with_changing_options(trial *t)
{
    client c;
    const char *fault = client_open(&c) ? NULL : "a call failed";
    for (int step = 0; step < STEPS && !fault; step++) {
        t->options.exact = random_below(&t->random, 6) == 0;
        t->options.search_starts = random_below(&t->random, 6) == 0 ? 2 : 0;
        t->options.factors = random_below(&t->random, 6) == 0 ? FACTORS_SPARSE : 0;
        const bool stops = random_below(&t->random, 6) == 0;
        solve_options asked = t->options;
        asked.time_limit = stops ? 0 : asked.time_limit;
        if (!client_set_options(&c, &asked) || !client_set_problem(&c, &t->problem) ||
            !client_solve(&c))
            fault = "a call failed";
        else if (!stops || iqp_result_status(c.result) != IQP_STATUS_TIME_LIMIT)
            fault = client_tiny_fault(&c, t);
        if (!fault)
            change_tiny(t, true);
    }
    client_close(&c);
    return fault;
}

static const char *medium_problems(trial *t)
{
    trial_plant(t, 1 + random_below(&t->random, MEDIUM));
    return follow_changes(t, true, STEPS);
}

static const char *large_problems(trial *t)
{
    t->skipped = families[t->seed % FAMILY_COUNT].pattern == PATTERN_DENSE;
    if (t->skipped)
        return NULL;
    trial_plant(t, LARGE);
    t->options = default_options();
    return follow_changes(t, true, STEPS / 3);
}

int main(void)
{
    static const property properties[] = {
        {"resolve_tiny", tiny_problems, 0, 3},
        {"resolve_disguised", tiny_problems,
         DISGUISE_PERMUTE | DISGUISE_NEGATE | DISGUISE_REPEAT | DISGUISE_SCALE_EXACTLY, 6},
        {"resolve_options", with_changing_options, 0, 6},
        {"resolve_medium", medium_problems, 0, 40},
        {"resolve_large", large_problems, 0, 250},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
