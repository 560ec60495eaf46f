/* The terms must lie below x'Gx/2 in exact arithmetic, and only just. */
#include "core/base/random.h"
#include "core/global/check/terms.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"

#include <gmp.h>

enum { N = 44, POINTS = 3 };

/* sum += a b c. */
static void add_product(mpq_t sum, double a, const mpq_t b, const mpq_t c)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_d(term, a);
    mpq_mul(term, term, b);
    mpq_mul(term, term, c);
    mpq_add(sum, sum, term);
    mpq_clear(term);
}

/* sum += weight (column j of a times x)^2. */
static void add_square(mpq_t sum, double weight, const sparse_matrix *a, int j, mpq_t *x)
{
    mpq_t value, one;
    mpq_inits(value, one, NULL);
    mpq_set_d(one, 1);
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        add_product(value, a->value[e], x[a->index[e]], one);
    add_product(sum, weight, value, value);
    mpq_clears(value, one, NULL);
}

static void assert_just_below(const component *b, const terms *t, random_stream *r)
{
    mpq_t x[N], excess;
    mpq_init(excess);
    for (int j = 0; j < N; j++) {
        mpq_init(x[j]);
        mpq_set_d(x[j], random_below(r, 19) - 9);
    }
    for (int j = 0; j < N; j++) {
        for (int e = b->G.start[j]; e < b->G.start[j + 1]; e++)
            add_product(excess, b->G.value[e] / 2, x[b->G.index[e]], x[j]);
        add_product(excess, -t->curve[j], x[j], x[j]);
    }
    for (int i = 0; i < b->m; i++)
        add_square(excess, -t->curve[N + i], &b->At, i, x);
    for (int s = 0; s < t->squares.cols; s++) {
        assert_true(t->weight[s] > 0);
        add_square(excess, -t->weight[s], &t->squares, s, x);
    }
    for (const cross_term *p = t->products; p < t->products + t->product_count; p++)
        add_product(excess, -p->factor, x[p->i], x[p->j]);
    assert_true(mpq_sgn(excess) >= 0 && mpq_get_d(excess) < 1e-6);
    for (int j = 0; j < N; j++)
        mpq_clear(x[j]);
    mpq_clear(excess);
}

typedef struct {
    int squares, concave; /* G is a sum of so many squares, of which the first are negated */
    int length;           /* of each, in consecutive variables */
    int open;             /* the last so many variables are free, and in no concave square */
} recipe;

/* Returns the terms, and in *added the rows that they gave the component. */
static terms checked_terms(context *c, recipe of, terms_method method, int *added)
{
    random_stream r = {7};
    double G[N * N] = {0}, lower[N], upper[N];
    for (int s = 0; s < of.squares; s++) {
        double v[N] = {0};
        for (int e = 0; e < of.length; e++) {
            const int j = (s + e) % N;
            const double entry = of.length == 2 ? 0.3 * (1 + j % 7) : 2 * random_unit(&r) - 1;
            v[j] = s < of.concave && j >= N - of.open ? 0 : entry;
        }
        for (int e = 0; e < N * N; e++)
            G[e] += (s < of.concave ? -3 : 1) * v[e / N] * v[e % N];
    }
    for (int j = 0; j < N; j++) {
        upper[j] = j < N - of.open ? 1 + j % 3 : INFINITY;
        lower[j] = -upper[j];
    }
    qp p = problem_from_dense(&(dense_spec){N, .G = G, .lower = lower, .upper = upper});
    const survey v = survey_new(c, &p);
    const model unscaled = model_new(c, &v, SCALING_NONE);
    component b;
    assert_true(component_of_model(c, &p, &unscaled, &b));
    const terms t = terms_of(c, &b, method);
    for (int k = 0; k < POINTS; k++)
        assert_just_below(&b, &t, &r);
    *added = b.m;
    qp_free(&p);
    return t;
}

TEST_IN_CONTEXT(a_dominant_diagonal_makes_squares_of_entries)
{
    int added;
    const terms t = checked_terms(c, (recipe){N, 10, .length = 2}, TERMS_BY_ENTRY, &added);
    assert_int_equal(t.squares.cols + t.product_count, N);
    assert_in_range(t.product_count, 10, 12);
}

TEST_IN_CONTEXT(a_convex_part_needs_no_products)
{
    for (int squares = N / 2; squares <= 2 * N; squares *= 2) {
        int added;
        const terms t = checked_terms(c, (recipe){squares, .length = N}, TERMS_WITH_ROWS, &added);
        assert_int_equal(t.product_count + added, 0);
    }
}

TEST_IN_CONTEXT(few_concave_directions_become_rows_and_many_a_shift)
{
    int added;
    assert_int_equal(
        checked_terms(c, (recipe){2 * N, 2, .length = N}, TERMS_WITH_ROWS, &added).product_count,
        0);
    assert_int_equal(added, 2);
    const terms t = checked_terms(c, (recipe){2 * N, N, .length = N}, TERMS_WITH_ROWS, &added);
    assert_int_equal(t.product_count + added, 0);
    assert_true(t.curve[0] < 0);
}

TEST_IN_CONTEXT(free_variables_are_kept_out_of_concave_terms)
{
    int added;
    const terms t = checked_terms(c, (recipe){2 * N, 3, N, 10}, TERMS_WITH_ROWS, &added);
    assert_int_equal(t.product_count + added, 0);
    for (int j = N - 10; j < N; j++)
        assert_true(t.curve[j] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dominant_diagonal_makes_squares_of_entries),
        cmocka_unit_test(a_convex_part_needs_no_products),
        cmocka_unit_test(few_concave_directions_become_rows_and_many_a_shift),
        cmocka_unit_test(free_variables_are_kept_out_of_concave_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
