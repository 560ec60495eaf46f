/* Every kind of event in the three reports, from traces that are written out here. */
#include "io/problem/read.h"
#include "io/report/events.h"
#include "io/report/html/problem/page.h"
#include "io/report/text/sections.h"
#include "io/result/write.h"
#include "io/text/escape.h"
#include "tests/support/unit.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define assert_has(text, part) assert_non_null(strstr(text, part))
#define LONG_NAME "<b>shipment_from_z\xc3\xbcrich_to_\xe6\x9d\xb1\xe4\xba\xac_in_week_52_by_rail"

enum { X, LONG, ROW, MOST_EVENTS = 40000, MOST_LISTED = 300, DIGITS = 3000 };

static const char MODEL[] = "ROWS\n N cost\n G \x1b[2J\nCOLUMNS\n x cost 1\n " LONG_NAME
                            " \x1b[2J 1\nRHS\n rhs \x1b[2J 1\nENDATA\n";
static const double WIDE = -1.2345678901234e-100;

typedef struct {
    qp p;
    solve_result r;
    double zeros[3];
    constraint_state states[3];
    int listed[MOST_LISTED];
    int64_t count[EVENT_COUNT];
    char fractions[DIGITS + 2];
    trace_event events[MOST_EVENTS];
    char *text;
} story;

static int begin_story(void **state)
{
    story *s = *state = calloc(1, sizeof *s);
    io_log d;
    s->r = (solve_result){.status = IQP_STATUS_TIME_LIMIT,
                          .value = s->zeros,
                          .multiplier = s->zeros,
                          .state = s->states,
                          .events = s->events,
                          .event_constraints = s->listed,
                          .fraction_text = s->fractions};
    for (int i = 0; i < MOST_LISTED; i++)
        s->listed[i] = i % 3;
    memset(s->fractions + 1, '7', DIGITS);
    return !problem_from_bytes(MODEL, strlen(MODEL), (reader_options){0}, &s->p, &d);
}

static int end_story(void **state)
{
    story *s = *state;
    qp_free(&s->p);
    free(s->text);
    free(s);
    return 0;
}

static trace_event *add(story *s, trace_event e)
{
    assert_true(s->r.event_count < MOST_EVENTS);
    e.number = ++s->count[e.kind];
    if (e.kind == EVENT_PIVOT)
        e.pivot.iteration = e.number;
    s->events[s->r.event_count] = e;
    return &s->events[s->r.event_count++];
}

static void add_one_of_each(story *s)
{
    const trace_event events[] = {
        {EVENT_ATTEMPT, 0, NAN, .attempt = {.name = "interior"}},
        {EVENT_INTERIOR_STEP, 0, 9, .interior = {0.5, 0.25, 0.125}},
        {EVENT_BLOCK_EXCHANGE, 0, 8, .changed = 41},
        {EVENT_COORDINATE_SWEEP, 0, 7, .changed = 42},
        {EVENT_GIVEN_UP, 0, NAN, .attempt = {"interior", REASON_IN_DOUBT, DOUBT_RAY}},
        {EVENT_CLIMB, 0, NAN, .attempt = {.name = "exact"}},
        {EVENT_PHASE1, 0, 6, .phase1 = {5, true, true, 2, 1, 0}},
        {EVENT_DUAL_PIVOT, 0, 5, .change = {ROW, X}},
        {EVENT_BASIS_CHANGE, 0, NAN, .change = {NONE, LONG}},
        {EVENT_ESCAPE, 0, -5.5, .escape = {X, 1.5}},
        {EVENT_PIVOT, 0, -6, .pivot = {.blocking = ROW, .objective = -6}},
        {EVENT_BOUND, 0, -7, .tree = {.nodes = 31, .open = 4, .bound = -7.25}}};
    for (size_t k = 0; k < sizeof events / sizeof *events; k++)
        add(s, events[k]);
}

