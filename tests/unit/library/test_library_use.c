/* All that the command does, through iqp.h. */
#include "tests/support/example.h"

#include <stdlib.h>
#include <string.h>

static void a_result_has_the_point_and_its_fields(void **state)
{
    const client *c = *state;
    const iqp_result *r = c->result;
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_memory_equal(iqp_result_values(r), VALUES(0.5, 2, 2.5), 3 * sizeof(double));
    assert_memory_equal(iqp_result_multipliers(r), VALUES(0, -3, -1), 3 * sizeof(double));
    assert_memory_equal(iqp_result_states(r),
                        INTS(IQP_STATE_INACTIVE, IQP_STATE_UPPER, IQP_STATE_UPPER),
                        3 * sizeof(int));
    assert_true(!iqp_result_ray(r) && !iqp_result_farkas(r) && !iqp_result_fraction(r, "value", 0));
    assert_string_equal(iqp_result_text(r, "proof"), "strict");
    assert_true(iqp_result_number(r, "iterations") >= 1 && iqp_result_number(r, "feasible") == 1);
    assert_true(iqp_result_number(r, "residuals.dual") <= 1e-15);
    assert_true(isnan(iqp_result_number(r, "search.starts")) && !iqp_result_text(r, "nothing"));
    assert_string_equal(iqp_version(), IQP_VERSION);
    int convex = 1;
    OK(iqp_problem_test_convexity(c->problem, NULL, &convex));
    assert_false(convex);
}

static void certificates_come_and_go_with_the_verdict(void **state)
{
    const client *c = *state;
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    OK(iqp_problem_set_bounds(c->problem, 2, 1, NULL, VALUES(-1)));
    assert_int_equal(status_of_solve(c), IQP_STATUS_INFEASIBLE);
    assert_true(iqp_result_farkas(c->result)[2] < 0 && isnan(iqp_result_objective(c->result)));
    OK(iqp_problem_set_bounds(c->problem, 1, 2, NULL, VALUES(INFINITY, INFINITY)));
    assert_int_equal(status_of_solve(c), IQP_STATUS_UNBOUNDED);
    assert_true(iqp_result_ray(c->result)[1] > 0 && !iqp_result_farkas(c->result));
    OK(iqp_problem_set_bounds(c->problem, 0, 1, VALUES(4), NULL));
    assert_int_equal(status_of_solve(c), IQP_STATUS_INFEASIBLE);
    assert_true(iqp_result_number(c->result, "crossed") == 0);
}

static void exact_values_are_fractions(void **state)
{
    const client *c = *state;
    OK(iqp_options_set_number(c->options, "exact", 1));
    OK(iqp_problem_set_constant(c->problem, 1e30));
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_string_equal(iqp_result_text(c->result, "objective_exact"),
                        "3999999999999999999999999999981/4");
    assert_string_equal(iqp_result_fraction(c->result, "value", 0), "1/2");
    assert_string_equal(iqp_result_fraction(c->result, "multiplier", 0), "0");
    assert_string_equal(iqp_result_fraction(c->result, "multiplier", 1), "-3");
    assert_null(iqp_result_fraction(c->result, "value", 3));
}

static void the_search_finds_the_lowest_minimum(void **state)
{
    const client *c = *state;
    const double minimum = use_generated(c, "rugged-box", 30);
    OK(iqp_options_set_number(c->options, "starts", 200));
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_near(iqp_result_objective(c->result), minimum);
    assert_true(iqp_result_number(c->result, "search.starts") == 200);
}

static void the_global_optimum_is_proved_again_after_a_change(void **state)
{
    const client *c = *state;
    OK(iqp_options_set_number(c->options, "global", 1));
    for (int lower = 0; lower >= -3; lower -= 3) {
        OK(iqp_problem_set_bounds(c->problem, 1, 1, VALUES(lower), NULL));
        assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
        assert_near(iqp_result_objective(c->result), lower == 0 ? -4.75 : -10);
        assert_float_equal(iqp_result_number(c->result, "bound"), lower == 0 ? -4.75 : -10, 1e-4);
        assert_string_equal(iqp_result_text(c->result, "global.ending"), "closed");
    }
}

static int status_of_check(const client *c, const double *x)
{
    OK(iqp_solver_set_point(c->solver, c->problem, x, NULL, NULL));
    OK(iqp_solver_check(c->solver, c->problem, c->options, c->result));
    return iqp_result_status(c->result);
}

