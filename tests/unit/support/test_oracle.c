/* The oracle, on problems with known answers and against a search of the integer points. */
#include "tests/support/checker.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#include <math.h>

enum { OPEN = TINY_OPEN, CASES = 2000, REACH = 2 };
#define ROUNDING 1e-9

static void a_fractional_minimum_is_exact(void **state)
{
    (void)state;
    /* x1^2 + 2 x2^2 on x1 + x2 >= 1. */
    const tiny t = {.n = 2,
                    .m = 1,
                    .G = {{2, 0}, {0, 4}},
                    .A = {{1, 1}},
                    .lower = {-OPEN, -OPEN, 1},
                    .upper = {OPEN, OPEN, OPEN}};
    const oracle_answer a = oracle_solve(&t);
    assert_int_equal(a.outcome, ORACLE_ATTAINED);
    assert_true(a.objective == 2.0 / 3 && a.x[0] == 2.0 / 3 && a.x[1] == 1.0 / 3);
}

/* x1 x2 - x1 falls along x1 only where x2 < 1, and never curves down in the quadrant. */
static void a_linear_ray_depends_on_where_it_starts(void **state)
{
    (void)state;
    tiny t = {.n = 2, .g = {-1, 0}, .G = {{0, 1}, {1, 0}}, .upper = {OPEN, OPEN}};
    assert_int_equal(oracle_solve(&t).outcome, ORACLE_UNBOUNDED);
    t.lower[1] = 1;
    assert_int_equal(oracle_solve(&t).outcome, ORACLE_ATTAINED);
    t.upper[1] = 0;
    assert_int_equal(oracle_solve(&t).outcome, ORACLE_INFEASIBLE);
}

static void equalities_can_make_a_problem_convex(void **state)
{
    (void)state;
    tiny t = {.n = 2, .m = 1, .G = {{0, 1}, {1, 0}}, .A = {{1, -1}}, .upper = {1, 1, 0}};
    assert_true(oracle_is_convex(&t));
    t.upper[2] = 1;
    assert_false(oracle_is_convex(&t));
}

/* Horn's matrix is copositive, though no sum of a semidefinite and a nonnegative matrix. */
static void the_cone_test_is_exact(void **state)
{
    (void)state;
    tiny t = {.n = 5, .upper = {OPEN, OPEN, OPEN, OPEN, OPEN}};
    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 5; j++)
            t.G[i][j] = (i + 1) % 5 == j || (j + 1) % 5 == i ? -10 : 10;
    const double origin[TINY_K] = {0}, pressed[TINY_K] = {1};
    assert_true(oracle_is_local_optimum(&t, origin, origin, ROUNDING));
    assert_int_equal(oracle_judge(&t, t.anchor), IQP_STATUS_LOCAL_OPTIMUM);
    t.G[0][0] = 9;
    assert_false(oracle_is_local_optimum(&t, origin, origin, ROUNDING));
    assert_int_equal(oracle_judge(&t, t.anchor), IQP_STATUS_SADDLE);
    t.g[0] = 1;
    assert_true(oracle_is_local_optimum(&t, origin, pressed, ROUNDING));
    assert_int_equal(oracle_judge(&t, t.anchor), IQP_STATUS_LOCAL_OPTIMUM);
    t.g[0] = -1;
    assert_int_equal(oracle_judge(&t, t.anchor), IQP_STATUS_NOT_STATIONARY);
}

/* The least objective, as a minimization, over the feasible integer points near the anchor. */
static double least_on_grid(const tiny *t, const qp *p)
{
    const int width = 2 * REACH + 1;
    double least = INFINITY;
    for (int code = 0, end = (int)pow(width, t->n); code < end; code++) {
        int x[TINY_N];
        double point[TINY_N];
        for (int j = 0, rest = code; j < t->n; j++, rest /= width)
            point[j] = x[j] = t->anchor[j] + rest % width - REACH;
        bool feasible = true;
        for (int k = 0; k < t->n + t->m && feasible; k++)
            feasible = t->lower[k] <= tiny_value(t, k, x) && tiny_value(t, k, x) <= t->upper[k];
        if (feasible)
            least = fmin(least, (t->maximize ? -1 : 1) * checker_objective(p, point));
    }
    return least;
}

static void no_integer_point_contradicts_it(void **state)
{
    (void)state;
    int outcomes[3] = {0};
    for (uint64_t seed = 1; seed <= CASES; seed++) {
        const tiny t = tiny_random(seed);
        qp p = tiny_problem(&t);
        const oracle_answer a = oracle_solve(&t);
        outcomes[a.outcome]++;
        if (a.outcome == ORACLE_INFEASIBLE)
            assert_true(isinf(least_on_grid(&t, &p)));
        if (a.outcome == ORACLE_ATTAINED) {
            assert_true(checker_residuals(&p, a.x, NULL).primal <= ROUNDING);
            assert_true(fabs(checker_objective(&p, a.x) - a.objective) <= ROUNDING);
            assert_true((t.maximize ? -a.objective : a.objective) <= least_on_grid(&t, &p));
        }
        qp_free(&p);
    }
    for (int k = 0; k < 3; k++)
        assert_true(outcomes[k] > CASES / 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_fractional_minimum_is_exact),
                                       cmocka_unit_test(a_linear_ray_depends_on_where_it_starts),
                                       cmocka_unit_test(equalities_can_make_a_problem_convex),
                                       cmocka_unit_test(the_cone_test_is_exact),
                                       cmocka_unit_test(no_integer_point_contradicts_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
