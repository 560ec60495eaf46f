/* The pages' content, from results written out here. tests/browser checks how they behave. */
#include "io/report/html/batch/page.h"
#include "io/report/html/plot/polygon.h"
#include "io/report/html/problem/page.h"
#include "tests/support/make_problem.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

#define assert_holds(page, text) assert_non_null(strstr(page, text))
#define assert_lacks(page, text) assert_null(strstr(page, text))

typedef struct {
    qp p;
    solve_result r;
    double value[4], multiplier[4];
    constraint_state state[4];
    pivot_record trace[2];
    char *page;
} fixture;

/* Minimize -x1 - x2^2 with x >= 0, c1: x1 + x2 <= 4 and c2: x2 <= 3, solved at (1, 3). */
static int set_up(void **state)
{
    fixture *f = *state = malloc(sizeof *f);
    *f =
        (fixture){.p = problem_from_dense(&(dense_spec){.n = 2,
                                                        .m = 2,
                                                        .g = VALUES(-1, 0),
                                                        .G = VALUES(0, 0, 0, -2),
                                                        .A = VALUES(1, 1, 0, 1),
                                                        .lower = VALUES(0, 0, -INFINITY, -INFINITY),
                                                        .upper = VALUES(INFINITY, INFINITY, 4, 3)}),
                  .r = {.status = IQP_STATUS_LOCAL_OPTIMUM,
                        .proof = PROOF_STRICT,
                        .feasible = true,
                        .objective = -10,
                        .value = f->value,
                        .multiplier = f->multiplier,
                        .state = f->state,
                        .crossed = NONE,
                        .iterations = 2,
                        .trace_length = 2,
                        .trace = f->trace},
                  .value = {1, 3, 4, 3},
                  .multiplier = {0, 0, -1, -5},
                  .state = {STATE_INACTIVE, STATE_INACTIVE, STATE_UPPER, STATE_UPPER},
                  .trace = {{.iteration = 1, .blocking = 2, .objective = -4, .x = {4, 0}},
                            {.iteration = 2, .blocking = NONE, .objective = -10, .x = {1, 3}}}};
    return 0;
}

static int tear_down(void **state)
{
    fixture *f = *state;
    qp_free(&f->p);
    free(f->page);
    free(f);
    return 0;
}

/* The page's <main>: the problem's if rows is NULL, else the batch's. */
static const char *write_page(fixture *f, const summary_row *rows, size_t count)
{
    size_t size;
    free(f->page);
    FILE *out = open_memstream(&f->page, &size);
    assert_true(rows ? html_write_batch(out, rows, count)
                     : html_write_problem(out, &(solver_run){"a.qps", &f->p, &f->r,
                                                             .options = option_defaults()}));
    assert_int_equal(fclose(out), 0);
    *strstr(f->page, "</main>") = '\0';
    return strstr(f->page, "<main>");
}

static const char *problem_page(fixture *f)
{
    return write_page(f, NULL, 0);
}

static void assert_finite_plots(const char *page)
{
    assert_holds(page, "<svg");
    for (const char *svg = strstr(page, "<svg"); svg; svg = strstr(svg + 1, "<svg")) {
        const size_t length = strstr(svg, "</svg>") - svg;
        assert_null(memmem(svg, length, "nan", 3));
        assert_null(memmem(svg, length, "inf", 3));
    }
}

static void every_status_has_its_sentence(void **state)
{
    static const char *const says[STATUS_COUNT] = {NULL,
                                                   "global minimum is <b>-10<",
                                                   "A local minimum of <b>-10<",
                                                   "not proved to be a local",
                                                   "no solution</b>",
                                                   "no minimum",
                                                   "time limit",
                                                   "limit on work or pivots",
                                                   "was interrupted",
                                                   "No verdict",
                                                   "it violates a constraint",
                                                   "conditions fail",
                                                   "it is a saddle"};
    fixture *f = *state;
    f->r.ray = (double[]){1, 0, 1, 0};
    for (f->r.status = IQP_STATUS_OPTIMAL; f->r.status < STATUS_COUNT; f->r.status++) {
        const char *page = problem_page(f);
        assert_holds(page, says[f->r.status]);
        assert_int_equal(strstr(page, "id=\"binding\"") != NULL, status_is_solved(f->r.status));
        assert_finite_plots(page);
    }
    f->r.status = IQP_STATUS_TIME_LIMIT;
    f->r.feasible = false;
    assert_holds(problem_page(f), "<b>not feasible</b>");
}

