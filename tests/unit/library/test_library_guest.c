/* The library leaves its host as it found it, and stops when it is asked to. The linker sends calls
 * of fork and glp_simplex here (see tests/library/rules.mk). */
#include "core/global/programs/program.h"
#include "core/linalg/ldl/libraries.h"
#include "core/solver/subsolve.h"
#include "tests/support/example.h"

#include <glpk.h>
#include <gmp.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The wrappers and GMP's allocator take no argument through which these could be passed. */
static struct {
    atomic_int forks, simplex_runs, gmp_allocations;
    atomic_bool glpk_fails;
} seen;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
pid_t __real_fork(void), __wrap_fork(void);
int __real_glp_simplex(glp_prob *lp, const glp_smcp *how),
    __wrap_glp_simplex(glp_prob *lp, const glp_smcp *how);

pid_t __wrap_fork(void)
{
    seen.forks++;
    return __real_fork();
}

int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *how)
{
    seen.simplex_runs++;
    if (seen.glpk_fails)
        glp_add_rows(lp, 0); /* a fatal error, as lack of memory is */
    return __real_glp_simplex(lp, how);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void need_phase1(const client *c)
{
    OK(iqp_problem_set_bounds(c->problem, 2, 1, VALUES(1), NULL));
}

static void assert_solved_by_glpk(const client *c)
{
    const int before = seen.simplex_runs;
    OK(iqp_solver_reset(c->solver));
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_int_equal(seen.simplex_runs, before + 1);
}

static int count_output(void *data, const char *text)
{
    (void)text;
    ++*(int *)data;
    return 1;
}

static void the_callers_glpk_is_unharmed_even_by_a_fatal_error(void **state)
{
    const client *c = *state;
    int lines = 0, blocks, blocks_after;
    glp_prob *own = glp_create_prob();
    glp_add_cols(own, 7);
    glp_term_hook(count_output, &lines);
    glp_mem_usage(&blocks, NULL, NULL, NULL);
    need_phase1(c);
    assert_solved_by_glpk(c);
    seen.glpk_fails = true;
    assert_solved_by_glpk(c);
    seen.glpk_fails = false;
    glp_mem_usage(&blocks_after, NULL, NULL, NULL);
    assert_true(blocks_after == blocks && glp_get_num_cols(own) == 7 && lines == 0);
    glp_printf("the hook is still there\n");
    assert_int_equal(lines, 1);
    glp_free_env();
}

static void a_resolve_never_calls_glpk(void **state)
{
    const client *c = *state;
    need_phase1(c);
    assert_solved_by_glpk(c);
    const int before = seen.simplex_runs;
    for (int side = -3; side < 9; side++) {
        OK(iqp_problem_set_bounds(c->problem, 2, 1, VALUES(side), VALUES(side + 0.5)));
        assert_int_equal(status_of_solve(c) == IQP_STATUS_INFEASIBLE, side < 0 || side > 5);
    }
    /* A start this far away is declined, so the plan goes on to look for a vertex. */
    OK(iqp_problem_set_bounds(c->problem, 0, 3, VALUES(0, 0, 1), VALUES(INFINITY, 2, INFINITY)));
    OK(iqp_solver_set_point(c->solver, c->problem, VALUES(1e15, 1), NULL, NULL));
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_string_equal(iqp_result_text(c->result, "start"), "vertex");
    assert_int_equal(seen.simplex_runs, before);
}

static void *count_allocation(size_t size)
{
    seen.gmp_allocations++;
    return malloc(size);
}

static void *count_reallocation(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    seen.gmp_allocations++;
    return realloc(block, size);
}

/* Each x_j is 1 less 1e-300 times the last, so its fraction has 600 digits more. */
static void make_long_fractions(const client *c, int n)
{
    OK(iqp_problem_reset(c->problem, n, n));
    double *A = calloc((size_t)n * n, sizeof *A);
    for (int i = 0; A && i < n; i++) {
        A[i * n + i] = 1;
        if (i > 0)
            A[i * n + i - 1] = 1e-300;
        OK(iqp_problem_set_bounds(c->problem, n + i, 1, VALUES(1), VALUES(1)));
    }
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_A, n, n, A));
    free(A);
}

static void gmp_is_never_left_to_allocate(void **state)
{
    const client *c = *state;
    mp_set_memory_functions(count_allocation, count_reallocation, NULL);
    OK(iqp_options_set_number(c->options, "exact", 1));
    make_long_fractions(c, 20);
    assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
    char *digits = strdup(iqp_result_fraction(c->result, "value", 19));
    assert_true(digits && strlen(digits) > (size_t)2 * 19 * 299);
    make_long_fractions(c, 70);
    assert_int_equal(status_of_solve(c), IQP_STATUS_NUMERICAL_ERROR);
    assert_int_equal(seen.gmp_allocations, 0);
    assert_true(iqp_result_number(c->result, "options.exact") == 1);
    OK(iqp_options_set_number(c->options, "own_process", 1));
    assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
    assert_true(seen.gmp_allocations > 0);
    assert_string_equal(iqp_result_fraction(c->result, "value", 19), digits);
    free(digits);
    mp_set_memory_functions(NULL, NULL, NULL);
}

