/* Which rung of precision decides, and what it may forgive as rounding. */
#include "tests/support/known_answer.h"

#include <string.h>

TEST(plain_data_are_decided_in_doubles_without_notes)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .m = 1,
                                          .g = VALUES(-4, -6),
                                          .G = VALUES(2, 0, 0, 2),
                                          .A = VALUES(1, 1),
                                          .lower = VALUES(0, 0, -INF),
                                          .upper = VALUES(INF, INF, 3)},
                             optimal(-11));
    for (const answer *r = a.by; r < a.by + ROUTES; r++) {
        assert_int_equal(r->precision, PRECISION_DOUBLE);
        assert_false(r->notes.rows_within_tolerance || r->notes.rows_nearly_dependent);
        assert_true(r->notes.objective_rounding == 0 && r->notes.faint_eigenvalue == 0);
    }
}

/* The optimum is the origin, where the specks that an interior method leaves are all there is. */
TEST(specks_are_swept_away_in_doubles)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .m = 2,
                                          .G = VALUES(2359296, 327680, 327680, 278528),
                                          .A = VALUES(-7e5, 0, -0.4, -6000),
                                          .lower = VALUES(-INF, -INF, -2e6, -600),
                                          .upper = VALUES(INF, INF, 0, INF)},
                             (truth){IQP_STATUS_OPTIMAL, 0, 1e-30});
    assert_int_equal(a.by[INTERIOR].precision, PRECISION_DOUBLE);
}

/* In the Hessians of the next three tests, the determinant is tiny beside its terms. Here the
 * rounding of the objective's terms exceeds the tolerance, and more digits remove that doubt. */
TEST(an_objective_lost_in_rounding_is_refined)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .g = VALUES(-3597, -180),
                                          .G = VALUES(7287125, 364658, 364658, 18248),
                                          .lower = VALUES(-3, -INF)},
                             optimal(-8595.0 / 9124));
    assert_int_equal(a.by[VERTEX].precision, PRECISION_DOUBLE_DOUBLE);
    assert_true(a.by[VERTEX].notes.objective_rounding == 0);
}

TEST(a_ray_that_holds_only_to_rounding_is_refuted_in_rationals)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .g = VALUES(-1143, 18314),
                                          .G = VALUES(1308385, -20963922, -20963922, 335899621)},
                             optimal(-0.5));
    assert_int_equal(a.by[VERTEX].precision, PRECISION_EXACT);
}

TEST(a_minimum_that_holds_only_to_rounding_is_improved_in_rationals)
{
    const answers a =
        expect((dense_spec){.n = 2,
                            .g = VALUES(25758, 310811),
                            .G = VALUES(3563656484, 43001150540, 43001150540, 518876877181),
                            .upper = VALUES(3, INF)},
               optimal(-1));
    assert_int_equal(a.by[INTERIOR].precision, PRECISION_EXACT);
}

/* Two variables with these costs and this Hessian, beside many that are easy and end at 0. */
static qp pair_in_a_crowd(const double g[2], const double G[3], double upper)
{
    enum { CROWD = 12000 };
    draft d = draft_of_size(2 + CROWD, 0);
    for (int j = 0; j < 2; j++) {
        d.problem.g[j] = g[j];
        set_sides(&d, j, -INF, j == 0 ? upper : INF);
    }
    draft_add_G(&d, 0, 0, G[0]);
    draft_add_G(&d, 0, 1, G[1]);
    draft_add_G(&d, 1, 1, G[2]);
    for (int j = 2; j < 2 + CROWD; j++) {
        set_sides(&d, j, -1, 2);
        draft_add_G(&d, j, j, 4);
        if (j % 2 == 1)
            draft_add_G(&d, j - 1, j, -1);
    }
    return finished(&d);
}

TEST(a_large_problem_is_held_to_the_same_standard)
{
    qp p = pair_in_a_crowd(VALUES(-1143, 18314), VALUES(1308385, -20963922, 335899621), INF);
    expect_by(&p, INTERIOR, optimal(-0.5));
    qp_free(&p);
    p = pair_in_a_crowd(VALUES(25758, 310811), VALUES(3563656484, 43001150540, 518876877181), 3);
    expect_by(&p, INTERIOR, optimal(-1));
    qp_free(&p);
}

/* A product is sold at exactly what its two inputs cost, though in binary 0.1 + 0.7 < 0.8. */
TEST(breaking_even_is_not_unbounded)
{
    dense_spec spec = {.n = 3,
                       .m = 2,
                       .g = VALUES(0.1, 0.7, -0.8),
                       .A = VALUES(1, 0, -1, 0, 1, -1),
                       .lower = VALUES(0, 0, 0, 2, 1)};
    expect(spec, optimal(0.9));
    spec.g = VALUES(0.1, 0.7, -0.8 - 1e-13);
    const answers a = expect(spec, UNBOUNDED);
    /* A profit so faint is for double-double to find, and needs no rationals. */
    assert_true(a.by[VERTEX].precision < PRECISION_EXACT);
}

/* Only rationals can follow the growth, and they too must pass over the edge that breaks even. */
TEST(rationals_forgive_rounded_data)
{
    enum { PERIODS = 55, SALE = PERIODS + 1, N = SALE + 3 };
    draft d = draft_of_size(N, PERIODS + 2);
    for (int k = 0; k < N + PERIODS + 2; k++)
        set_sides(&d, k, 0, k == 0 ? 2 : INF);
    for (int k = 0; k < PERIODS; k++) {
        draft_add_A(&d, k, k, 3);
        draft_add_A(&d, k, k + 1, -1);
    }
    for (int input = 1; input <= 2; input++) {
        draft_add_A(&d, PERIODS + input - 1, SALE + input, 1);
        draft_add_A(&d, PERIODS + input - 1, SALE, -1);
    }
    memcpy(d.problem.g + PERIODS, VALUES(-1, -0.8, 0.1, 0.7), 4 * sizeof(double));
    const answers a = expect_of(finished(&d), optimal(-2 * pow(3, PERIODS)));
    assert_int_equal(a.by[VERTEX].precision, PRECISION_EXACT);
}