static void binding_constraints_are_ranked_by_gain(void **state)
{
    fixture *f = *state;
    assert_holds(
        problem_page(f),
        "[\"c2\",{\"text\":\"5\",\"bar\":100},\"raising its maximum\",\"3\",\"constraint\"],"
        "\n[\"c1\",{\"text\":\"1\",\"bar\":20}");
    f->state[3] = STATE_FIXED;
    assert_holds(problem_page(f), "raising its fixed value");
    f->p.maximize = true;
    assert_holds(problem_page(f), "lowering its fixed value");
}

static void a_conflict_adds_up_to_a_contradiction(void **state)
{
    fixture *f = *state;
    f->p.lower[0] = 6.5;
    f->r.status = IQP_STATUS_INFEASIBLE;
    f->r.proof = PROOF_FARKAS;
    f->r.farkas = (double[]){2, 2, -2, 0};
    assert_holds(problem_page(f), "0&nbsp;≥&nbsp;5<");
    assert_holds(f->page, "data-rows=\"3\"");

    f->p.upper[0] = nextafter(6.5, 0);
    f->r.proof = PROOF_CROSSED_BOUNDS;
    f->r.farkas = NULL;
    f->r.crossed = 0;
    assert_holds(problem_page(f), "<b>x1</b> must be at least 6.5 but at most 6.499999999999999.");
    assert_finite_plots(f->page);
}

static void a_ray_gives_the_objective_along_it(void **state)
{
    fixture *f = *state;
    f->r.status = IQP_STATUS_UNBOUNDED;
    f->r.proof = PROOF_CURVED_RAY;
    f->r.ray = (double[]){1, 2, 3, 2};
    assert_holds(problem_page(f), "-10 −&nbsp;13&nbsp;t −&nbsp;4&nbsp;t²");
}

static void a_search_replaces_the_advice_to_search(void **state)
{
    fixture *f = *state;
    assert_holds(problem_page(f), "--search SECONDS");
    f->r.seconds = 1;
    f->r.search = (search_record){.ran = true,
                                  .starts = 12345,
                                  .distinct = 17,
                                  .best_hits = 41,
                                  .history_length = 2,
                                  .history = (improvement[]){{0, 0, -4}, {0.5, 9, -10}}};
    const char *page = problem_page(f);
    assert_lacks(page, "--search SECONDS");
    assert_holds(page, "Starts</dt><dd>12,345<");
    assert_holds(page, "Distinct minima</dt><dd>17<");
    assert_holds(page, "best was reached</dt><dd>41<");
    assert_holds(page, "id=\"search-plot\"");
    assert_finite_plots(page);
}

static void plots_survive_any_magnitude(void **state)
{
    static const double extremes[] = {0, 5e-324, 1e-200, 1e-30, 1e30, -1e149, 1e308, INFINITY, NAN};
    enum { COUNT = sizeof extremes / sizeof *extremes };
    fixture *f = *state;
    for (int i = 0; i < COUNT * COUNT; i++) {
        const double a = extremes[i / COUNT], b = extremes[i % COUNT];
        f->value[0] = f->trace[1].x[0] = f->trace[0].objective = a;
        f->value[1] = f->trace[0].x[0] = f->r.start_objective = f->r.objective = b;
        f->p.A.value[0] = isnormal(a) ? a : 1;
        f->p.upper[2] = isfinite(b) ? b : 1;
        assert_finite_plots(problem_page(f));
    }
}

static void a_long_trace_makes_a_short_page(void **state)
{
    enum { PIVOTS = 200000 };
    fixture *f = *state;
    pivot_record *trace = f->r.trace = calloc(PIVOTS, sizeof *trace);
    f->r.iterations = f->r.trace_length = PIVOTS;
    for (int i = 0; i < PIVOTS; i++)
        trace[i] = (pivot_record){.iteration = i + 1, .active = i % 2, .objective = -i};
    const char *page = problem_page(f);
    free(trace);
    assert_holds(page, "class=\"stretch\"");
    assert_in_range(strlen(page), 1, 500000);
}

