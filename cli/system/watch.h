/* The time limit and the signals, as they bear on reading. */
#ifndef CLI_SYSTEM_WATCH_H
#define CLI_SYSTEM_WATCH_H

#include "cli/system/messages.h"
#include "io/text/stop.h"

typedef struct {
    double began, limit;
    bool stopped; /* an input was given up */
    int reason;   /* if so: IQP_STATUS_TIME_LIMIT or IQP_STATUS_INTERRUPTED */
} reading_watch;

reading_watch watch_start(double limit);

double watch_seconds(const reading_watch *w);

/* For a reader. It points to the watch. */
stop_test watch_stop(reading_watch *w);

/* Like relay, for the library's code and message after reading; records and explains a stop. */
bool watch_relay(reading_watch *w, int code, const char *message, const char *file, failure *f);

#endif
