/* Each engine and each check must be able to refuse. They are given a target above the true
 * optimum, or nonsense for weights, on problems whose optimum is known by enumeration. */
#include "core/base/random.h"
#include "core/global/check/separable.h"
#include "core/global/engines/secants.h"
#include "core/global/engines/semidefinite/boxes.h"
#include "core/global/engines/semidefinite/polytopes.h"
#include "core/global/engines/semidefinite/products.h"
#include "core/global/programs/ranges.h"
#include "core/global/tree/strategy.h"
#include "core/linalg/sparse.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"

enum { N = 10, M = 3, CHOSEN = 4, CASES = 12, DEPTH = 3 };

typedef struct {
    qp p;
    component whole; /* unscaled, so that its objective is the problem's */
    double optimum, x[N];
} known;

static int whole_number(random_stream *r, int most)
{
    return random_below(r, 2 * most + 1) - most;
}

/* Rows count variables of nested sets, and the ranges are 1 wide, so all vertices are whole. */
static void draw_rows(random_stream *r, int m, const double *corner, double *A, double *lower,
                      double *upper)
{
    for (int i = 0; i < m; i++) {
        double least = 0;
        for (int j = 0; j < N - 3 * i; j++) {
            A[i * N + j] = 1;
            least += corner[j];
        }
        upper[i] = least + CHOSEN - i;
        lower[i] = i == 0 && random_below(r, 2) ? upper[i] : -INFINITY;
    }
}

static void enumerate(known *k, const double *A)
{
    const qp *p = &k->p;
    k->optimum = INFINITY;
    for (int bits = 0; bits < 1 << N; bits++) {
        double x[N];
        bool feasible = true;
        for (int j = 0; j < N; j++)
            x[j] = bits >> j & 1 ? p->upper[j] : p->lower[j];
        for (int i = 0; i < p->m; i++) {
            const double value = dense_dot(N, A + i * N, x);
            feasible &= value >= p->lower[N + i] && value <= p->upper[N + i];
        }
        if (feasible && component_objective(&k->whole, x) < k->optimum) {
            k->optimum = component_objective(&k->whole, x);
            memcpy(k->x, x, sizeof x);
        }
    }
}

/* In a box the objective is concave in each variable, and with rows in all at once. Either way
 * some vertex is optimal, and its objective is exact. */
static void draw(context *c, uint64_t seed, int m, known *k)
{
    random_stream r = {seed};
    double G[N * N] = {0}, g[N], A[M * N] = {0}, lower[N + M], upper[N + M];
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < j; i++)
            G[i * N + j] = G[j * N + i] = whole_number(&r, 9);
        lower[j] = whole_number(&r, 2);
        upper[j] = lower[j] + 1;
    }
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N && m > 0; i++)
            G[j * N + j] -= i == j ? 0 : fabs(G[j * N + i]);
        G[j * N + j] -= random_below(&r, 3);
        g[j] = whole_number(&r, 3) - dense_dot(N, G + j * N, lower);
        for (int i = 0; i < N; i++)
            g[j] -= G[j * N + i] / 2;
    }
    draw_rows(&r, m, lower, A, lower + N, upper + N);
    k->p = problem_from_dense(&(dense_spec){N, m, false, 0, g, G, A, lower, upper});
    const survey v = survey_new(c, &k->p);
    const model unscaled = model_new(c, &v, SCALING_NONE);
    assert_true(component_of_model(c, &k->p, &unscaled, &k->whole));
    enumerate(k, A);
}

static box copy_of(context *c, const component *b, box ranges)
{
    const box copy = box_raw(c, b->n + b->m);
    box_copy(b->n + b->m, ranges, copy);
    return copy;
}

/* The bound of a small tree that one engine grows. */
static double explore(context *c, const strategy *s, engine_kind engine, visit v)
{
    v.for_children = strategy_new_memo(c, s, engine);
    v.split = (branching){.constraint = NONE};
    if (engine == ENGINE_SECANTS)
        bound_by_secants(c, &v, true);
    else
        (engine == ENGINE_BOX ? bound_on_box : bound_on_polytope)(c, &v);
    if (visit_is_closed(&v) || v.depth == DEPTH || v.split.constraint == NONE)
        return smaller(v.bound, v.discarded);
    double least = INFINITY;
    for (int upper = 0; upper < 2; upper++) {
        visit child = v;
        child.depth++;
        child.inherited = v.for_children->filled ? v.for_children : NULL;
        child.ranges = copy_of(c, &s->subject.component, v.ranges);
        box_narrow(child.ranges, v.split.constraint, upper, v.split.at, false);
        least = smaller(least, explore(c, s, engine, child));
    }
    return least;
}

