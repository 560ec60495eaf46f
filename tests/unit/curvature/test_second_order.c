/* Each second-order test, on a problem that needs just that one. */
#include "core/curvature/cone.h"
#include "core/linalg/sparse.h"
#include "core/verify/convexity.h"
#include "core/verify/inertia.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"
#include "tests/support/once.h"

/* Horn's matrix is copositive, but no sum of a semidefinite and a nonnegative matrix. */
static qp horn_problem(double diagonal)
{
    double G[25];
    for (int e = 0; e < 25; e++) {
        const int apart = (e / 5 - e % 5 + 5) % 5;
        G[e] = apart == 0 ? diagonal : apart == 1 || apart == 4 ? -1 : 1;
    }
    return problem_from_dense(&(dense_spec){.n = 5, .G = G, .lower = VALUES(0, 0, 0, 0, 0)});
}

static void assert_proof(qp p, iqp_status status, proof_kind proof)
{
    solve_options o = default_options();
    o.presolve = false;
    for (o.factors = FACTORS_DENSE; o.factors <= FACTORS_SPARSE; o.factors++) {
        solve_result r;
        assert_true(solve_once(&p, &o, &r));
        assert_string_equal(status_name(r.status), status_name(status));
        assert_string_equal(proof_name(r.proof), proof_name(proof));
        solve_result_free(&r);
    }
    qp_free(&p);
}

static qp quadrant(const double *G, const double *g)
{
    return problem_from_dense(&(dense_spec){.n = 2, .G = G, .g = g, .lower = VALUES(0, 0)});
}

static void each_proof_is_named(void **state)
{
    (void)state;
    assert_proof(quadrant(VALUES(1, 0, -1, 1), NULL), IQP_STATUS_OPTIMAL, PROOF_CONVEX);
    assert_proof(quadrant(VALUES(-1, 0, 0, -1), VALUES(1, 1)), IQP_STATUS_LOCAL_OPTIMUM,
                 PROOF_STRICT);
    assert_proof(quadrant(VALUES(1, 0, 0, -1), VALUES(0, 1)), IQP_STATUS_LOCAL_OPTIMUM,
                 PROOF_SEMIDEFINITE);
    assert_proof(quadrant(VALUES(0, 0, 1, 0), NULL), IQP_STATUS_LOCAL_OPTIMUM, PROOF_SIGNS);
    assert_proof(quadrant(VALUES(0, 0, -1, 0), NULL), IQP_STATUS_UNBOUNDED, PROOF_CURVED_RAY);
    assert_proof(horn_problem(1), IQP_STATUS_LOCAL_OPTIMUM, PROOF_CONE_SEARCH);
    assert_proof(horn_problem(0.999), IQP_STATUS_UNBOUNDED, PROOF_CURVED_RAY);

    dense_spec with_row = {.n = 2,
                           .m = 1,
                           .G = VALUES(-1, 0, 0, 2),
                           .A = VALUES(1, 1),
                           .lower = VALUES(0, 0, -INFINITY),
                           .upper = VALUES(9, 9, 0)};
    assert_proof(problem_from_dense(&with_row), IQP_STATUS_LOCAL_OPTIMUM, PROOF_MULTIPLIERS);
    with_row.A = VALUES(1, -1);
    with_row.lower = VALUES(0, 0, 0);
    assert_proof(problem_from_dense(&with_row), IQP_STATUS_OPTIMAL, PROOF_CONVEX_ON_EQUALITIES);
}

/* The edge along x2 pulls the free x1 across the row, but x1 need not follow it all the way. */
static void a_row_that_the_free_variables_can_keep_blocks_nothing(void **state)
{
    (void)state;
    assert_proof(problem_from_dense(&(dense_spec){.n = 2,
                                                  .m = 1,
                                                  .G = VALUES(1, 0, 1, -1),
                                                  .A = VALUES(1, 0),
                                                  .lower = VALUES(-INFINITY, 0, 0)}),
                 IQP_STATUS_UNBOUNDED, PROOF_CURVED_RAY);
}

/* The second variable sits on a saddle at 0, or in a real minimum at 2, whatever the first weighs.
 */
static void slight_curvature_counts_beside_great(void **state)
{
    (void)state;
    qp p = problem_from_dense(&(dense_spec){
        .n = 2, .G = VALUES(-1e18, 0, 0, -1e-3), .lower = VALUES(1, 0), .upper = VALUES(3, 2)});
    solve_options o = default_options();
    for (o.factors = FACTORS_DENSE; o.factors <= FACTORS_SPARSE; o.factors++) {
        solve_result r;
        assert_true(solve_once(&p, &o, &r));
        assert_int_equal(r.status, IQP_STATUS_LOCAL_OPTIMUM);
        assert_true(r.value[0] == 3 && r.value[1] == 2);
        solve_result_free(&r);
    }
    qp_free(&p);
}

