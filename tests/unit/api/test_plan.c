/* Each row of the plan decides some problem. A story is the names of the attempts and climbs, with
 * a ! before each second opinion, and then the status. */
#include "core/base/random.h"
#include "tests/support/checked.h"
#include "tests/support/known_answer.h"

#include <fnmatch.h>
#include <stdio.h>

typedef struct {
    char text[512];
} story;

static story story_of(const qp *p, solve_options o)
{
    solve_result r = solved(p, o);
    story s = {""};
    size_t used = 0;
    for (int e = 0; e < r.event_count && used < sizeof s.text; e++)
        if (r.events[e].kind == EVENT_ATTEMPT || r.events[e].kind == EVENT_CLIMB) {
            const bool opinion = r.events[e].kind == EVENT_CLIMB &&
                                 (r.events[e - 1].kind != EVENT_GIVEN_UP ||
                                  r.events[e - 1].attempt.reason == REASON_NO_BETTER);
            used += snprintf(s.text + used, sizeof s.text - used, "%s%s, ", opinion ? "!" : "",
                             r.events[e].attempt.name);
        }
    if (used < sizeof s.text)
        snprintf(s.text + used, sizeof s.text - used, "%s", status_name(r.status));
    solve_result_free(&r);
    return s;
}

/* Frees p. */
static void assert_story(qp p, solve_options o, const char *expected)
{
    const story told = story_of(&p, o);
    qp_free(&p);
    if (fnmatch(expected, told.text, 0) != 0)
        fail_msg("\"%s\" is not \"%s\"", told.text, expected);
}

static void assert_planted(const char *family_name, int n, solve_options o, const char *expected)
{
    planted made = plant(family_name, n);
    assert_story(made.problem, o, expected);
    made.problem = (qp){0};
    planted_free(&made);
}

/* Add the nearest point to 2 with neighbours that sum to at most 3, and x within +-bound. */
static void add_chain(draft *d, int first, int n, int first_row, double curvature, double bound)
{
    for (int j = first; j < first + n; j++) {
        if (curvature != 0)
            draft_add_G(d, j, j, curvature);
        d->problem.g[j] = -2 - j % 3;
        set_sides(d, j, -bound, bound);
    }
    for (int i = 0; i < n - 1; i++) {
        draft_add_A(d, first_row + i, first + i, 1);
        draft_add_A(d, first_row + i, first + i + 1, 1);
        set_sides(d, d->problem.n + first_row + i, -INF, 3);
    }
}

static qp chain(int n, double curvature, double bound)
{
    draft d = draft_of_size(n, n - 1);
    add_chain(&d, 0, n, 0, curvature, bound);
    return finished(&d);
}

TEST(what_the_user_gives_or_asks_for_comes_first)
{
    solve_options o = default_options();
    assert_story(chain(5, 1, 9), o, "vertex, optimal");
    assert_story(chain(5, 1, 9), from_start(START_INTERIOR), "interior, optimal");
    assert_story(chain(5, 1, 9), from_start(START_DUAL), "dual, optimal");
    o.textbook = true;
    assert_story(chain(5, 1, 9), o, "textbook, optimal");
    o.exact = true;
    assert_story(chain(5, 1, 9), o, "textbook, !exact, optimal");
}

TEST(a_warm_start_is_judged_then_corrected)
{
    for (int n = 6; n <= 600; n *= 100) {
        qp p = chain(n, 1, 9);
        solve_result r = solved(&p, default_options());
        solve_options o = default_options();
        o.warm = &(user_point){r.value, r.multiplier, r.state, NULL};
        assert_string_equal(story_of(&p, o).text, "given point, optimal");
        p.g[0] = 1;
        assert_story(p, o,
                     n == 6 ? "given point, warm pivots, optimal"
                            : "given point, block exchanges, optimal");
        solve_result_free(&r);
    }
}