/* x1 >= 0 and x2 <= -3 contradict 3 x1 = 2e-12 x2. The conflict looks small enough to forgive, but
 * the point that results is refused, and only the data as they stand give a verdict. */
TEST(a_conflict_that_cannot_be_forgiven_is_proved)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .m = 2,
                                          .g = VALUES(0, 2),
                                          .A = VALUES(-3, 2e-12, -2e-6, -1e6),
                                          .lower = VALUES(0, -INF, 0, 0),
                                          .upper = VALUES(INF, -3, 0, INF)},
                             INFEASIBLE);
    assert_int_equal(a.by[VERTEX].precision, PRECISION_EXACT);
}

/* Whole numbers are not rounded, so a profit in their last place is real. */
TEST(a_profit_in_whole_numbers_is_no_rounding)
{
    expect((dense_spec){.n = 2,
                        .m = 1,
                        .g = VALUES(1e14, -1e14 - 1),
                        .A = VALUES(1, -1),
                        .lower = VALUES(0, 0, 0)},
           UNBOUNDED);
}

/* The second row is a seventh of the first, to eleven digits. */
TEST(repeated_equalities_are_solved_as_repeats_unless_exactly)
{
    const dense_spec spec = {.n = 2,
                             .m = 2,
                             .G = VALUES(2, 0, 0, 2),
                             .A = VALUES(1, 2, 0.14285714286, 0.28571428571),
                             .lower = VALUES(-INF, -INF, 5, 0.71428571429),
                             .upper = VALUES(INF, INF, 5, 0.71428571429)};
    const answers a = expect(spec, optimal(5));
    for (const answer *r = a.by; r < a.by + ROUTES; r++)
        assert_true(r->notes.rows_within_tolerance);

    qp p = problem_from_dense(&spec);
    solve_options o = default_options();
    o.exact = true;
    const answer exact = expect_with(&p, &o, optimal(10)); /* at (3, 1) */
    assert_true(exact.notes.tolerance_disagrees);
    assert_int_equal(exact.notes.tolerant_status, IQP_STATUS_OPTIMAL);
    assert_true(fabs(exact.notes.tolerant_objective - 5) < 1e-8);
    qp_free(&p);
}

/* From the origin to x_j = j / 10, by a pivot for each variable, all in rationals. */
static void expect_exact_walk(solve_options o, iqp_status status, int64_t pivots)
{
    qp p = problem_from_dense(&(dense_spec){.n = 3,
                                            .g = VALUES(-0.1, -0.2, -0.3),
                                            .G = VALUES(1, 0, 0, 0, 1, 0, 0, 0, 1),
                                            .lower = VALUES(0, 0, 0)});
    o.exact = o.textbook = true;
    solve_result r;
    assert_true(solve_once(&p, &o, &r));
    assert_int_equal(r.status, status);
    assert_int_equal(r.iterations, pivots);
    if (status == IQP_STATUS_OPTIMAL) {
        assert_int_equal(r.precision, PRECISION_EXACT);
        assert_string_equal(result_fraction(&r, 3, FRACTION_OBJECTIVE, 0), "-7/100");
        assert_string_equal(result_fraction(&r, 3, FRACTION_VALUE, 2), "3/10");
    } else {
        assert_null(r.fraction);
        assert_int_equal(r.proof, PROOF_NONE);
    }
    solve_result_free(&r);
    qp_free(&p);
}

TEST(the_exact_rung_obeys_its_limits)
{
    const atomic_int raised = 1;
    solve_options counted = default_options(), late = counted, interrupted = counted;
    for (counted.iteration_limit = 0; counted.iteration_limit <= 3; counted.iteration_limit++)
        expect_exact_walk(
            counted, counted.iteration_limit < 3 ? IQP_STATUS_ITERATION_LIMIT : IQP_STATUS_OPTIMAL,
            counted.iteration_limit);
    late.time_limit = 0;
    expect_exact_walk(late, IQP_STATUS_TIME_LIMIT, 0);
    interrupted.interrupt = &raised;
    expect_exact_walk(interrupted, IQP_STATUS_INTERRUPTED, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_data_are_decided_in_doubles_without_notes),
        cmocka_unit_test(specks_are_swept_away_in_doubles),
        cmocka_unit_test(an_objective_lost_in_rounding_is_refined),
        cmocka_unit_test(a_ray_that_holds_only_to_rounding_is_refuted_in_rationals),
        cmocka_unit_test(a_minimum_that_holds_only_to_rounding_is_improved_in_rationals),
        cmocka_unit_test(a_large_problem_is_held_to_the_same_standard),
        cmocka_unit_test(breaking_even_is_not_unbounded),
        cmocka_unit_test(rationals_forgive_rounded_data),
        cmocka_unit_test(a_conflict_that_cannot_be_forgiven_is_proved),
        cmocka_unit_test(a_profit_in_whole_numbers_is_no_rounding),
        cmocka_unit_test(repeated_equalities_are_solved_as_repeats_unless_exactly),
        cmocka_unit_test(the_exact_rung_obeys_its_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
