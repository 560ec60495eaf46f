/* Each start, and the choice among them. Speed is asserted only as counts of work. */
#include "core/base/random.h"
#include "core/solver/attempts.h"
#include "tests/support/checked.h"
#include "tests/support/checker.h"
#include "tests/support/in_context.h"
#include "tests/support/known_answer.h"

TEST(the_dual_start_needs_neither_glpk_nor_many_pivots)
{
    static const char *const definite[] = {"dense-convex", "sparse-convex", "banded"};
    for (int k = 0; k < 3; k++) {
        planted s = plant(definite[k], 240);
        solve_result r = solved(&s.problem, from_start(START_DUAL));
        assert_minimum(&r, s.objective, START_DUAL);
        assert_false(r.notes.dual_gave_way);
        assert_int_equal(r.phase1_iterations, 0);
        assert_true(r.block_exchanges > 0 && r.iterations + r.repairs < 120);
        solve_result_free(&r);
        planted_free(&s);
    }
}

TEST(the_dual_start_gives_way_unless_the_hessian_is_definite)
{
    static const char *const others[] = {"dense-indefinite", "degenerate"};
    for (int k = 0; k < 2; k++) {
        planted s = plant(others[k], 40);
        solve_result r = solved(&s.problem, from_start(START_DUAL));
        assert_minimum(&r, s.objective, START_VERTEX);
        assert_true(r.notes.dual_gave_way);
        solve_result_free(&r);
        planted_free(&s);
    }
}

/* The nearest point to (2, 2) with x + y <= 2, stated twice, and with x + y >= `least`. */
TEST(the_dual_start_meets_dependent_and_conflicting_rows)
{
    for (int least = 2; least <= 3; least++) {
        qp p = problem_from_dense(&(dense_spec){.n = 2,
                                                .m = 3,
                                                .g = VALUES(-2, -2),
                                                .G = VALUES(1, 0, 0, 1),
                                                .A = VALUES(1, 1, 3, 3, 1, 1),
                                                .lower = VALUES(-INF, -INF, -INF, -INF, least),
                                                .upper = VALUES(INF, INF, 2, 6, INF)});
        solve_result r = solved(&p, from_start(START_DUAL));
        assert_int_equal(r.status, least == 2 ? IQP_STATUS_OPTIMAL : IQP_STATUS_INFEASIBLE);
        assert_true(least == 3 || fabs(r.objective + 3) < 1e-14);
        assert_int_equal(count_attempts(&r, "vertex"), 0);
        solve_result_free(&r);
        qp_free(&p);
    }
}

/* G = I + 11'/n and x >= 0, with a minimum at x = 1. */
TEST(an_optimum_where_all_are_free_takes_no_pivot_for_each)
{
    enum { N = 128 };
    draft d = draft_of_size(N, 0);
    for (int j = 0; j < N; j++) {
        for (int i = 0; i <= j; i++)
            draft_add_G(&d, i, j, (i == j) + 1.0 / N);
        d.problem.g[j] = -2;
        set_sides(&d, j, 0, INF);
    }
    qp p = finished(&d);
    solve_result r = solved(&p, default_options());
    assert_minimum(&r, -N, START_VERTEX);
    assert_true(r.iterations < N / 8);
    solve_result_free(&r);
    qp_free(&p);
}

/* With |x_j| <= 1 and every partial sum within 1.5, only corners that alternate are feasible. */
TEST(phase_1_begins_at_a_feasible_corner_if_it_sees_one)
{
    enum { N = 30 };
    draft d = draft_of_size(N, N);
    for (int j = 0; j < N; j++) {
        draft_add_G(&d, j, j, 1);
        for (int i = j; i < N; i++)
            draft_add_A(&d, i, j, 1);
        set_sides(&d, j, -1, 1);
        set_sides(&d, N + j, -1.5, 1.5);
    }
    qp p = finished(&d);
    solve_result r = solved(&p, default_options());
    assert_minimum(&r, 0, START_VERTEX);
    assert_int_equal(r.phase1_iterations, 0);
    solve_result_free(&r);
    qp_free(&p);
}

