/* Problems whose data are computed in doubles, as their users compute them, through the library. */
#include "tests/support/example.h"

#include <gmp.h>
#include <stdlib.h>

enum { MOST = 16, SEEDS = 60 };

static const char *const STARTS[] = {"auto", "vertex", "interior", "dual"};

static double between(random_stream *r, double low, double high)
{
    return low + (high - low) * random_unit(r);
}

/* Even seeds re-solve, and odd ones solve cold, from each start in turn. */
static int solve(const client *c, int seed)
{
    OK(iqp_options_set_text(c->options, "start", STARTS[seed / 2 % 4]));
    if (seed % 2)
        OK(iqp_solver_reset(c->solver));
    return status_of_solve(c);
}

static int count_note(const client *c, const char *name)
{
    return iqp_result_number(c->result, name) == 1;
}

/* A cart heads for 0 at its speed limit. The inputs are the accelerations, and row k limits the
 * speed after k of them, so the first row is empty. Returns how many answers forgave noise. */
static int drive_cart(const client *c, int seed)
{
    random_stream r = {seed};
    const int n = 3 + random_below(&r, 6);
    const double dt = between(&r, 0.05, 0.3), limit = between(&r, 0.2, 1);
    double A[MOST * MOST] = {0}, G[MOST * MOST] = {0}, position = -between(&r, 5, 300), speed = 0;
    for (int j = 0; j < n; j++) {
        for (int k = j + 1; k <= n; k++)
            A[k * n + j] = dt;
        for (int i = 0; i < n; i++)
            G[i * n + j] = dt * dt * dt * dt * (n - i) * (n - j) + (i == j) * 0.01;
    }
    OK(iqp_problem_reset(c->problem, n, n + 1));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_A, n + 1, n, A));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G_LOWER, n, n, G));
    int forgiven = 0;
    for (int step = 0; step < 20; step++) {
        for (int k = 0; k <= 2 * n; k++) {
            const double g = dt * dt * (n - k) * (position + n * dt * speed);
            const double most = seed % 3 ? 5 : INFINITY;
            if (k < n)
                OK(iqp_problem_set_costs(c->problem, k, 1, &g));
            OK(iqp_problem_set_bounds(c->problem, k, 1, VALUES(k < n ? -most : -limit - speed),
                                      VALUES(k < n ? most : limit - speed)));
        }
        assert_int_equal(solve(c, seed), IQP_STATUS_OPTIMAL);
        forgiven += count_note(c, "notes.noise_in_sides");
        speed += dt * iqp_result_values(c->result)[0];
        position += dt * speed;
    }
    assert_true(fabs(speed - limit) < 1e-12 || position > -5);
    return forgiven;
}

static void a_plant_on_its_limit_is_never_stopped(void **state)
{
    int forgiven = 0;
    for (int seed = 0; seed < SEEDS; seed++)
        forgiven += drive_cart(*state, seed);
    assert_true(forgiven > 0);
}

/* Flows on a ring with chords. Every node has its balance, so one is redundant. */
typedef struct {
    int nodes, arcs;
    double unit, A[MOST * MOST], supply[MOST], price[MOST], x[MOST];
} network;

static network draw_network(const client *c, random_stream *r)
{
    network w = {.nodes = 3 + random_below(r, 6), .unit = ldexp(1, random_below(r, 21) - 10)};
    w.arcs = w.nodes + random_below(r, 6);
    for (int j = 0; j < w.arcs; j++) {
        const int from = j % w.nodes;
        const int to = (from + 1 + (j < w.nodes ? 0 : random_below(r, w.nodes - 1))) % w.nodes;
        const double flow = w.unit * between(r, 0.2, 1.8);
        w.A[from * w.arcs + j] = 1;
        w.A[to * w.arcs + j] = -1;
        w.supply[from] += flow;
        w.supply[to] -= flow;
        w.price[j] = between(r, -4, 0);
        w.x[j] = w.unit;
    }
    OK(iqp_problem_reset(c->problem, w.arcs, w.nodes));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_A, w.nodes, w.arcs, w.A));
    return w;
}

/* The SQP subproblem at w->x for the cost exp(t) + price t of t = x / unit, in [0, 2] if bounded.
 */
static void set_step(const client *c, const network *w, bool bounded)
{
    double G[MOST * MOST] = {0};
    for (int j = 0; j < w->arcs; j++) {
        const double growth = exp(w->x[j] / w->unit);
        G[j * w->arcs + j] = growth / w->unit / w->unit;
        OK(iqp_problem_set_costs(c->problem, j, 1, VALUES((growth + w->price[j]) / w->unit)));
        if (bounded)
            OK(iqp_problem_set_bounds(c->problem, j, 1, VALUES(-w->x[j]),
                                      VALUES(2 * w->unit - w->x[j])));
    }
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G, w->arcs, w->arcs, G));
    for (int i = 0; i < w->nodes; i++) {
        double residual = w->supply[i];
        for (int j = 0; j < w->arcs; j++)
            residual -= w->A[i * w->arcs + j] * w->x[j];
        OK(iqp_problem_set_bounds(c->problem, w->arcs + i, 1, &residual, &residual));
    }
}

