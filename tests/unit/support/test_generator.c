/* The generator's promises, checked from the data that it produces. */
#include "core/linalg/sparse.h"
#include "problems/generator/generator.h"
#include "tests/support/checker.h"
#include "tests/support/unit.h"

#include <math.h>
#include <stdlib.h>

enum { MOST = 60, SEEDS = 20 };
#define PIVOT_ROUNDING 1e-9

static planted make(const family *f, int n, uint64_t seed)
{
    planted s;
    assert_true(generate(f, n, seed, &s));
    return s;
}

static void for_each_problem(void (*check)(const family *f, const planted *s))
{
    static const int sizes[] = {1, 2, 3, 4, 7, 13, MOST};
    for (const family *f = families; f < families + FAMILY_COUNT; f++)
        for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++)
            for (uint64_t seed = 1; seed <= SEEDS; seed++) {
                planted s = make(f, sizes[k], seed);
                check(f, &s);
                planted_free(&s);
            }
}

static void check_first_order(const family *f, const planted *s)
{
    (void)f;
    const residual_sizes r = checker_residuals(&s->problem, s->x, s->multiplier);
    assert_true(r.primal == 0 && r.dual == 0 && r.gap == 0);
    assert_true(checker_objective(&s->problem, s->x) == s->objective);
}

/* Is G + diag(weight |z_j| / (u_j - l_j)) semidefinite? With weight 2 that proves x* global. */
static bool semidefinite_with(const planted *s, double weight)
{
    const qp *p = &s->problem;
    double H[MOST][MOST] = {{0}};
    for (int j = 0; j < p->n; j++) {
        sparse_add_column(&p->G, j, 1, H[j]);
        H[j][j] += weight * fabs(s->multiplier[j]) / (p->upper[j] - p->lower[j]) + PIVOT_ROUNDING;
    }
    for (int k = 0; k < p->n; k++) {
        if (H[k][k] <= 0)
            return false;
        for (int i = k + 1; i < p->n; i++)
            for (int j = k + 1; j < p->n; j++)
                H[i][j] -= H[i][k] * H[k][j] / H[k][k];
    }
    return true;
}

static void check_curvature(const family *f, const planted *s)
{
    const bool convex = f->landscape == LANDSCAPE_CONVEX || f->landscape == LANDSCAPE_DEGENERATE;
    assert_true(semidefinite_with(s, convex ? 0 : f->landscape == LANDSCAPE_RUGGED ? 2 : 1));
    if (!convex && s->problem.n == MOST)
        assert_false(semidefinite_with(s, 0));
}

static void the_planted_point_is_exactly_first_order(void **state)
{
    (void)state;
    for_each_problem(check_first_order);
}

static void the_planted_point_is_global(void **state)
{
    (void)state;
    for_each_problem(check_curvature);
}

static void the_seed_decides_the_problem(void **state)
{
    (void)state;
    for (const family *f = families; f < families + FAMILY_COUNT; f++) {
        planted a = make(f, MOST, 1), again = make(family_named(f->name), MOST, 1);
        planted other = make(f, MOST, 2);
        assert_memory_equal(a.problem.g, again.problem.g, MOST * sizeof(double));
        assert_memory_not_equal(a.problem.g, other.problem.g, MOST * sizeof(double));
        planted_free(&a);
        planted_free(&again);
        planted_free(&other);
    }
    assert_null(family_named("dense"));
}

static void a_long_band_stays_narrow(void **state)
{
    (void)state;
    planted s = make(family_named("banded"), 50000, 1);
    check_first_order(NULL, &s);
    const qp *p = &s.problem;
    for (int j = 0; j < p->n; j++) {
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            assert_true(abs(p->G.index[e] - j) <= 2);
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            assert_true(abs(2 * p->A.index[e] - j) <= 3);
    }
    planted_free(&s);
}

/* From the centre of the box, move each variable in turn to its better end until none moves. */
static double descend(const qp *p)
{
    double x[MOST];
    for (int j = 0; j < MOST; j++)
        x[j] = 0.5;
    for (bool moved = true; moved;) {
        moved = false;
        for (int j = 0; j < MOST; j++) {
            const double before = checker_objective(p, x), was = x[j];
            x[j] = was == 0.5 ? p->g[j] + sparse_dot_column(&p->G, j, x) < 0 : 1 - was;
            if (checker_objective(p, x) < before)
                moved = true;
            else
                x[j] = was;
        }
    }
    return checker_objective(p, x);
}

static void one_descent_usually_misses_a_rugged_minimum(void **state)
{
    (void)state;
    int hits = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        planted s = make(family_named("rugged-box"), MOST, seed);
        const double reached = descend(&s.problem);
        assert_true(reached >= s.objective);
        hits += reached == s.objective;
        planted_free(&s);
    }
    assert_true(hits <= SEEDS / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_planted_point_is_exactly_first_order),
        cmocka_unit_test(the_planted_point_is_global),
        cmocka_unit_test(the_seed_decides_the_problem), cmocka_unit_test(a_long_band_stays_narrow),
        cmocka_unit_test(one_descent_usually_misses_a_rugged_minimum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
