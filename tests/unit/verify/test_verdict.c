/* The verifier alone, handed claims that are true, and claims that are only just false. */
#include "core/verify/flatness.h"
#include "core/verify/verdict.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"

typedef struct {
    proof_kind proof;
    const double *x, *y; /* y may be NULL */
    const double *certificate;
} offer;

typedef struct {
    solve_result r;
    bool wants_exact_check;
} ruling;

static constraint_state state_of(const qp *p, int k, double multiplier, bool upper)
{
    return multiplier != 0 ? state_at_side(p->lower[k], p->upper[k], upper) : STATE_INACTIVE;
}

/* A constraint with a multiplier is active, and a variable at a bound takes up its reduced
 * gradient. */
static ruling judged(context *c, dense_spec spec, offer o)
{
    qp p = problem_from_dense(&spec);
    const survey data = survey_new(c, &p);
    const verifier v = verifier_new(c, &data);
    claim found = claim_new(c, &p);
    found.proof = o.proof;
    double *w = found.at.multiplier;
    for (int i = 0; i < spec.m; i++) {
        const int k = spec.n + i;
        w[k] = o.y ? o.y[i] : 0;
        found.at.value[k] = 0;
        found.at.state[k] = state_of(&p, k, w[k], (w[k] < 0) != p.maximize);
    }
    for (int k = 0; k < spec.n; k++) {
        const double x = o.x ? o.x[k] : 0;
        w[k] = 0;
        if (o.x && (x == p.lower[k] || x == p.upper[k])) {
            w[k] = p.g[k];
            for (int j = 0; spec.G && j < spec.n; j++)
                w[k] += spec.G[k * spec.n + j] * o.x[j];
            for (int i = 0; i < spec.m; i++)
                w[k] -= spec.A[i * spec.n + k] * w[spec.n + i];
        }
        found.at.value[k] = x;
        found.at.state[k] = state_of(&p, k, w[k], x == p.upper[k]);
    }
    const bool conflict = o.proof == PROOF_FARKAS;
    if (o.certificate)
        memcpy(found.certificate + (conflict ? p.n : 0), o.certificate,
               (conflict ? p.m : p.n) * sizeof(double));
    ruling out = {.r = result_new(c, &p)};
    out.wants_exact_check = judge_claim(&v, &found, &out.r);
    assert_int_equal(out.r.doubt == DOUBT_NONE, out.r.status != IQP_STATUS_NUMERICAL_ERROR);
    qp_free(&p);
    return out;
}

static doubt_kind of_minimum(context *c, dense_spec spec, const double *x, const double *y)
{
    return judged(c, spec, (offer){PROOF_CONVEX, x, y, NULL}).r.doubt;
}

static doubt_kind of_ray(context *c, dense_spec spec, const double *x, const double *d)
{
    return judged(c, spec, (offer){PROOF_LINEAR_RAY, x, NULL, d}).r.doubt;
}

static doubt_kind of_conflict(context *c, dense_spec spec, const double *y)
{
    return judged(c, spec, (offer){PROOF_FARKAS, NULL, NULL, y}).r.doubt;
}

TEST_IN_CONTEXT(a_row_may_be_missed_by_the_tolerance_of_its_side_in_any_units)
{
    for (int power = -60; power <= 60; power += 30) {
        const double u = ldexp(1, power);
        const dense_spec spec = {.n = 2, .m = 1, .A = VALUES(u, u), .lower = VALUES(0, 0, 4 * u)};
        assert_int_equal(of_minimum(c, spec, VALUES(2, 2 - 3.9e-9), NULL), DOUBT_NONE);
        assert_int_equal(of_minimum(c, spec, VALUES(2, 2 - 4.1e-9), NULL), DOUBT_FEASIBILITY);
    }
}

TEST_IN_CONTEXT(a_far_away_point_earns_no_allowance)
{
    const dense_spec spec = {
        .n = 2, .m = 2, .A = VALUES(1, -1, -1, 1), .lower = VALUES(-1e19, -1e19, 1, 0)};
    for (int power = 10; power <= 18; power += 4) {
        const double far = pow(10, power);
        assert_int_equal(of_minimum(c, spec, VALUES(far, far), NULL), DOUBT_FEASIBILITY);
    }
    assert_int_equal(of_minimum(c, spec, VALUES(1e10 + 1, 1e10), NULL), DOUBT_FEASIBILITY);
}