/* Returns how many bounds came within `near` of the optimum. */
static int refuses_high_targets(context *c, engine_kind engine, int m, double near)
{
    int tight = 0;
    for (int seed = 0; seed < CASES; seed++) {
        known k;
        draw(c, seed, m, &k);
        const strategy s = strategy_for(c, k.whole, k.p.lower);
        double x[N];
        const visit root = {&s.subject,
                            k.p.lower,
                            .target = k.optimum + (seed % 2 ? 1e-9 : 3),
                            .ranges = copy_of(c, &s.subject.component, s.subject.component.sides),
                            .bound = -INFINITY,
                            .discarded = INFINITY,
                            .x = x};
        const double bound = explore(c, &s, engine, root);
        assert_true(bound <= k.optimum);
        tight += bound >= k.optimum - near;
        qp_free(&k.p);
    }
    return tight;
}

TEST_IN_CONTEXT(secants_refuse_a_high_target)
{
    assert_in_range(refuses_high_targets(c, ENGINE_SECANTS, 0, 30), CASES / 2, CASES);
    assert_in_range(refuses_high_targets(c, ENGINE_SECANTS, M, 30), CASES / 2, CASES);
}

TEST_IN_CONTEXT(the_box_engine_refuses_a_high_target)
{
    assert_in_range(refuses_high_targets(c, ENGINE_BOX, 0, 1e-3), CASES - 1, CASES);
}

TEST_IN_CONTEXT(the_polytope_engine_refuses_a_high_target)
{
    assert_in_range(refuses_high_targets(c, ENGINE_POLYTOPE, M, 1e-2), CASES - 2, CASES);
}

/* Mostly of the given size, and now and then no number at all. */
static double nonsense(random_stream *r, double size)
{
    static const double wild[] = {NAN, INFINITY, -INFINITY, 1e300, -1e-320};
    return random_below(r, 2000) == 0 ? wild[random_below(r, 5)] : size * (2 * random_unit(r) - 1);
}

static double *nonsense_vector(context *c, random_stream *r, int length, double size)
{
    double *v = RAW(c, double, length);
    for (int e = 0; e < length; e++)
        v[e] = nonsense(r, size);
    return v;
}

/* On a box so small that a true bound is near the optimum, and a false one passes it. */
static box around_optimum(context *c, const known *k, double width)
{
    const box b = copy_of(c, &k->whole, k->whole.sides);
    for (int j = 0; j < N; j++)
        b.range[j] = k->x[j] == k->p.lower[j] ? (interval){k->x[j], k->x[j] + width}
                                              : (interval){k->x[j] - width, k->x[j]};
    return b;
}

TEST_IN_CONTEXT(no_multipliers_make_a_linear_bound_false)
{
    random_stream r = {1};
    for (int seed = 0; seed < CASES; seed++) {
        known k;
        draw(c, seed, M, &k);
        const terms t = terms_of(c, &k.whole, TERMS_BY_ENTRY);
        for (int trial = 0; trial < 100; trial++) {
            const double width = ldexp(1, -trial / 2);
            separable f = separable_new(c, &k.whole, around_optimum(c, &k, width));
            separable_take_objective(&f, &t, nonsense_vector(c, &r, N, 3),
                                     nonsense_vector(c, &r, t.product_count, 2));
            separable_take_rows(&f, nonsense_vector(c, &r, M, width));
            assert_true(separable_least(&f) <= k.optimum);
            separable_narrow(&f, k.optimum + width);
            for (int j = 0; j < N; j++)
                assert_true(f.ranges.range[j].low <= k.x[j] && k.x[j] <= f.ranges.range[j].high);
        }
        qp_free(&k.p);
    }
}