/* With the widest numbers and names, and each kind of step opening a table of its own. */
static void add_attempt(story *s, const char *name, int rounds)
{
    const pivot_record pivot = {0, LONG, LONG, 99999999, false, WIDE, WIDE, WIDE, {0}, 1, 1, 1};
    add(s, (trace_event){EVENT_ATTEMPT, 0, NAN, .attempt = {.name = name}});
    add(s, (trace_event){EVENT_PHASE1, 0, WIDE,
                         .phase1 = {1 << 30, true, true, 1 << 30, MOST_LISTED, 0}});
    for (int round = 0; round < rounds; round++) {
        add(s, (trace_event){EVENT_INTERIOR_STEP, 0, WIDE, .interior = {-WIDE, -WIDE, -WIDE}});
        add(s, (trace_event){EVENT_BLOCK_EXCHANGE, 0, WIDE, .changed = 1 << 30});
        add(s, (trace_event){EVENT_DUAL_PIVOT, 0, WIDE, .change = {LONG, LONG}});
        add(s, (trace_event){EVENT_COORDINATE_SWEEP, 0, WIDE, .changed = 1 << 30});
        add(s, (trace_event){EVENT_BASIS_CHANGE, 0, WIDE, .change = {LONG, ROW}});
        add(s, (trace_event){EVENT_PIVOT, 0, WIDE, .pivot = pivot});
        add(s, (trace_event){EVENT_ESCAPE, 0, WIDE, .escape = {LONG, -WIDE}});
    }
    const doubt_kind doubt = s->count[EVENT_ATTEMPT] % DOUBT_COUNT;
    add(s, (trace_event){EVENT_GIVEN_UP, 0, NAN, .attempt = {name, REASON_IN_DOUBT, doubt}});
}

typedef enum { AS_BRIEF, AS_FULL, AS_NONE, AS_JSON, AS_HTML } form;

static char *written(story *s, form f)
{
    static const trace_level levels[] = {TRACE_BRIEF, TRACE_ALL, TRACE_NONE};
    size_t size;
    free(s->text);
    FILE *out = open_memstream(&s->text, &size);
    if (f == AS_JSON)
        solution_write_json(
            out,
            &(solver_run){.problem = &s->p, .result = &s->r, .options.solver.trace = TRACE_ALL});
    else if (f == AS_HTML)
        assert_true(html_write_problem(out, &(solver_run){"p.qps", &s->p, .result = &s->r}));
    else
        section_trace(out, &s->p, &s->r, levels[f]);
    fclose(out);
    assert_null(strchr(s->text, '\x1b'));
    return s->text;
}

/* Returns the number of lines, and cuts the text into them. */
static int assert_fits(char *text)
{
    int lines = 0;
    for (const char *line; (line = strsep(&text, "\n")); lines++)
        assert_in_range(escaped_width(line), 0, 100);
    return lines;
}

static void assert_in_order(const char *text, const char *const *parts)
{
    for (; *parts; parts++) {
        const char *found = strstr(text, *parts);
        if (found)
            text = found;
        else
            fail_msg("no \"%s\" in:\n%.2000s", *parts, text);
    }
}

static void the_text_tells_every_kind_in_order(void **state)
{
    add_one_of_each(*state);
    assert_in_order(
        written(*state, AS_BRIEF),
        (const char *[]){"Attempt 1    interior: approach", "Barrier parameter",
                         "  9          5.0e-01          2.5e-01            1.2e-01\n",
                         "block exchange 1", "41\n  coordinate sweep 1", "42\n",
                         "Given up     The problem seems unbounded", "Climb 1      exact: ",
                         "5 iterations to a vertex with 2 active constraints: x and 1 more\n",
                         "dual pivot 1", "5  \\x1b[2J            x\n  basis change 1",
                         "-  -                  ...eek_52_by_rail\n",
                         "step of 1.5, which was blocked by x.", "now -5.5.", "Releasing",
                         "-7.25            31             4\n", "An escape leaves", NULL});
    assert_null(strstr(written(*state, AS_BRIEF), "left out"));
    assert_string_equal(written(*state, AS_NONE), "");
}

static void a_brief_trace_is_short_and_keeps_the_end(void **state)
{
    story *s = *state;
    for (int attempts = 1; attempts <= 30; attempts++) {
        add_attempt(s, "careful vertex", attempts == 1 ? 1000 : attempts * 7 % 50);
        char end[32];
        snprintf(end, sizeof end, "\n%7d* ", (int)s->count[EVENT_PIVOT]);
        assert_has(written(s, AS_BRIEF), end);
        assert_has(s->text, "--trace all shows every one");
        assert_in_range(assert_fits(s->text), 20, 99);
    }
}

static void a_full_trace_keeps_every_digit_within_the_width(void **state)
{
    add_attempt(*state, "a new method", 1);
    char *text = written(*state, AS_FULL);
    assert_has(text, "Attempt 1    a new method\n");
    int sevens = 0;
    for (const char *c = strstr(text, "Multiplier = "); c < strstr(text, "Step = "); c++)
        sevens += *c == '7';
    assert_int_equal(sevens, DIGITS);
    assert_fits(text);
}