TEST_IN_CONTEXT(a_big_multiplier_cannot_magnify_a_forgiven_miss)
{
    /* output <= 1e12 open, and open is 0 by its bound or by a row. */
    dense_spec spec = {.n = 2,
                       .m = 3,
                       .A = VALUES(1, 0, 1, -1e12, 0, 1),
                       .lower = VALUES(0, 0, 0.5, -INFINITY, -INFINITY),
                       .upper = VALUES(INFINITY, 0, INFINITY, 0, 1)};
    assert_int_equal(of_minimum(c, spec, VALUES(0.5, 5e-13), NULL), DOUBT_FEASIBILITY);
    spec.upper = VALUES(INFINITY, 1, INFINITY, 0, 0);
    assert_int_equal(of_minimum(c, spec, VALUES(0.5, 5e-13), NULL), DOUBT_FEASIBILITY);
    spec.upper = VALUES(INFINITY, 1, INFINITY, 0, 1);
    assert_int_equal(of_minimum(c, spec, VALUES(0.5, 5e-13), NULL), DOUBT_NONE);
}

TEST_IN_CONTEXT(the_gain_left_is_bounded_by_the_tolerance_in_any_units)
{
    for (int power = -80; power <= -40; power += 20) {
        const double u = ldexp(1, power);
        const dense_spec spec = {.n = 1, .g = VALUES(u), .lower = VALUES(1)};
        assert_int_equal(of_minimum(c, spec, VALUES(1 + 0.9e-9), NULL), DOUBT_NONE);
        assert_int_equal(of_minimum(c, spec, VALUES(1 + 1.1e-9), NULL), DOUBT_GAIN);
    }
}

TEST_IN_CONTEXT(a_slope_counts_however_large_the_terms_beside_it)
{
    /* 1e6 (x1 - x2)^2 - x1 / 1024, at each of two corners. */
    const dense_spec spec = {.n = 2,
                             .g = VALUES(-0x1p-10, 0),
                             .G = VALUES(2e6, -2e6, -2e6, 2e6),
                             .lower = VALUES(-1e9, -1e9),
                             .upper = VALUES(1e9, 1e9)};
    assert_int_equal(of_minimum(c, spec, VALUES(1e9, 1e9), NULL), DOUBT_NONE);
    assert_int_equal(of_minimum(c, spec, VALUES(-1e9, -1e9), NULL), DOUBT_GAIN);
}

TEST_IN_CONTEXT(only_rounding_of_a_reduced_gradient_is_taken_for_zero)
{
    for (int beyond = 0; beyond < 2; beyond++) {
        const dense_spec spec = {.n = 2,
                                 .m = 1,
                                 .g = VALUES(1, beyond ? 1 - 1e-14 : 1 - 1e-15),
                                 .A = VALUES(1, 1),
                                 .lower = VALUES(-INFINITY, 0, 1)};
        assert_int_equal(of_minimum(c, spec, VALUES(1, 0), VALUES(1)),
                         beyond ? DOUBT_GAIN : DOUBT_NONE);
    }
}

TEST_IN_CONTEXT(a_multiplier_is_charged_for_its_slack_even_below_the_last_place)
{
    /* x1 + x2 >= 1 with costs of 1e10, less a constant. In plain doubles the slack is 0. */
    const dense_spec spec = {.n = 2,
                             .m = 1,
                             .c0 = 1 - 1e10,
                             .g = VALUES(1e10, 1e10),
                             .A = VALUES(1, 1),
                             .lower = VALUES(-INFINITY, -INFINITY, 1)};
    assert_int_equal(of_minimum(c, spec, VALUES(1, 0), VALUES(1e10)), DOUBT_NONE);
    for (int slack = 0; slack < 2; slack++) {
        const offer o = {PROOF_CONVEX, VALUES(1, slack * 1e-17), VALUES(1e10), NULL};
        assert_int_equal(judged(c, spec, o).r.notes.objective_rounding > 0, slack);
    }
    assert_int_equal(of_minimum(c, spec, VALUES(1, 1e-14), VALUES(1e10)), DOUBT_GAIN);
    assert_int_equal(of_minimum(c, spec, VALUES(1, 1e-8), VALUES(1e10)), DOUBT_RESIDUALS);
}

/* The slack is 5/2 units in the last place, of which the rounding of x explains 2. */
TEST_IN_CONTEXT(the_gap_is_measured_between_the_doubles)
{
    const dense_spec spec = {.n = 2,
                             .m = 1,
                             .g = VALUES(1, 1),
                             .A = VALUES(1, 1),
                             .lower = VALUES(-INFINITY, -INFINITY, 1)};
    const offer o = {PROOF_CONVEX, VALUES(1, 0x5p-53), VALUES(1), NULL};
    assert_true(fabs(judged(c, spec, o).r.residuals.gap - 0x1p-53) < 0x1p-90);
}