/* Minimize -x'Ax/2 on the simplex, for a graph A in which one pair in `sparsity` is joined. */
static qp clique(int n, int sparsity)
{
    random_stream random = {1};
    draft d = draft_of_size(n, 1);
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < j; i++)
            if (random_below(&random, sparsity) == 0)
                draft_add_G(&d, i, j, -1);
        draft_add_A(&d, 0, j, 1);
        set_sides(&d, j, 0, INF);
    }
    set_sides(&d, n, 1, 1);
    return finished(&d);
}

TEST(the_start_of_a_large_problem_is_chosen_by_work)
{
    const solve_options o = default_options();
    draft two = draft_of_size(1200, 1198);
    add_chain(&two, 0, 600, 0, 1, 9);
    add_chain(&two, 600, 600, 599, 1, 9);
    assert_story(finished(&two), o, "blocks, interior, interior, optimal");
    assert_planted("dense-convex", 810, o, "dual, optimal");
    assert_story(clique(2000, 60), o, "vertex, local_optimum");            /* before the ordering */
    assert_story(clique(2000, 200), o, "interior, vertex, local_optimum"); /* after it */
    assert_story(chain(600, 1, 9), o, "interior, optimal");
    assert_planted("sparse-convex", 2000, o, "interior, vertex, interior, optimal");
    assert_planted("sparse-convex", 6000, o, "interior, vertex, penalty, optimal");
    assert_story(chain(601, 0, 1e9), o, "interior, wide interior, optimal");
}

TEST(a_large_conflict_is_found_by_pivots_or_else_by_a_linear_program)
{
    for (int n = 600; n <= 6000; n *= 10) {
        qp p = chain(n, 1, 9);
        for (int k = n; k < 2 * n - 1; k++) {
            p.lower[k] = k == n ? 20 : 1 + k % 3;
            p.upper[k] = p.lower[k] + 1;
        }
        assert_story(p, default_options(),
                     n == 600 ? "interior, vertex, infeasible"
                              : "interior, vertex, certificates, infeasible");
    }
}

/* A stock decays at this rate, and 1 must remain. */
static qp decay(int periods, double rate)
{
    draft d = draft_of_size(periods + 1, periods);
    d.problem.g[0] = 1;
    for (int t = 0; t <= periods; t++)
        set_sides(&d, t, t == periods, INF);
    for (int t = 0; t < periods; t++) {
        draft_add_A(&d, t, t, -1);
        draft_add_A(&d, t, t + 1, rate);
        set_sides(&d, periods + 1 + t, 0, 0);
    }
    return finished(&d);
}

/* Which row decides an ill-conditioned problem can turn on a last bit, so several are drawn. */
static void assert_some_story(qp (*draw)(random_stream *r), start_kind start, const char *expected)
{
    random_stream r = {1};
    bool met = false;
    for (int draws = 0; draws < 2000 && !met; draws++) {
        qp p = draw(&r);
        met = fnmatch(expected, story_of(&p, from_start(start)).text, 0) == 0;
        qp_free(&p);
    }
    if (!met)
        fail_msg("no story is \"%s\"", expected);
}

static double of_any_size(random_stream *r)
{
    const int digit = random_below(r, 7) - 3;
    return digit * pow(10, random_below(r, 7) - 3);
}

/* The optimum is the origin, where the specks that an interior method leaves are all there is. */
static qp at_the_origin(random_stream *r)
{
    double e[8];
    for (int k = 0; k < 8; k++)
        e[k] = of_any_size(r);
    const double G[] = {e[0] * e[0] + e[1] * e[1], 0, e[0] * e[2] + e[1] * e[3],
                        e[2] * e[2] + e[3] * e[3]};
    return problem_from_dense(&(dense_spec){.n = 2,
                                            .m = 2,
                                            .G = G,
                                            .A = e + 4,
                                            .lower = VALUES(-INF, -INF, -10, -100),
                                            .upper = VALUES(INF, INF, 0, INF)});
}

