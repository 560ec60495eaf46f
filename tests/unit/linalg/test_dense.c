/* The blocked dense kernels, against their definitions. */
#include "core/base/numbers.h"
#include "core/base/random.h"
#include "core/linalg/dense/cholesky.h"
#include "tests/support/in_context.h"

/* On both sides of a group, of a panel, and of the order at which threads begin. */
static const int ORDERS[] = {1, 7, 8, 9, 95, 96, 97, 301};
enum { ORDER_COUNT = sizeof ORDERS / sizeof *ORDERS };

static double **random_rows(context *c, int count, int length, uint64_t seed)
{
    random_stream random = {seed};
    double **row = rows_new(c, count, length);
    for (int i = 0; i < count; i++) {
        row_clear(row[i], length);
        for (int j = 0; j < length; j++)
            row[i][j] = random_below(&random, 9) - 4;
    }
    return row;
}

static double dot(int length, const double *a, const double *b)
{
    double sum = 0;
    for (int k = 0; k < length; k++)
        sum += a[k] * b[k];
    return sum;
}

/* The lower triangle of B B' + shift I, in small integers and so exactly. */
static double **gram(context *c, int n, double *const *B, int depth, double shift)
{
    double **S = rows_new(c, n, whole_groups(n) + TILE_WIDTH);
    rows_multiply(c, n, n, depth, B, B, true, S);
    for (int i = 0; i < n; i++)
        S[i][i] += shift;
    return S;
}

static double **factored(context *c, int n)
{
    double **L = gram(c, n, random_rows(c, n, n, 1), n, n);
    assert_true(cholesky_factor(c, n, L, NULL));
    return L;
}

TEST_IN_CONTEXT(products_are_exact_in_integers)
{
    for (int k = 0; k < ORDER_COUNT; k++) {
        const int rows = 13, columns = ORDERS[k], depth = ORDERS[ORDER_COUNT - 1 - k];
        double **a = random_rows(c, rows, depth, 1), **b = random_rows(c, columns, depth, 2);
        double **product = rows_new(c, rows, columns);
        rows_multiply(c, rows, columns, depth, a, b, false, product);
        for (int i = 0; i < rows; i++)
            for (int j = 0; j < columns; j++)
                assert_true(product[i][j] == dot(depth, a[i], b[j]));
    }
}

TEST_IN_CONTEXT(the_factor_gives_the_matrix_back)
{
    for (int k = 0; k < ORDER_COUNT; k++) {
        const int n = ORDERS[k];
        double **S = gram(c, n, random_rows(c, n, n, 1), n, n), **L = factored(c, n);
        for (int i = 0; i < n; i++)
            for (int j = 0; j <= i; j++)
                assert_true(fabs(dot(j + 1, L[i], L[j]) - S[i][j]) <= 1e-13 * S[i][i]);
    }
}

TEST_IN_CONTEXT(solves_invert_the_factor)
{
    enum { COUNT = 6 };
    for (int k = 0; k < ORDER_COUNT; k++) {
        const int n = ORDERS[k];
        double **L = factored(c, n), **b = random_rows(c, COUNT, n, 3);
        double **x = random_rows(c, COUNT, n, 3), **y = random_rows(c, 1, n, 3);
        cholesky_forward_rows(c, n, L, COUNT - 1, x);
        cholesky_forward(n, L, x[COUNT - 1]);
        cholesky_backward(n, L, y[0]);
        for (int i = 0; i < n; i++) {
            for (int r = 0; r < COUNT; r++)
                assert_true(fabs(dot(i + 1, L[i], x[r]) - b[r][i]) < 1e-12);
            double sum = 0;
            for (int j = i; j < n; j++)
                sum += L[j][i] * y[0][j];
            assert_true(fabs(sum - b[0][i]) < 1e-12);
        }
    }
}

TEST_IN_CONTEXT(a_dependent_row_fails_or_is_passed_over)
{
    enum { N = 120, REPEATED = 100 };
    double **B = random_rows(c, N, 2 * N, 4), least[N];
    B[REPEATED] = B[3];
    for (int i = 0; i < N; i++)
        least[i] = 1e-6;
    assert_false(cholesky_factor(c, N, gram(c, N, B, 2 * N, 0), least));
    assert_false(cholesky_factor(c, N, gram(c, N, B, 2 * N, -1e-6), NULL));
    double **L = gram(c, N, B, 2 * N, 0);
    assert_true(cholesky_factor_what_holds(c, N, L, least));
    for (int i = 0; i < N; i++) {
        assert_int_equal(L[i][i] == 0, i == REPEATED);
        assert_true(i < REPEATED || L[i][REPEATED] == 0);
    }
}

enum { SHARED = 301 };

static void factor_and_solve(context *c, void *data)
{
    double **x = random_rows(c, SHARED, SHARED, 5);
    cholesky_forward_rows(c, SHARED, factored(c, SHARED), SHARED, x);
    for (int r = 0; r < SHARED; r++)
        ((double *)data)[r] = x[r][SHARED - 1];
}

static void threads_change_no_bit(void **state)
{
    double last[3][SHARED];
    solve_options o = default_options();
    (void)state;
    for (o.threads = 1; o.threads <= 3; o.threads++) {
        assert_true(context_run(&o, factor_and_solve, last[o.threads - 1]));
        assert_memory_equal(last[0], last[o.threads - 1], sizeof *last);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_are_exact_in_integers),
        cmocka_unit_test(the_factor_gives_the_matrix_back),
        cmocka_unit_test(solves_invert_the_factor),
        cmocka_unit_test(a_dependent_row_fails_or_is_passed_over),
        cmocka_unit_test(threads_change_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
