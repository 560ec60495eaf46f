/* What is taken for the rounding of computed data, by every route, and what is not. */
#include "tests/support/known_answer.h"

static void assert_all_note_noise(answers a)
{
    for (const answer *r = a.by; r < a.by + ROUTES; r++)
        assert_true(r->notes.noise_in_sides && !r->notes.rows_within_tolerance);
}

/* The nearest point to (1, 3) with 0 <= x <= 5 and a row x1 <= side, in these units of the row. */
static dense_spec nearest_point(const double *A, const double *upper)
{
    static const double g[] = {-2, -6}, G[] = {2, 0, 0, 2}, lower[] = {0, 0, -INF};
    return (dense_spec){.n = 2, .m = 1, .g = g, .G = G, .A = A, .lower = lower, .upper = upper};
}

TEST(noise_in_a_side_is_passed_over_in_any_units)
{
    const double noise = 0.3 - 0.1 - 0.2;
    for (int power = -40; power <= 20; power += 20) {
        const double unit = ldexp(1, power);
        assert_all_note_noise(
            expect(nearest_point(VALUES(unit, 0), VALUES(5, 5, unit * noise)), optimal(-9)));
        expect(nearest_point(VALUES(unit, 0), VALUES(5, 5, unit * -1e-6)), INFEASIBLE);
    }
}

TEST(an_empty_row_takes_its_size_from_the_rest)
{
    assert_all_note_noise(expect(nearest_point(VALUES(0, 0), VALUES(5, 5, -2e-16)), optimal(-10)));
    expect(nearest_point(VALUES(0, 0), VALUES(5, 5, -1e-6)), INFEASIBLE);
}

TEST(a_bound_that_stands_for_none_gives_no_size)
{
    expect((dense_spec){.n = 1,
                        .m = 1,
                        .A = VALUES(1e-6),
                        .lower = VALUES(0, -INF),
                        .upper = VALUES(1e18, -1e-12)},
           INFEASIBLE);
}

TEST(a_newton_step_that_is_all_noise_is_feasible)
{
    assert_all_note_noise(expect((dense_spec){.n = 2,
                                              .m = 2,
                                              .G = VALUES(1, 0, 0, 1),
                                              .A = VALUES(1, -1, -1, 1),
                                              .lower = VALUES(-INF, -INF, 1e-16, 3e-17),
                                              .upper = VALUES(INF, INF, 1e-16, 3e-17)},
                                 (truth){IQP_STATUS_OPTIMAL, 0, 1e-30}));
}

TEST(exact_arithmetic_forgives_no_noise)
{
    qp p = problem_from_dense(&(dense_spec){
        .n = 1, .m = 1, .A = VALUES(1), .lower = VALUES(0, -INF), .upper = VALUES(1, -1e-17)});
    solve_options o = default_options();
    o.exact = true;
    assert_true(expect_with(&p, &o, INFEASIBLE).notes.tolerance_disagrees);
    qp_free(&p);
}

/* [b - 1, b; b, b + 1] has the determinant -1. On the box, the least is -5e11 / (b + 1). The third
 * variable is concave, so that the Hessian is plainly indefinite when it may move. */
TEST(a_saddle_in_the_last_digits_of_whole_numbers_is_left)
{
    static const double sizes[] = {1e7, 3e7, 1e9};
    for (int k = 0; k < 6; k++) {
        const double b = sizes[k / 2];
        expect((dense_spec){.n = 3,
                            .g = VALUES(0, 0, 2),
                            .G = VALUES(b - 1, b, 0, b, b + 1, 0, 0, 0, -1),
                            .lower = VALUES(-1e6, -1e6, 0),
                            .upper = VALUES(1e6, 1e6, k % 2)},
               (truth){IQP_STATUS_LOCAL_OPTIMUM, -5e11 / (b + 1), 0});
    }
}

/* The square of 0.1 x1 + 0.3 x2 + 0.7 x3, with rounded products; and that of x1 + 3 x2 + 7 x3. */
TEST(a_note_tells_when_curvature_is_forgiven)
{
    for (int divisor = 1; divisor <= 10; divisor += 9) {
        const double v[] = {1.0 / divisor, 3.0 / divisor, 7.0 / divisor};
        double G[9];
        for (int e = 0; e < 9; e++)
            G[e] = v[e / 3] * v[e % 3];
        const answers a =
            expect((dense_spec){.n = 3, .G = G, .lower = VALUES(1, 1, 1), .upper = VALUES(2, 2, 2)},
                   optimal(60.5 / divisor / divisor));
        for (const answer *r = a.by; r < a.by + ROUTES; r++)
            assert_int_equal(r->notes.curvature_within_rounding, divisor > 1);
    }
}

/* Where x1 = x2, the curvature is plainly positive, whatever the tiny entry does. */
TEST(a_tiny_entry_that_does_not_matter_needs_no_second_opinion)
{
    const answers a = expect((dense_spec){.n = 3,
                                          .m = 1,
                                          .g = VALUES(-2, 0, 0),
                                          .G = VALUES(3, 0, 0, 0, -1, 1e-14, 0, 1e-14, 1),
                                          .A = VALUES(1, -1, 0),
                                          .lower = VALUES(-9, -9, -9, 0),
                                          .upper = VALUES(9, 9, 9, 0)},
                             optimal(-1));
    assert_int_equal(a.by[VERTEX].precision, PRECISION_DOUBLE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_in_a_side_is_passed_over_in_any_units),
        cmocka_unit_test(an_empty_row_takes_its_size_from_the_rest),
        cmocka_unit_test(a_bound_that_stands_for_none_gives_no_size),
        cmocka_unit_test(a_newton_step_that_is_all_noise_is_feasible),
        cmocka_unit_test(exact_arithmetic_forgives_no_noise),
        cmocka_unit_test(a_saddle_in_the_last_digits_of_whole_numbers_is_left),
        cmocka_unit_test(a_note_tells_when_curvature_is_forgiven),
        cmocka_unit_test(a_tiny_entry_that_does_not_matter_needs_no_second_opinion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
