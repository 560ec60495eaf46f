/* The library and the heap. GLPK and GMP are linked in, so their allocations are watched too. */
#include "tests/support/client.h"
#include "tests/support/heap.h"
#include "tests/support/property.h"

#include <stdlib.h>
#include <unistd.h>

enum { STEPS = 5, WARM_STEPS = 30, GENERATED_SIZE = 12 };

/* Only the library's calls may fail, so the test's own run with the countdown held. */
typedef struct {
    long until_failure;
} countdown;

static void arm(const countdown *count)
{
    heap.until_failure = count->until_failure;
}

static void hold(countdown *count)
{
    count->until_failure = atomic_exchange(&heap.until_failure, 0);
}

typedef const char *scenario(trial *t, countdown *count);

static const char *solve_a_sequence(trial *t, countdown *count)
{
    client c;
    arm(count);
    bool done = client_open(&c) && client_set_options(&c, &t->options);
    const char *fault = NULL;
    for (int step = 0; step < STEPS && done && !fault; step++) {
        done = client_set_problem(&c, &t->problem) && client_solve(&c);
        hold(count);
        fault = done ? client_tiny_fault(&c, t) : NULL;
        change_tiny(t, true);
        arm(count);
    }
    client_close(&c);
    hold(count);
    return done ? fault : "a call failed again, or not for lack of memory";
}

static const char *solve_exactly(trial *t, countdown *count)
{
    t->options.exact = true;
    return solve_a_sequence(t, count);
}

/* Each call may lack memory once. */
#define TWICE(call) ((code = (call)) == IQP_ERROR_MEMORY ? (call) : code)

static const char *go_through_files(trial *t, countdown *count)
{
    static const char *const names[TINY_K] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"};
    char folder[] = "/tmp/iqp-test-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return "no temporary folder";
    client c;
    int code;
    arm(count);
    bool done = client_open(&c) && client_set_problem(&c, &t->problem) &&
                !TWICE(iqp_problem_set_names(c.problem, t->problem.n + t->problem.m, names)) &&
                !TWICE(iqp_problem_write(c.problem, "p.lp")) &&
                !TWICE(iqp_problem_read(c.problem, "p.lp", NULL)) &&
                !TWICE(iqp_problem_copy(c.problem, c.problem)) && client_solve(&c) &&
                !TWICE(iqp_result_write(c.result, c.problem, "html", "r")) &&
                !TWICE(iqp_result_write(c.result, c.problem, "sol", "r"));
    const int status = iqp_result_status(c.result);
    if (done && status <= IQP_STATUS_STATIONARY)
        done = !TWICE(iqp_solver_read_point(c.solver, c.problem, "r", IQP_FOR_CHECK, NULL)) &&
               !TWICE(iqp_solver_check(c.solver, c.problem, NULL, c.result)) &&
               iqp_result_status(c.result) == status;
    client_close(&c);
    hold(count);
    const bool tidy = !unlink("p.lp") && !unlink("r") && !chdir("/") && !rmdir(folder);
    return done && tidy ? NULL : "a call failed again, or the check disagrees";
}

static const char *fail_each_allocation(const trial *first, scenario *play)
{
    for (long k = 1;; k++) {
        const long live = heap.live;
        countdown count = {k};
        trial t;
        trial_begin(&t, first->seed, 0);
        const char *fault = play(&t, &count);
        trial_end(&t);
        if (fault || heap.live != live)
            return fault ? fault : "memory was leaked";
        if (count.until_failure > 0)
            return k > 1 ? NULL : "nothing was allocated";
    }
}

static const char *in_sequence(trial *t)
{
    return fail_each_allocation(t, solve_a_sequence);
}

static const char *in_fractions(trial *t)
{
    return fail_each_allocation(t, solve_exactly);
}

static const char *in_files(trial *t)
{
    return fail_each_allocation(t, go_through_files);
}

/* GLPK cannot so much as begin without allocating, so this shows that it is not called either. */
static const char *when_warm(trial *t)
{
    const bool is_planted = t->seed % 2;
    if (is_planted)
        trial_plant(t, GENERATED_SIZE);
    t->options.trace = TRACE_NONE;
    client c;
    bool done = client_open(&c) && client_set_options(&c, &t->options);
    long calls = 0;
    for (int step = 0, warm = 0; step < WARM_STEPS && done; step++) {
        done = client_set_problem(&c, &t->problem);
        const long before = heap.calls;
        done = done && client_solve(&c);
        calls += warm >= 2 ? heap.calls - before : 0;
        warm += done && c.result->data.proof != PROOF_CROSSED_BOUNDS;
        (is_planted ? change_planted : change_tiny)(t, false);
    }
    client_close(&c);
    return !done ? "a call failed" : calls > 0 ? "a warm re-solve allocated" : NULL;
}

int main(void)
{
    static const property properties[] = {
        {"guest_memory_sequence", in_sequence, 0, 250},
        {"guest_memory_exact", in_fractions, 0, 500},
        {"guest_memory_files", in_files, 0, 1000},
        {"guest_memory_warm", when_warm, 0, 10},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