static summary_row row_of(const char *file, const char *status, const char *page)
{
    summary_row row = summary_row_empty();
    row.file = file;
    row.status = status;
    row.page = page;
    row.seconds = 0;
    return row;
}

static void text_and_links_stay_inert(void **state)
{
    summary_row rows[] = {row_of("</script><b>\"\\\xff\n", "optimal", "javascript:a b#\".html"),
                          row_of("b", SUMMARY_ERROR, "//host/b.html")};
    rows[1].error = "<i>cut short";
    rows[1].comparison = "worse";
    const char *page = write_page(*state, rows, 2);
    assert_holds(page, "&#60;/script&#62;&#60;b&#62;&#34;\\\\xff\\n");
    assert_holds(page, "\\u003c/script\\u003e\\u003cb\\u003e\\u0022\\u005c\\u005cxff");
    assert_holds(page, "href=\"javascript%3Aa%20b%23%22.html\"");
    assert_holds(page, "href=\"/host/b.html\"");
    assert_lacks(page, "<i>");
    assert_holds(page, "<b>1 of 2</b> problems ended in a verified verdict. 1 did worse");
    assert_finite_plots(page);
    assert_holds(write_page(*state, rows, 0), "<b>0 of 0</b>");
}

static void a_batch_names_its_folder_once(void **state)
{
    fixture *f = *state;
    const summary_row rows[] = {row_of("suite/ab/1.qps", "optimal", NULL),
                                row_of("suite/ac/1.qps", "optimal", NULL)};
    assert_holds(write_page(f, rows, 2), "class=\"name\">ab/1.qps<");
    assert_holds(f->page, "class=\"source\">suite/<");
}

static void ticks_are_round_and_short(void **state)
{
    (void)state;
    html_ticks ticks = html_axis_ticks(&(html_axis){"", HTML_LINEAR, -0.13, 0.31}, 5);
    assert_int_equal(ticks.count, 5);
    assert_string_equal(ticks.label[1].text, "0");
    assert_string_equal(ticks.label[4].text, "0.3");
    ticks = html_axis_ticks(&(html_axis){"", HTML_LINEAR, 1e9 - 0.1, 1e9 + 2.1}, 5);
    assert_true(ticks.offset == 1e9);
    assert_string_equal(ticks.label[1].text, "0.5");
    ticks = html_axis_ticks(&(html_axis){"", HTML_LINEAR, -6.641e7, -6.629e7}, 7);
    assert_true(ticks.offset == -6.64e7);
    ticks = html_axis_ticks(&(html_axis){"", HTML_LINEAR, -2.6e10, 0}, 7);
    assert_string_equal(ticks.label[0].text, "-2.5e10");
    assert_int_equal(html_axis_ticks(&(html_axis){"", HTML_WHOLE, -0.1, 1.1}, 5).count, 2);
    assert_int_equal(html_axis_ticks(&(html_axis){"", HTML_LOG, 1e-6, 1e4}, 5).count, 6);
}

static void many_tangents_leave_a_disc(void **state)
{
    (void)state;
    html_polygon disc = html_rectangle((html_point){-9, -9}, (html_point){9, 9});
    for (int i = 0; i < 5000; i++)
        html_cut(&disc, (html_half_plane){cos(i), sin(i), -1}, 0);
    assert_in_range(disc.count, HTML_MOST_CORNERS / 2, HTML_MOST_CORNERS);
    for (int i = 0; i < disc.count; i++)
        assert_true(fabs(hypot(disc.corner[i].x, disc.corner[i].y) - 1) < 0.005);
}

#define PAGE_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        PAGE_TEST(every_status_has_its_sentence),
        PAGE_TEST(binding_constraints_are_ranked_by_gain),
        PAGE_TEST(a_conflict_adds_up_to_a_contradiction),
        PAGE_TEST(a_ray_gives_the_objective_along_it),
        PAGE_TEST(a_search_replaces_the_advice_to_search),
        PAGE_TEST(plots_survive_any_magnitude),
        PAGE_TEST(a_long_trace_makes_a_short_page),
        PAGE_TEST(text_and_links_stay_inert),
        PAGE_TEST(a_batch_names_its_folder_once),
        cmocka_unit_test(ticks_are_round_and_short),
        cmocka_unit_test(many_tangents_leave_a_disc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
