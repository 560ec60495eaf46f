/* Which events a text trace shows. */
#ifndef IO_REPORT_TEXT_THINNING_H
#define IO_REPORT_TEXT_THINNING_H

#include "core/data/options.h"

/* A brief trace gives the names of a vertex's active set this many lines beyond the first. */
enum { BRIEF_ACTIVE_SET_LINES = 1 };

/* Within an attempt, the first steps of each kind are all shown. Then their count grows by a factor
 * from one that is shown to the next, and the last is always shown. */
typedef struct {
    double first, growth;
} density;

/* A walk over the events that are shown. A copy walks on by itself. */
typedef struct {
    const solve_result *result;
    density density;
    int64_t next;
    bool skipped;                /* an event has been passed over */
    int64_t before[EVENT_COUNT]; /* steps of earlier attempts */
    double wanted[EVENT_COUNT];  /* the next to show, counted in this attempt; 0 at first */
} event_walk;

/* If the level is brief, it leaves out as little as keeps the trace short. */
event_walk walk_begin(const solve_result *r, trace_level level);

/* NULL at the end. */
const trace_event *walk_next(event_walk *walk);

#endif
