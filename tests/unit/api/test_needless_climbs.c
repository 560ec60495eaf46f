/* Problems that doubles can decide, though a careless step would send them up the ladder. */
#include "core/base/random.h"
#include "core/safeguard/dual_pivots.h"
#include "tests/support/checked.h"
#include "tests/support/in_context.h"
#include "tests/support/known_answer.h"

static void assert_decided_at_once(const qp *p, solve_options o, iqp_status status)
{
    solve_result r = solved(p, o);
    assert_int_equal(r.status, status);
    for (int e = 0; e < r.event_count; e++)
        assert_int_not_equal(r.events[e].kind, EVENT_CLIMB);
    solve_result_free(&r);
}

/* A stock halves in each period, so the pivot that would mend the worst violation is tiny. Two
 * other variables have a plain conflict. */
TEST(a_conflict_without_a_proof_gives_way_to_another)
{
    enum { T = 60, N = T + 3 };
    draft d = draft_of_size(N, T + 2);
    for (int j = 0; j < N; j++) {
        d.problem.g[j] = 1;
        set_sides(&d, j, j == T ? 1e3 : 0, INF);
    }
    for (int t = 0; t < T; t++) {
        draft_add_A(&d, t, t, 0.5);
        draft_add_A(&d, t, t + 1, -1);
        set_sides(&d, N + t, 0, 0);
    }
    for (int k = 0; k < 4; k++)
        draft_add_A(&d, T + k / 2, T + 1 + k % 2, k < 3 ? 1 : 2);
    set_sides(&d, N + T, 3, INF);
    set_sides(&d, N + T + 1, -INF, 2);
    qp p = finished(&d);
    solve_options o = from_start(START_VERTEX);
    o.presolve = false;
    assert_decided_at_once(&p, o, IQP_STATUS_INFEASIBLE);
    qp_free(&p);
}

/* Degenerate flows, whose balances are dependent and disagree by a trifle. */
TEST(sharpening_is_not_stalled_by_dependent_rows)
{
    enum { NODES = 300, ARCS = 900 };
    for (int seed = 0; seed < 24; seed++) {
        random_stream r = {seed};
        draft d = draft_of_size(ARCS, NODES);
        double supply[NODES] = {1e-12};
        for (int j = 0; j < ARCS; j++) {
            const int from = j < NODES ? j : random_below(&r, NODES);
            const int to = (from + 1 + (j < NODES ? 0 : random_below(&r, NODES - 1))) % NODES;
            const double flow = random_below(&r, 5) == 0 ? random_unit(&r) : 0;
            draft_add_A(&d, from, j, 1);
            draft_add_A(&d, to, j, -1);
            supply[from] += flow;
            supply[to] -= flow;
            d.problem.g[j] = random_below(&r, 3);
            d.problem.g[j] *= pow(100, random_below(&r, 3));
            set_sides(&d, j, 0, INF);
        }
        for (int i = 0; i < NODES; i++)
            set_sides(&d, ARCS + i, supply[i], supply[i]);
        qp p = finished(&d);
        assert_decided_at_once(&p, default_options(), IQP_STATUS_OPTIMAL);
        qp_free(&p);
    }
}

/* G barely curves along (1, 1, 1, 1), which keeps the first two rows. The third is their sum. */
TEST_IN_CONTEXT(a_dependent_row_is_known_beside_faint_curvature)
{
    random_stream r = {1};
    for (int draw = 0; draw < 100; draw++) {
        double G[16], A[12] = {0};
        for (int e = 0; e < 16; e++)
            G[e] = (e % 5 == 0) - 0.25 + 1e-10;
        for (int e = 0; e < 8; e++) {
            A[e] = e % 4 < 3 ? random_unit(&r) - 0.5 : -A[e - 1] - A[e - 2] - A[e - 3];
            A[8 + e % 4] += A[e];
        }
        qp p = problem_from_dense(&(dense_spec){.n = 4,
                                                .m = 3,
                                                .G = G,
                                                .A = A,
                                                .lower = VALUES(-INF, -INF, -INF, -INF, 0, 0, 0),
                                                .upper = VALUES(INF, INF, INF, INF, 0, 0, 0)});
        const survey data = survey_new(c, &p);
        const model M = model_new(c, &data, SCALING_NONE);
        tableau *t = watched_tableau_new(c, &M, true, null_factors_new(c, &M), PRICING_AUTO, NULL);
        t->state[4] = t->state[5] = STATE_FIXED;
        assert_true(tableau_start(t, BASIS_TRUSTED) && t->active == 2);
        assert_true(activate_constraint(t, 6, false));
        assert_int_equal(t->state[6], STATE_INACTIVE);
        qp_free(&p);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_conflict_without_a_proof_gives_way_to_another),
        cmocka_unit_test(sharpening_is_not_stalled_by_dependent_rows),
        cmocka_unit_test(a_dependent_row_is_known_beside_faint_curvature),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
