/* How the solve went: its attempts, and the steps of each, in order. */
#include "io/report/events.h"
#include "io/report/layout.h"
#include "io/report/text/pivots.h"
#include "io/report/text/sections.h"

#include <inttypes.h>
#include <math.h>

/* OTHERS_WIDTH holds " and 2147483647 more". */
enum { OBJECTIVE_DIGITS = 10, STEP_WIDTH = 24, OTHERS_WIDTH = 21, LISTED_NAME_WIDTH = 40 };

typedef struct {
    FILE *out;
    const qp *problem;
    const solve_result *result;
    bool brief;
    pivot_table pivots;
    step_family table; /* of the last line */
    bool shown[EVENT_COUNT];
} printer;

/* Without padding. */
static int print_name(const printer *t, int k, int most)
{
    const char *name = qp_name(t->problem, k);
    const int width = layout_widen(0, name, most);
    layout_name_cut(t->out, name, width);
    return width;
}

static void print_heading(const printer *t, const trace_event *e, bool first)
{
    const char *purpose = event_purpose(e);
    phrase label;
    snprintf(label.text, sizeof label.text, "%s %" PRId64, event_title(e->kind), e->number);
    if (!first)
        putc('\n', t->out);
    layout_field(t->out, label.text, "%s%s%s", e->attempt.name, *purpose ? ": " : "", purpose);
}

static void print_phase1(const printer *t, const trace_event *e)
{
    const int listed = e->phase1.answered ? e->phase1.listed : 0;
    int column =
        fprintf(t->out, "%-*s%s", LAYOUT_LABEL_WIDTH, event_title(e->kind), event_phase1(e).text);
    int lines = 0, i = 0;
    for (; i < listed; i++) {
        const int k = t->result->event_constraints[e->phase1.first + i];
        const bool last_line = t->brief && lines == BRIEF_ACTIVE_SET_LINES;
        const bool may_be_cut = last_line || (i + 1 == listed && listed < e->phase1.active);
        const int width = layout_widen(0, qp_name(t->problem, k), LISTED_NAME_WIDTH);
        const bool full = column + 2 + width + (may_be_cut ? OTHERS_WIDTH : 1) > LAYOUT_WIDTH;
        if (full && last_line)
            break;
        putc(i ? ',' : ':', t->out);
        if (full) {
            fprintf(t->out, "\n%*s", LAYOUT_LABEL_WIDTH - 1, "");
            column = LAYOUT_LABEL_WIDTH - 2;
            lines++;
        }
        putc(' ', t->out);
        column += 2 + print_name(t, k, LISTED_NAME_WIDTH);
    }
    if (i > 0 && i < e->phase1.active)
        fprintf(t->out, " and %d more", e->phase1.active - i);
    putc('\n', t->out);
}

static void print_escape(const printer *t, const trace_event *e)
{
    fprintf(t->out, "%-*sLeft a saddle by a step of %s", LAYOUT_LABEL_WIDTH, event_title(e->kind),
            layout_number(e->escape.step, 5).text);
    if (e->escape.blocking != NONE) {
        fputs(", which was blocked by ", t->out);
        print_name(t, e->escape.blocking, TRACE_NAME_WIDTH);
    }
    fputs(".\n", t->out);
    if (!isnan(e->objective))
        layout_field(t->out, "", "The objective is now %s.",
                     layout_number(e->objective, OBJECTIVE_DIGITS).text);
}

/* The tables other than the pivots' begin alike: the step, then the objective after it. */
static void begin_row(FILE *out, const char *step, const char *objective)
{
    fprintf(out, "  %-*s %17s", STEP_WIDTH, step, objective);
}

static void begin_step(FILE *out, const trace_event *e)
{
    phrase step;
    snprintf(step.text, sizeof step.text, "%s %" PRId64, event_noun(e->kind), e->number);
    begin_row(out, step.text, layout_number(e->objective, OBJECTIVE_DIGITS).text);
}

static void print_interior_step(FILE *out, const trace_event *e, bool opens)
{
    if (opens) {
        begin_row(out, "Step", "Objective");
        fprintf(out, "  %15s  %15s  %17s\n", "Primal residual", "Dual residual",
                "Barrier parameter");
    }
    begin_step(out, e);
    fprintf(out, "  %15.1e  %15.1e  %17.1e\n", e->interior.primal, e->interior.dual,
            e->interior.barrier);
}

