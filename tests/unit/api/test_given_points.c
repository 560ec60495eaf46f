/* Points from elsewhere whose small residuals mislead. */
#include "problems/generator/generator.h"
#include "tests/support/known_answer.h"
#include "tests/support/once.h"

TEST(a_given_point_far_away_may_not_miss_a_row)
{
    expect_from(
        (dense_spec){
            .n = 2, .m = 1, .g = VALUES(1, -1), .A = VALUES(1, -1), .lower = VALUES(-INF, -INF, 3)},
        VALUES(1e12 + 2, 1e12), VALUES(1), IQP_STATUS_NOT_FEASIBLE, optimal(3));
}

TEST(a_given_point_in_small_units_is_held_to_them)
{
    const dense_spec spec = {.n = 2,
                             .m = 1,
                             .g = VALUES(2e-12, 1e-12),
                             .A = VALUES(1e-11, 1e-11),
                             .lower = VALUES(0, 0, 1e-11)};
    expect_from(spec, VALUES(0, 0), NULL, IQP_STATUS_NOT_FEASIBLE, optimal(1e-12));
    expect_from(spec, VALUES(1, 0), NULL, IQP_STATUS_NOT_STATIONARY, optimal(1e-12));
    expect_from(spec, VALUES(0, 1), NULL, IQP_STATUS_OPTIMAL, optimal(1e-12));
}

/* x1 + x2 = 2 as two inequalities, whose multipliers can grow together. */
TEST(a_given_vertex_is_accepted_whatever_the_units_of_its_multipliers)
{
    const dense_spec spec = {.n = 2,
                             .m = 2,
                             .g = VALUES(-606000, -611),
                             .G = VALUES(4.69e-8, 1.01e-5, 1.01e-5, 0),
                             .A = VALUES(-4.65e10, 4.1e-11, -4.12e-8, 1.94e11),
                             .lower = VALUES(-INF, 1, 4.1e-11, 1.94e11),
                             .upper = VALUES(0, INF, 4.1e-11, INF)};
    expect_finding(spec, VALUES(0, 1), NULL, IQP_STATUS_LOCAL_OPTIMUM);
}

TEST(a_given_point_near_the_minimizer_may_still_have_too_much_to_gain)
{
    const dense_spec spec = {
        .n = 2,
        .g = VALUES(-1, 1),
        .G = VALUES(35184372154368, -17592186077184, -17592186077184, 8796093038592),
        .lower = VALUES(-1, -INF),
        .upper = VALUES(INF, 3)};
    expect_finding(spec, VALUES(-1, -2.0000000002), NULL, IQP_STATUS_NOT_STATIONARY);
}

TEST(inflated_multipliers_hide_nothing)
{
    const dense_spec spec = {.n = 2,
                             .m = 2,
                             .G = VALUES(2, 0, 0, 2),
                             .A = VALUES(1, 1, -1, -1),
                             .lower = VALUES(-INF, -INF, 2, -2)};
    expect_from(spec, VALUES(5, -3), VALUES(1e17, 1e17), IQP_STATUS_NOT_STATIONARY, optimal(2));
    expect_from(spec, VALUES(1, 1), VALUES(1e17, 1e17), IQP_STATUS_OPTIMAL, optimal(2));
}

/* The slope of 1 is within the tolerance of its terms. Where it is 0, the point is a saddle. */
TEST(a_small_multiplier_holds_a_strict_minimum_far_away)
{
    dense_spec spec = {.n = 1,
                       .g = VALUES(1e9 + 1),
                       .G = VALUES(-1),
                       .lower = VALUES(1e9),
                       .upper = VALUES(1e9 + 1)};
    expect_finding(spec, VALUES(1e9), NULL, IQP_STATUS_LOCAL_OPTIMUM);
    spec.g = VALUES(1e9);
    expect_finding(spec, VALUES(1e9), NULL, IQP_STATUS_SADDLE);
}

TEST(no_limit_on_work_rejects_a_minimum)
{
    planted made;
    assert_true(generate(family_named("rugged-rows"), 30, 1, &made));
    solve_options o = default_options();
    iqp_status status = IQP_STATUS_ITERATION_LIMIT;
    int stops = 0;
    for (; status == IQP_STATUS_ITERATION_LIMIT; stops++) {
        solve_result check;
        o.work_limit = 1e-7 * pow(1.3, stops);
        assert_true(check_once(&made.problem, &(user_point){.x = made.x}, &o, &check));
        status = check.status;
        solve_result_free(&check);
    }
    assert_int_equal(status, IQP_STATUS_LOCAL_OPTIMUM);
    assert_true(stops > 1);
    planted_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_given_point_far_away_may_not_miss_a_row),
        cmocka_unit_test(a_given_point_in_small_units_is_held_to_them),
        cmocka_unit_test(a_given_vertex_is_accepted_whatever_the_units_of_its_multipliers),
        cmocka_unit_test(a_given_point_near_the_minimizer_may_still_have_too_much_to_gain),
        cmocka_unit_test(a_small_multiplier_holds_a_strict_minimum_far_away),
        cmocka_unit_test(no_limit_on_work_rejects_a_minimum),
        cmocka_unit_test(inflated_multipliers_hide_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
