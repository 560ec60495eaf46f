/* Narrowing a box by linear programs. Each new side is proved from the program's multipliers. */
#ifndef CORE_GLOBAL_PROGRAMS_RANGES_H
#define CORE_GLOBAL_PROGRAMS_RANGES_H

#include "core/global/check/separable.h"

/* The most infinite ranges that are probed at once, at a linear program or two each. */
enum { MOST_PROBES = 400 };

typedef struct {
    const component *b;
    box ranges;
    const double *start; /* n: any point */
    /* If not NULL, a linear function below the objective. Points at which it reaches the target
     * need not be kept. */
    const separable *cutoff;
    double target;
} range_task;

/* Narrow the ranges of the constraints listed, or of all if `list` is NULL. Unless `mean` is NULL,
 * it receives the mean of the vertices met (n + m values). Returns false if the box is proved to
 * hold no point that needs keeping. */
bool probe_ranges(context *c, const range_task *task, const int *list, int count, double *mean);

/* Give finite ranges to as many variables as the rows confine. */
void confine_variables(context *c, const range_task *task);

#endif
