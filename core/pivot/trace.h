/* The record of the user's pivots, in the units of the problem as read. */
#ifndef CORE_PIVOT_TRACE_H
#define CORE_PIVOT_TRACE_H

#include "core/model/presolve.h"

struct tableau;

typedef struct {
    iqp_pivot *entry;
    int64_t length, capacity;
    bool provisional; /* the last entry is there only because it is the last */
    bool begun;
    const presolved *presolved; /* if the pivots are those of a reduced problem; else NULL */
    double start_objective, start_x[2];
    int start_active;
} trace;

trace trace_new(context *c);

/* Note where the pivots begin, unless some have been made already. */
void trace_begin(const struct tableau *t);

/* Count a pivot and record it, given in the model's units. */
void trace_pivot(const struct tableau *t, iqp_pivot pivot, int entering);

#endif