static void order_a_path(context *c, void *ranked)
{
    int rank[3];
    const sparse_matrix path = {3, 3, (int[]){0, 1, 3, 4}, (int[]){1, 0, 2, 1}, NULL};
    *(bool *)ranked = rank_by_metis(c, &path, rank);
}

static void only_the_owner_of_the_process_forks(void **state)
{
    const client *c = *state;
    for (int owner = 0; owner <= 1; owner++) {
        bool ranked;
        assert_true(context_run(&c->options->values.solver, order_a_path, &ranked));
        assert_true(ranked == owner && seen.forks == owner);
        OK(iqp_options_set_number(c->options, "own_process", 1));
    }
}

static void nothing_is_printed_and_no_handler_installed(void **state)
{
    const client *c = *state;
    struct sigaction before[NSIG] = {0}, after = {0};
    for (int number = 1; number < NSIG; number++)
        sigaction(number, NULL, &before[number]);
    fflush(NULL);
    FILE *sink = fopen("printed", "w");
    const int out = dup(STDOUT_FILENO), error = dup(STDERR_FILENO);
    assert_true(sink && dup2(fileno(sink), STDOUT_FILENO) >= 0 && dup2(STDOUT_FILENO, 2) >= 0);
    const double lower[] = {1};
    int failed = iqp_problem_set_bounds(c->problem, 2, 1, lower, NULL);
    for (int fatal = 1; fatal >= 0; fatal--) {
        seen.glpk_fails = fatal;
        failed |= iqp_solver_reset(c->solver) || !client_solve(c);
    }
    failed |= iqp_problem_read(c->problem, "absent.lp", NULL) != IQP_ERROR_FILE;
    fflush(NULL);
    assert_true(dup2(out, STDOUT_FILENO) >= 0 && dup2(error, STDERR_FILENO) >= 0);
    struct stat printed;
    assert_true(!failed && !close(out) && !close(error) && !fclose(sink));
    assert_true(stat("printed", &printed) == 0 && printed.st_size == 0);
    for (int number = 1; number < NSIG; number++)
        if (sigaction(number, NULL, &after) == 0)
            assert_true(after.sa_handler == before[number].sa_handler);
}

static void make_locale(const char *name, const char *decimal_point)
{
    char text[128];
    snprintf(text, sizeof text,
             "LC_NUMERIC\ndecimal_point \"%s\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n",
             decimal_point);
    write_text("source", text);
    /* It complains of the other categories, and makes this one all the same. */
    snprintf(text, sizeof text, "localedef -c -f UTF-8 -i ./source ./%s >/dev/null 2>&1", name);
    assert_true(system(text) >= 0); /* NOLINT */
    assert_int_equal(setenv("LOCPATH", ".", 1), 0);
}

static void json_is_read_under_a_decimal_point_of_two_bytes(void **state)
{
    const client *c = *state;
    make_locale("wide", "<U066B>");
    write_text("p.json", "{\"variables\": [{\"name\": \"x1\", \"value\": 0.5},"
                         "{\"name\": \"x2\", \"value\": 2.0}]}");
    assert_non_null(setlocale(LC_NUMERIC, "wide"));
    OK(iqp_solver_read_point(c->solver, c->problem, "p.json", IQP_FOR_CHECK, NULL));
    assert_string_equal(localeconv()->decimal_point, "\u066b");
    assert_true(setlocale(LC_NUMERIC, "C") && system("rm -r wide") == 0); /* NOLINT */
    OK(iqp_solver_check(c->solver, c->problem, NULL, c->result));
    assert_true(iqp_result_values(c->result)[0] == 0.5);
}

static void a_decimal_comma_changes_no_file(void **state)
{
    const client *c = *state;
    char *plain[2];
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    make_locale("comma", ",");
    for (int comma = 0; comma <= 1; comma++) {
        assert_non_null(setlocale(LC_NUMERIC, comma ? "comma" : "C"));
        OK(iqp_result_write(c->result, c->problem, "html", "r"));
        plain[comma] = read_text("r");
    }
    OK(iqp_problem_write(c->problem, "p.lp"));
    OK(iqp_problem_read(c->problem, "p.lp", NULL));
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_true(setlocale(LC_NUMERIC, "C") && system("rm -r comma") == 0); /* NOLINT */
    assert_string_equal(plain[0], plain[1]);
    assert_true(iqp_problem_upper(c->problem)[2] == 2.5);
    free(plain[0]);
    free(plain[1]);
}

