#include "core/base/numbers.h"
#include "core/base/random.h"
#include "core/base/team.h"
#include "core/linalg/ldl/definite.h"
#include "core/linalg/ldl/factors.h"
#include "core/linalg/ldl/libraries.h"
#include "core/linalg/sparse.h"

#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* Node i is tied to `links` earlier nodes, drawn from the `reach` before it. */
typedef struct {
    int n, positive, links, reach;
} shape;

typedef struct {
    sparse_matrix S;
    double *d, *b;
} linear_system;

static void run(solve_options options, void (*task)(context *c, void *data), void *data)
{
    assert_true(context_run(&options, task, data));
}

/* From the strict lower triangle of a dense matrix. */
static sparse_matrix symmetric(context *c, int n, const double *dense)
{
    sparse_matrix S = sparse_new(c, n, n, (size_t)n * n);
    for (int j = 0, e = 0; j < n; S.start[++j] = e)
        for (int i = 0; i < n; i++) {
            S.index[e] = i;
            S.value[e] = dense[larger_int(i, j) * n + smaller_int(i, j)];
            e += S.value[e] != 0;
        }
    return S;
}

/* Diagonally dominant, so that the signs of d give the inertia. */
static linear_system random_system(context *c, shape s, uint64_t seed)
{
    random_stream r = {seed};
    double *dense = NEW(c, double, (size_t)s.n *s.n);
    for (int i = 1; i < s.n; i++)
        for (int link = 0; link < s.links; link++)
            dense[i * s.n + i - 1 - random_below(&r, smaller_int(i, s.reach))] =
                random_unit(&r) - 0.5;
    linear_system k = {symmetric(c, s.n, dense), RAW(c, double, s.n), RAW(c, double, s.n)};
    for (int j = 0; j < s.n; j++) {
        k.d[j] = (j < s.positive ? 1 : -1) * (0.1 + 0.5 * sparse_length(&k.S, j));
        k.b[j] = random_unit(&r);
    }
    return k;
}

static ldl *prepared(context *c, const linear_system *k, int positive)
{
    ldl *f = ldl_analyse(c, &k->S, positive, 1);
    assert_true(isfinite(ldl_factor_seconds(f)));
    ldl_prepare(c, f);
    return f;
}

static double *checked_solution(context *c, const ldl *f, const linear_system *k)
{
    double *x = RAW(c, double, k->S.cols);
    ldl_solve(f, k->b, x);
    for (int j = 0; j < k->S.cols; j++)
        if (isinf(k->d[j]))
            assert_true(x[j] == 0);
        else
            assert_true(fabs(sparse_dot_column(&k->S, j, x) + k->d[j] * x[j] - k->b[j]) < 1e-12);
    return x;
}

static void solve_shapes(context *c, void *data)
{
    (void)data;
    static const shape shapes[] = {{0, 0, 0, 1},       {1, 1, 0, 1},        {9, 4, 0, 1},
                                   {300, 150, 2, 2},   {300, 200, 30, 20},  {400, 300, 1, 400},
                                   {500, 250, 3, 500}, {330, 100, 900, 330}};
    for (size_t s = 0; s < sizeof shapes / sizeof *shapes; s++) {
        const linear_system k = random_system(c, shapes[s], s);
        ldl *f = prepared(c, &k, shapes[s].positive);
        for (int rank = 0; (f->kernels = kernels_available(rank)); rank++) {
            assert_int_equal(ldl_factor(c, f, k.d, 0), LDL_DONE);
            checked_solution(c, f, &k);
            for (int j = rank; j < shapes[s].n; j += 7)
                k.d[j] *= INFINITY;
        }
    }
}

static void every_kernel_solves_every_shape(void **state)
{
    (void)state;
    run(default_options(), solve_shapes, NULL);
}

/* Many columns meet a few dense rows, each another 20 or so of them. */
static void solve_lone_columns(context *c, void *data)
{
    enum { COLUMNS = 500, ROWS = 70, N = COLUMNS + ROWS };
    random_stream r = {1};
    double *dense = NEW(c, double, (size_t)N *N);
    (void)data;
    for (int i = COLUMNS; i < N; i++)
        for (int j = 0; j < COLUMNS; j++)
            dense[i * N + j] = random_below(&r, 7) < 2 ? random_unit(&r) - 0.5 : 0;
    const linear_system k = {symmetric(c, N, dense), RAW(c, double, N), RAW(c, double, N)};
    for (int j = 0; j < N; j++) {
        k.d[j] = j < COLUMNS ? 1 : -1;
        k.b[j] = random_unit(&r);
    }
    ldl *f = prepared(c, &k, COLUMNS);
    assert_in_range(f->thin, COLUMNS - 10, COLUMNS + 10);
    assert_int_equal(ldl_factor(c, f, k.d, 0), LDL_DONE);
    checked_solution(c, f, &k);
}

