/* solve_once as a whole: starts, presolve, limits and recovery. */
#include "core/solver/attempts.h"
#include "tests/support/checked.h"
#include "tests/support/checker.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"
#include "tests/support/once.h"

#include <glpk.h>

/* GLPK's behaviour, for the wrapper below; the linker routes the core's call through it. */
typedef enum { GLPK_HONEST, GLPK_FAILS, GLPK_LIES, GLPK_ABORTS } glpk_mood;

// NOLINTBEGIN(bugprone-reserved-identifier)
int __real_glp_simplex(glp_prob *lp, const glp_smcp *settings);
int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *settings);

int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *settings)
{
    switch (mock_type(glpk_mood)) {
    case GLPK_FAILS:
        return GLP_EFAIL;
    case GLPK_LIES: /* claims success for something that is no basis */
        for (int j = 1; j <= glp_get_num_cols(lp); j++)
            glp_set_col_stat(lp, j, j % 3 ? GLP_BS : GLP_NU);
        return 0;
    case GLPK_ABORTS:
        return glp_add_rows(lp, -1);
    default:
        return __real_glp_simplex(lp, settings);
    }
}
// NOLINTEND(bugprone-reserved-identifier)

static void glpk_is(glpk_mood mood)
{
    will_return_maybe(__wrap_glp_simplex, mood);
}

static void small_problems_start_at_a_vertex_and_large_ones_inside(void **state)
{
    (void)state;
    glpk_is(GLPK_HONEST);
    assert_finds_plant("banded", 666, default_options(), START_VERTEX);
    assert_finds_plant("banded", 2000, default_options(), START_INTERIOR);
    assert_finds_plant("banded", 2000, from_start(START_VERTEX), START_VERTEX);
}

/* Through the two linear programs alone. */
static iqp_status diagnosed(context *c, qp p)
{
    solver *s = solver_new(c, &p);
    const attempt_outcome made = run_certificates(
        &(attempt){.s = s, .sub = &s->as_read, .scaling = SCALING_JOINT, .seconds = INFINITY});
    solver_judge(s);
    const solve_result r = s->result;
    assert_int_equal(made == ATTEMPT_CLAIMED, r.status != IQP_STATUS_NUMERICAL_ERROR);
    assert_true(r.status != IQP_STATUS_INFEASIBLE ||
                checker_proves_infeasible(&p, r.farkas + p.n, 1e-9));
    assert_true(r.status != IQP_STATUS_UNBOUNDED ||
                checker_proves_unbounded(&p, r.value, r.ray, 1e-9));
    qp_free(&p);
    return r.status;
}

TEST_IN_CONTEXT(certificates_need_no_vertex)
{
    dense_spec spec = {.n = 3,
                       .m = 2,
                       .g = VALUES(0, -1, 0),
                       .G = VALUES(1, 0, 0, 0, 0, 0, 0, 0, 0),
                       .A = VALUES(1, 1, -1, 0, 2, -2),
                       .lower = VALUES(0, 0, 0, 3, -INFINITY),
                       .upper = VALUES(1, INFINITY, INFINITY, INFINITY, 2)};
    assert_int_equal(diagnosed(c, problem_from_dense(&spec)), IQP_STATUS_INFEASIBLE);
    spec.upper = VALUES(5, INFINITY, INFINITY, INFINITY, 2);
    assert_int_equal(diagnosed(c, problem_from_dense(&spec)), IQP_STATUS_UNBOUNDED);
    spec.g = VALUES(0, 1, 0);
    assert_int_equal(diagnosed(c, problem_from_dense(&spec)), IQP_STATUS_NUMERICAL_ERROR);
}

static void survives_glpk(void **state)
{
    will_return_always(__wrap_glp_simplex, *(const glpk_mood *)*state);
    assert_finds_plant("sparse-convex", 80, from_start(START_VERTEX), START_VERTEX);
    assert_finds_plant("sparse-indefinite", 80, from_start(START_VERTEX), START_VERTEX);
    assert_finds_plant("degenerate", 80, from_start(START_VERTEX), START_VERTEX);
}

static void tiny_and_huge_entries_are_data(void **state)
{
    static const double sizes[] = {1e-100, 1e-10, 1e10, 1e15};
    (void)state;
    glpk_is(GLPK_HONEST);
    for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++) {
        const double a = sizes[k];
        qp p = problem_from_dense(&(dense_spec){.n = 2,
                                                .m = 1,
                                                .G = VALUES(2, 0, 0, 2),
                                                .A = VALUES(a, a),
                                                .lower = VALUES(0, 0, 2 * a)});
        solve_result r = solved(&p, default_options());
        assert_int_equal(r.status, IQP_STATUS_OPTIMAL);
        assert_true(a < 1e-50 || fabs(r.objective - 2) < 1e-12);
        solve_result_free(&r);
        qp_free(&p);
    }
}

static void a_conflict_within_the_tolerance_is_solved(void **state)
{
    (void)state;
    glpk_is(GLPK_HONEST);
    for (int serious = 0; serious < 2; serious++) {
        qp p = problem_from_dense(
            &(dense_spec){.n = 3,
                          .m = 2,
                          .g = VALUES(1, 2, 3),
                          .A = VALUES(1, 1, 1, 1, 1, 1),
                          .lower = VALUES(0, 0, 0, 1 + (serious ? 1e-7 : 1e-10), 0),
                          .upper = VALUES(9, 9, 9, 9, 1)});
        solve_result r = solved(&p, default_options());
        assert_int_equal(r.status, serious ? IQP_STATUS_INFEASIBLE : IQP_STATUS_OPTIMAL);
        solve_result_free(&r);
        qp_free(&p);
    }
}

