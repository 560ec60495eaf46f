/* The pivot loop on both factorizations: each update against fresh factors of the other kind, the
 * two against each other, and the defences against degeneracy. */
#include "core/pivot/pivots.h"
#include "core/safeguard/dual_pivots.h"
#include "core/safeguard/rounds.h"
#include "core/verify/residuals.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"
#include "tests/support/once.h"

#include <string.h>

enum { N = 14, M = 9, SIZE = N + M, SEEDS = 40 };

/* Real-valued data, so that there are no ties; x = 0 is a vertex. Odd seeds are convex. */
static qp generic_problem(uint64_t seed)
{
    random_stream r = {seed};
    double G[N * N], A[M * N], g[N], lower[SIZE], upper[SIZE];
    for (int e = 0; e < N * N; e++)
        G[e] = e % (N + 1) == 0 ? (seed % 2 ? 4 : 0.7) + random_unit(&r) : random_unit(&r) - 0.5;
    for (int e = 0; e < M * N; e++)
        A[e] = random_below(&r, 2) ? 2 * random_unit(&r) - 1 : 0;
    for (int k = 0; k < SIZE; k++) {
        g[k % N] = 3 - 12 * random_unit(&r);
        lower[k] = k < N ? 0 : -0.2 - random_unit(&r);
        upper[k] = 0.5 + 3 * random_unit(&r);
    }
    return problem_from_dense(
        &(dense_spec){.n = N, .m = M, .G = G, .A = A, .g = g, .lower = lower, .upper = upper});
}

static void assert_close(double a, double b)
{
    assert_true(fabs(a - b) <= 1e-8 * (1 + fabs(b)));
}

static void assert_same_direction(tableau *a, tableau *b, int entering)
{
    tableau_direct(a, entering, 1);
    tableau_direct(b, entering, 1);
    for (int k = 0; k < SIZE; k++) {
        assert_close(rates_find(&a->d.value, k), rates_find(&b->d.value, k));
        assert_close(rates_find(&a->d.multiplier, k), rates_find(&b->d.multiplier, k));
    }
}

/* The whole tableau: the point, and the column of every nonbasic variable. */
static void assert_as_if_fresh(tableau *updated, tableau *fresh)
{
    memcpy(fresh->state, updated->state, SIZE * sizeof(constraint_state));
    tableau_start(fresh, BASIS_TRUSTED);
    assert_memory_equal(fresh->state, updated->state, SIZE * sizeof(constraint_state));
    assert_close(updated->objective, fresh->objective);
    for (int k = 0; k < SIZE; k++) {
        assert_close(updated->value[k], fresh->value[k]);
        assert_close(updated->multiplier[k], fresh->multiplier[k]);
        assert_same_direction(updated, fresh, updated->state[k] == STATE_INACTIVE ? SIZE + k : k);
    }
}

static void check_updates(context *c, factors_kind kind, factors_kind other)
{
    int64_t pivots = 0, releases = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        qp p = generic_problem(seed);
        const survey data = survey_new(c, &p);
        const model scaled = model_new(c, &data, SCALING_ROWS_FIRST);
        tableau *t = watched_tableau_new(c, &scaled, false, factors_new(c, &scaled, kind),
                                         PRICING_AUTO, NULL);
        tableau *fresh = watched_tableau_new(c, &scaled, false, factors_new(c, &scaled, other),
                                             PRICING_AUTO, NULL);
        tableau_standard_basis(t, t->M);
        tableau_start(t, BASIS_TRUSTED);
        for (int q; (q = pricing_choose(&t->pricing)) != NONE; releases++) {
            assert_int_equal(release(t, q), OUTCOME_DONE);
            assert_as_if_fresh(t, fresh);
        }
        pivots += watch_of(t)->pivots;
        qp_free(&p);
    }
    assert_true(releases > 5 * (int64_t)SEEDS && pivots > releases + 5 * (int64_t)SEEDS);
}

TEST_IN_CONTEXT(dense_updates_match_a_fresh_factorization)
{
    check_updates(c, FACTORS_DENSE, FACTORS_SPARSE);
}

TEST_IN_CONTEXT(sparse_updates_match_a_fresh_factorization)
{
    check_updates(c, FACTORS_SPARSE, FACTORS_DENSE);
}

static solve_result traced(const qp *p, factors_kind kind, pricing_rule rule)
{
    solve_options o = default_options();
    o.trace = TRACE_ALL;
    o.factors = kind;
    o.pricing = rule;
    solve_result r;
    assert_true(solve_once(p, &o, &r));
    assert_int_equal(r.factors, kind);
    return r;
}