static void lone_columns_make_no_panels(void **state)
{
    (void)state;
    run(default_options(), solve_lone_columns, NULL);
}

static const shape LARGE = {2600, 1300, 4, 700};

static void solve_large(context *c, void *x)
{
    const linear_system k = random_system(c, LARGE, 1);
    ldl *f = prepared(c, &k, LARGE.positive);
    assert_true(f->branches > 1);
    assert_int_equal(ldl_factor(c, f, k.d, 0), LDL_DONE);
    memcpy(x, checked_solution(c, f, &k), LARGE.n * sizeof(double));
}

static void threads_do_not_change_a_bit(void **state)
{
    (void)state;
    double *alone = test_calloc(LARGE.n, sizeof *alone), *x = test_calloc(LARGE.n, sizeof *x);
    solve_options options = default_options();
    for (options.threads = 1; options.threads <= 3; options.threads++) {
        run(options, solve_large, options.threads == 1 ? alone : x);
        if (options.threads > 1)
            assert_memory_equal(alone, x, LARGE.n * sizeof *x);
    }
    test_free(alone);
    test_free(x);
}

static void check_inertia(context *c, void *data)
{
    (void)data;
    const linear_system k = random_system(c, (shape){200, 120, 3, 200}, 2);
    ldl *f = prepared(c, &k, 120);
    k.d[5] = -k.d[5];
    assert_int_equal(ldl_factor_checked(c, f, k.d, 0), LDL_WRONG_INERTIA);
    assert_int_equal(ldl_factor(c, f, k.d, 0), LDL_DONE);
    assert_true(f->pivot[inverse_permutation(c, f->tree.order, 200)[5]] > 0);
    k.d[150] = -k.d[150];
    assert_int_equal(ldl_factor_checked(c, f, k.d, 0), LDL_DONE);
    checked_solution(c, f, &k);
}

static void inertia_counts_and_not_where_the_signs_fall(void **state)
{
    (void)state;
    run(default_options(), check_inertia, NULL);
}

/* I - a11' has the least eigenvalue 1 - an. */
static void check_definite(context *c, void *data)
{
    (void)data;
    for (int n = 1; n < 300; n = 3 * n + 1) {
        double *dense = NEW(c, double, n *n);
        for (int i = 0; i < n; i++)
            for (int j = 0; j <= i; j++)
                dense[i * n + j] = (i == j) - 1.5 / n;
        const sparse_matrix S = symmetric(c, n, dense);
        assert_true(ldl_is_definite(c, &S, 0.5 + 1e-9, NULL));
        assert_false(ldl_is_definite(c, &S, 0.5 - 1e-9, NULL));
    }
}

static void definiteness_turns_at_the_least_eigenvalue(void **state)
{
    (void)state;
    run(default_options(), check_definite, NULL);
}

static void check_orderings(context *c, void *data)
{
    atomic_int *interrupt = data;
    const linear_system k = random_system(c, (shape){400, 400, 2, 40}, 3);
    int *rank = RAW(c, int, 400);
    assert_true(rank_by_metis(c, &k.S, rank));
    int *seen = NEW(c, int, 400);
    for (int v = 0; v < 400; v++) {
        assert_in_range(rank[v], 0, 399);
        assert_int_equal(seen[rank[v]]++, 0);
    }
    ldl *f = prepared(c, &k, 400);
    *interrupt = 1;
    assert_false(rank_by_metis(c, &k.S, rank));
    assert_int_equal(ldl_factor(c, f, k.d, 0), LDL_STOPPED);
}

static void metis_permutes_and_an_interrupt_stops_the_work(void **state)
{
    (void)state;
    atomic_int interrupt = 0;
    solve_options options = default_options();
    options.interrupt = &interrupt;
    run(options, check_orderings, &interrupt);
}

typedef struct {
    atomic_int arrivals, early;
} meeting;

static void meet(const team_member *me, void *data)
{
    meeting *m = data;
    for (int round = 1; round <= 20; round++) {
        m->arrivals++;
        team_wait(me);
        m->early += m->arrivals != round * me->size;
        team_wait(me);
    }
}

static void nobody_passes_a_barrier_early(void **state)
{
    (void)state;
    meeting m = {0};
    team_run(3, meet, &m);
    assert_int_equal(m.arrivals, 60);
    assert_int_equal(m.early, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_solves_every_shape),
        cmocka_unit_test(lone_columns_make_no_panels),
        cmocka_unit_test(threads_do_not_change_a_bit),
        cmocka_unit_test(inertia_counts_and_not_where_the_signs_fall),
        cmocka_unit_test(definiteness_turns_at_the_least_eigenvalue),
        cmocka_unit_test(metis_permutes_and_an_interrupt_stops_the_work),
        cmocka_unit_test(nobody_passes_a_barrier_early),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