/* The squares of 3Lx - e_1, for a matrix L of large whole numbers whose determinant is 1. */
static qp barely_definite(random_stream *r)
{
    double L[2][2] = {{1, 0}, {0, 1}};
    for (int k = 0, steps = 3 + random_below(r, 4); k < steps; k++)
        for (int j = 0, times = 1 + random_below(r, 12); j < 2; j++)
            L[k % 2][j] += times * L[!(k % 2)][j];
    double G[4];
    for (int e = 0; e < 4; e++)
        G[e] = 3 * (L[0][e / 2] * L[0][e % 2] + L[1][e / 2] * L[1][e % 2]);
    return problem_from_dense(&(dense_spec){.n = 2, .g = VALUES(-L[0][0], -L[0][1]), .G = G});
}

/* Two equalities that differ in their tenth digit, and meet outside the box. */
static qp repeated_rows(random_stream *r)
{
    const double side = 1 + 1.2e-9 + 1e-10 * random_unit(r);
    return problem_from_dense(&(dense_spec){.n = 2,
                                            .m = 2,
                                            .G = VALUES(1, 0, 0, 1),
                                            .A = VALUES(1, 1, 1, 1 + 1e-10),
                                            .lower = VALUES(-9, -9, 1, side),
                                            .upper = VALUES(9, 9, 1, side)});
}

TEST(each_rung_of_the_ladder_decides_some_problem)
{
    assert_some_story(at_the_origin, START_INTERIOR, "interior, clean-up, optimal");
    assert_some_story(barely_definite, START_VERTEX, "vertex, clean-up, double-double, optimal");
    assert_story(decay(60, 2), default_options(), "vertex, double-double, exact, optimal");
    assert_some_story(repeated_rows, START_VERTEX, "*exact, strictly exact, vertex, *optimal");
}

TEST(each_second_opinion_decides_some_problem)
{
    assert_some_story(barely_definite, START_VERTEX, "vertex, !double-double, optimal");
    assert_some_story(barely_definite, START_INTERIOR, "interior, !double-double, !exact, optimal");
    assert_some_story(at_the_origin, START_INTERIOR, "interior, !double-double, !exact, optimal");
    assert_story(problem_from_dense(&(dense_spec){.n = 2,
                                                  .G = VALUES(1e9 - 1, 1e9, 1e9, 1e9 + 1),
                                                  .lower = VALUES(-1e6, -1e6),
                                                  .upper = VALUES(1e6, 1e6)}),
                 default_options(), "vertex, !exact, local_optimum");
}

/* Entries from 1e-9 to 1e9, and a point that is feasible by construction. */
static qp wild(random_stream *r)
{
    const int n = 80, m = n / 2;
    draft d = draft_of_size(n, m);
    double side[100] = {0};
    for (int j = 0; j < n; j++) {
        const double x = 2 * random_unit(r) - 1;
        for (int i = -1; i < m + j; i++) {
            const double a = ldexp(random_unit(r) - 0.5, random_below(r, 61) - 30);
            if (i < 0)
                d.problem.g[j] = a;
            else if (random_below(r, n) >= 6)
                continue;
            else if (i >= m)
                draft_add_G(&d, i - m, j, a);
            else {
                draft_add_A(&d, i, j, a);
                side[i] += a * x;
            }
        }
        set_sides(&d, j, -3, 3);
    }
    for (int i = 0; i < m; i++)
        set_sides(&d, n + i, side[i], i % 2 ? side[i] : INF);
    return finished(&d);
}

TEST(after_the_ladder_come_a_careful_start_and_patient_rationals)
{
    assert_some_story(wild, START_VERTEX, "*exact, careful vertex, local_optimum");
    assert_story(decay(1200, 1.03125), default_options(),
                 "*careful vertex, double-double, exact, optimal");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_the_user_gives_or_asks_for_comes_first),
        cmocka_unit_test(a_warm_start_is_judged_then_corrected),
        cmocka_unit_test(the_start_of_a_large_problem_is_chosen_by_work),
        cmocka_unit_test(a_large_conflict_is_found_by_pivots_or_else_by_a_linear_program),
        cmocka_unit_test(each_rung_of_the_ladder_decides_some_problem),
        cmocka_unit_test(each_second_opinion_decides_some_problem),
        cmocka_unit_test(after_the_ladder_come_a_careful_start_and_patient_rationals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