/* The minimum of -x'Ax/2 on the simplex, for a graph A, has a few variables free. */
TEST(a_large_dense_problem_goes_to_the_pivots_first)
{
    enum { N = 1100 };
    random_stream random = {1};
    draft d = draft_of_size(N, 1);
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < j; i++)
            if (random_below(&random, 4) == 0)
                draft_add_G(&d, i, j, -1);
        draft_add_A(&d, 0, j, 1);
        set_sides(&d, j, 0, INF);
    }
    set_sides(&d, N, 1, 1);
    qp p = finished(&d);
    solve_result r = solved(&p, default_options());
    assert_int_equal(r.status, IQP_STATUS_LOCAL_OPTIMUM);
    assert_int_equal(r.start, START_VERTEX);
    assert_int_equal(r.interior_steps, 0);
    solve_result_free(&r);
    qp_free(&p);
}

TEST(the_pivots_give_up_a_race_that_they_cannot_win)
{
    planted s = plant("sparse-convex", 3000);
    solve_result r = solved(&s.problem, default_options());
    assert_minimum(&r, s.objective, START_INTERIOR);
    assert_int_equal(count_attempts(&r, "vertex"), 1);
    assert_true(r.phase1_iterations + r.iterations < 1000);
    solve_result_free(&r);
    planted_free(&s);
}

static solve_result by_penalties(context *c, const qp *p, double seconds)
{
    solver *s = solver_new(c, p);
    run_penalty(
        &(attempt){.s = s, .sub = &s->as_read, .scaling = SCALING_JOINT, .seconds = seconds});
    solver_judge(s);
    return s->result;
}

TEST_IN_CONTEXT(penalties_reach_full_accuracy_or_claim_nothing)
{
    planted s = plant("sparse-convex", 500);
    qp *p = &s.problem;
    const solve_result r = by_penalties(c, p, 1);
    assert_minimum(&r, s.objective, START_PENALTY);
    assert_true(checker_residuals(p, r.value, r.multiplier).dual < 1e-11);
    assert_int_equal(by_penalties(c, p, 1e-4).status, IQP_STATUS_NUMERICAL_ERROR);
    for (int j = 0; j < p->n; j++)
        p->lower[j] = -1, p->upper[j] = 1;
    p->lower[p->n] = p->upper[p->n] = 1e4;
    assert_int_equal(by_penalties(c, p, 0.02).status, IQP_STATUS_NUMERICAL_ERROR);
    planted_free(&s);
}

/* Large enough for the interior method to share its vectors. */
TEST(threads_change_no_bit)
{
    planted s = plant("banded", 48000);
    solve_options o = default_options();
    solve_result alone = solved(&s.problem, o);
    o.threads = 3;
    solve_result shared = solved(&s.problem, o);
    assert_minimum(&shared, s.objective, START_INTERIOR);
    assert_memory_equal(alone.value, shared.value, s.problem.n * sizeof(double));
    assert_int_equal(alone.event_count, shared.event_count);
    for (int e = 0; e < alone.event_count; e++)
        assert_memory_equal(&alone.events[e].objective, &shared.events[e].objective,
                            sizeof(double));
    solve_result_free(&alone);
    solve_result_free(&shared);
    planted_free(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_dual_start_needs_neither_glpk_nor_many_pivots),
        cmocka_unit_test(the_dual_start_gives_way_unless_the_hessian_is_definite),
        cmocka_unit_test(the_dual_start_meets_dependent_and_conflicting_rows),
        cmocka_unit_test(an_optimum_where_all_are_free_takes_no_pivot_for_each),
        cmocka_unit_test(phase_1_begins_at_a_feasible_corner_if_it_sees_one),
        cmocka_unit_test(a_large_dense_problem_goes_to_the_pivots_first),
        cmocka_unit_test(the_pivots_give_up_a_race_that_they_cannot_win),
        cmocka_unit_test(penalties_reach_full_accuracy_or_claim_nothing),
        cmocka_unit_test(threads_change_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
