/* Small ill-conditioned problems whose answers are known, from every start. Small relative
 * residuals would pass a false verdict on most of them. */
#include "core/base/random.h"
#include "tests/support/known_answer.h"

/* Add (a'x - b)^2 / 2, where a begins at variable `first`. */
static void add_square(draft *d, int first, int count, const double *a, double b)
{
    d->problem.c0 += b * b / 2;
    for (int i = 0; i < count; i++) {
        d->problem.g[first + i] -= b * a[i];
        for (int j = 0; j <= i; j++)
            draft_add_G(d, first + i, first + j, a[i] * a[j]);
    }
}

/* The readings are a parabola plus (-1, 2, 0, -2, 1), which is orthogonal to every parabola. */
TEST(a_parabola_fitted_to_raw_years_has_its_minimum)
{
    static const double misfit[] = {-1, 2, 0, -2, 1};
    draft d = draft_of_size(3, 0);
    for (int k = 0; k < 5; k++) {
        const double year = 1987 + k;
        add_square(&d, 0, 3, VALUES(1, year, year * year), 3 * k * k - 7 * k + 20 + misfit[k]);
    }
    expect_of(finished(&d), optimal(5));
}

/* Each of three tasks begins at least `lag` after the one before it, in a circle. */
static qp cycle(double wide, double lag)
{
    return problem_from_dense(&(dense_spec){.n = 3,
                                            .m = 3,
                                            .g = VALUES(1, 1, 1),
                                            .A = VALUES(-1, 1, 0, 0, -1, 1, 1, 0, -1),
                                            .lower = VALUES(-wide, -wide, -wide, 2, 3, lag),
                                            .upper = VALUES(wide, wide, wide, INF, INF, INF)});
}

TEST(wide_bounds_hide_no_conflict_and_bind_when_they_must)
{
    for (int power = 6; power <= 18; power += 3) {
        const double wide = pow(10, power);
        expect_of(cycle(wide, -4.75), INFEASIBLE);
        if (power <= 15)
            expect_of(cycle(wide, -5), optimal(7 - 3 * wide));
    }
}

TEST(among_equal_optima_one_of_ordinary_size_is_returned)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .m = 1,
                                          .g = VALUES(1, -1),
                                          .A = VALUES(1, -1),
                                          .lower = VALUES(-1e12, -3e12, 3),
                                          .upper = VALUES(7e12, 9e12, INF)},
                             optimal(3));
    for (route way = 0; way < ROUTES; way++)
        assert_true(way == TEXTBOOK || a.by[way].farthest < 100);
}

TEST(a_variable_that_nothing_moves_does_not_drift_between_wide_bounds)
{
    const answers a = expect((dense_spec){.n = 2,
                                          .g = VALUES(-4, 0),
                                          .G = VALUES(2, 0, 0, 0),
                                          .lower = VALUES(0, -1e8),
                                          .upper = VALUES(1, 1e7)},
                             optimal(-3));
    for (route way = 0; way < ROUTES; way++)
        assert_true(way == TEXTBOOK || a.by[way].farthest < 100);
}

/* Two depots must ship 3 between them, each only as far as it is open, within a budget. */
TEST(a_big_m_lets_nothing_through_a_closed_depot)
{
    for (int power = 8; power <= 14; power += 2) {
        const double M = pow(10, power);
        dense_spec spec = {.n = 4,
                           .m = 4,
                           .g = VALUES(1, 2, 0, 0),
                           .A = VALUES(1, 1, 0, 0, 1, 0, -M, 0, 0, 1, 0, -M, 0, 0, 5, 7),
                           .lower = VALUES(0, 0, 0, 0, 3, -INF, -INF, -INF),
                           .upper = VALUES(INF, INF, 1, 1, INF, 0, 0, 0)};
        expect(spec, INFEASIBLE);
        spec.upper = VALUES(INF, INF, 1, 1, INF, 0, 0, 1);
        expect(spec, optimal(3));
    }
}

/* 2^21 (x1 + x2)^2 + x1 / 128. Along the valley the slope is tiny beside the terms. */
TEST(a_gentle_valley_is_followed_to_the_far_corner)
{
    const dense_spec spec = {.n = 2,
                             .g = VALUES(0x1p-7, 0),
                             .G = VALUES(0x1p22, 0x1p22, 0x1p22, 0x1p22),
                             .lower = VALUES(-0x1p28, -0x1p28),
                             .upper = VALUES(0x1p28, 0x1p28)};
    const truth t = optimal(-0x1p21);
    expect(spec, t);
    expect_from(spec, VALUES(0x1p28, -0x1p28), NULL, IQP_STATUS_NOT_STATIONARY, t);
    expect_from(spec, VALUES(-0x1p28, 0x1p28), NULL, IQP_STATUS_OPTIMAL, t);
}

/* Clamped at one end and loaded at the other. Joint k bends by the load times its distance from
 * the tip, so the energy is minus half the sum of their squares. */