TEST_IN_CONTEXT(no_weights_make_a_semidefinite_bound_false)
{
    random_stream r = {2};
    int finite = 0;
    for (int seed = 0; seed < 4 * CASES; seed++) {
        known k;
        draw(c, seed, M, &k);
        const double width = ldexp(1, -seed / 2);
        const box ranges = around_optimum(c, &k, width);
        double inside[N + M];
        assert_true(
            probe_ranges(c, &(range_task){&k.whole, ranges, .start = k.x}, NULL, 0, inside));
        const frame f = frame_new(c, &k.whole, ranges);
        slack_space space;
        if (slack_space_build(c, &f, inside, &space)) {
            const appraiser a = appraiser_new(c, &space);
            const matrix weights = matrix_new(c, space.U.rows, space.U.rows);
            for (int i = 0; i < weights.rows; i++)
                for (int j = 0; j < weights.cols; j++)
                    matrix_row(weights, i)[j] = nonsense(&r, width * width / 100);
            const double bound = prove_with_weights(&a, weights, NULL);
            assert_true(bound <= k.optimum);
            finite += isfinite(bound);
        }
        qp_free(&k.p);
    }
    assert_in_range(finite, CASES, 4 * CASES);
}

/* The objective is x^2 - x/2 on [-1, 1], whose least is inside. */
TEST_IN_CONTEXT(the_ledger_refuses_weights_of_the_wrong_sign)
{
    qp p = problem_from_dense(&(dense_spec){
        .n = 1, .G = VALUES(2), .g = VALUES(-0.5), .lower = VALUES(-1), .upper = VALUES(1)});
    const survey v = survey_new(c, &p);
    const model unscaled = model_new(c, &v, SCALING_NONE);
    component b;
    assert_true(component_of_model(c, &p, &unscaled, &b));
    const frame f = frame_new(c, &b, b.sides);
    const ledger opened = ledger_open(c, &f);
    ledger l = ledger_copy(&opened);
    ledger_take_ends(&l, 1, -1);
    assert_true(ledger_bound(&l) <= -0.0625);

    l = ledger_copy(&opened);
    const matrix weights = matrix_new(c, 3, 3);
    matrix_row(weights, 1)[2] = -1;
    ledger_take_products(&l, frame_slacks(c, &f, (const int[]){0, 1}, 2), weights);
    assert_true(ledger_bound(&l) <= -0.0625);

    l = ledger_copy(&opened);
    const matrix root = matrix_new(c, 1, 2);
    memcpy(root.data, VALUES(-0.25, 1), 2 * sizeof(double));
    ledger_take_squares(&l, root);
    assert_true(ledger_bound(&l) < -0.0625 && ledger_bound(&l) > -0.0625 - 1e-14);

    /* With a cost anywhere from 0 to 3, the least may be -2. */
    b.g[0] = (interval){0, 3};
    l = ledger_open(c, &f);
    assert_true(ledger_bound(&l) <= -2);
    qp_free(&p);
}

/* With the best weights on the slacks alone, the cutoff touches a linear objective. */
TEST_IN_CONTEXT(the_cutoff_stays_below_the_objective)
{
    known k;
    draw(c, 1, M, &k);
    component b = k.whole;
    b.G = sparse_new(c, N, N, 0);
    double inside[N + M];
    assert_true(probe_ranges(c, &(range_task){&b, b.sides, .start = k.x}, NULL, 0, inside));
    const frame f = frame_new(c, &b, b.sides);
    slack_space space;
    assert_true(slack_space_build(c, &f, inside, &space));
    const appraiser a = appraiser_new(c, &space);
    const matrix weights = matrix_new(c, space.U.rows, space.U.rows);
    choose_linear_weights(&a, weights);
    separable cutoff = separable_new(c, &b, b.sides);
    prove_with_weights(&a, weights, &cutoff);
    double excess = component_objective(&b, inside) - cutoff.constant;
    for (int e = 0; e < N + M; e++)
        excess -= cutoff.slope[e].low * inside[e];
    assert_true(excess >= 0 && excess < 1e-6);
    qp_free(&k.p);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(secants_refuse_a_high_target),
        cmocka_unit_test(the_box_engine_refuses_a_high_target),
        cmocka_unit_test(the_polytope_engine_refuses_a_high_target),
        cmocka_unit_test(no_multipliers_make_a_linear_bound_false),
        cmocka_unit_test(no_weights_make_a_semidefinite_bound_false),
        cmocka_unit_test(the_ledger_refuses_weights_of_the_wrong_sign),
        cmocka_unit_test(the_cutoff_stays_below_the_objective),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
