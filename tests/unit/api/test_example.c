/* The pivots that docs/developer/method.md works by hand. */
#include "io/problem/read.h"
#include "tests/support/once.h"
#include "tests/support/unit.h"

#include <math.h>

enum { X1, X2, X3, TOTAL, CAP, CONSTRAINTS, PIVOTS = 4 };

#define assert_near(value, expected) assert_true(fabs((value) - (expected)) < 1e-12)

/* Iteration, releasing, blocking, active, complementary, multiplier, step, objective. */
static const pivot_record by_hand[PIVOTS] = {
    {1, X1, NONE, 2, true, -6, 6, -18, {0}, 0, 0, 0},
    {2, X2, TOTAL, 2, false, -5, 1, -24.5, {0}, 0, 0, 0},
    {3, X2, CAP, 3, false, -8, 4, -38.5, {0}, 0, 0, 0},
    {4, X2, NONE, 3, true, -6, 6, -38.5, {0}, 0, 0, 0},
};

static void assert_same_pivot(const pivot_record *found, const pivot_record *expected)
{
    assert_int_equal(found->iteration, expected->iteration);
    assert_int_equal(found->releasing, expected->releasing);
    assert_int_equal(found->blocking, expected->blocking);
    assert_int_equal(found->active, expected->active);
    assert_int_equal(found->complementary, expected->complementary);
    assert_near(found->multiplier, expected->multiplier);
    assert_near(found->step, expected->step);
    assert_near(found->objective, expected->objective);
}

static void follow_the_example(factors_kind factors)
{
    static const double value[CONSTRAINTS] = {5, 3, 0, 8, 3};
    static const double multiplier[CONSTRAINTS] = {0, 0, 23, -4, -6};
    qp p;
    io_log diagnostics;
    assert_true(
        problem_from_file("problems/indefinite.qps", (reader_options){0}, &p, &diagnostics));
    solve_options options = default_options();
    options.textbook = true;
    options.trace = TRACE_ALL;
    options.factors = factors;
    solve_result r;
    assert_true(solve_once(&p, &options, &r));

    assert_int_equal(r.status, IQP_STATUS_LOCAL_OPTIMUM);
    assert_int_equal(r.factors, factors);
    assert_int_equal(r.trace_length, PIVOTS);
    for (int i = 0; i < PIVOTS; i++)
        assert_same_pivot(&r.trace[i], &by_hand[i]);
    for (int k = 0; k < CONSTRAINTS; k++) {
        assert_near(r.value[k], value[k]);
        assert_near(r.multiplier[k], multiplier[k]);
    }
    solve_result_free(&r);
    qp_free(&p);
}

static void dense_factors_follow_it(void **state)
{
    (void)state;
    follow_the_example(FACTORS_DENSE);
}

static void sparse_factors_follow_it(void **state)
{
    (void)state;
    follow_the_example(FACTORS_SPARSE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(dense_factors_follow_it),
                                       cmocka_unit_test(sparse_factors_follow_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