static void each_definition_is_one_line_and_each_reason_a_sentence(void **state)
{
    (void)state;
    for (event_kind kind = EVENT_INTERIOR_STEP; kind < EVENT_COUNT; kind++)
        assert_in_range(strlen(event_definition(kind)), 20, 100);
    for (give_up_reason reason = 0; reason < REASON_COUNT; reason++)
        assert_has(event_reason(&(trace_event){.attempt.reason = reason}), ".");
}

static void the_json_has_the_fields_of_each_kind(void **state)
{
    static const char *const expected[] = {
        "{'kind': 'attempt', 'number': 1, 'objective': null, 'name': 'interior'}",
        "'objective': 9, 'primal_residual': 0.5, 'dual_residual': 0.25, 'barrier': 0.125}",
        "{'kind': 'block_exchange', 'number': 1, 'objective': 8, 'changed': 41}",
        "'name': 'interior', 'reason': 'in_doubt', 'doubt': 'ray'}",
        "'iterations': 5, 'by_glpk': true, 'answered': true, 'active': 2, 'active_set': [",
        "'active_set': [{'name': 'x', 'kind': 'variable'}]}",
        "'released': 'x', 'activated_kind': 'constraint', 'released_kind': 'variable'}",
        "{'kind': 'basis_change', 'number': 1, 'objective': null, 'activated': null,",
        "'objective': -5.5, 'step': 1.5, 'blocking': 'x', 'blocking_kind': 'variable'}",
        "{'kind': 'pivot', 'number': 1, 'iteration': 1, 'releasing': 'x',",
        "{'kind': 'bound', 'number': 1, 'objective': -7, 'bound': -7.25, 'nodes': 31, 'open': 4}",
        NULL};
    add_one_of_each(*state);
    char *text = written(*state, AS_JSON);
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    assert_int_equal(json_array_size(json_object_get(root, "events")), EVENT_COUNT);
    json_decref(root);
    for (char *quote = text; (quote = strchr(quote, '"'));)
        *quote = '\'';
    assert_in_order(text, expected);
}

static void the_page_tells_the_same_story(void **state)
{
    add_one_of_each(*state);
    const char *page = written(*state, AS_HTML);
    assert_in_order(page,
                    (const char *[]){"Attempt 1, interior", "<b>1 interior step</b>, ending at",
                                     "1 block exchange", "1 coordinate sweep",
                                     "Given up.</b> The problem seems unbounded", "Climb 1, exact",
                                     "2 active constraints: x and 1 more.", "1 dual pivot",
                                     "<b>1 basis change</b>.", "1 escape", "1 pivot",
                                     "id=\"residual-plot", "id=\"interior-steps", "id=\"exchanges",
                                     "id=\"changes", "&#60;b&#62;shipment", "id=\"escapes", NULL});
    assert_null(strstr(page, "<b>shipment"));
}

static void the_page_counts_by_attempt_and_owns_up_to_gaps(void **state)
{
    story *s = *state;
    add_attempt(s, "vertex", 3);
    add_attempt(s, "vertex", 2);
    assert_in_order(written(s, AS_HTML),
                    (const char *[]){"<b>3 dual pivots", "Attempt 2", "<b>2 dual pivots", NULL});
    assert_null(strstr(s->text, "<b>shipment"));
    s->r.repairs = 600;
    s->count[EVENT_DUAL_PIVOT] = 504;
    add(s, (trace_event){EVENT_DUAL_PIVOT, 0, 0, .change = {X, X}});
    assert_has(written(s, AS_HTML), "<b>About 502 dual pivots");
}

static void each_attempt_has_one_curve_despite_steps_between(void **state)
{
    add_attempt(*state, "interior", 3);
    add_attempt(*state, "careful vertex", 2);
    const char *plot = strstr(written(*state, AS_HTML), "id=\"interior-objective-plot");
    const char *end = strstr(plot, "</svg>");
    int curves = 0;
    while ((plot = strstr(plot + 1, "class=\"curve")) && plot < end)
        curves++;
    assert_int_equal(curves, 2);
}

#define STORY_TEST(test) cmocka_unit_test_setup_teardown(test, begin_story, end_story)

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORY_TEST(the_text_tells_every_kind_in_order),
        STORY_TEST(a_brief_trace_is_short_and_keeps_the_end),
        STORY_TEST(a_full_trace_keeps_every_digit_within_the_width),
        cmocka_unit_test(each_definition_is_one_line_and_each_reason_a_sentence),
        STORY_TEST(the_json_has_the_fields_of_each_kind),
        STORY_TEST(the_page_tells_the_same_story),
        STORY_TEST(each_attempt_has_one_curve_despite_steps_between),
        STORY_TEST(the_page_counts_by_attempt_and_owns_up_to_gaps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
