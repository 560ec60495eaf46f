#include "core/base/random.h"
#include "core/interior/interior.h"
#include "core/start/from_point.h"
#include "core/verify/residuals.h"
#include "problems/generator/generator.h"
#include "tests/support/checker.h"
#include "tests/support/make_problem.h"
#include "tests/support/oracle.h"

#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

typedef struct {
    const qp *p;
    bool convex;
    interior_outcome quality;
    int64_t steps;
    double objective;
} trial;

static void check_states(const model *M, const interior_result *e)
{
    for (int k = 0; k < M->n + M->m; k++) {
        const constraint_state state = e->at.state[k];
        const double side = state == STATE_UPPER ? M->upper[k] : M->lower[k];
        assert_int_equal(state == STATE_FIXED, M->lower[k] == M->upper[k]);
        assert_true(e->at.multiplier[k] <= 0 || state == STATE_LOWER || state == STATE_FIXED);
        assert_true(e->at.multiplier[k] >= 0 || state == STATE_UPPER || state == STATE_FIXED);
        if (state != STATE_INACTIVE)
            assert_true(fabs(e->at.value[k] - side) <= (k < M->n ? 0 : 1e-9 * (1 + fabs(side))));
    }
}

/* Whatever is called exact must pass the independent checker on the problem as given. */
static void estimate_task(context *c, void *data)
{
    trial *t = data;
    const survey sizes = survey_new(c, t->p);
    const model M = model_new(c, &sizes, SCALING_JOINT);
    const int size = M.n + M.m;
    interior_result e = interior_result_at(c, size, point_new(c, size));
    trace *log = trace_new(c);
    t->quality = interior_run(c, interior_plan(c, &M, t->convex), log, &e);
    t->steps = log->count[EVENT_INTERIOR_STEP];
    if (t->quality == INTERIOR_SOLVED)
        check_states(&M, &e);
    for (int k = 0; k < size; k++) {
        assert_true(isfinite(e.at.value[k]) && isfinite(e.at.multiplier[k]));
        e.at.value[k] *= M.scale[k];
        e.at.multiplier[k] /= M.cost_scale * M.scale[k];
    }
    t->objective = checker_objective(t->p, e.at.value);
    if (t->quality == INTERIOR_SOLVED)
        assert_true(residuals_within(checker_residuals(t->p, e.at.value, e.at.multiplier), 1e-9));
}

static trial run_with(solve_options options, const qp *p, bool convex)
{
    trial t = {.p = p, .convex = convex};
    assert_true(context_run(&options, estimate_task, &t));
    return t;
}

/* Frees the problem. */
static trial run(qp p, bool convex)
{
    trial t = run_with(default_options(), &p, convex);
    qp_free(&p);
    t.p = NULL;
    return t;
}

static void assert_solved(trial t, double objective)
{
    assert_int_equal(t.quality, INTERIOR_SOLVED);
    assert_true(fabs(t.objective - objective) <= 1e-9 * (1 + fabs(objective)));
}

static void generated_families_end_exact(void **state)
{
    (void)state;
    for (const family *f = families; f < families + FAMILY_COUNT; f++)
        for (int n = 1; n < 200; n = 3 * n + 1) {
            planted g;
            assert_true(generate(f, n, n, &g));
            const bool convex =
                f->landscape == LANDSCAPE_CONVEX || f->landscape == LANDSCAPE_DEGENERATE;
            const trial t = run_with(default_options(), &g.problem, convex);
            assert_solved(t, f->landscape == LANDSCAPE_RUGGED ? t.objective : g.objective);
            planted_free(&g);
        }
}

/* Measure each variable and each row in its own unit, from 2^-16 to 2^16. */
static void change_units(qp *p)
{
    random_stream r = {1};
    double *unit = test_calloc(p->n + p->m, sizeof *unit);
    for (int k = 0; k < p->n + p->m; k++) {
        unit[k] = ldexp(1, random_below(&r, 33) - 16);
        p->lower[k] /= unit[k];
        p->upper[k] /= unit[k];
    }
    for (int j = 0; j < p->n; j++) {
        p->g[j] *= unit[j];
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            p->G.value[e] *= unit[j] * unit[p->G.index[e]];
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            p->A.value[e] *= unit[j] / unit[p->n + p->A.index[e]];
    }
    test_free(unit);
}

static void units_hardly_matter(void **state)
{
    (void)state;
    planted g;
    assert_true(generate(family_named("sparse-convex"), 200, 1, &g));
    const trial plain = run_with(default_options(), &g.problem, true);
    change_units(&g.problem);
    const trial rescaled = run_with(default_options(), &g.problem, true);
    assert_solved(rescaled, g.objective);
    assert_true(rescaled.steps <= 2 * plain.steps);
    planted_free(&g);
}