static qp cantilever(int n, double load)
{
    draft d = draft_of_size(n + 2, 0);
    set_sides(&d, 0, 0, 0);
    set_sides(&d, 1, 0, 0);
    for (int k = 0; k < n; k++)
        add_square(&d, k, 3, VALUES(1, -2, 1), 0);
    d.problem.g[n + 1] = -load;
    return finished(&d);
}

static truth cantilever_energy(double n, double load)
{
    return optimal(-load * load * n * (n + 1) * (2 * n + 1) / 12);
}

TEST(a_stiff_beam_bends_all_the_way)
{
    const double load = 0x1p-16;
    expect_of(cantilever(150, load), cantilever_energy(150, load));

    qp p = cantilever(2500, load);
    expect_by(&p, INTERIOR, cantilever_energy(2500, load));
    qp_free(&p);
}

/* x_{k+1} <= ratio x_k for `periods` periods, with x >= 0. */
static draft stock(int periods, double ratio)
{
    draft d = draft_of_size(periods + 1, periods);
    for (int k = 0; k <= periods; k++)
        set_sides(&d, k, 0, INF);
    for (int k = 0; k < periods; k++) {
        draft_add_A(&d, k, k, -ratio);
        draft_add_A(&d, k, k + 1, 1);
        set_sides(&d, periods + 1 + k, -INF, 0);
    }
    return d;
}

TEST(a_stock_that_halves_can_still_meet_a_demand)
{
    for (int periods = 35; periods <= 65; periods += 15)
        for (int capped = 0; capped < 2; capped++) {
            const double needed = ldexp(3, periods);
            draft d = stock(periods, 0.5);
            d.problem.g[0] = 1;
            d.problem.upper[0] = capped ? 0.99 * needed : INF;
            d.problem.lower[periods] = 3;
            expect_of(finished(&d), capped ? INFEASIBLE : optimal(needed));
        }
}

TEST(growth_is_bounded_however_large)
{
    for (int periods = 25; periods <= 55; periods += 15) {
        draft d = stock(periods, 3);
        d.problem.maximize = true;
        d.problem.g[periods] = 1;
        d.problem.upper[0] = 2;
        expect_of(finished(&d), optimal(2 * pow(3, periods)));
    }
}

/* x1 must be 1 and costs a fortune, which a constant takes back. x2 and x3 share a unit of work. */
TEST(a_heavy_task_does_not_drown_the_light_ones)
{
    for (int power = 9; power <= 15; power += 3) {
        const double heavy = pow(10, power);
        const dense_spec spec = {.n = 3,
                                 .m = 1,
                                 .c0 = -heavy,
                                 .g = VALUES(heavy, 0, 0),
                                 .G = VALUES(0, 0, 0, 0, 2, 0, 0, 0, 6),
                                 .A = VALUES(1, 1, 1),
                                 .lower = VALUES(1, 0, 0, 2)};
        expect(spec, optimal(0.75));
        expect_from(spec, VALUES(1, 1, 0), NULL, IQP_STATUS_NOT_STATIONARY, optimal(0.75));
    }
}

/* Fewer readings than unknowns, in tenths, so that the normal equations are singular and rounded.
 * As they stand they are often unbounded. */
TEST(a_perfect_fit_to_rounded_data_is_zero)
{
    enum { N = 5, READINGS = 3 };
    for (uint64_t seed = 1; seed <= 12; seed++) {
        random_stream random = {seed};
        draft d = draft_of_size(N, 0);
        for (int k = 0; k < READINGS; k++) {
            double a[N];
            for (int j = 0; j < N; j++)
                a[j] = (random_below(&random, 41) - 20) / 10.0;
            add_square(&d, 0, N, a, (1 + random_below(&random, 30)) / 10.0);
        }
        const answers a = expect_of(finished(&d), (truth){IQP_STATUS_OPTIMAL, 0, 1e-11});
        for (const answer *r = a.by; r < a.by + ROUTES; r++)
            assert_true(r->notes.objective_rounding < 1e-9 && r->notes.faint_eigenvalue == 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_parabola_fitted_to_raw_years_has_its_minimum),
        cmocka_unit_test(wide_bounds_hide_no_conflict_and_bind_when_they_must),
        cmocka_unit_test(among_equal_optima_one_of_ordinary_size_is_returned),
        cmocka_unit_test(a_variable_that_nothing_moves_does_not_drift_between_wide_bounds),
        cmocka_unit_test(a_big_m_lets_nothing_through_a_closed_depot),
        cmocka_unit_test(a_gentle_valley_is_followed_to_the_far_corner),
        cmocka_unit_test(a_stiff_beam_bends_all_the_way),
        cmocka_unit_test(a_stock_that_halves_can_still_meet_a_demand),
        cmocka_unit_test(growth_is_bounded_however_large),
        cmocka_unit_test(a_heavy_task_does_not_drown_the_light_ones),
        cmocka_unit_test(a_perfect_fit_to_rounded_data_is_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
