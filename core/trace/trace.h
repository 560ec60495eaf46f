/* The record of every method's work, in the units and the numbering of the problem as read. It is
 * also the only count of that work. Every function does nothing if `log` is NULL, as it is for the
 * problems that the solver sets itself. Objectives are given as the model has them. */
#ifndef CORE_TRACE_TRACE_H
#define CORE_TRACE_TRACE_H

#include "core/base/text.h"
#include "core/model/model.h"
#include "core/model/presolve.h"

typedef struct {
    context *c;
    trace_event *event;
    int64_t length, capacity;
    bool provisional; /* the last event is a pivot that is there only because it is the last */
    int64_t count[EVENT_COUNT], phase1_iterations;
    int *constraints; /* the active sets of phase 1 */
    size_t listed;
    text_store fractions;

    bool begun;
    pivot_record start;     /* where the pivots began: its objective, x and active */
    const origins *origins; /* if the model at work is that of a part of the problem; else NULL */
} trace;

trace *trace_new(context *c);

/* An event that is already in the terms of the problem as read. Its number is set here. */
void trace_add(trace *log, trace_event event);

/* Is the limit on pivots still ahead? If not, the context stops. */
bool trace_allows_pivot(const trace *log);

/* Note where the pivots begin, unless some have been made already. */
void trace_add_start(trace *log, pivot_record start);

/* A point of the model, with `active` real constraints active, as the part of a pivot's record that
 * describes it. */
pivot_record trace_point(const trace *log, const model *M, const double *x, double objective,
                         int active);

/* A side of one of the model's constraints. */
typedef struct {
    int constraint; /* or NONE */
    bool upper;
} model_side;

static const model_side NO_SIDE = {NONE, false};

static inline model_side side_held(const constraint_state *state, int k)
{
    return (model_side){k, k != NONE && state[k] == STATE_UPPER};
}

/* One of the paper's pivots, in the model's terms. */
typedef struct {
    model_side released, blocking;
    model_side entering; /* whose multiplier entered; NO_SIDE if the released value did */
    bool complementary;
    double multiplier, step;
} model_pivot;

/* `after` is from trace_point. */
void trace_pivot(trace *log, const model *M, model_pivot pivot, pivot_record after);

/* `iterations` is NONE if GLPK was not called. */
void trace_phase1(trace *log, const model *M, const constraint_state *state, int64_t iterations,
                  bool answered);
void trace_interior_step(trace *log, const model *M, double objective, double primal, double dual,
                         double barrier);

/* A block exchange or a coordinate sweep. */
void trace_exchange(trace *log, const model *M, event_kind kind, double objective, int changed);

/* A dual pivot or a basis change. */
void trace_change(trace *log, event_kind kind, model_side activated, model_side released);

void trace_escape(trace *log, const model *M, double objective, model_side blocking, double step);

#endif
