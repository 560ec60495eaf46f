/* The arithmetic of the exact rung. */
#include "core/base/random.h"
#include "core/exact/rational.h"
#include "tests/support/unit.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

typedef void arithmetic_task(arithmetic *a, void *data);

typedef struct {
    arithmetic_task *task;
    double budget;
    bool finished;
} job;

static void do_job(context *c, void *data)
{
    job *j = data;
    j->finished = arithmetic_run(c, &j->budget, j->task, NULL);
}

static job done(arithmetic_task *task, double budget, solve_options options)
{
    job j = {task, budget, false};
    assert_true(context_run(&options, do_job, &j));
    return j;
}

/* Defines the cmocka test `name`. Its body has the arithmetic as a, and four zeros as r. */
#define TEST_IN_RATIONALS(name)                                                                    \
    static void name##_body(arithmetic *a, rational *r);                                           \
    static void name##_task(arithmetic *a, void *data)                                             \
    {                                                                                              \
        (void)data;                                                                                \
        name##_body(a, rationals_new(a, 4));                                                       \
    }                                                                                              \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        assert_true(done(name##_task, INFINITY, default_options()).finished);                      \
    }                                                                                              \
    static void name##_body(arithmetic *a, rational *r)

static const char *text_of(arithmetic *a, const rational *x)
{
    const size_t size = rational_text_size(x);
    char *text = RAW(a->c, char, size);
    rational_write(a, x, text);
    assert_true(strlen(text) < size);
    return text;
}

static void set_ratio(arithmetic *a, rational *to, double top, double bottom)
{
    rational *divisor = rationals_new(a, 1);
    rational_set_double(a, to, top);
    rational_set_double(a, divisor, bottom);
    rational_divide(a, to, to, divisor);
    rationals_free(a, divisor, 1);
}

static void square(arithmetic *a, rational *x, int times)
{
    for (int k = 0; k < times; k++)
        rational_multiply(a, x, x, x);
}

TEST_IN_RATIONALS(text_is_in_lowest_terms_with_the_sign_in_front)
{
    assert_string_equal(text_of(a, r), "0");
    set_ratio(a, r, 292, -6);
    assert_string_equal(text_of(a, r), "-146/3");
    rational_negate(r);
    assert_string_equal(text_of(a, r), "146/3");
    set_ratio(a, r, -35, -7);
    assert_string_equal(text_of(a, r), "5");
    rational_set_double(a, r, 0.1);
    assert_string_equal(text_of(a, r), "3602879701896397/36028797018963968");
    rational_set_double(a, r, -0x1p100);
    assert_string_equal(text_of(a, r), "-1267650600228229401496703205376");
    rational_clear(r);
    assert_string_equal(text_of(a, r), "0");
    rational_set_decimal(a, r, -0.0);
    assert_string_equal(text_of(a, r), "0");
}

TEST_IN_RATIONALS(a_double_may_mean_its_shortest_decimal)
{
    static const struct {
        double x;
        const char *digits;
        int exponent;
    } cases[] = {{0.1, "1", -1},
                 {-2.675, "-2675", -3},
                 {0x1p-24, "5960464477539063", -23},
                 {0.1 + 0.2, "30000000000000004", -17},
                 {1.0 / 3, "3333333333333333", -16},
                 {0x1p53 - 1, "9007199254740991", 0},
                 {0x1p60, "1152921504606847", 3},
                 {1e23, "1", 23},
                 {-7e300, "-7", 300},
                 {DBL_MAX, "17976931348623157", 292},
                 {DBL_MIN, "22250738585072014", -324},
                 {1.25e-310, "125", -312},
                 {DBL_TRUE_MIN, "5", -324}};
    rational_set_double(a, r + 1, 10);
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        rational_set_decimal(a, r, cases[k].x);
        for (int e = 0; e < abs(cases[k].exponent); e++)
            (cases[k].exponent < 0 ? rational_multiply : rational_divide)(a, r, r, r + 1);
        assert_string_equal(text_of(a, r), cases[k].digits);
    }
}

