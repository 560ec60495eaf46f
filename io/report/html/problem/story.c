/* The attempts in order, each with a sentence for every kind of work that it did. */
#include "io/report/events.h"
#include "io/report/html/layout.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/text.h"

#include <math.h>

enum { MOST_NAMES = 30 };

typedef struct {
    const html_report *report;
    bool sampled[EVENT_COUNT];    /* the trace has gaps, so it gives counts only roughly */
    int64_t counted[EVENT_COUNT]; /* the number of the last step that a sentence has covered */
} story;

/* Compare the events with the result's counts of them. */
static story story_of(const html_report *report)
{
    const solve_result *r = report->result;
    int64_t missing[] = {[STEPS_INTERIOR] = r->interior_steps,
                         [STEPS_EXCHANGES] = r->block_exchanges,
                         [STEPS_PIVOTS] = r->iterations,
                         [STEPS_CHANGES] = r->repairs,
                         [STEPS_ESCAPES] = 0,
                         [STEPS_BOUNDS] = 0};
    for (int64_t i = 0; i < r->event_count; i++)
        missing[event_family(r->events[i].kind)]--;
    missing[STEPS_ESCAPES] = missing[STEPS_CHANGES] += missing[STEPS_ESCAPES]; /* both repair */
    story s = {.report = report};
    for (event_kind kind = 0; kind < EVENT_COUNT; kind++)
        s.sampled[kind] = missing[event_family(kind)] > 0;
    return s;
}

static void write_heading(FILE *out, const trace_event *e)
{
    const char *purpose = event_purpose(e);
    fprintf(out, "<h3>%s %s, %s%s<span>%s</span></h3>\n", event_title(e->kind),
            html_count(e->number).text, e->attempt.name, *purpose ? ": " : "", purpose);
}

static void write_phase1(const html_report *report, const trace_event *e)
{
    FILE *out = report->out;
    const int listed = e->phase1.answered ? (int)fmin(e->phase1.listed, MOST_NAMES) : 0;
    fprintf(out, "<p><b>%s.</b> %s", event_title(e->kind), event_phase1(e).text);
    for (int i = 0; i < listed; i++) {
        const int k = report->result->event_constraints[e->phase1.first + i];
        fputs(i ? ", " : ": ", out);
        html_text(out, qp_name(report->problem, k));
    }
    if (listed > 0 && listed < e->phase1.active)
        fprintf(out, " and %s more", html_count(e->phase1.active - listed).text);
    fputs(".</p>\n", out);
}

/* All steps of the kind, from this one to the end of its attempt. */
static void write_steps(story *s, const trace_event *first)
{
    FILE *out = s->report->out;
    const solve_result *r = s->report->result;
    const event_kind kind = first->kind;
    const trace_event *last = first, *end = r->events + r->event_count;
    int64_t recorded = 0;
    for (const trace_event *e = first; e < end && !event_is_heading(e); e++) {
        if (e->kind == kind) {
            last = e;
            recorded++;
        }
    }
    const int64_t count = last->number - s->counted[kind];
    /* A brief trace always ends with the last pivot. */
    const bool all_pivots = kind == EVENT_PIVOT && count == r->iterations;
    const bool rough = s->sampled[kind] && recorded < count && !all_pivots;
    fprintf(out, "<p><b>%s%s %s%s</b>", rough ? "About " : "", html_count(count).text,
            event_noun(kind), html_plural(count));
    if (!isnan(last->objective))
        fprintf(out, ", ending at an objective of %s",
                html_number(last->objective, HTML_FULL).text);
    fputc('.', out);
    if (s->counted[kind] == 0)
        fprintf(out, " <span class=\"note\">%s</span>", event_definition(kind));
    fputs("</p>\n", out);
    s->counted[kind] = last->number;
}

void html_story(const html_report *report)
{
    FILE *out = report->out;
    const solve_result *r = report->result;
    if (r->event_count == 0)
        return;
    story s = story_of(report);
    html_begin_section(out, "story", "How it was solved");
    for (const trace_event *e = r->events; e < r->events + r->event_count; e++) {
        if (event_is_heading(e))
            write_heading(out, e);
        else if (e->kind == EVENT_GIVEN_UP)
            fprintf(out, "<p class=\"warning\"><b>%s.</b> %s</p>\n", event_title(e->kind),
                    event_reason(e));
        else if (e->kind == EVENT_PHASE1)
            write_phase1(report, e);
        else if (e->number > s.counted[e->kind])
            write_steps(&s, e);
    }
    html_end_section(out);
}
