/* Negative curvature that rounding, noise or odd units could hide. */
#include "tests/support/known_answer.h"

/* The determinant is -1, which the test of convexity in doubles takes for rounding. */
TEST(whole_numbers_that_are_indefinite_by_a_hair_are_not_convex)
{
    const dense_spec spec = {.n = 2,
                             .m = 2,
                             .g = VALUES(-1184, 71131),
                             .G = VALUES(1431964, -86027899, -86027899, 5168285939),
                             .A = VALUES(39, -2343, -2316, 139138),
                             .lower = VALUES(-INF, -INF, -3, -2)};
    expect(spec, (truth){IQP_STATUS_LOCAL_OPTIMUM, -0.625, 0});
}

/* Frees p. */
static void expect_by_dense_pivots(qp p, truth t)
{
    solve_options o = default_options();
    o.presolve = false;
    o.pricing = PRICING_MOST_NEGATIVE;
    o.factors = FACTORS_DENSE;
    expect_with(&p, &o, t);
    qp_free(&p);
}

/* The pivots reach x = 0 but for 1e-32, which leaves as small a multiplier on x3. It must not close
 * the way down along (-1, 0, 1.5, 0, -1), in the units below. */
TEST(a_multiplier_made_of_dust_hides_no_saddle)
{
    const double u[] = {0x1p-52, 0x1p53, 0x1p-61, 0x1p40, 0x1p4}, cost = 0x1p50;
    const double G[5][5] = {{3}, {-1}, {3, 0, 2}, {-8, -4, 12}, {-1, 0, 0, 0, 2}};
    const double A[4][5] = {{-0x1p-20, -0x1p-20, 0, 0, 0x1p-20},
                            {0, 0, 0, -0.5},
                            {-0x1p-29, -0x1p-29, 0, 0, 0x1p-29},
                            {-128, 128, 128, 0, 128}};
    const double lower[] = {-4, -12, 0, 0, -8, -INF, 0, -0x1p-27, -1536};
    const double upper[] = {0, 0, 12, 3, 0, 0x1p-17, 0, 0, INF};
    draft d = draft_of_size(5, 4);
    for (int k = 0; k < 9; k++)
        set_sides(&d, k, lower[k] * (k < 5 ? u[k] : 1), upper[k] * (k < 5 ? u[k] : 1));
    for (int j = 0; j < 5; j++) {
        for (int i = j; i < 5; i++)
            if (G[i][j] != 0)
                draft_add_G(&d, i, j, cost * G[i][j] / (u[i] * u[j]));
        for (int i = 0; i < 4; i++)
            if (A[i][j] != 0)
                draft_add_A(&d, i, j, A[i][j] / u[j]);
    }
    expect_by_dense_pivots(finished(&d), (truth){IQP_STATUS_LOCAL_OPTIMUM, -12 * cost, 0});
}

/* The equalities leave x2 = x3 = 0 and x5 = -x1, along which the objective is -2 x1^2. */
TEST(noise_from_nearly_parallel_rows_is_no_wall)
{
    const dense_spec spec = {
        .n = 5,
        .m = 3,
        .g = VALUES(0, 4, 4, 0, 0),
        .G = VALUES(-4, 0, 0, 2, 0, 0, 1, -1, 2, 0, 0, -1, 1, -2, 0, 2, 2, -2, 3, 0, 0, 0, 0, 0, 0),
        .A = VALUES(-65536, 65538, -65534, 65536, -65534, -1, 1, -1, 1, -1, -1048578, 1048574,
                    -1048576, 1048576, -1048578),
        .lower = VALUES(0, 0, -INF, 0, -1, -INF, 0, 0),
        .upper = VALUES(INF, INF, 0, 0, 3, 2, 0, 0)};
    expect_by_dense_pivots(problem_from_dense(&spec), (truth){IQP_STATUS_LOCAL_OPTIMUM, -2, 0});
}

TEST(odd_units_hide_no_curvature_along_an_equality)
{
    expect((dense_spec){.n = 2,
                        .m = 1,
                        .maximize = true,
                        .g = VALUES(0x1p-15, 0x3p-39),
                        .G = VALUES(0, 0, 0, 0x1p-98),
                        .A = VALUES(0x1p-81, -0x1p-103),
                        .lower = VALUES(0, 0, 0),
                        .upper = VALUES(0x1p37, 0x1p59, 0)},
           (truth){IQP_STATUS_LOCAL_OPTIMUM, 7864320, 0});
}

TEST(curvature_that_is_faint_beside_the_costs_is_not_dropped)
{
    qp p = problem_from_dense(&(dense_spec){
        .n = 5,
        .m = 3,
        .maximize = true,
        .g = VALUES(0x1p-34, -0x1p65, 0, 0, 0),
        .G = (const double[25]){0x1p-87},
        .A = VALUES(32, 0, 0, 0, -0x1p34, 0, 0x1p84, 0x1p42, 0x1p-15, 0, 0, -0x1p15, 0, 0, 0),
        .lower = VALUES(0, -0x3p-44, -INF, 0, -0x1p26, 0, 0, -INF),
        .upper = VALUES(0x1p54, 0, INF, 0x1p56, 0, 0, 0, 0x1p-30)});
    solve_options o = default_options();
    o.presolve = false;
    o.factors = FACTORS_SPARSE;
    expect_with(&p, &o, (truth){IQP_STATUS_LOCAL_OPTIMUM, 0x1p20, 0});
    qp_free(&p);
}

/* (x1 - x2)^2 / 2 - faint x1 x2, whose minima in a box are two of the corners. */
TEST(a_faint_saddle_is_left_and_noted)
{
    for (int power = -24; power >= -42; power -= 6) {
        const double faint = ldexp(1, power);
        dense_spec spec = {.n = 2,
                           .G = VALUES(1, -1 - faint, -1 - faint, 1),
                           .lower = VALUES(-1024, -1024),
                           .upper = VALUES(1024, 1024)};
        const truth t = {IQP_STATUS_LOCAL_OPTIMUM, -faint * 1024 * 1024, 0};
        const answers a = expect(spec, t);
        for (const answer *r = a.by; r < a.by + ROUTES; r++) {
            assert_true(r->notes.faint_eigenvalue < -faint / 2);
            assert_true(r->notes.faint_eigenvalue > -faint * 2);
            assert_true(r->notes.largest_diagonal == 1);
        }
        expect_from(spec, VALUES(0, 0), NULL, IQP_STATUS_SADDLE, t);
        spec.lower = spec.upper = NULL;
        expect(spec, UNBOUNDED);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_numbers_that_are_indefinite_by_a_hair_are_not_convex),
        cmocka_unit_test(a_multiplier_made_of_dust_hides_no_saddle),
        cmocka_unit_test(noise_from_nearly_parallel_rows_is_no_wall),
        cmocka_unit_test(odd_units_hide_no_curvature_along_an_equality),
        cmocka_unit_test(curvature_that_is_faint_beside_the_costs_is_not_dropped),
        cmocka_unit_test(a_faint_saddle_is_left_and_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
