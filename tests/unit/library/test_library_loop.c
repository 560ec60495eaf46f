/* Re-solves of dense definite problems, which the Gram matrix should carry by itself. */
#include "tests/support/example.h"

#include "tests/support/checker.h"

enum { MOST_N = 48, ROWS_EACH = 2, STEPS = 150 };

static int count_attempts(void *data, const iqp_notice *event)
{
    int *tableaus = data;
    if (strcmp(iqp_notice_text(event, "kind"), "attempt") == 0)
        *tableaus += strcmp(iqp_notice_text(event, "name"), "dual re-solve") != 0;
    return 0;
}

static double around_zero(random_stream *r)
{
    return 2 * random_unit(r) - 1;
}

/* G = B'B + shift I, where B has half as many rows as columns. Every fourth row of A repeats the
 * last, and there are more rows than variables, so that many active sets are dependent. */
static void set_matrices(const client *c, random_stream *r, int n, double shift)
{
    double G[MOST_N * MOST_N] = {0}, A[ROWS_EACH * MOST_N * MOST_N], b[MOST_N];
    for (int row = 0; row < n / 2; row++)
        for (int i = 0; i < n; i++) {
            b[i] = around_zero(r);
            for (int j = 0; j <= i; j++)
                G[i * n + j] += b[i] * b[j] + (i == j && row == 0 ? shift : 0);
        }
    for (int e = 0; e < ROWS_EACH * n * n; e++)
        A[e] = e / n % 4 == 3 ? A[e - n] : around_zero(r);
    OK(iqp_problem_reset(c->problem, n, ROWS_EACH * n));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G_LOWER, n, n, G));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_A, ROWS_EACH * n, n, A));
}

/* Half the variables are free. At every tenth step a row is out of reach. */
static void set_vectors(const client *c, random_stream *r, int n, int step)
{
    for (int k = 0; k < n + ROWS_EACH * n; k++) {
        const bool beyond = step % 10 == 9 && k == n + step % n, open = k < n / 2;
        const double lower = beyond ? 1e3 : open ? -INFINITY : -0.1 - random_unit(r);
        const double upper = beyond || open ? INFINITY : 0.1 + random_unit(r);
        OK(iqp_problem_set_bounds(c->problem, k, 1, &lower, &upper));
        if (k < n)
            OK(iqp_problem_set_costs(c->problem, k, 1, VALUES(5 * around_zero(r))));
    }
}

typedef struct {
    int minima, conflicts;
} fallbacks;

/* Counts the attempts that the re-solves make on anything but the Gram matrix. */
static fallbacks run_loop(const client *c, int n, double shift)
{
    random_stream r = {n};
    fallbacks others = {0};
    set_matrices(c, &r, n, shift);
    for (int step = 0; step < STEPS; step++) {
        set_vectors(c, &r, n, step);
        int *count = step % 10 == 9 ? &others.conflicts : &others.minima;
        OK(iqp_options_set_trace(c->options, step > 0 ? count_attempts : NULL, count));
        assert_int_equal(status_of_solve(c),
                         step % 10 == 9 ? IQP_STATUS_INFEASIBLE : IQP_STATUS_OPTIMAL);
        assert_null(checker_fault(&c->problem->data, &c->result->data, 1e-9));
    }
    return others;
}

static void ordinary_loops_need_no_tableau(void **state)
{
    for (int n = 10; n <= MOST_N; n += MOST_N - 10) {
        const fallbacks others = run_loop(*state, n, 1);
        assert_int_equal(others.minima, 0);
        assert_in_range(others.conflicts, 0, STEPS / 10 / 3);
    }
}

static void stiff_ones_seldom_need_more_than_refinement(void **state)
{
    assert_in_range(run_loop(*state, 10, 1e-4).minima, 0, STEPS / 30);
}

static void the_tableau_takes_over_from_an_ill_conditioned_one(void **state)
{
    assert_true(run_loop(*state, 10, 1e-9).minima > 0);
}

/* The Gram matrix takes its own answer for exact, however many digits its inverse has lost. With
 * bounds and a large constant, the gain that is left does not show that either. */
static void a_re_solve_is_as_accurate_as_a_cold_solve(void **state)
{
    const client *c = *state;
    for (int stiffness = 3; stiffness <= 8; stiffness++) {
        random_stream r = {stiffness};
        set_matrices(c, &r, 10, pow(10, -stiffness));
        OK(iqp_problem_set_constant(c->problem, 1e9));
        for (int step = 0; step < 9; step++) {
            set_vectors(c, &r, 10, step);
            for (int j = 0; j < 5; j++)
                OK(iqp_problem_set_bounds(c->problem, j, 1, VALUES(-100), VALUES(100)));
            assert_int_equal(status_of_solve(c), IQP_STATUS_OPTIMAL);
            assert_null(checker_fault(&c->problem->data, &c->result->data, 1e-12));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        EXAMPLE_TEST(ordinary_loops_need_no_tableau),
        EXAMPLE_TEST(stiff_ones_seldom_need_more_than_refinement),
        EXAMPLE_TEST(a_re_solve_is_as_accurate_as_a_cold_solve),
        EXAMPLE_TEST(the_tableau_takes_over_from_an_ill_conditioned_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
