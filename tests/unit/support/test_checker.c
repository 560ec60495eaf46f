/* The checker that other tests rely on must accept true evidence and refuse false. */
#include "tests/support/checker.h"
#include "tests/support/make_problem.h"
#include "tests/support/unit.h"

#define TOLERANCE 1e-9

static void triplets_are_sorted_summed_and_mirrored(void **state)
{
    (void)state;
    const triplet G[] = {{1, 0, 3}, {0, 0, 1}, {0, 0, 1}};
    const triplet A[] = {{1, 1, 5}, {0, 0, 1}, {0, 1, 4}, {0, 0, -1}};
    qp p = problem_from_triplets(&(dense_spec){.n = 2, .m = 2}, G, 3, A, 4);
    assert_memory_equal(p.G.start, ((int[]){0, 2, 3}), 3 * sizeof(int));
    assert_memory_equal(p.G.value, VALUES(2, 3, 3), 3 * sizeof(double));
    assert_memory_equal(p.A.start, ((int[]){0, 0, 2}), 3 * sizeof(int));
    assert_memory_equal(p.A.value, VALUES(4, 5), 2 * sizeof(double));
    assert_string_equal(qp_name(&p, 3), "c2");
    qp_free(&p);
}

/* Minimize x1^2 + x2^2 subject to x1 + x2 >= 2: x = (1, 1) and y = 2. */
static void each_part_of_an_optimum_is_checked(void **state)
{
    (void)state;
    qp p = problem_from_dense(&(dense_spec){
        .n = 2, .m = 1, .G = VALUES(2, 0, 0, 2), .A = VALUES(1, 1), .lower = VALUES(0, 0, 2)});
    assert_true(checker_residuals(&p, VALUES(0.5, 0.5), VALUES(0, 0, 1)).primal == 1);
    assert_true(checker_residuals(&p, VALUES(1, 1), VALUES(0, 0, 6)).dual == 0.5);
    assert_true(checker_residuals(&p, VALUES(1, 1), VALUES(0, 0, -2)).dual == 1);
    assert_true(fabs(checker_residuals(&p, VALUES(2, 2), VALUES(0, 0, 4)).gap - 1) < 1e-14);
    assert_true(isinf(checker_residuals(&p, VALUES(NAN, 1), NULL).primal));

    double value[] = {1, 1, 2}, multiplier[] = {0, 0, 2};
    constraint_state states[] = {STATE_INACTIVE, STATE_INACTIVE, STATE_LOWER};
    solve_result r = {.status = IQP_STATUS_OPTIMAL,
                      .feasible = true,
                      .value = value,
                      .multiplier = multiplier,
                      .state = states};
    assert_non_null(checker_fault(&p, &r, TOLERANCE));
    r.objective = 2;
    assert_null(checker_fault(&p, &r, TOLERANCE));
    states[0] = STATE_LOWER;
    assert_non_null(checker_fault(&p, &r, TOLERANCE));
    qp_free(&p);
}

/* x1 + x2 >= 3 in the unit box. */
static void a_certificate_needs_a_contradiction(void **state)
{
    (void)state;
    qp p = problem_from_dense(&(dense_spec){.n = 2,
                                            .m = 1,
                                            .A = VALUES(1, 1),
                                            .lower = VALUES(0, 0, 3),
                                            .upper = VALUES(1, 1, INFINITY)});
    assert_true(checker_proves_infeasible(&p, VALUES(1e-20), TOLERANCE));
    assert_false(checker_proves_infeasible(&p, VALUES(-1), TOLERANCE));
    assert_false(checker_proves_infeasible(&p, NULL, TOLERANCE));
    p.upper[0] = 2;
    assert_false(checker_proves_infeasible(&p, VALUES(1), TOLERANCE));
    p.upper[0] = INFINITY;
    assert_false(checker_proves_infeasible(&p, VALUES(1), TOLERANCE));
    p.upper[0] = -1;
    assert_true(checker_proves_infeasible(&p, NULL, TOLERANCE));
    qp_free(&p);
}

/* x1 x2 - x1 over x >= 0. */
static void a_ray_must_stay_feasible_and_improve(void **state)
{
    (void)state;
    qp p = problem_from_dense(
        &(dense_spec){.n = 2, .g = VALUES(-1, 0), .G = VALUES(0, 1, 1, 0), .lower = VALUES(0, 0)});
    assert_true(checker_proves_unbounded(&p, VALUES(0, 0), VALUES(1, 0), TOLERANCE));
    assert_false(checker_proves_unbounded(&p, VALUES(0, 1), VALUES(1, 0), TOLERANCE));
    assert_false(checker_proves_unbounded(&p, VALUES(0, -1), VALUES(1, 0), TOLERANCE));
    assert_false(checker_proves_unbounded(&p, VALUES(0, 0), VALUES(1, -1), TOLERANCE));
    assert_false(checker_proves_unbounded(&p, VALUES(0, 0), VALUES(1, 1), TOLERANCE));
    p.maximize = true;
    assert_true(checker_proves_unbounded(&p, VALUES(0, 0), VALUES(1, 1), TOLERANCE));
    qp_free(&p);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(triplets_are_sorted_summed_and_mirrored),
                                       cmocka_unit_test(each_part_of_an_optimum_is_checked),
                                       cmocka_unit_test(a_certificate_needs_a_contradiction),
                                       cmocka_unit_test(a_ray_must_stay_feasible_and_improve)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
