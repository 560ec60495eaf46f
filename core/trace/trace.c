#include "core/trace/trace.h"

#include "core/base/numbers.h"

enum { KEPT_IN_FULL = 256, FIRST_CAPACITY = 16, LISTED_IN_BRIEF = 100 };

trace *trace_new(context *c)
{
    trace *log = NEW(c, trace, 1);
    *log = (trace){.c = c, .capacity = FIRST_CAPACITY, .start.objective = NAN};
    log->event = RAW(c, trace_event, FIRST_CAPACITY);
    log->constraints = RAW(c, int, 0);
    log->fractions = text_new(c);
    return log;
}

/* Every event up to KEPT_IN_FULL, every second up to twice that, and so on. */
static bool is_sampled(int64_t number)
{
    int64_t stride = 1;
    while (stride * KEPT_IN_FULL < number)
        stride *= 2;
    return (number & (stride - 1)) == 0;
}

void trace_add(trace *log, trace_event event)
{
    if (!log)
        return;
    const trace_level level = log->c->options->trace;
    const bool pivot = event.kind == EVENT_PIVOT;
    event.number = ++log->count[event.kind];
    if (pivot)
        log->c->iterations = event.pivot.iteration = event.number;
    const bool wanted = level == TRACE_ALL || (level == TRACE_BRIEF && is_sampled(event.number));
    if (level == TRACE_NONE || (!wanted && !pivot))
        return;
    log->length -= pivot && log->provisional;
    if (log->length == log->capacity) {
        log->capacity *= 2;
        RESIZE(log->c, log->event, log->capacity);
    }
    log->event[log->length++] = event;
    log->provisional = !wanted;
}

bool trace_allows_pivot(const trace *log)
{
    if (!log)
        return true;
    context *c = log->c;
    if (log->count[EVENT_PIVOT] >= c->options->iteration_limit && !c->stopped) {
        c->stopped = true;
        c->stop_reason = IQP_STATUS_ITERATION_LIMIT;
    }
    return !c->stopped;
}

void trace_add_start(trace *log, pivot_record start)
{
    if (log && !log->begun) {
        log->start = start;
        log->begun = true;
    }
}

static double as_read(const model *M, double objective)
{
    return M->c0 + objective / M->cost_scale;
}

/* The constraint of the problem as read that gave the model's this side. */
static side_origin origin_of(const trace *log, model_side side)
{
    return log->origins && side.constraint != NONE ? log->origins->side[side.upper][side.constraint]
                                                   : (side_origin){side.constraint, 1};
}

/* How many of its units make one of the model's. */
static double factor_of(const trace *log, const model *M, model_side side)
{
    return origin_of(log, side).factor * M->scale[side.constraint];
}

pivot_record trace_point(const trace *log, const model *M, const double *x, double objective,
                         int active)
{
    pivot_record record = {.objective = as_read(M, objective), .active = active};
    if (log && log->origins)
        record.active += log->origins->fixed_count;
    for (int j = 0; j < 2 && M->n == 2; j++)
        record.x[j] = x[j] * M->scale[j];
    return record;
}

void trace_pivot(trace *log, const model *M, model_pivot pivot, pivot_record after)
{
    if (!log)
        return;
    const double factor = factor_of(log, M, pivot.released);
    after.releasing = origin_of(log, pivot.released).constraint;
    after.blocking = origin_of(log, pivot.blocking).constraint;
    after.complementary = pivot.complementary;
    after.multiplier = pivot.multiplier / (M->cost_scale * factor);
    after.step = pivot.step * (pivot.entering.constraint == NONE
                                   ? fabs(factor)
                                   : 1 / fabs(M->cost_scale * factor_of(log, M, pivot.entering)));
    trace_add(log, (trace_event){EVENT_PIVOT, .objective = after.objective, .pivot = after});
}

static void list_active(trace *log, int k, int most, trace_event *event)
{
    if (event->phase1.active++ < most)
        log->constraints[log->listed + event->phase1.listed++] = k;
}

void trace_phase1(trace *log, const model *M, const constraint_state *state, int64_t iterations,
                  bool answered)
{
    if (!log)
        return;
    const int fixed = log->origins ? log->origins->fixed_count : 0;
    const trace_level level = log->c->options->trace;
    const int size = M->n + M->m + fixed;
    const int most = level == TRACE_ALL ? size : smaller_int(size, LISTED_IN_BRIEF);
    trace_event event = {
        EVENT_PHASE1, .objective = NAN,
        .phase1 = {.by_glpk = iterations != NONE, .answered = answered, .first = log->listed}};
    event.phase1.iterations = event.phase1.by_glpk ? iterations : 0;
    log->phase1_iterations += event.phase1.iterations;
    if (level != TRACE_NONE && answered) {
        RESIZE(log->c, log->constraints, log->listed + most);
        for (int k = 0; k < M->n + M->m; k++)
            if (state[k] != STATE_INACTIVE && state[k] != STATE_TEMPORARY)
                list_active(log, origin_of(log, side_held(state, k)).constraint, most, &event);
        for (int e = 0; e < fixed; e++)
            list_active(log, log->origins->fixed[e], most, &event);
        log->listed += event.phase1.listed;
    }
    trace_add(log, event);
}

void trace_interior_step(trace *log, const model *M, double objective, double primal, double dual,
                         double barrier)
{
    if (!log)
        return;
    log->c->objective = as_read(M, objective);
    trace_add(log, (trace_event){EVENT_INTERIOR_STEP, .objective = log->c->objective,
                                 .interior = {primal, dual, barrier / fabs(M->cost_scale)}});
}

void trace_exchange(trace *log, const model *M, event_kind kind, double objective, int changed)
{
    trace_add(log, (trace_event){kind, .objective = as_read(M, objective), .changed = changed});
}

void trace_change(trace *log, event_kind kind, model_side activated, model_side released)
{
    if (log)
        trace_add(log, (trace_event){kind, .objective = NAN,
                                     .change = {origin_of(log, activated).constraint,
                                                origin_of(log, released).constraint}});
}

void trace_escape(trace *log, const model *M, double objective, model_side blocking, double step)
{
    if (log)
        trace_add(log, (trace_event){EVENT_ESCAPE, .objective = as_read(M, objective),
                                     .escape = {origin_of(log, blocking).constraint, step}});
}