static void dense_and_sparse_make_the_same_pivots(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        qp p = generic_problem(seed);
        const pricing_rule rule = (pricing_rule)(seed % 3);
        solve_result dense = traced(&p, FACTORS_DENSE, rule),
                     sparse = traced(&p, FACTORS_SPARSE, rule);
        assert_true(dense.trace_length > 0);
        assert_int_equal(dense.trace_length, sparse.trace_length);
        for (int64_t k = 0; k < dense.trace_length; k++) {
            assert_int_equal(dense.trace[k].releasing, sparse.trace[k].releasing);
            assert_int_equal(dense.trace[k].blocking, sparse.trace[k].blocking);
            assert_close(dense.trace[k].step, sparse.trace[k].step);
            assert_true(k == 0 || dense.trace[k].objective <= dense.trace[k - 1].objective + 1e-12);
        }
        assert_close(dense.trace[dense.trace_length - 1].objective, dense.objective);
        solve_result_free(&dense);
        solve_result_free(&sparse);
        qp_free(&p);
    }
}

static void the_rules_choose_as_the_paper_says(void **state)
{
    (void)state;
    qp p = problem_from_dense(&(dense_spec){.n = 4,
                                            .g = VALUES(-1, -5, -2, 3),
                                            .lower = VALUES(0, 0, 0, 0),
                                            .upper = VALUES(1, 1, 1, 1)});
    solve_result first = traced(&p, FACTORS_DENSE, PRICING_MOST_NEGATIVE);
    solve_result last = traced(&p, FACTORS_DENSE, PRICING_LAST);
    assert_int_equal(first.trace[0].releasing, 1);
    assert_int_equal(last.trace[0].releasing, 2);
    solve_result_free(&first);
    solve_result_free(&last);
    qp_free(&p);
}

/* A cone of many more rows than variables through x = 0, where the minimum lies. */
static qp pointed_problem(void)
{
    enum { WIDTH = 40, HEIGHT = 160 };
    random_stream r = {7};
    double A[HEIGHT * WIDTH], g[WIDTH] = {0}, lower[WIDTH + HEIGHT] = {0};
    for (int e = 0; e < HEIGHT * WIDTH; e++) {
        A[e] = random_below(&r, 7) - 3;
        g[e % WIDTH] += A[e];
    }
    return problem_from_dense(
        &(dense_spec){.n = WIDTH, .m = HEIGHT, .A = A, .g = g, .lower = lower});
}

TEST_IN_CONTEXT(widening_and_blands_rule_each_end_a_stall)
{
    qp p = pointed_problem();
    const survey data = survey_new(c, &p);
    const model plain = model_new(c, &data, SCALING_NONE);
    for (int last_resort = 0; last_resort < 2; last_resort++) {
        tableau *t = watched_tableau_new(c, &plain, true, factors_new(c, &plain, FACTORS_SPARSE),
                                         PRICING_LAST, NULL);
        tableau_standard_basis(t, t->M);
        tableau_start(t, BASIS_TRUSTED);
        watch_of(t)->stalls.stalled = last_resort * 1000000;
        assert_int_equal(pivot_to_first_order(t), OUTCOME_DONE);
        assert_int_equal(pricing_choose(&t->pricing), NONE);
        assert_true(last_resort ? t->pricing.least_index && watch_of(t)->stalls.widening == 0
                                : watch_of(t)->stalls.widening > 0);
        assert_int_equal(descend(t), OUTCOME_DONE);
        for (int j = 0; j < p.n; j++)
            assert_true(fabs(t->value[j]) < 1e-15);
    }
    qp_free(&p);
}

TEST_IN_CONTEXT(any_guess_is_mended_into_a_feasible_tableau)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        qp p = generic_problem(seed);
        const survey data = survey_new(c, &p);
        const model scaled = model_new(c, &data, SCALING_ROWS_FIRST);
        tableau *t = watched_tableau_new(
            c, &scaled, false,
            factors_new(c, &scaled, seed % 4 < 2 ? FACTORS_DENSE : FACTORS_SPARSE), PRICING_AUTO,
            NULL);
        random_stream r = {seed};
        for (int k = 0; k < SIZE; k++)
            t->state[k] = (constraint_state)random_below(&r, STATE_UPPER + 1);
        tableau_start(t, BASIS_VERTEX);
        assert_int_equal(dual_pivots(t, false), OUTCOME_DONE);
        const measurement at = model_measure(c, &scaled, (twofold_vector){t->value, NULL},
                                             (twofold_vector){t->multiplier, NULL});
        assert_true(model_residuals(&scaled, &at, t->multiplier).primal < 1e-7);
        assert_true(t->active <= N);
        qp_free(&p);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dense_updates_match_a_fresh_factorization),
        cmocka_unit_test(sparse_updates_match_a_fresh_factorization),
        cmocka_unit_test(dense_and_sparse_make_the_same_pivots),
        cmocka_unit_test(the_rules_choose_as_the_paper_says),
        cmocka_unit_test(widening_and_blands_rule_each_end_a_stall),
        cmocka_unit_test(any_guess_is_mended_into_a_feasible_tableau),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
