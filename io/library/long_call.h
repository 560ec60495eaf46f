/* One call that may take long. It turns the caller's callbacks and limits into those that the core
 * and the readers take. */
#ifndef IO_LIBRARY_LONG_CALL_H
#define IO_LIBRARY_LONG_CALL_H

#include "io/library/arithmetic.h"
#include "io/library/options.h"

typedef struct {
    option_values given;
    callback progress, trace;
    int n;                      /* of the problem that is solved */
    femode_t callers;           /* the floating-point mode for the callbacks */
    atomic_int cancelled;       /* by a callback */
    double began, progress_due; /* of reading */
} long_call;

void long_call_begin(long_call *call, const iqp_options *options, femode_t callers);

/* For a solve or a check, whose first progress is reported here. They point to the call. */
solve_options *long_call_solver_options(long_call *call, int n);

/* For a reader. It points to the call. */
stop_test long_call_stop(long_call *call);

/* Since long_call_stop. */
double long_call_seconds(const long_call *call);

#endif
