/* One call that may take long. It turns the caller's callbacks and limits into those that the core
 * and the readers take. */
#ifndef IO_LIBRARY_ERRAND_H
#define IO_LIBRARY_ERRAND_H

#include "io/library/arithmetic.h"
#include "io/library/options.h"

typedef struct {
    option_values given;
    callback progress, trace;
    int n;                      /* of the problem that is solved */
    femode_t callers;           /* the floating-point mode for the callbacks */
    atomic_int cancelled;       /* by a callback */
    double began, progress_due; /* of reading */
} errand;

void errand_begin(errand *e, const iqp_options *options, femode_t callers);

/* For a solve or a check, whose first progress is reported here. They point to the errand. */
solve_options *errand_solver_options(errand *e, int n);

/* For a reader. It points to the errand. */
stop_test errand_stop(errand *e);

/* Since errand_stop. */
double errand_seconds(const errand *e);

#endif
