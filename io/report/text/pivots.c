#include "io/report/text/pivots.h"

#include "io/report/layout.h"

#include <inttypes.h>
#include <string.h>

/* Of a row, what the two names and the three figures do not take. */
enum { FRAME_WIDTH = 25, FRACTION_INDENT = 22 };

static const struct {
    const char *title;
    int digits, width;
} COLUMNS[PIVOT_FIGURES] = {{"Multiplier", 5, 11}, {"Step", 5, 11}, {"Objective", 10, 17}};

static const char *blocker(const qp *p, const pivot_record *pivot)
{
    if (pivot->blocking == pivot->releasing)
        return "(other side)";
    return pivot->blocking == NONE ? "-" : qp_name(p, pivot->blocking);
}

/* Or NULL. */
static const char *fraction_of(const pivot_table *t, const pivot_record *pivot, pivot_figure f)
{
    const size_t offsets[] = {pivot->exact_multiplier, pivot->exact_step, pivot->exact_objective};
    return result_fraction_at(t->result, offsets[f]);
}

static bool overflows(const pivot_table *t, const char *fraction, pivot_figure f)
{
    return fraction && strlen(fraction) > (size_t)t->width[f];
}

static pivot_record start_of(const solve_result *r)
{
    return (pivot_record){.objective = r->start_objective,
                          .exact_objective = r->start_fraction,
                          .active = r->start_active};
}

/* Give its fractions their room, as far as the line has any. */
static void widen(pivot_table *t, const pivot_record *pivot)
{
    int spare = LAYOUT_WIDTH - FRAME_WIDTH - 2 * t->name_width;
    for (pivot_figure f = 0; f < PIVOT_FIGURES; f++)
        spare -= t->width[f];
    for (pivot_figure f = 0; f < PIVOT_FIGURES; f++) {
        const char *fraction = fraction_of(t, pivot, f);
        const long lack = fraction ? (long)strlen(fraction) - t->width[f] : 0;
        if (lack > 0 && lack <= spare) {
            t->width[f] += (int)lack;
            spare -= (int)lack;
        }
    }
}

pivot_table pivot_table_for(FILE *out, const qp *p, event_walk walk, bool brief)
{
    pivot_table t = {.out = out,
                     .problem = p,
                     .result = walk.result,
                     .brief = brief,
                     .name_width = sizeof "Blocked by" - 1};
    event_walk again = walk;
    for (const trace_event *e; (e = walk_next(&walk));) {
        if (e->kind != EVENT_PIVOT)
            continue;
        t.name_width = layout_widen(t.name_width, qp_name(p, e->pivot.releasing), TRACE_NAME_WIDTH);
        t.name_width = layout_widen(t.name_width, blocker(p, &e->pivot), TRACE_NAME_WIDTH);
    }
    for (pivot_figure f = 0; f < PIVOT_FIGURES; f++)
        t.width[f] = COLUMNS[f].width;
    const pivot_record start = start_of(t.result);
    widen(&t, &start);
    for (const trace_event *e; (e = walk_next(&again));)
        if (e->kind == EVENT_PIVOT)
            widen(&t, &e->pivot);
    return t;
}

void pivot_table_head(const pivot_table *t)
{
    fprintf(t->out, "%7s  %-*s", "Pivot", t->name_width, "Releasing");
    for (pivot_figure f = 0; f < PIVOT_FIGURES; f++) {
        fprintf(t->out, " %*s ", t->width[f], COLUMNS[f].title);
        if (f == PIVOT_MULTIPLIER)
            fprintf(t->out, " %-*s", t->name_width, "Blocked by");
    }
    fprintf(t->out, " %8s\n", "Active");
}

/* The fraction, if there is one and it fits; otherwise the number. */
static void print_figure(const pivot_table *t, const pivot_record *pivot, pivot_figure f)
{
    const double values[] = {pivot->multiplier, pivot->step, pivot->objective};
    const char *fraction = fraction_of(t, pivot, f);
    fprintf(t->out, " %*s ", t->width[f],
            fraction && !overflows(t, fraction, f)
                ? fraction
                : layout_number(values[f], COLUMNS[f].digits).text);
}

static void print_long_fraction(FILE *out, const char *title, const char *fraction)
{
    const size_t width = LAYOUT_WIDTH - FRACTION_INDENT, length = strlen(fraction);
    for (size_t at = 0; at < length; at += width)
        fprintf(out, "%*s %c %.*s\n", FRACTION_INDENT - 3, at ? "" : title, at ? ' ' : '=',
                (int)width, fraction + at);
}

/* A full trace gives the fractions that did not fit below their row. */
static void end_row(pivot_table *t, const pivot_record *pivot)
{
    print_figure(t, pivot, PIVOT_OBJECTIVE);
    fprintf(t->out, " %8d\n", pivot->active);
    for (pivot_figure f = 0; f < PIVOT_FIGURES; f++) {
        const char *fraction = fraction_of(t, pivot, f);
        if (!overflows(t, fraction, f))
            continue;
        if (t->brief)
            t->needed[NOTE_ROUNDED] = true;
        else
            print_long_fraction(t->out, COLUMNS[f].title, fraction);
    }
}

void pivot_table_start(pivot_table *t)
{
    const pivot_record start = start_of(t->result);
    fprintf(t->out, "%7s  %*s ", "start",
            2 * t->name_width + t->width[PIVOT_MULTIPLIER] + t->width[PIVOT_STEP] + 4, "");
    end_row(t, &start);
}

void pivot_table_row(pivot_table *t, const pivot_record *pivot)
{
    fprintf(t->out, "%7" PRId64 "%c ", pivot->iteration, pivot->complementary ? ' ' : '*');
    layout_name_cut(t->out, qp_name(t->problem, pivot->releasing), t->name_width);
    print_figure(t, pivot, PIVOT_MULTIPLIER);
    putc(' ', t->out);
    layout_name_cut(t->out, blocker(t->problem, pivot), t->name_width);
    print_figure(t, pivot, PIVOT_STEP);
    end_row(t, pivot);
    t->needed[NOTE_STARRED] |= !pivot->complementary;
    t->needed[NOTE_UNBLOCKED] |= pivot->blocking == NONE;
}

void pivot_table_notes(pivot_table *t)
{
    static const char *const notes[PIVOT_NOTES] = {
        "*  leaves the tableau non-complementary: the same release goes on",
        "-  nothing blocked: the multiplier reached zero",
        "   Long fractions are shown as decimals; --trace all gives them whole."};
    for (pivot_note n = 0; n < PIVOT_NOTES; n++) {
        if (t->needed[n] && !t->given[n])
            fprintf(t->out, "      %s\n", notes[n]);
        t->given[n] = t->needed[n];
    }
}
