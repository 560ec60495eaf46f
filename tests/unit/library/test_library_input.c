/* What the library accepts, and how it refuses the rest. */
#include "tests/support/example.h"

static void assert_refusal(int code, const char *text, const char *wanted)
{
    assert_int_equal(code, IQP_ERROR_ARGUMENT);
    if (!strstr(text, wanted))
        fail_msg("'%s' lacks '%s'", text, wanted);
}

/* The message is fetched after the call. */
#define REFUSED(kind, call, wanted)                                                                \
    do {                                                                                           \
        const int code = (call);                                                                   \
        assert_refusal(code, iqp_##kind##_message(c->kind), wanted);                               \
    } while (0)

static void assert_unharmed(const client *c)
{
    assert_int_equal(status_of_solve(c), IQP_STATUS_LOCAL_OPTIMUM);
    assert_near(iqp_result_objective(c->result), -4.75);
    assert_string_equal(iqp_solver_message(c->solver), "");
}

static void bad_vectors_are_named_and_change_nothing(void **state)
{
    const client *c = *state;
    iqp_problem *p = c->problem;
    REFUSED(problem, iqp_problem_reset(p, -1, 0), "n is -1");
    REFUSED(problem, iqp_problem_reset(p, 1, 2000000000), "m is 2000000000");
    REFUSED(problem, iqp_problem_set_sense(p, 0), "sense is 0");
    REFUSED(problem, iqp_problem_set_constant(p, NAN), "c0");
    REFUSED(problem, iqp_problem_set_costs(p, 0, 2, NULL), "g is NULL");
    REFUSED(problem, iqp_problem_set_costs(p, 0, 2, VALUES(7, NAN)), "g[1] is NaN");
    REFUSED(problem, iqp_problem_set_costs(p, 1, 1, VALUES(INFINITY)), "g[0] is infinite");
    REFUSED(problem, iqp_problem_set_costs(p, 1, 2, VALUES(1, 1)), "count is 2");
    REFUSED(problem, iqp_problem_set_costs(p, -1, 1, VALUES(1)), "first is -1");
    REFUSED(problem, iqp_problem_set_costs(p, 2147483647, 2147483647, VALUES(1)), "2 variables");
    REFUSED(problem, iqp_problem_set_bounds(p, 0, 1, NULL, NULL), "both NULL");
    REFUSED(problem, iqp_problem_set_bounds(p, 0, 2, VALUES(1, 1), VALUES(1, NAN)),
            "upper[1] is NaN");
    REFUSED(problem, iqp_problem_set_bounds(p, 0, 1, VALUES(1e30), NULL), "lower[0] is plus inf");
    REFUSED(problem, iqp_problem_set_bounds(p, 3, 1, VALUES(0), NULL), "3 variables and rows");
    REFUSED(problem, iqp_problem_set_names(p, 2, (const char *[]){"a", "b"}), "count is 2");
    REFUSED(problem, iqp_problem_set_names(p, 3, (const char *[]){"a", "a", "b"}), "[1] repeats");
    REFUSED(problem, iqp_problem_set_names(p, 3, (const char *[]){"a", "b", NULL}), "[2] is NULL");
    REFUSED(problem, iqp_problem_set_names(p, 3, (const char *[]){"\xff", "b", "c"}), "UTF-8");
    REFUSED(problem, iqp_problem_read(p, NULL, NULL), "path is NULL");
    REFUSED(problem, iqp_problem_write(p, "p.txt"), "path must end");
    REFUSED(problem, iqp_problem_test_convexity(p, NULL, NULL), "convex is NULL");
    assert_string_equal(iqp_problem_name(p, 2), "c1");
    assert_unharmed(c);
}

static void bounds_may_be_set_from_any_part_of_themselves(void **state)
{
    enum { SIZE = 4, COUNT = 2, PLACES = SIZE - COUNT + 1 };
    iqp_problem *p = ((const client *)*state)->problem;
    const double before[2][SIZE] = {{1, 2, 3, 4}, {5, 6, 7, 8}};
    OK(iqp_problem_reset(p, SIZE, 0));
    for (int first = 0; first < PLACES; first++)
        for (int a = 0; a < 2 * PLACES; a++)
            for (int b = 0; b < 2 * PLACES; b++) {
                OK(iqp_problem_set_bounds(p, 0, SIZE, before[0], before[1]));
                const double *const own[] = {iqp_problem_lower(p), iqp_problem_upper(p)};
                OK(iqp_problem_set_bounds(p, first, COUNT, own[a % 2] + a / 2, own[b % 2] + b / 2));
                for (int k = 0; k < COUNT; k++) {
                    assert_true(iqp_problem_lower(p)[first + k] == before[a % 2][a / 2 + k]);
                    assert_true(iqp_problem_upper(p)[first + k] == before[b % 2][b / 2 + k]);
                }
            }
}

static void the_other_setters_take_the_problems_own_arrays(void **state)
{
    iqp_problem *p = ((const client *)*state)->problem;
    OK(iqp_problem_reset(p, 3, 3));
    OK(iqp_problem_set_costs(p, 0, 3, VALUES(1, 2, 3)));
    OK(iqp_problem_set_costs(p, 1, 2, iqp_problem_costs(p)));
    assert_memory_equal(iqp_problem_costs(p), VALUES(1, 1, 2), 3 * sizeof(double));
    const int A = IQP_MATRIX_A;
    OK(iqp_problem_set_dense(p, A, 3, 3, VALUES(1, 2, 3, 4, 5, 6, 7, 8, 9)));
    OK(iqp_problem_set_dense(p, A, 3, 3, iqp_problem_entries(p, A))); /* which transposes it */
    OK(iqp_problem_set_sparse(p, A, 3, 3, INTS(0, 2, 2, 2), iqp_problem_indices(p, A) + 1,
                              iqp_problem_entries(p, A) + 1));
    assert_memory_equal(iqp_problem_entries(p, A), VALUES(2, 3), 2 * sizeof(double));
    const char *names[6];
    for (int k = 0; k < 6; k++)
        names[k] = iqp_problem_name(p, 5 - k);
    OK(iqp_problem_set_names(p, 6, names));
    assert_string_equal(iqp_problem_name(p, 0), "c3");
    assert_string_equal(iqp_problem_name(p, 5), "x1");
}

static int set_G(const client *c, int part, const int *start, const int *index, const double *value)
{
    return iqp_problem_set_sparse(c->problem, part, 2, 2, start, index, value);
}

static void bad_matrices_are_named_and_change_nothing(void **state)
{
    const client *c = *state;
    iqp_problem *p = c->problem;
    const int G = IQP_MATRIX_G, *start = INTS(0, 1, 2);
    const double *ones = VALUES(1, 1, 1, 1);
    REFUSED(problem, set_G(c, 9, start, INTS(0, 1), ones), "matrix is 9");
    REFUSED(problem, set_G(c, IQP_MATRIX_A, start, INTS(0, 0), ones), "A is 1 by 2");
    REFUSED(problem, set_G(c, G, NULL, INTS(0, 1), ones), "start is NULL");
    REFUSED(problem, set_G(c, G, start, NULL, ones), "index is NULL");
    REFUSED(problem, set_G(c, G, start, INTS(0, 1), NULL), "value is NULL");
    REFUSED(problem, set_G(c, G, INTS(1, 2, 3), INTS(0, 1, 1), ones), "start[0] is 1");
    REFUSED(problem, set_G(c, G, INTS(0, 2, 1), INTS(0, 1), ones), "start[2] is 1");
    REFUSED(problem, set_G(c, G, start, INTS(0, 2), ones), "index[1] is 2");
    REFUSED(problem, set_G(c, G, start, INTS(-1, 1), ones), "index[0] is -1");
    REFUSED(problem, set_G(c, G, start, INTS(0, 1), VALUES(1, NAN)), "value[1] is NaN");
    REFUSED(problem, set_G(c, G, INTS(0, 2, 2), INTS(0, 0), VALUES(1e308, 1e308)), "infinity");
    REFUSED(problem, set_G(c, G, start, INTS(0, 0), ones), "G(0, 1) is 1, but G(1, 0) is 0");
    REFUSED(problem, set_G(c, IQP_MATRIX_G_UPPER, start, INTS(1, 1), ones), "below the diagonal");
    REFUSED(problem, set_G(c, IQP_MATRIX_G_LOWER, start, INTS(0, 0), ones), "above the diagonal");
    REFUSED(problem, iqp_problem_set_dense(p, G, 2, 2, VALUES(1, 2, 2.5, 1)), "not symmetric");
    REFUSED(problem, iqp_problem_set_dense(p, G, 2, 2, VALUES(1, 0, 0, -INFINITY)), "value[3]");
    REFUSED(problem, iqp_problem_set_dense(p, G, 2, 2, NULL), "value is NULL");
    REFUSED(problem, iqp_problem_set_dense(p, G, 2, 1, ones), "columns is 1");
    assert_unharmed(c);
}

static void assert_hessian(const client *c)
{
    assert_memory_equal(iqp_problem_starts(c->problem, IQP_MATRIX_G), INTS(0, 2, 3),
                        3 * sizeof(int));
    assert_memory_equal(iqp_problem_indices(c->problem, IQP_MATRIX_G), INTS(0, 1, 0),
                        3 * sizeof(int));
    assert_memory_equal(iqp_problem_entries(c->problem, IQP_MATRIX_G), VALUES(4, 3, 3),
                        3 * sizeof(double));
    OK(set_G(c, IQP_MATRIX_G, INTS(0, 0, 0), NULL, NULL));
    assert_int_equal(iqp_problem_starts(c->problem, IQP_MATRIX_G)[2], 0);
}

static void every_form_of_a_matrix_gives_the_same(void **state)
{
    const client *c = *state;
    OK(set_G(c, IQP_MATRIX_G, INTS(0, 3, 6), INTS(1, 0, 1, 1, 0, 1), VALUES(1, 4, 2, 5, 3, -5)));
    assert_hessian(c);
    OK(set_G(c, IQP_MATRIX_G_UPPER, INTS(0, 2, 3), INTS(1, 0, 0), VALUES(0, 4, 3)));
    assert_hessian(c);
    OK(set_G(c, IQP_MATRIX_G_LOWER, INTS(0, 3, 3), INTS(1, 0, 0), VALUES(3, 2, 2)));
    assert_hessian(c);
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G_UPPER, 2, 2, VALUES(4, 3, NAN, 0)));
    assert_hessian(c);
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G_LOWER, 2, 2, VALUES(4, NAN, 3, 0)));
    assert_hessian(c);
    OK(iqp_problem_set_bounds(c->problem, 1, 1, VALUES(-1e20), VALUES(9e19)));
    assert_true(iqp_problem_lower(c->problem)[1] == -INFINITY);
    assert_true(iqp_problem_upper(c->problem)[1] == 9e19);
}

