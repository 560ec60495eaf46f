/* Warm starts: no pivots from a problem's own solution, and no wrong verdict from anything else. */
#include "tests/support/property.h"

#include <math.h>
#include <string.h>

#define TOL_SAME_OBJECTIVE 1e-9

/* Solve from t->point, with whatever else `start` holds. */
static const char *solve_from(trial *t, user_point start)
{
    start.x = t->point;
    t->has_point = true;
    t->options.warm = &start;
    const char *fault = trial_solve(t);
    t->options.warm = NULL;
    return fault;
}

static const char *restart(trial *t, bool values_only)
{
    const char *fault = trial_solve(t);
    t->skipped =
        t->result.status != IQP_STATUS_OPTIMAL && t->result.status != IQP_STATUS_LOCAL_OPTIMUM;
    if (fault || t->skipped)
        return fault;
    solve_result first = t->result;
    t->result = (solve_result){0};
    memcpy(t->point, first.value, t->problem.n * sizeof(double));
    fault = solve_from(t, values_only
                              ? (user_point){0}
                              : (user_point){.multiplier = first.multiplier, .state = first.state});
    /* A higher precision may yet improve a point that is optimal to within rounding. */
    if (!fault && t->result.iterations != 0 && t->result.precision == PRECISION_DOUBLE)
        fault = "pivots were taken from the problem's own solution";
    if (!fault && (t->result.status != first.status ||
                   fabs(t->result.objective - first.objective) >
                       TOL_SAME_OBJECTIVE * fmax(1, fabs(first.objective))))
        fault = "the problem's own solution was given up";
    solve_result_free(&first);
    return fault;
}

static const char *from_own_solution(trial *t)
{
    return restart(t, false);
}

static const char *from_own_values(trial *t)
{
    return restart(t, true);
}

static double junk(random_stream *r)
{
    static const double sizes[] = {0, 1, 1, 1, 0.37, 1e-12, 1e9, NAN};
    const double size = sizes[random_below(r, sizeof sizes / sizeof *sizes)];
    return size * (random_below(r, 7) - 3);
}

static const char *from_junk(trial *t)
{
    double multiplier[DISGUISE_K];
    constraint_state state[DISGUISE_K];
    for (int j = 0; j < t->problem.n; j++)
        t->point[j] = junk(&t->random);
    for (int k = 0; k < DISGUISE_K; k++) {
        multiplier[k] = junk(&t->random);
        state[k] = random_below(&t->random, STATE_FIXED + 1);
    }
    const int given = random_below(&t->random, 4);
    return solve_from(t, (user_point){.multiplier = given & 1 ? multiplier : NULL,
                                      .state = given & 2 ? state : NULL});
}

/* The anchor is often a saddle, from which a warm start must move on. */
static const char *from_anchor(trial *t)
{
    trial_use_anchor(t);
    return solve_from(t, (user_point){0});
}

int main(void)
{
    static const property properties[] = {
        {"warm_from_solution", from_own_solution, 0, 4},
        {"warm_from_values", from_own_values, 0, 4},
        {"warm_from_junk", from_junk, 0, 4},
        {"warm_from_anchor", from_anchor, 0, 4},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
