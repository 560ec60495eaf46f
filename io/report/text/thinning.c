#include "io/report/text/thinning.h"

#include "io/report/events.h"

#include <math.h>

/* A brief trace is whole if it is short, and otherwise thinned to fit. With the notes below it, it
 * stays under 100 lines. */
enum { SHORT_LINES = 48, MOST_LINES = 80 };

static const density DENSITIES[] = {{20, 1.5}, {10, 2}, {3, 4}, {1, INFINITY}, {0, INFINITY}};

static bool is_last_in_attempt(const solve_result *r, const trace_event *e)
{
    const trace_event *end = r->events + r->event_count;
    for (const trace_event *later = e + 1; later < end && !event_is_heading(later); later++)
        if (later->kind == e->kind)
            return false;
    return true;
}

static bool shows_step(event_walk *walk, const trace_event *e)
{
    double *wanted = &walk->wanted[e->kind];
    if (*wanted == 0) {
        walk->before[e->kind] = e->number - 1;
        *wanted = walk->density.first > 0 ? 1 : INFINITY;
    }
    const double count = (double)(e->number - walk->before[e->kind]);
    if (count < *wanted)
        return is_last_in_attempt(walk->result, e);
    *wanted = count < walk->density.first ? count + 1 : floor(count * walk->density.growth);
    return true;
}

const trace_event *walk_next(event_walk *walk)
{
    while (walk->next < walk->result->event_count) {
        const trace_event *e = &walk->result->events[walk->next++];
        for (int kind = 0; event_is_heading(e) && kind < EVENT_COUNT; kind++)
            walk->wanted[kind] = 0;
        if (!event_is_step(e) || shows_step(walk, e))
            return e;
        walk->skipped = true;
    }
    return NULL;
}

/* Counts the most lines that each event can take, with the head of any table that it opens. */
static bool fits(event_walk walk, int lines)
{
    step_family table = STEPS_NONE;
    for (const trace_event *e; lines >= 0 && (e = walk_next(&walk));) {
        const step_family family = event_family(e->kind);
        if (e->kind == EVENT_PHASE1)
            lines -= 1 + BRIEF_ACTIVE_SET_LINES;
        else if (event_is_heading(e) || family == STEPS_ESCAPES)
            lines -= 2;
        else
            lines -= 1 + (family != STEPS_NONE && family != table);
        table = family;
    }
    return lines >= 0;
}

event_walk walk_begin(const solve_result *r, trace_level level)
{
    event_walk walk = {.result = r, .density = {INFINITY, 1}};
    if (level == TRACE_ALL || fits(walk, SHORT_LINES))
        return walk;
    for (size_t k = 0; k < sizeof DENSITIES / sizeof *DENSITIES; k++) {
        walk.density = DENSITIES[k];
        if (fits(walk, MOST_LINES))
            return walk;
    }
    /* The end of the story says most about the answer, so the first attempts go. */
    walk.skipped = true;
    for (int64_t first = 1; first < r->event_count; first++) {
        if (!event_is_heading(&r->events[first]))
            continue;
        walk.next = first;
        if (fits(walk, MOST_LINES))
            break;
    }
    return walk;
}