TEST_IN_CONTEXT(the_objective_is_summed_without_cancellation)
{
    const double t = 0x1p26;
    const dense_spec spec = {
        .n = 1, .c0 = t * t, .g = VALUES(-2 * t), .G = VALUES(2), .lower = VALUES(t + 0x1p-10)};
    const ruling out = judged(c, spec, (offer){PROOF_CONVEX, VALUES(t + 0x1p-10), NULL, NULL});
    assert_int_equal(out.r.status, IQP_STATUS_OPTIMAL);
    assert_true(out.r.objective == 0x1p-20);
}

TEST_IN_CONTEXT(overflow_is_no_evidence)
{
    const dense_spec spec = {.n = 2,
                             .m = 2,
                             .A = VALUES(1e300, 1, -1e300, 1),
                             .lower = VALUES(-INFINITY, -INFINITY, 0, 0)};
    const ruling out =
        judged(c, spec, (offer){PROOF_CONVEX, VALUES(0, 0), VALUES(1e99, 1e99), NULL});
    assert_int_equal(out.r.doubt, DOUBT_RESIDUALS);
    assert_true(out.r.residuals.dual == INFINITY);
    assert_int_equal(of_minimum(c, spec, VALUES(1e99, 0), NULL), DOUBT_FEASIBILITY);
}

TEST_IN_CONTEXT(a_ray_starts_at_a_feasible_point_and_keeps_rows_and_bounds)
{
    dense_spec spec = {.n = 2,
                       .m = 1,
                       .g = VALUES(-1, 0),
                       .A = VALUES(1, -1),
                       .lower = VALUES(0, 0, 1),
                       .upper = VALUES(INFINITY, INFINITY, 2)};
    assert_int_equal(of_ray(c, spec, VALUES(1, 0), VALUES(1, 1)), DOUBT_NONE);
    assert_int_equal(of_ray(c, spec, VALUES(1 - 2e-9, 0), VALUES(1, 1)), DOUBT_FEASIBILITY);
    assert_int_equal(of_ray(c, spec, VALUES(1, 0), VALUES(1, 1 - 1e-15)), DOUBT_NONE);
    assert_int_equal(of_ray(c, spec, VALUES(1, 0), VALUES(1, 1 - 1e-14)), DOUBT_RAY);
    assert_int_equal(of_ray(c, spec, VALUES(1, 0), VALUES(0, 0)), DOUBT_RAY);
    assert_int_equal(of_ray(c, spec, VALUES(1, 0), VALUES(NAN, 1)), DOUBT_RAY);
    spec.upper = VALUES(INFINITY, 1e19, 2);
    assert_int_equal(of_ray(c, spec, VALUES(1, 0), VALUES(1, 1)), DOUBT_RAY);

    /* A rate is no rounding just because it is small. */
    spec.A = VALUES(1e-20, -1);
    assert_int_equal(of_ray(c, spec, VALUES(1e20, 0), VALUES(1, 0)), DOUBT_RAY);
}

TEST_IN_CONTEXT(a_ray_needs_a_slope_and_no_upward_curvature)
{
    dense_spec spec = {.n = 2, .g = VALUES(-1, 0), .G = VALUES(1, -1, -1, 1)};
    const double *origin = VALUES(0, 0), *d = VALUES(1, 1);
    assert_int_equal(of_ray(c, spec, origin, d), DOUBT_NONE);
    spec.G = VALUES(1, -1, -1, 1 + 2e-14);
    assert_int_equal(of_ray(c, spec, origin, d), DOUBT_RAY);
    spec.G = VALUES(1, -1, -1, 1);
    spec.g = VALUES(-1, 1 - 1e-15);
    assert_int_equal(of_ray(c, spec, origin, d), DOUBT_RAY);
    spec.g = VALUES(-1, 2);
    assert_int_equal(of_ray(c, spec, origin, d), DOUBT_RAY);
    spec.G = VALUES(1, -1, -1, 1 - 1e-15);
    assert_int_equal(of_ray(c, spec, origin, d), DOUBT_RAY);
    spec.G = VALUES(1, -1, -1, 1 - 2e-14);
    assert_int_equal(judged(c, spec, (offer){PROOF_LINEAR_RAY, origin, NULL, d}).r.proof,
                     PROOF_CURVED_RAY);
}