typedef struct {
    pthread_t caller;
    const char *phase; /* in which to cancel */
    bool on_another_thread;
} canceller;

static int cancel_in_phase(void *data, const iqp_notice *now)
{
    canceller *who = data;
    who->on_another_thread |= !pthread_equal(who->caller, pthread_self());
    return strcmp(iqp_notice_text(now, "phase"), who->phase) == 0;
}

static void a_callback_cancels_in_any_phase(void **state)
{
    const client *c = *state;
    static const char *const phases[] = {"prepare", "vertex", "pivots", "search"};
    use_generated(c, "rugged-rows", 300);
    OK(iqp_options_set_number(c->options, "search", 1e6));
    OK(iqp_options_set_number(c->options, "threads", 2));
    OK(iqp_options_set_number(c->options, "progress_interval", 0));
    for (size_t k = 0; k < sizeof phases / sizeof *phases; k++) {
        canceller who = {pthread_self(), phases[k], false};
        OK(iqp_options_set_progress(c->options, cancel_in_phase, &who));
        OK(iqp_solver_reset(c->solver));
        assert_int_equal(status_of_solve(c), IQP_STATUS_INTERRUPTED);
        assert_false(who.on_another_thread);
    }
    use_generated(c, "banded", 20000);
    OK(iqp_problem_write(c->problem, "p.qps"));
    OK(iqp_options_set_progress(c->options, cancel_in_phase,
                                &(canceller){pthread_self(), "read", false}));
    assert_int_equal(iqp_problem_read(c->problem, "p.qps", c->options), IQP_ERROR_STOPPED);
}

static void a_cancelled_proof_keeps_the_local_verdict(void **state)
{
    const client *c = *state;
    use_generated(c, "rugged-rows", 300);
    OK(iqp_options_set_number(c->options, "global", 1));
    OK(iqp_options_set_number(c->options, "progress_interval", 0));
    OK(iqp_options_set_progress(c->options, cancel_in_phase,
                                &(canceller){pthread_self(), "global", false}));
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_string_equal(iqp_result_text(c->result, "global.ending"), "interrupted");
}

static void report_restraints(context *c, void *kept)
{
    const solve_options o = subsolve_options(c);
    *(bool *)kept = o.guest && o.without_glpk && o.cancelled == c->options->cancelled;
}

static void the_programs_of_a_proof_are_guests_too(void **state)
{
    const client *c = *state;
    const atomic_int cancelled = 0;
    solve_options options = options_values(c->options).solver;
    options.without_glpk = true;
    options.cancelled = &cancelled;
    bool kept = false;
    assert_true(context_run(&options, report_restraints, &kept) && kept);
}

static void limits_hold_in_resolves_and_leave_no_stale_verdict(void **state)
{
    const client *c = *state;
    static const char *const names[] = {"dense-convex", "dense-indefinite"};
    for (int k = 0; k < 2; k++) {
        volatile int flag = 0;
        use_generated(c, names[k], 40 + k);
        OK(iqp_options_set_interrupt(c->options, &flag));
        for (int round = 0; round < 4; round++) {
            assert_true(status_of_solve(c) <= IQP_STATUS_LOCAL_OPTIMUM);
            OK(iqp_problem_set_costs(c->problem, round, 1, VALUES(100)));
            flag = round % 2;
            OK(iqp_options_set_number(c->options, "time_limit", flag ? INFINITY : 0));
            assert_int_equal(status_of_solve(c),
                             flag ? IQP_STATUS_INTERRUPTED : IQP_STATUS_TIME_LIMIT);
            flag = 0;
            OK(iqp_options_set_number(c->options, "time_limit", INFINITY));
        }
        OK(iqp_options_set_interrupt(c->options, NULL));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        EXAMPLE_TEST(the_callers_glpk_is_unharmed_even_by_a_fatal_error),
        EXAMPLE_TEST(a_resolve_never_calls_glpk),
        EXAMPLE_TEST(gmp_is_never_left_to_allocate),
        EXAMPLE_TEST(only_the_owner_of_the_process_forks),
        EXAMPLE_TEST(nothing_is_printed_and_no_handler_installed),
        EXAMPLE_TEST(a_decimal_comma_changes_no_file),
        EXAMPLE_TEST(json_is_read_under_a_decimal_point_of_two_bytes),
        EXAMPLE_TEST(a_callback_cancels_in_any_phase),
        EXAMPLE_TEST(a_cancelled_proof_keeps_the_local_verdict),
        EXAMPLE_TEST(the_programs_of_a_proof_are_guests_too),
        EXAMPLE_TEST(limits_hold_in_resolves_and_leave_no_stale_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