static void sqp_converges_with_redundant_rows(void **state)
{
    const client *c = *state;
    int forgiven = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        random_stream r = {seed};
        network w = draw_network(c, &r);
        double longest = 0;
        for (int step = 0; step < 12; step++) {
            set_step(c, &w, seed % 3 > 0);
            assert_int_equal(solve(c, seed), IQP_STATUS_OPTIMAL);
            forgiven += count_note(c, "notes.noise_in_sides");
            longest = 0;
            for (int j = 0; j < w.arcs; j++) {
                w.x[j] += iqp_result_values(c->result)[j];
                longest = fmax(longest, fabs(iqp_result_values(c->result)[j]));
            }
        }
        assert_true(longest < 1e-11 * w.unit);
    }
    assert_true(forgiven > 0);
}

static void a_conflict_of_a_millionth_is_found(void **state)
{
    const client *c = *state;
    for (int seed = 0; seed < SEEDS; seed++) {
        random_stream r = {seed};
        network w = draw_network(c, &r);
        for (int step = 0; step < 8; step++) {
            w.supply[0] += 1e-6 * w.unit;
            set_step(c, &w, seed % 3 > 0);
            assert_int_equal(solve(c, seed), IQP_STATUS_INFEASIBLE);
            w.supply[0] -= 1e-6 * w.unit;
            set_step(c, &w, seed % 3 > 0);
            assert_int_equal(solve(c, seed), IQP_STATUS_OPTIMAL);
            for (int j = 0; j < w.arcs; j++)
                w.x[j] += iqp_result_values(c->result)[j];
        }
    }
}

static double to_ten_digits(double x)
{
    char text[32];
    snprintf(text, sizeof text, "%.10g", x);
    return strtod(text, NULL);
}

/* The last row is a combination of the others, and all are written to ten digits. Rarely the
 * optimum without it misses it by more than the tolerance allows, and then it counts as read. */
static void a_repeat_to_ten_digits_changes_nothing(void **state)
{
    const client *c = *state;
    int as_read = 0;
    for (int seed = 0; seed < 5 * SEEDS; seed++) {
        random_stream r = {seed};
        const int n = 3 + random_below(&r, 6), m = 2 + random_below(&r, n - 2);
        double A[MOST * MOST] = {0}, G[MOST * MOST] = {0}, weight[MOST], side[MOST] = {0};
        OK(iqp_problem_reset(c->problem, n, m + 1));
        for (int i = 0; i < m; i++)
            weight[i] = between(&r, -1, 1);
        for (int j = 0; j < n; j++) {
            const double x = between(&r, -4, 4);
            for (int i = 0; i <= m; i++) {
                double *a = &A[i * n + j];
                *a = i < m ? between(&r, -2, 2) : *a;
                A[m * n + j] += i < m ? weight[i] * *a : 0;
                side[i] += *a * x;
                *a = to_ten_digits(*a);
            }
            G[j * n + j] = 1;
            OK(iqp_problem_set_bounds(c->problem, j, 1, VALUES(-20), VALUES(20)));
        }
        for (int i = 0; i <= m; i++)
            side[i] = to_ten_digits(side[i]);
        OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G, n, n, G));
        OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_A, m + 1, n, A));
        OK(iqp_problem_set_bounds(c->problem, n, m, side, side));
        assert_int_equal(solve(c, seed), IQP_STATUS_OPTIMAL);
        const double without = iqp_result_objective(c->result);
        OK(iqp_problem_set_bounds(c->problem, n + m, 1, side + m, side + m));
        assert_int_equal(solve(c, seed), IQP_STATUS_OPTIMAL);
        if (count_note(c, "notes.rows_nearly_dependent"))
            as_read++;
        else
            assert_true(fabs(iqp_result_objective(c->result) - without) < 1e-6 * without);
    }
    assert_in_range(as_read, 0, 1);
}