TEST_IN_RATIONALS(either_reading_rounds_back_to_its_double)
{
    random_stream random = {1};
    for (int exponent = -960; exponent <= 1020; exponent++) {
        const double x = ldexp((exponent % 2 ? -1 : 1) * (1 + random_unit(&random)), exponent);
        rational_set_double(a, r, x);
        const twofold same = rational_to_twofold(a, r);
        assert_true(same.high == x && same.low == 0);
        rational_set_decimal(a, r, x);
        assert_true(rational_to_double(a, r) == x);
    }
    rational_set_double(a, r, DBL_TRUE_MIN);
    assert_true(rational_to_double(a, r) == DBL_TRUE_MIN);
}

TEST_IN_RATIONALS(a_quotient_rounds_as_division_does_and_keeps_the_rest)
{
    random_stream random = {2};
    for (int k = 0; k < 1000; k++) {
        const double top = random_unit(&random) - 0.5, bottom = 1 + random_below(&random, 9999);
        set_ratio(a, r, top, bottom);
        const twofold x = rational_to_twofold(a, r);
        assert_true(x.high == top / bottom);
        assert_true(fabs(x.low - fma(-x.high, bottom, top) / bottom) <= 0x1p-102 * fabs(x.high));
    }
}

TEST_IN_RATIONALS(a_tie_rounds_to_even_and_the_ends_of_the_range_to_infinity_and_zero)
{
    rational_set_double(a, r + 1, 0x1p53);
    for (int odd = 1; odd <= 3; odd += 2) {
        rational_set_double(a, r, odd);
        rational_add(a, r, r, r + 1);
        assert_true(rational_to_double(a, r) == 0x1p53 + 2 * (odd - 1));
    }
    set_ratio(a, r, -1e300, 1e-300);
    assert_true(rational_to_double(a, r) == -INFINITY);
    set_ratio(a, r, 1e-300, 1e300);
    assert_true(rational_to_double(a, r) == 0);
}

TEST_IN_RATIONALS(comparison_sees_what_doubles_cannot)
{
    set_ratio(a, r, -1, 3);
    rational_set_double(a, r + 2, DBL_TRUE_MIN);
    rational_add(a, r + 3, r, r + 2);
    const rational *ascending[] = {r, r + 3, r + 1, r + 2};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(rational_sign(ascending[i]), (i > 2) - (i < 2));
        for (int j = 0; j < 4; j++)
            assert_int_equal(rational_compare(a, ascending[i], ascending[j]), (i > j) - (i < j));
    }
}

TEST_IN_RATIONALS(the_result_may_be_either_operand_or_both)
{
    static const struct {
        void (*apply)(arithmetic *a, rational *to, const rational *x, const rational *y);
        const char *of_two, *of_one;
    } operations[] = {{rational_add, "-1/21", "4/3"},
                      {rational_subtract, "29/21", "0"},
                      {rational_multiply, "-10/21", "4/9"},
                      {rational_divide, "-14/15", "1"}};
    for (int k = 0; k < 4; k++)
        for (int squarings = 0; squarings <= 10; squarings += 5)
            for (int aliased = 0; aliased < 3; aliased++) {
                rational *x = rationals_new(a, 2), *y = aliased == 2 ? x : x + 1;
                set_ratio(a, x, 2, 3);
                set_ratio(a, x + 1, -5, 7);
                square(a, x, squarings);
                operations[k].apply(a, r, x, y);
                operations[k].apply(a, aliased ? y : x, x, y);
                assert_int_equal(rational_compare(a, r, aliased ? y : x), 0);
                if (squarings == 0)
                    assert_string_equal(text_of(a, r),
                                        y == x ? operations[k].of_one : operations[k].of_two);
                rationals_free(a, x, 2);
            }
}