static void points_are_checked(void **state)
{
    const client *c = *state;
    assert_int_equal(status_of_check(c, VALUES(0.5, 2)), IQP_STATUS_LOCAL_OPTIMUM);
    assert_near(iqp_result_multipliers(c->result)[1], -3);
    assert_int_equal(status_of_check(c, VALUES(1, 2)), IQP_STATUS_NOT_FEASIBLE);
    assert_int_equal(status_of_check(c, VALUES(1, 1)), IQP_STATUS_NOT_STATIONARY);
    assert_int_equal(status_of_check(c, VALUES(1, 0)), IQP_STATUS_SADDLE);
    assert_true(iqp_result_ray(c->result)[1] > 0);
    assert_string_equal(iqp_result_text(c->result, "status"), "saddle");
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
}

/* With y down to -3, there is a second minimum, at (1, -3). */
static void a_start_chooses_among_minima(void **state)
{
    const client *c = *state;
    OK(iqp_problem_set_bounds(c->problem, 1, 1, VALUES(-3), NULL));
    for (int round = 0; round < 2; round++) {
        OK(iqp_solver_set_point(c->solver, c->problem, NULL, NULL, INTS(0, IQP_STATE_LOWER, 0)));
        assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
        assert_near(iqp_result_objective(c->result), -10);
        OK(iqp_solver_set_point(c->solver, c->problem, NULL, VALUES(0, -1, -1), NULL));
        assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
        assert_near(iqp_result_objective(c->result), -4.75);
    }
}

/* A new problem may well have the address of one that was deleted. */
static void another_problem_is_solved_cold(void **state)
{
    client *c = *state;
    for (int round = 0; round < 3; round++) {
        iqp_problem_delete(c->problem);
        c->problem = iqp_problem_new();
        OK(iqp_problem_reset(c->problem, 1, 0));
        OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G, 1, 1, VALUES(1 + round)));
        OK(iqp_problem_set_costs(c->problem, 0, 1, VALUES(1)));
        for (int solves = 0; solves < 2; solves++) {
            assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
            assert_string_equal(iqp_result_text(c->result, "start"), solves ? "warm" : "vertex");
            assert_near(iqp_result_values(c->result)[0], -1.0 / (1 + round));
        }
    }
}

static void factors_stay_while_they_hold(void **state)
{
    const client *c = *state;
    static const char *const names[] = {"dense-convex", "dense-indefinite", "sparse-convex"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        use_generated(c, names[k], 60 + (int)k);
        const double first = iqp_problem_costs(c->problem)[0];
        for (int solves = 0; solves < 5; solves++) {
            OK(iqp_problem_set_costs(c->problem, 0, 1, VALUES(first + solves * 1e-3)));
            assert_true(status_of_solve(c) <= IQP_STATUS_LOCAL_OPTIMUM);
            const double factorizations = iqp_result_number(c->result, "factorizations");
            assert_true(solves < 2 ? factorizations > 0 : factorizations == 0);
        }
    }
}

typedef struct {
    int pivots, attempts;
    double objective;
} tally;

static int count_event(void *data, const iqp_notice *event)
{
    tally *t = data;
    t->attempts += strcmp(iqp_notice_text(event, "kind"), "attempt") == 0;
    if (strcmp(iqp_notice_text(event, "kind"), "pivot") == 0) {
        assert_true(iqp_notice_number(event, "iteration") == ++t->pivots);
        t->objective = iqp_notice_number(event, "objective");
    }
    return 0;
}

static void the_trace_tells_each_pivot_once(void **state)
{
    const client *c = *state;
    const double minimum = use_generated(c, "sparse-indefinite", 200);
    for (int interval = 0; interval <= 1; interval++) {
        tally t = {0};
        OK(iqp_options_set_trace(c->options, count_event, &t));
        OK(iqp_options_set_number(c->options, "progress_interval", interval));
        OK(iqp_solver_reset(c->solver));
        assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
        assert_true(t.attempts == 1 && t.pivots == iqp_result_number(c->result, "iterations"));
        assert_float_equal(t.objective, minimum, 1e-3);
    }
}

static void assert_file_has(const char *path, const char *wanted)
{
    char *text = read_text(path);
    assert_non_null(strstr(text, wanted));
    free(text);
}

static void files_are_written_and_read(void **state)
{
    const client *c = *state;
    iqp_problem *p = c->problem;
    OK(iqp_problem_set_names(p, 3, (const char *[]){"wheat", "rye", "land"}));
    OK(iqp_problem_write(p, "p.qps.gz"));
    OK(iqp_problem_reset(p, 0, 0));
    OK(iqp_problem_read(p, "p.qps.gz", NULL));
    assert_true(iqp_problem_variables(p) == 2 && iqp_problem_rows(p) == 1);
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    static const char *const formats[][2] = {
        {"text", "local_optimum"}, {"html", "</html>"}, {"sol", "wheat 0.5"}, {"json", "\"land\""}};
    for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
        OK(iqp_result_write(c->result, p, formats[k][0], "r"));
        assert_file_has("r", formats[k][1]);
    }
    assert_int_equal(iqp_result_write(c->result, p, "sol", "no/r"), IQP_ERROR_FILE);
    assert_string_equal(iqp_result_message(c->result),
                        "no/r: cannot write: No such file or directory");
    assert_int_equal(iqp_result_write(c->result, p, "sol", "/dev/full"), IQP_ERROR_FILE);
    OK(iqp_solver_read_point(c->solver, p, "r", IQP_FOR_CHECK, NULL));
    OK(iqp_solver_check(c->solver, p, NULL, c->result));
    assert_true(iqp_result_number(c->result, "check.accepted") == 1);
}