static void options_are_checked_and_read_back(void **state)
{
    const client *c = *state;
    iqp_options *o = c->options;
    REFUSED(options, iqp_options_set_text(o, "time", "1"), "name 'time' is not");
    REFUSED(options, iqp_options_set_text(o, NULL, "1"), "name is NULL");
    REFUSED(options, iqp_options_set_text(o, "start", NULL), "value is NULL");
    REFUSED(options, iqp_options_set_text(o, "start", "warm"),
            "expected auto|vertex|interior|dual");
    REFUSED(options, iqp_options_set_text(o, "seed", "-1"), "'-1' for seed");
    REFUSED(options, iqp_options_set_number(o, "start", 1), "for start");
    REFUSED(options, iqp_options_set_number(o, "time_limit", NAN), "'nan' for time_limit");
    REFUSED(options, iqp_options_set_number(o, "tolerance", 1), "between 0 and 1");
    REFUSED(options, iqp_options_set_number(o, "threads", 1.5), "whole number");
    REFUSED(options, iqp_options_set_number(o, "exact", 2), "0 or 1");
    assert_unharmed(c);
    OK(iqp_options_set_text(o, "time-limit", "2.5"));
    OK(iqp_options_set_text(o, "format", "qps"));
    OK(iqp_options_set_number(o, "no_presolve", 1));
    OK(iqp_options_set_number(o, "iteration_limit", INFINITY));
    iqp_options *copy = iqp_options_new();
    OK(iqp_options_copy(copy, o));
    assert_true(iqp_options_number(copy, "time_limit") == 2.5);
    assert_true(iqp_options_number(copy, "presolve") == 0);
    assert_true(iqp_options_number(copy, "iteration_limit") == INFINITY);
    assert_string_equal(iqp_options_text(copy, "format"), "mps");
    assert_true(iqp_options_number(NULL, "tolerance") == 1e-9);
    assert_true(isnan(iqp_options_number(o, "start")) && !iqp_options_text(o, "seed"));
    iqp_options_delete(copy);
}