/* The second row repeats the first, the third is free, and x3 is fixed. */
static void equalities_need_no_steps(void **state)
{
    (void)state;
    const trial t = run(
        problem_from_dense(&(dense_spec){.n = 3,
                                         .m = 3,
                                         .G = VALUES(1, 0, 0, 0, 1, 0, 0, 0, 0),
                                         .A = VALUES(1, 1, 1, 2, 2, 2, 1, -1, 0),
                                         .lower = VALUES(-INFINITY, -INFINITY, 1, 3, 6, -INFINITY),
                                         .upper = VALUES(INFINITY, INFINITY, 1, 3, 6, INFINITY)}),
        true);
    assert_solved(t, 1);
    assert_int_equal(t.steps, 0);
}

/* The convex sequence nearest to the concave one -u^2, u in [-1, 1], is its mean. The rows have a
 * condition number near n^2, and multipliers so large that tiny violations show. */
static void long_chains_of_differences_get_the_true_objective(void **state)
{
    (void)state;
    const int n = 4000;
    draft d;
    assert_true(draft_begin(&d, "chain", n, n - 2));
    double mean = 0;
    for (int j = 0; j < n; j++) {
        const double u = 2.0 * j / (n - 1) - 1;
        draft_add_G(&d, j, j, 1);
        d.problem.g[j] = u * u;
        mean -= u * u / n;
    }
    for (int i = 0; i < n - 2; i++) {
        for (int k = 0; k < 3; k++)
            draft_add_A(&d, i, i + k, k == 1 ? -2 : 1);
        d.problem.lower[n + i] = 0;
    }
    qp p;
    assert_true(draft_finish(&d, &p));
    assert_solved(run(p, true), -n * mean * mean / 2);
}

/* The centre of the box is a saddle of x1 x2. */
static void symmetry_does_not_hold_it_on_a_saddle(void **state)
{
    (void)state;
    assert_solved(
        run(problem_from_dense(&(dense_spec){
                .n = 2, .G = VALUES(0, 1, 1, 0), .lower = VALUES(-1, -1), .upper = VALUES(1, 1)}),
            false),
        -1);
}

static void infeasible_and_unbounded_models_fail_early(void **state)
{
    (void)state;
    const dense_spec infeasible = {.n = 2,
                                   .m = 1,
                                   .g = VALUES(1, 2),
                                   .A = VALUES(1, 1),
                                   .lower = VALUES(0, 0, 3),
                                   .upper = VALUES(1, 1, INFINITY)};
    const dense_spec linear_ray = {
        .n = 2, .m = 1, .g = VALUES(-1, 0), .A = VALUES(-1, 1), .lower = VALUES(0, 0, 1)};
    const dense_spec curved_ray = {.n = 1, .G = VALUES(-1), .lower = VALUES(1)};
    const dense_spec *const cases[] = {&infeasible, &linear_ray, &curved_ray};
    for (size_t i = 0; i < sizeof cases / sizeof(dense_spec *); i++) {
        const trial t = run(problem_from_dense(cases[i]), !cases[i]->G);
        assert_int_equal(t.quality, INTERIOR_FAILED);
        assert_true(t.steps < 40);
    }
}

/* Seeds 9861 and 18352 are unbounded with equalities alone and have rays on which x runs away. */
static void convex_tiny_problems_agree_with_the_oracle(void **state)
{
    (void)state;
    for (uint64_t i = 0; i < 1000; i++) {
        const tiny t = tiny_random(i == 0 ? 9861 : i == 1 ? 18352 : i);
        const oracle_answer truth = oracle_solve(&t);
        if (truth.outcome == ORACLE_INFEASIBLE || !oracle_is_convex(&t))
            continue;
        const trial found = run(tiny_problem(&t), false);
        if (truth.outcome == ORACLE_ATTAINED)
            assert_solved(found, truth.objective);
        else
            assert_int_not_equal(found.quality, INTERIOR_SOLVED);
    }
}

static void limits_are_reported_as_such(void **state)
{
    (void)state;
    planted g;
    assert_true(generate(family_named("degenerate"), 60, 1, &g));
    solve_options options = default_options();
    options.tolerance = 1e-30;
    const trial t = run_with(options, &g.problem, true);
    assert_int_equal(t.quality, INTERIOR_ROUGH);
    assert_true(fabs(t.objective - g.objective) < 1e-6);
    options.time_limit = 0;
    assert_int_equal(run_with(options, &g.problem, true).quality, INTERIOR_STOPPED);
    planted_free(&g);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generated_families_end_exact),
        cmocka_unit_test(units_hardly_matter),
        cmocka_unit_test(equalities_need_no_steps),
        cmocka_unit_test(long_chains_of_differences_get_the_true_objective),
        cmocka_unit_test(symmetry_does_not_hold_it_on_a_saddle),
        cmocka_unit_test(infeasible_and_unbounded_models_fail_early),
        cmocka_unit_test(convex_tiny_problems_agree_with_the_oracle),
        cmocka_unit_test(limits_are_reported_as_such),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