/* In rationals: is G definite, and if so, what is the least of g'x + x'Gx/2? */
static bool least_exactly(int n, const double *G, const double *g, double *least)
{
    mpq_t K[MOST][MOST], product;
    mpq_init(product);
    for (int i = 0; i <= n; i++)
        for (int j = 0; j <= n; j++) {
            mpq_init(K[i][j]);
            mpq_set_d(K[i][j], i < n && j < n ? G[i * n + j] : i == j ? 0 : g[i + j - n]);
        }
    int k = 0;
    for (; k < n && mpq_sgn(K[k][k]) > 0; k++)
        for (int i = k + 1; i <= n; i++)
            for (int j = k + 1; j <= n; j++) {
                mpq_mul(product, K[i][k], K[k][j]);
                mpq_div(product, product, K[k][k]);
                mpq_sub(K[i][j], K[i][j], product);
            }
    *least = mpq_get_d(K[n][n]) / 2;
    for (int e = 0; e < (n + 1) * (n + 1); e++)
        mpq_clear(K[e / (n + 1)][e % (n + 1)]);
    mpq_clear(product);
    return k == n;
}

/* Polynomials on raw years or wavelengths. Rounding leaves about half of their Hessians definite.
 */
static void a_definite_fit_has_its_minimum(void **state)
{
    const client *c = *state;
    int definite = 0;
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
        random_stream r = {seed};
        const int n = 4 + random_below(&r, 3), count = 10 + random_below(&r, 20);
        const int first = 400 + random_below(&r, 1600), step = 1 + random_below(&r, 4);
        double G[MOST * MOST] = {0}, g[MOST] = {0}, power[MOST] = {1}, least;
        for (int k = 0; k < count; k++) {
            const double reading = between(&r, 10, 12) + k;
            for (int j = 1; j < n; j++)
                power[j] = power[j - 1] * (first + k * step);
            for (int e = 0; e < n * n; e++)
                G[e] += power[e / n] * power[e % n];
            for (int j = 0; j < n; j++)
                g[j] -= power[j] * reading;
        }
        OK(iqp_problem_reset(c->problem, n, 0));
        OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G, n, n, G));
        OK(iqp_problem_set_costs(c->problem, 0, n, g));
        const int status = solve(c, seed);
        if (least_exactly(n, G, g, &least)) {
            definite++;
            assert_int_equal(status, IQP_STATUS_OPTIMAL);
            assert_true(fabs(iqp_result_objective(c->result) - least) <= 1e-8 * fabs(least));
        } else {
            assert_true(count_note(c, "notes.curvature_within_rounding"));
        }
    }
    assert_in_range(definite, SEEDS / 2, 5 * SEEDS / 2);
}

/* Two rows are 1.5e-3 apart, so each must give way by half of that. */
static void the_absolute_tolerance_is_each_rows_own(void **state)
{
    const client *c = *state;
    OK(iqp_problem_reset(c->problem, 2, 3));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_G, 2, 2, VALUES(2, 0, 0, 2)));
    OK(iqp_problem_set_dense(c->problem, IQP_MATRIX_A, 3, 2, VALUES(1, 0, 1, 0, 0, 1)));
    OK(iqp_problem_set_bounds(c->problem, 2, 3, VALUES(1.0015, -INFINITY, 2),
                              VALUES(INFINITY, 1, INFINITY)));
    for (int seed = 0; seed < 8; seed++) {
        OK(iqp_options_set_number(c->options, "absolute_tolerance", 7e-4));
        assert_int_equal(solve(c, seed), IQP_STATUS_INFEASIBLE);
        OK(iqp_options_set_number(c->options, "absolute_tolerance", 1e-3));
        assert_int_equal(solve(c, seed), IQP_STATUS_OPTIMAL);
        assert_near(iqp_result_values(c->result)[0], 1.00075);
        assert_near(iqp_result_values(c->result)[1], 2);
        assert_true(count_note(c, "notes.rows_within_tolerance"));
    }
    OK(iqp_solver_set_point(c->solver, c->problem, VALUES(1.00075, 2), NULL, NULL));
    OK(iqp_solver_check(c->solver, c->problem, c->options, c->result));
    assert_int_equal(iqp_result_status(c->result), IQP_STATUS_OPTIMAL);
    OK(iqp_solver_set_point(c->solver, c->problem, VALUES(1.0011, 2), NULL, NULL));
    OK(iqp_solver_check(c->solver, c->problem, c->options, c->result));
    assert_int_equal(iqp_result_status(c->result), IQP_STATUS_NOT_FEASIBLE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        EXAMPLE_TEST(a_plant_on_its_limit_is_never_stopped),
        EXAMPLE_TEST(sqp_converges_with_redundant_rows),
        EXAMPLE_TEST(a_conflict_of_a_millionth_is_found),
        EXAMPLE_TEST(a_repeat_to_ten_digits_changes_nothing),
        EXAMPLE_TEST(a_definite_fit_has_its_minimum),
        EXAMPLE_TEST(the_absolute_tolerance_is_each_rows_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
