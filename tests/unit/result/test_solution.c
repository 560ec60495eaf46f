/* Solution files: what is written reads back exactly, and what is damaged is refused by line. */
#include "io/problem/read.h"
#include "io/result/read.h"
#include "io/result/write.h"
#include "tests/support/unit.h"

#include <float.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Fixed format, for the name with a blank. The row shares its name with a variable. */
static const char AWKWARD_NAMES[] = "ROWS\n N  cost\n L  #1\nCOLUMNS\n"
                                    "    #1        #1                   1\n"
                                    "    a 2       #1                   1\n"
                                    "    \"\\\xc3\xa9\x1b      cost                 1\n"
                                    "ENDATA\n";

static int read_problem(void **state)
{
    io_log d;
    *state = malloc(sizeof(qp));
    return !problem_from_bytes(AWKWARD_NAMES, strlen(AWKWARD_NAMES), (reader_options){0}, *state,
                               &d);
}

static int free_problem(void **state)
{
    qp_free(*state);
    free(*state);
    return 0;
}

static bool read_text(const char *text, const qp *p, point_use use, user_point *point, io_log *d)
{
    return solution_read_bytes(text, strlen(text), p, use, point, d);
}

static void both_files_read_back_exactly(void **state)
{
    double value[] = {1.0 / 3, -DBL_MAX, DBL_TRUE_MIN, 7}, multiplier[] = {0, 1e22, -0.1, 3};
    constraint_state states[] = {STATE_INACTIVE, STATE_LOWER, STATE_FIXED, STATE_UPPER};
    pivot_record pivot = {.iteration = 1, .releasing = 3, .blocking = NONE, .step = INFINITY};
    const solve_result result = {.status = IQP_STATUS_OPTIMAL,
                                 .objective = NAN,
                                 .value = value,
                                 .multiplier = multiplier,
                                 .state = states,
                                 .trace = &pivot,
                                 .trace_length = 1};
    const solver_run run = {.file = "new\nline\xff",
                            .problem = *state,
                            .result = &result,
                            .options.solver.trace = TRACE_ALL};
    for (int json = 0; json <= 1; json++) {
        char *text;
        size_t size;
        FILE *out = open_memstream(&text, &size);
        if (json)
            solution_write_json(out, &run);
        else
            solution_write_sol(out, &run);
        fclose(out);
        user_point point;
        io_log d;
        assert_true(read_text(text, *state, POINT_TO_CHECK, &point, &d));
        assert_int_equal(d.warning_count, 0);
        assert_memory_equal(point.x, value, 3 * sizeof *value);
        assert_null(point.rounding);
        if (json) {
            json_t *tree = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
            assert_true(json_is_null(json_object_get(tree, "objective")));
            json_decref(tree);
            assert_memory_equal(point.multiplier, multiplier, sizeof multiplier);
            assert_memory_equal(point.state, states, sizeof states);
        } else {
            assert_true(!point.multiplier && !point.state);
        }
        solution_point_free(&point);
        free(text);
    }
}

static void partial_points_are_read(void **state)
{
    const char *const files[] = {
        "\xef\xbb\xbf# Objective value = 3\r\n\r\n\ta 2\t2.5e0 \r\n",
        "{\"x\": [[1], {}], \"variables\": [{\"value\": 2.5, \"name\": \"a\\u00202\"}], \"y\": 1}",
        "{\"variables\":[{\"name\":\"a 2\",\"value\":2.5,\"multiplier\":null,\"state\":\"B\"}]}"};
    for (size_t k = 0; k < sizeof files / sizeof *files; k++) {
        user_point point;
        io_log d;
        assert_true(read_text(files[k], *state, POINT_TO_START_FROM, &point, &d));
        assert_true(isnan(point.x[0]) && point.x[1] == 2.5 && !point.multiplier && !point.state);
        assert_int_equal(d.warning_count, 1);
        solution_point_free(&point);
    }
}

static void damage_is_refused_at_its_line(void **state)
{
    const struct {
        const char *text, *cause;
        long line;
    } cases[] = {
        {" \n", "empty", 0},
        {"# only\n", "no variable", 0},
        {"\na 2 1,5\n", "a name and a number", 2},
        {"7\n", "a name and a number", 1},
        {"a 2 1e999\n", "not finite", 1},
        {"{}", "no list", 0},
        {"{\n\"format\": 2}", "newer", 2},
        {"{\"variables\": [\n3]}", "\"name\"", 2},
        {"{\"variables\": [\n{\"name\": \"#1\", \"value\": \"1\"}]}", "numbers", 2},
        {"{\"variables\": [\n{\"name\": \"#1\",\n\"value\": NaN}]}", "invalid JSON", 3},
        {"{\"variables\": [\n{\"name\": \"#1\", \"value\": 1}", "']' expected", 2},
        {"{\"variables\": [\n{\"name\": \"#1\", \"value\": 1},", "invalid JSON", 2},
        {"{\"variables\": [],\n}", "a key", 2},
        {"{\"variables\": []}\n{}", "after the end", 2},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        user_point point;
        io_log d;
        assert_false(read_text(cases[k].text, *state, POINT_TO_CHECK, &point, &d));
        assert_non_null(strstr(d.error.text, cases[k].cause));
        assert_int_equal(d.error.line, cases[k].line);
        assert_null(point.x);
    }
}

/* The fixtures were written by version 1.0.0 and must never be regenerated. */
static void stored_files_of_format_1_are_read_whole(void **state)
{
    (void)state;
    const double x[] = {2, 1.0 / 3, 0}, multiplier[] = {-1, 0, 4, 1, 0};
    const constraint_state states[] = {STATE_UPPER, STATE_INACTIVE, STATE_LOWER, STATE_FIXED,
                                       STATE_INACTIVE};
    qp p;
    user_point json, sol;
    io_log d;
    assert_true(problem_from_file("tests/cli/fixtures/stored.lp", (reader_options){0}, &p, &d));
    assert_true(solution_read("tests/cli/fixtures/stored.json", (stop_test){0}, &p, false,
                              POINT_TO_CHECK, &json, &d));
    assert_int_equal(d.warning_count, 0);
    assert_true(solution_read("tests/cli/fixtures/stored.sol", (stop_test){0}, &p, false,
                              POINT_TO_CHECK, &sol, &d));
    assert_int_equal(d.warning_count, 0);
    assert_memory_equal(json.x, x, sizeof x);
    assert_memory_equal(sol.x, x, sizeof x);
    assert_true(!json.rounding && !sol.rounding);
    assert_memory_equal(json.multiplier, multiplier, sizeof multiplier);
    assert_memory_equal(json.state, states, sizeof states);
    solution_point_free(&json);
    solution_point_free(&sol);
    qp_free(&p);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_files_read_back_exactly),
        cmocka_unit_test(partial_points_are_read),
        cmocka_unit_test(damage_is_refused_at_its_line),
        cmocka_unit_test(stored_files_of_format_1_are_read_whole),
    };
    return cmocka_run_group_tests(tests, read_problem, free_problem);
}