/* x4 is fixed; c1 is a bound on x1; c3 is parallel to c2 and tighter; c4 forces x5 and x6 to 0. */
static void presolve_maps_multipliers_and_names_back(void **state)
{
    enum { C1 = 6, C2, C3, C4 };
    (void)state;
    glpk_is(GLPK_HONEST);
    qp p = problem_from_dense(&(dense_spec){
        .n = 6,
        .m = 4,
        .g = VALUES(-4, -3, 1, 1, -2, -6),
        .A = VALUES(2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, -2, -2, 0, 0, 0, 0, 0, 0, 0, 1, 2),
        .lower = VALUES(0, 0, 0, 1, 0, 0, -INFINITY, -INFINITY, -6, -INFINITY),
        .upper = VALUES(9, 9, 9, 1, 9, 9, 5, 4, INFINITY, 0)});
    solve_result r = solved(&p, default_options());
    assert_int_equal(r.removed_variables, 3);
    assert_int_equal(r.removed_constraints, 3);
    assert_true(r.objective == -16);
    assert_true(r.multiplier[C1] == -2 && r.multiplier[C2] == 0 && r.multiplier[C3] == 1.5 &&
                r.multiplier[C4] == -3);
    assert_int_equal(r.state[C3], STATE_LOWER);
    assert_int_equal(r.trace[0].blocking, C1);
    assert_int_equal(r.trace[1].blocking, C3);
    solve_result_free(&r);
    qp_free(&p);
}

static void every_iteration_limit_gives_a_feasible_point(void **state)
{
    (void)state;
    glpk_is(GLPK_HONEST);
    planted s = plant("degenerate", 150);
    solve_options o = from_start(START_VERTEX);
    solve_result whole = solved(&s.problem, o);
    assert_true(whole.iterations > 20);
    for (o.iteration_limit = 0; o.iteration_limit < whole.iterations; o.iteration_limit += 7) {
        solve_result r = solved(&s.problem, o);
        assert_int_equal(r.status, IQP_STATUS_ITERATION_LIMIT);
        assert_int_equal(r.iterations, o.iteration_limit);
        assert_true(r.feasible);
        solve_result_free(&r);
    }
    solve_result_free(&whole);
    planted_free(&s);
}

static void a_stop_is_honoured_by_every_start(void **state)
{
    (void)state;
    glpk_is(GLPK_HONEST);
    planted s = plant("sparse-indefinite", 300);
    const atomic_int raised = 1;
    for (int k = 0; k < 8; k++) {
        solve_options o = default_options();
        o.start = k & 1 ? START_VERTEX : START_INTERIOR;
        o.factors = k & 2 ? FACTORS_DENSE : FACTORS_SPARSE;
        o.interrupt = k & 4 ? &raised : NULL;
        o.time_limit = k & 4 ? INFINITY : 0;
        solve_result r = solved(&s.problem, o);
        assert_int_equal(r.status, k & 4 ? IQP_STATUS_INTERRUPTED : IQP_STATUS_TIME_LIMIT);
        solve_result_free(&r);
    }
    planted_free(&s);
}

static void a_warm_start_needs_few_pivots_after_a_small_change(void **state)
{
    (void)state;
    glpk_is(GLPK_HONEST);
    for (int k = 0; k < 4; k++) {
        planted s = plant(k & 1 ? "sparse-convex" : "sparse-indefinite", 300);
        qp *p = &s.problem;
        solve_options o = from_start(START_VERTEX);
        solve_result before = solved(p, o);
        for (int j = 0; j < p->n && k & 2; j++)
            p->g[j] *= 1 + 0.01 * (j % 3 - 1);
        for (int i = p->n; i < p->n + p->m && !(k & 2); i += 2)
            p->upper[i] += p->lower[i] < p->upper[i] ? 0.01 : 0;
        solve_result cold = solved(p, o);
        o.warm = &(user_point){before.value, before.multiplier, before.state, NULL};
        solve_result warm = solved(p, o);
        assert_int_equal(warm.start, START_WARM);
        assert_true(fabs(warm.objective - cold.objective) < 1e-9 * fabs(cold.objective));
        assert_true(10 * warm.iterations <= cold.iterations);
        solve_result_free(&before);
        solve_result_free(&cold);
        solve_result_free(&warm);
        planted_free(&s);
    }
}

int main(void)
{
    glpk_mood fails = GLPK_FAILS, lies = GLPK_LIES, aborts = GLPK_ABORTS;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_problems_start_at_a_vertex_and_large_ones_inside),
        {.name = "survives_glpk_failing", .test_func = survives_glpk, .initial_state = &fails},
        {.name = "survives_glpk_lying", .test_func = survives_glpk, .initial_state = &lies},
        {.name = "survives_glpk_aborting", .test_func = survives_glpk, .initial_state = &aborts},
        cmocka_unit_test(certificates_need_no_vertex),
        cmocka_unit_test(tiny_and_huge_entries_are_data),
        cmocka_unit_test(a_conflict_within_the_tolerance_is_solved),
        cmocka_unit_test(presolve_maps_multipliers_and_names_back),
        cmocka_unit_test(every_iteration_limit_gives_a_feasible_point),
        cmocka_unit_test(a_stop_is_honoured_by_every_start),
        cmocka_unit_test(a_warm_start_needs_few_pivots_after_a_small_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