TEST_IN_RATIONALS(a_product_is_added_with_its_sign)
{
    set_ratio(a, r + 1, 2, 3);
    set_ratio(a, r + 2, -5, 7);
    rational_add_product(a, r, -1, r + 1, r + 2);
    assert_string_equal(text_of(a, r), "10/21");
    rational_add_product(a, r, 1, r + 1, r + 3);
    rational_set(a, r, r);
    assert_string_equal(text_of(a, r), "10/21");
    rational_add_product(a, r, 1, r, r);
    assert_string_equal(text_of(a, r), "310/441");
}

TEST_IN_RATIONALS(very_long_numbers_stay_exact)
{
    enum { SQUARINGS = 15, ZEROS = 1 << SQUARINGS };
    rational_set_decimal(a, r, 0.1);
    square(a, r, SQUARINGS);
    const char *text = text_of(a, r);
    assert_memory_equal(text, "1/1", 3);
    assert_int_equal(strspn(text + 3, "0"), ZEROS);
    assert_int_equal(strlen(text), 3 + ZEROS);

    /* (1 - x)(1 + x) + x x. */
    rational_set_double(a, r + 3, 1);
    rational_subtract(a, r + 1, r + 3, r);
    rational_add(a, r + 2, r + 3, r);
    rational_multiply(a, r + 1, r + 1, r + 2);
    assert_int_equal(rational_compare(a, r + 1, r + 3), -1);
    assert_true(rational_to_double(a, r + 1) == 1);
    rational_set(a, r + 2, r + 1);
    rational_add_product(a, r + 2, 1, r, r);
    assert_string_equal(text_of(a, r + 2), "1");
    assert_int_equal(rational_compare(a, r + 1, r + 3), -1);
}

static void sum_harmonic_series(arithmetic *a, void *data)
{
    (void)data;
    rational *r = rationals_new(a, 2);
    for (int k = 1; k <= 500; k++) {
        set_ratio(a, r + 1, 1, k);
        rational_add(a, r, r, r + 1);
    }
}

static void work_is_charged_to_the_budget(void **state)
{
    (void)state;
    const solve_options options = default_options();
    const job ample = done(sum_harmonic_series, 1e9, options);
    const double cost = 1e9 - ample.budget;
    assert_true(ample.finished && cost > 0);
    assert_true(done(sum_harmonic_series, 1.01 * cost, options).finished);
    const job scant = done(sum_harmonic_series, cost / 2, options);
    assert_false(scant.finished);
    assert_true(scant.budget <= 0 && scant.budget > -cost / 100);
    assert_false(done(sum_harmonic_series, 0, options).finished);
}

static void a_stop_cuts_the_task_short(void **state)
{
    (void)state;
    const atomic_int raised = 1;
    solve_options interrupted = default_options(), late = interrupted;
    interrupted.interrupt = &raised;
    late.time_limit = 0;
    assert_false(done(sum_harmonic_series, INFINITY, interrupted).finished);
    assert_false(done(sum_harmonic_series, INFINITY, late).finished);
}

static void outgrow_everything(arithmetic *a, void *data)
{
    (void)data;
    rational *x = rationals_new(a, 1);
    rational_set_double(a, x, 2);
    square(a, x, 26);
}

static void a_number_too_long_to_interrupt_is_given_up(void **state)
{
    (void)state;
    assert_false(done(outgrow_everything, INFINITY, default_options()).finished);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_in_lowest_terms_with_the_sign_in_front),
        cmocka_unit_test(a_double_may_mean_its_shortest_decimal),
        cmocka_unit_test(either_reading_rounds_back_to_its_double),
        cmocka_unit_test(a_quotient_rounds_as_division_does_and_keeps_the_rest),
        cmocka_unit_test(a_tie_rounds_to_even_and_the_ends_of_the_range_to_infinity_and_zero),
        cmocka_unit_test(comparison_sees_what_doubles_cannot),
        cmocka_unit_test(the_result_may_be_either_operand_or_both),
        cmocka_unit_test(a_product_is_added_with_its_sign),
        cmocka_unit_test(very_long_numbers_stay_exact),
        cmocka_unit_test(work_is_charged_to_the_budget),
        cmocka_unit_test(a_stop_cuts_the_task_short),
        cmocka_unit_test(a_number_too_long_to_interrupt_is_given_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