static void bad_points_and_calls_of_a_solver(void **state)
{
    const client *c = *state;
    iqp_solver *s = c->solver;
    iqp_problem *p = c->problem, *other = iqp_problem_new();
    REFUSED(solver, iqp_solver_solve(s, NULL, NULL, c->result), "problem is NULL");
    REFUSED(solver, iqp_solver_solve(s, p, NULL, NULL), "result is NULL");
    REFUSED(solver, iqp_solver_set_point(s, p, VALUES(0, NAN), NULL, NULL), "x[1] is NaN");
    REFUSED(solver, iqp_solver_set_point(s, p, NULL, VALUES(0, 0, NAN), NULL), "multipliers[2]");
    REFUSED(solver, iqp_solver_set_point(s, p, NULL, NULL, INTS(0, 4, 0)), "states[1] is 4");
    REFUSED(solver, iqp_solver_read_point(s, p, "x", 2, NULL), "purpose is 2");
    REFUSED(solver, iqp_solver_check(s, p, NULL, c->result), "no x to check");
    OK(iqp_solver_set_point(s, p, NULL, NULL, INTS(0, 2, 2)));
    REFUSED(solver, iqp_solver_check(s, p, NULL, c->result), "no x to check");
    REFUSED(solver, iqp_solver_solve(s, other, NULL, c->result), "given has 2 and 1");
    REFUSED(result, iqp_result_write(c->result, p, "json", "r"), "result is empty");
    assert_unharmed(c);
    REFUSED(result, iqp_result_write(c->result, p, "xml", "r"), "format must be");
    REFUSED(result, iqp_result_write(c->result, other, "sol", "r"), "not the one that was solved");
    OK(iqp_problem_set_constant(p, 1));
    REFUSED(result, iqp_result_write(c->result, p, "sol", "r"), "has changed since");
    iqp_problem_delete(other);
}