TEST_IN_CONTEXT(a_spent_budget_decides_nothing)
{
    qp p = horn_problem(1);
    const cone K = {p.G, sparse_new(c, 5, 0, 0), NEW(c, bool, 5), NEW(c, bool, 1)};
    double u[5];
    assert_int_equal(cone_examine(c, &K, &(cone_effort){.budget = 1}, u), CONE_UNDECIDED);
    assert_int_equal(cone_examine(c, &K, &(cone_effort){.budget = 1e6}, u), CONE_SAFE);
    qp_free(&p);
}

/* u_0 >= u_1 >= ... >= u_0 leaves only the diagonal, along which S is `sum`. */
static cone_answer examine_ring(context *c, double sum, cone_effort *effort)
{
    enum { RING = 30 };
    triplet G[RING], A[2 * RING];
    for (int k = 0; k < RING; k++) {
        G[k] = (triplet){k, k, k == 0 ? 1 + sum : -1.0 / (RING - 1)};
        A[k] = (triplet){k, k, 1};
        A[RING + k] = (triplet){k, (k + 1) % RING, -1};
    }
    qp p = problem_from_triplets(&(dense_spec){.n = RING, .m = RING}, G, RING, A, 2 * RING);
    const cone K = {p.G, sparse_transpose(c, &p.A), NEW(c, bool, RING), NEW(c, bool, RING)};
    double u[RING];
    const cone_answer answer = cone_examine(c, &K, effort, u);
    assert_true(answer != CONE_WAY_DOWN || cone_is_way_down(&K, u));
    qp_free(&p);
    return answer;
}

TEST_IN_CONTEXT(hidden_equalities_are_found)
{
    assert_int_equal(examine_ring(c, 0.01, &(cone_effort){.budget = 1e7}), CONE_SAFE);
    assert_int_equal(examine_ring(c, -0.01, &(cone_effort){.budget = 1e7}), CONE_WAY_DOWN);
}

/* Pairs (x, y) in the unit square with objective sign xy, all at the corner 0. */
static void many_components_are_decided(void **state)
{
    enum { PAIRS = 2000 };
    (void)state;
    triplet G[PAIRS];
    double lower[2 * PAIRS] = {0}, upper[2 * PAIRS];
    for (int k = 0; k < PAIRS; k++) {
        G[k] = (triplet){2 * k, 2 * k + 1, k % 100 == 0 ? -1 : 1};
        upper[k] = upper[PAIRS + k] = 1;
    }
    qp p = problem_from_triplets(&(dense_spec){.n = 2 * PAIRS, .lower = lower, .upper = upper}, G,
                                 PAIRS, NULL, 0);
    solve_options o = default_options();
    o.start = START_VERTEX;
    solve_result r;
    assert_true(solve_once(&p, &o, &r));
    assert_int_equal(r.status, IQP_STATUS_LOCAL_OPTIMUM);
    assert_true(r.objective == -20);
    solve_result_free(&r);
    qp_free(&p);
}

TEST_IN_CONTEXT(convexity_does_not_depend_on_units)
{
    for (int bad = 0; bad < 2; bad++) {
        const double coupling = bad ? 1.000001 : 1;
        qp p = problem_from_dense(&(dense_spec){.n = 2, .G = VALUES(1e12, 0, coupling, 1e-12)});
        assert_int_equal(problem_is_convex(c, &p, NULL), !bad);
        qp_free(&p);
    }
}

/* Along x1 = x2 the curvature is `along`; the row is stated twice. */
TEST_IN_CONTEXT(inertia_proves_only_what_is_so)
{
    static const double along[] = {0.5, 1e-2, -1e-7, -0.5};
    for (size_t k = 0; k < sizeof along / sizeof *along; k++) {
        qp p = problem_from_dense(&(dense_spec){.n = 2,
                                                .m = 2,
                                                .G = VALUES(-1, 0, 0, 1 + along[k]),
                                                .A = VALUES(1, -1, 3, -3),
                                                .lower = VALUES(-9, -9, 0, 0),
                                                .upper = VALUES(9, 9, 0, 0)});
        const survey data = survey_new(c, &p);
        const model M = model_new(c, &data, SCALING_JOINT);
        assert_int_equal(is_semidefinite_where_held(c, &M, NULL, NULL), along[k] > 0);
        qp_free(&p);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_proof_is_named),
        cmocka_unit_test(a_row_that_the_free_variables_can_keep_blocks_nothing),
        cmocka_unit_test(slight_curvature_counts_beside_great),
        cmocka_unit_test(a_spent_budget_decides_nothing),
        cmocka_unit_test(hidden_equalities_are_found),
        cmocka_unit_test(many_components_are_decided),
        cmocka_unit_test(convexity_does_not_depend_on_units),
        cmocka_unit_test(inertia_proves_only_what_is_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
