/* The events of a solve, in the words that the text and the HTML share. The sentences hold
 * nothing from a file and need no escaping. */
#ifndef IO_REPORT_EVENTS_H
#define IO_REPORT_EVENTS_H

#include "core/data/result.h"

/* Whether an attempt or a climb begins with it. */
static inline bool event_is_heading(const trace_event *e)
{
    return e->kind == EVENT_ATTEMPT || e->kind == EVENT_CLIMB;
}

/* Whether it is one iteration of a method, of which there may be any number. */
static inline bool event_is_step(const trace_event *e)
{
    return e->kind >= EVENT_INTERIOR_STEP;
}

/* "dual pivot". The plural adds an s. */
const char *event_noun(event_kind kind);

/* "Dual pivot". */
const char *event_title(event_kind kind);

/* One sentence that defines a kind of step. */
const char *event_definition(event_kind kind);

/* What an attempt or a climb sets out to do, as a clause in lower case; "" if that is unknown. */
const char *event_purpose(const trace_event *heading);

/* Why it was given up, as a sentence. */
const char *event_reason(const trace_event *given_up);

typedef struct {
    char text[128];
} event_sentence;

/* How phase 1 ended. It has no full stop, since the names of the active set may follow. */
event_sentence event_phase1(const trace_event *e);

/* Steps of a kind or two that have the same fields, and so share a table. */
typedef enum {
    STEPS_NONE,
    STEPS_INTERIOR,
    STEPS_EXCHANGES, /* block exchanges and coordinate sweeps */
    STEPS_PIVOTS,
    STEPS_CHANGES, /* dual pivots and basis changes */
    STEPS_ESCAPES,
    STEPS_BOUNDS
} step_family;

step_family event_family(event_kind kind);

#endif