static void no_object_is_no_crash(void **state)
{
    const client *c = &(client){0};
    REFUSED(problem, iqp_problem_reset(NULL, 1, 1), "problem is NULL");
    REFUSED(problem, iqp_problem_set_sense(NULL, IQP_MINIMIZE), "NULL");
    REFUSED(problem, iqp_problem_set_constant(NULL, 0), "NULL");
    REFUSED(problem, iqp_problem_set_costs(NULL, 0, 0, NULL), "NULL");
    REFUSED(problem, iqp_problem_set_bounds(NULL, 0, 0, NULL, NULL), "NULL");
    REFUSED(problem, set_G(c, IQP_MATRIX_G, NULL, NULL, NULL), "NULL");
    REFUSED(problem, iqp_problem_set_dense(NULL, IQP_MATRIX_A, 0, 0, NULL), "NULL");
    REFUSED(problem, iqp_problem_set_names(NULL, 0, NULL), "NULL");
    REFUSED(problem, iqp_problem_read(NULL, "p.lp", NULL), "NULL");
    REFUSED(problem, iqp_problem_write(NULL, "p.lp"), "NULL");
    REFUSED(options, iqp_options_set_text(NULL, "seed", "1"), "options is NULL");
    REFUSED(options, iqp_options_set_number(NULL, "seed", 1), "NULL");
    REFUSED(options, iqp_options_set_progress(NULL, NULL, NULL), "NULL");
    REFUSED(options, iqp_options_set_trace(NULL, NULL, NULL), "NULL");
    REFUSED(options, iqp_options_set_interrupt(NULL, NULL), "NULL");
    REFUSED(options, iqp_options_copy(NULL, NULL), "NULL");
    REFUSED(solver, iqp_solver_solve(NULL, NULL, NULL, NULL), "solver is NULL");
    REFUSED(solver, iqp_solver_check(NULL, NULL, NULL, NULL), "NULL");
    REFUSED(solver, iqp_solver_set_point(NULL, NULL, NULL, NULL, NULL), "NULL");
    REFUSED(solver, iqp_solver_read_point(NULL, NULL, NULL, 0, NULL), "NULL");
    REFUSED(result, iqp_result_print(NULL, NULL, NULL, NULL, NULL), "result is NULL");
    REFUSED(result, iqp_result_set_stopped(NULL, NULL, NULL, 0), "result is NULL");
    REFUSED(problem, iqp_problem_print(NULL, NULL, NULL, NULL), "problem is NULL");
    assert_true(!iqp_problem_text(NULL, "file") && !iqp_options_given(NULL, "seed"));
    assert_true(!iqp_option_name(-1) && !iqp_option_about(NULL, NULL) && !iqp_field_name(-1));
    assert_true(iqp_option_type(NULL) == IQP_TYPE_NONE && iqp_field_type(NULL) == IQP_TYPE_NONE);
    REFUSED(result, iqp_result_write(NULL, NULL, NULL, NULL), "result is NULL");
    assert_int_equal(iqp_result_status(NULL), IQP_STATUS_EMPTY);
    assert_true(isnan(iqp_result_objective(NULL)) && isnan(iqp_notice_number(NULL, "objective")));
    assert_true(!iqp_result_values(NULL) && !iqp_result_fraction(NULL, "value", 0));
    assert_true(!iqp_problem_costs(NULL) && !iqp_problem_starts(NULL, IQP_MATRIX_A));
    assert_null(iqp_problem_name(((const client *)*state)->problem, 3));
    client_close(c);
}