/* Of the result, or if that is NULL of the problem. Free it with free(). */
static char *printed(const client *c, iqp_result *result, const char *format)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    OK(result ? iqp_result_print(result, c->problem, format, c->options, stream)
              : iqp_problem_print(c->problem, format, c->options, stream));
    assert_int_equal(fclose(stream), 0);
    return text;
}

static bool prints(const client *c, iqp_result *result, const char *format, const char *part)
{
    char *text = printed(c, result, format);
    const bool found = strstr(text, part) != NULL;
    free(text);
    return found;
}

static void a_problem_is_printed_and_described_as_it_now_stands(void **state)
{
    const client *c = *state;
    assert_true(prints(c, NULL, "lp", "Minimize") && prints(c, NULL, "qps", "QUADOBJ"));
    assert_true(prints(c, NULL, "mps.gz", "\x1f\x8b") && prints(c, NULL, "heading", "2 variables"));
    assert_true(prints(c, NULL, "info", "nonconvex") &&
                prints(c, NULL, "json", "\"convex\": false"));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G, 2, 2, VALUES(1, 0, 0, 0)));
    assert_true(prints(c, NULL, "json", "\"convex\": true"));
    assert_true(iqp_problem_number(c->problem, "size.hessian_entries") == 1);
    assert_true(iqp_problem_number(c->problem, "dense_bytes") > 0);
    assert_string_equal(iqp_problem_text(c->problem, "sense"), "minimize");
    assert_int_equal(iqp_problem_print(c->problem, "nl", NULL, stderr), IQP_ERROR_ARGUMENT);
}

static void the_options_of_a_print_say_what_the_text_shows(void **state)
{
    const client *c = *state;
    OK(iqp_options_set_text(c->options, "trace", "all"));
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_true(prints(c, c->result, "text", "Nonzeros") &&
                prints(c, c->result, "text", "Attempt"));
    assert_false(prints(c, c->result, "outcome", "Nonzeros") ||
                 prints(c, c->result, "text", "Share"));
    OK(iqp_options_set_text(c->options, "trace", "none"));
    assert_true(!prints(c, c->result, "text", "Attempt") && prints(c, c->result, "json", "events"));
    OK(iqp_options_set_text(c->options, "quiet", "yes"));
    OK(iqp_options_set_text(c->options, "stats", "yes"));
    assert_true(prints(c, c->result, "text", "Share") && !prints(c, c->result, "text", "Nonzeros"));
    assert_int_equal(iqp_result_write(c->result, c->problem, "ampl", "r"), IQP_ERROR_ARGUMENT);
    FILE *full = fopen("/dev/full", "w");
    assert_true(full && setvbuf(full, NULL, _IONBF, 0) == 0);
    assert_int_equal(iqp_result_print(c->result, c->problem, "sol", NULL, full), IQP_ERROR_FILE);
    assert_string_equal(iqp_result_message(c->result), "cannot write: No space left on device");
    fclose(full);
}

static void every_report_of_a_rejected_point_has_its_status(void **state)
{
    const client *c = *state;
    assert_int_equal(status_of_check(c, VALUES(1, 1)), IQP_STATUS_NOT_STATIONARY);
    static const char *const formats[] = {"json", "sol", "html", "text", NULL};
    for (const char *const *format = formats; *format; format++)
        assert_true(prints(c, c->result, *format, "not_stationary") &&
                    !prints(c, c->result, *format, "numerical_error"));
}