static void print_exchange(FILE *out, const trace_event *e, bool opens)
{
    if (opens) {
        begin_row(out, "Step", "Objective");
        fprintf(out, "  %15s\n", "States changed");
    }
    begin_step(out, e);
    fprintf(out, "  %15d\n", e->changed);
}

static void print_bound(FILE *out, const trace_event *e, bool opens)
{
    if (opens) {
        begin_row(out, "Step", "Objective");
        fprintf(out, "  %17s  %12s  %12s\n", "Bound", "Nodes", "Open");
    }
    begin_step(out, e);
    fprintf(out, "  %17s  %12" PRId64 "  %12" PRId64 "\n",
            layout_number(e->tree.bound, OBJECTIVE_DIGITS).text, e->tree.nodes, e->tree.open);
}

static void print_change(const printer *t, const trace_event *e, bool opens)
{
    if (opens) {
        begin_row(t->out, "Step", "Objective");
        fprintf(t->out, "  %-*s  %s\n", TRACE_NAME_WIDTH, "Activated", "Released");
    }
    begin_step(t->out, e);
    const int activated = e->change.activated, released = e->change.released;
    fputs("  ", t->out);
    layout_name_cut(t->out, activated == NONE ? "-" : qp_name(t->problem, activated),
                    TRACE_NAME_WIDTH);
    fputs("  ", t->out);
    if (released == NONE)
        putc('-', t->out);
    else
        print_name(t, released, TRACE_NAME_WIDTH);
    putc('\n', t->out);
}

static void print_pivot(printer *t, const trace_event *e, bool opens)
{
    if (opens)
        pivot_table_head(&t->pivots);
    /* After an escape the point is no longer the start. */
    if (e->pivot.iteration == 1 && !t->shown[EVENT_ESCAPE] && !isnan(t->result->start_objective))
        pivot_table_start(&t->pivots);
    pivot_table_row(&t->pivots, &e->pivot);
}

static void print_event(printer *t, const trace_event *e, bool first)
{
    const step_family family = event_family(e->kind);
    const bool opens = family != t->table;
    if (event_is_heading(e) || e->kind == EVENT_GIVEN_UP)
        pivot_table_notes(&t->pivots);
    switch (family) {
    case STEPS_INTERIOR:
        print_interior_step(t->out, e, opens);
        break;
    case STEPS_EXCHANGES:
        print_exchange(t->out, e, opens);
        break;
    case STEPS_PIVOTS:
        print_pivot(t, e, opens);
        break;
    case STEPS_CHANGES:
        print_change(t, e, opens);
        break;
    case STEPS_ESCAPES:
        print_escape(t, e);
        break;
    case STEPS_BOUNDS:
        print_bound(t->out, e, opens);
        break;
    case STEPS_NONE:
        if (event_is_heading(e))
            print_heading(t, e, first);
        else if (e->kind == EVENT_PHASE1)
            print_phase1(t, e);
        else
            layout_field(t->out, event_title(e->kind), "%s", event_reason(e));
    }
    t->table = family;
    t->shown[e->kind] = true;
}

/* The pivots' own table says what they do. */
static void print_definitions(const printer *t)
{
    const char *gap = "\n";
    for (event_kind kind = EVENT_INTERIOR_STEP; kind < EVENT_COUNT; kind++) {
        if (t->shown[kind] && kind != EVENT_PIVOT) {
            fprintf(t->out, "%s%s\n", gap, event_definition(kind));
            gap = "";
        }
    }
}

void section_trace(FILE *out, const qp *p, const solve_result *r, trace_level level)
{
    if (level == TRACE_NONE || r->event_count == 0)
        return;
    const bool brief = level == TRACE_BRIEF;
    event_walk walk = walk_begin(r, level);
    printer t = {.out = out,
                 .problem = p,
                 .result = r,
                 .brief = brief,
                 .pivots = pivot_table_for(out, p, walk, brief)};
    bool first = true;
    for (const trace_event *e; (e = walk_next(&walk)); first = false)
        print_event(&t, e, first);
    pivot_table_notes(&t.pivots);
    if (walk.skipped)
        fputs("         Some steps are left out; --trace all shows every one.\n", out);
    print_definitions(&t);
    putc('\n', out);
}