static void problems_without_variables_are_solved(void **state)
{
    const client *c = *state;
    for (int m = 0; m <= 1; m++) {
        OK(iqp_problem_reset(c->problem, 0, m));
        for (int c0 = 0; c0 < 3; c0++) {
            OK(iqp_problem_set_constant(c->problem, c0));
            assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
            assert_true(iqp_result_objective(c->result) == c0);
        }
    }
    OK(iqp_problem_set_bounds(c->problem, 0, 1, VALUES(1), NULL));
    assert_int_equal(status_of_solve(c), IQP_STATUS_INFEASIBLE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        EXAMPLE_TEST(bad_vectors_are_named_and_change_nothing),
        EXAMPLE_TEST(bounds_may_be_set_from_any_part_of_themselves),
        EXAMPLE_TEST(the_other_setters_take_the_problems_own_arrays),
        EXAMPLE_TEST(bad_matrices_are_named_and_change_nothing),
        EXAMPLE_TEST(every_form_of_a_matrix_gives_the_same),
        EXAMPLE_TEST(options_are_checked_and_read_back),
        EXAMPLE_TEST(bad_points_and_calls_of_a_solver),
        EXAMPLE_TEST(no_object_is_no_crash),
        EXAMPLE_TEST(problems_without_variables_are_solved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