static void time_spent_counts_and_a_stop_while_reading_can_be_written(void **state)
{
    const client *c = *state;
    OK(iqp_options_set_number(c->options, "time_limit", 1000));
    OK(iqp_options_set_number(c->options, "time_spent", 1001));
    assert_int_equal(status_of_solve(c), IQP_STATUS_TIME_LIMIT);
    assert_true(iqp_result_number(c->result, "options.time_limit") == 1000);
    assert_int_equal(iqp_problem_read(c->problem, "absent.nl", NULL), IQP_ERROR_FILE);
    assert_string_equal(iqp_problem_text(c->problem, "file"), "");
    OK(iqp_problem_reset(c->problem, 0, 0));
    assert_int_equal(iqp_problem_read(c->problem, "absent.nl", NULL), IQP_ERROR_FILE);
    assert_int_equal(iqp_result_set_stopped(c->result, c->problem, NULL, IQP_STATUS_OPTIMAL),
                     IQP_ERROR_ARGUMENT);
    OK(iqp_result_set_stopped(c->result, c->problem, c->options, IQP_STATUS_INTERRUPTED));
    assert_true(iqp_result_status(c->result) == IQP_STATUS_INTERRUPTED &&
                !iqp_result_values(c->result));
    assert_true(iqp_result_number(c->result, "seconds.read") == 1001);
    assert_true(prints(c, c->result, "json", "absent.nl") && prints(c, c->result, "ampl", "402"));
    assert_true(prints(c, c->result, "text", "interrupted: stopped while reading"));
}

static void a_reader_gives_the_line_of_its_error_or_warning(void **state)
{
    const client *c = *state;
    write_text("p.lp", "Minimize\n x\nBounds\n 1 <= x <= 2\nGeneral\n x\nEnd\n");
    assert_int_equal(iqp_problem_read(c->problem, "p.lp", c->options), IQP_ERROR_FILE);
    assert_memory_equal(iqp_problem_message(c->problem), "p.lp:6: ", 8);
    assert_int_equal(iqp_problem_variables(c->problem), 2);
    OK(iqp_options_set_number(c->options, "relax", 1));
    OK(iqp_problem_read(c->problem, "p.lp", c->options));
    assert_memory_equal(iqp_problem_message(c->problem), "p.lp:6: warning: ", 17);
    assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
}

static void a_copy_has_all_of_a_problem_and_shares_nothing(void **state)
{
    const client *c = *state;
    iqp_problem *copy = iqp_problem_new();
    OK(iqp_problem_set_names(c->problem, 3, (const char *[]){"a", "b", "row"}));
    OK(iqp_problem_copy(copy, c->problem));
    OK(iqp_problem_copy(copy, copy));
    OK(iqp_problem_reset(c->problem, 1, 0));
    assert_int_equal(iqp_problem_copy(copy, NULL), IQP_ERROR_ARGUMENT);
    OK(iqp_solver_solve(c->solver, copy, NULL, c->result));
    assert_memory_equal(iqp_result_values(c->result), VALUES(0.5, 2, 2.5), 3 * sizeof(double));
    assert_string_equal(iqp_problem_name(copy, 2), "row");
    iqp_problem_delete(copy);
}

static void list_field(void *data, const char *name, int type, double number, const char *text)
{
    char *list = data;
    const size_t used = strlen(list);
    snprintf(list + used, 100 - used, "%s:%d:%g:%s ", name, type, number, text ? text : "");
}

static void a_visit_shows_the_fields_of_an_entry(void **state)
{
    const client *c = *state;
    char list[100] = "";
    iqp_result_visit(c->result, "", list_field, list);
    assert_string_equal(iqp_status_name(status_of_solve(c)), "local_optimum");
    assert_true(!iqp_status_name(-1) && !iqp_status_name(1000));
    const char *const names[] = {"variables", "variables.2", "variables.1x", "variables.1.name",
                                 "events.0",  NULL,          "variables.1"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        iqp_result_visit(c->result, names[k], list_field, list);
    assert_string_equal(list, "name:7:1: value:3:2: multiplier:3:-3: state:4:0:upper ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        EXAMPLE_TEST(a_result_has_the_point_and_its_fields),
        EXAMPLE_TEST(certificates_come_and_go_with_the_verdict),
        EXAMPLE_TEST(exact_values_are_fractions),
        EXAMPLE_TEST(the_search_finds_the_lowest_minimum),
        EXAMPLE_TEST(the_global_optimum_is_proved_again_after_a_change),
        EXAMPLE_TEST(points_are_checked),
        EXAMPLE_TEST(a_start_chooses_among_minima),
        EXAMPLE_TEST(another_problem_is_solved_cold),
        EXAMPLE_TEST(factors_stay_while_they_hold),
        EXAMPLE_TEST(the_trace_tells_each_pivot_once),
        EXAMPLE_TEST(files_are_written_and_read),
        EXAMPLE_TEST(a_problem_is_printed_and_described_as_it_now_stands),
        EXAMPLE_TEST(the_options_of_a_print_say_what_the_text_shows),
        EXAMPLE_TEST(every_report_of_a_rejected_point_has_its_status),
        EXAMPLE_TEST(time_spent_counts_and_a_stop_while_reading_can_be_written),
        EXAMPLE_TEST(a_reader_gives_the_line_of_its_error_or_warning),
        EXAMPLE_TEST(a_copy_has_all_of_a_problem_and_shares_nothing),
        EXAMPLE_TEST(a_visit_shows_the_fields_of_an_entry),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
