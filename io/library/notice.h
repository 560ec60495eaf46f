/* What a callback is shown: an event of the trace, or else the progress of a solve or of reading.
 */
#ifndef IO_LIBRARY_NOTICE_H
#define IO_LIBRARY_NOTICE_H

#include "core/data/options.h"
#include "core/include/iqp.h"

struct iqp_notice {
    const trace_event *event; /* or NULL */
    const char *fractions;    /* that the event's offsets refer to */
    int n;                    /* the number of variables */
    solve_progress progress;
    bool reading;
};

#endif