TEST_IN_CONTEXT(farkas_weights_must_cancel_and_contradict)
{
    dense_spec spec = {.n = 2,
                       .m = 2,
                       .A = VALUES(1, -1, 1, -1),
                       .lower = VALUES(-INFINITY, -INFINITY, 2, -INFINITY),
                       .upper = VALUES(INFINITY, INFINITY, INFINITY, 1)};
    assert_int_equal(of_conflict(c, spec, VALUES(1, -1)), DOUBT_NONE);
    assert_int_equal(of_conflict(c, spec, VALUES(1, -1 + 1e-15)), DOUBT_NONE);
    assert_int_equal(of_conflict(c, spec, VALUES(1, -1 + 1e-14)), DOUBT_CONFLICT);
    assert_int_equal(of_conflict(c, spec, VALUES(-1, 1)), DOUBT_CONFLICT);
    assert_int_equal(of_conflict(c, spec, VALUES(0, 0)), DOUBT_CONFLICT);
    const double sides[] = {2 - 1e-11, 2 - 1e-14, 2, 2 + 1e-14, 3};
    for (int k = 0; k < 5; k++) {
        spec.upper = VALUES(INFINITY, INFINITY, INFINITY, sides[k]);
        assert_int_equal(of_conflict(c, spec, VALUES(1, -1)), k ? DOUBT_CONFLICT : DOUBT_NONE);
    }

    /* A leftover is no rounding just because it is small, and a wide bound magnifies it. */
    spec = (dense_spec){.n = 1, .m = 1, .A = VALUES(1e-20), .lower = VALUES(0, 1e-5)};
    assert_int_equal(of_conflict(c, spec, VALUES(1)), DOUBT_CONFLICT);
    spec.upper = VALUES(1e16, INFINITY);
    assert_int_equal(of_conflict(c, spec, VALUES(1)), DOUBT_CONFLICT);
    spec.upper = VALUES(1e14, INFINITY);
    assert_int_equal(of_conflict(c, spec, VALUES(1)), DOUBT_NONE);
}

TEST_IN_CONTEXT(rounding_that_whole_numbers_do_not_explain_is_left_to_rationals)
{
    for (int whole = 0; whole < 2; whole++) {
        const double a = whole ? 0x1p51 : 0.1 + 0.2, b = whole ? 0x1p51 + 1 : 0.3;
        const dense_spec spec = {.n = 1,
                                 .m = 2,
                                 .A = VALUES(a, b),
                                 .lower = VALUES(-INFINITY, 2, -INFINITY),
                                 .upper = VALUES(INFINITY, INFINITY, 1)};
        const ruling out = judged(c, spec, (offer){PROOF_FARKAS, NULL, NULL, VALUES(1, -1)});
        assert_int_equal(out.r.status, IQP_STATUS_INFEASIBLE);
        assert_int_equal(out.wants_exact_check, whole);
    }
}

/* Along (1, 1) from the origin. */
static bool is_level(context *c, const double *g, const double *G)
{
    qp p = problem_from_dense(&(dense_spec){.n = 2, .g = g, .G = G});
    const bool level = is_level_edge(c, &p, VALUES(0, 0), NULL, VALUES(1, 1));
    qp_free(&p);
    return level;
}

TEST_IN_CONTEXT(an_edge_is_level_only_within_the_rounding_of_rounded_data)
{
    assert_true(is_level(c, VALUES(0.3, -(0.1 + 0.2)), NULL));
    assert_false(is_level(c, VALUES(0.3, -0.3 - 2e-15), NULL));
    assert_false(is_level(c, VALUES(0x1p52, -0x1p52 - 1), NULL));
    assert_true(is_level(c, NULL, VALUES(0.3, -0.3, -0.3, 0.1 + 0.2)));
    assert_false(is_level(c, NULL, VALUES(0.3, -0.3, -0.3, 0.3 - 4e-15)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_may_be_missed_by_the_tolerance_of_its_side_in_any_units),
        cmocka_unit_test(a_far_away_point_earns_no_allowance),
        cmocka_unit_test(a_big_multiplier_cannot_magnify_a_forgiven_miss),
        cmocka_unit_test(the_gain_left_is_bounded_by_the_tolerance_in_any_units),
        cmocka_unit_test(a_slope_counts_however_large_the_terms_beside_it),
        cmocka_unit_test(only_rounding_of_a_reduced_gradient_is_taken_for_zero),
        cmocka_unit_test(a_multiplier_is_charged_for_its_slack_even_below_the_last_place),
        cmocka_unit_test(the_gap_is_measured_between_the_doubles),
        cmocka_unit_test(the_objective_is_summed_without_cancellation),
        cmocka_unit_test(overflow_is_no_evidence),
        cmocka_unit_test(a_ray_starts_at_a_feasible_point_and_keeps_rows_and_bounds),
        cmocka_unit_test(a_ray_needs_a_slope_and_no_upward_curvature),
        cmocka_unit_test(farkas_weights_must_cancel_and_contradict),
        cmocka_unit_test(rounding_that_whole_numbers_do_not_explain_is_left_to_rationals),
        cmocka_unit_test(an_edge_is_level_only_within_the_rounding_of_rounded_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
