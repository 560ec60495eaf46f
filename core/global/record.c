#include "core/global/record.h"

/* Milestones that are kept: enough for a plot. When they are full, every second one goes. */
enum { HISTORY = 512 };

recorder recorder_new(solver *s, const model *M)
{
    s->result.global.history = RAW(s->c, milestone, HISTORY + 1);
    trace_add(s->trace,
              (trace_event){EVENT_ATTEMPT, .objective = NAN, .attempt.name = "branch and bound"});
    return (recorder){s, M, .objective = INFINITY, .bound = -INFINITY, .stride = 1};
}

/* Rounded away from the feasible points. */
static double bound_as_read(const model *M, double bound)
{
    const interval read =
        interval_add(exactly(M->c0), interval_divide(exactly(bound), M->cost_scale));
    const double safe = M->cost_scale > 0 ? read.low : read.high;
    return isfinite(safe) ? safe : NAN;
}

static void add_milestone(const recorder *r, double objective)
{
    global_record *record = &r->s->result.global;
    record->history[record->history_length++] =
        (milestone){clock_seconds() - r->s->c->began, record->nodes, objective, record->bound};
}

static void note_change(recorder *r, const forest_state *now)
{
    context *c = r->s->c;
    global_record *record = &r->s->result.global;
    if (now->objective >= r->objective && now->bound <= r->bound)
        return;
    r->objective = smaller(now->objective, r->objective);
    r->bound = larger(now->bound, r->bound);
    c->objective = r->M->c0 + r->objective / r->M->cost_scale;
    c->bound = record->bound = bound_as_read(r->M, r->bound);
    trace_add(r->s->trace, (trace_event){EVENT_BOUND, .objective = c->objective,
                                         .tree = {record->nodes, now->open, record->bound}});
    if (r->changes++ % r->stride != 0)
        return;
    if (record->history_length == HISTORY) {
        r->stride *= 2;
        record->history_length /= 2;
        for (int k = 0; k < record->history_length; k++)
            record->history[k] = record->history[2 * k];
    }
    add_milestone(r, c->objective);
}

void recorder_observe(void *data, const forest_state *now)
{
    recorder *r = data;
    global_record *record = &r->s->result.global;
    r->s->c->nodes = record->nodes = r->nodes_before + now->nodes;
    record->fixed = now->settled;
    record->components = now->components;
    note_change(r, now);
}

void recorder_raise(recorder *r, double bound)
{
    const double objective = (r->s->result.objective - r->M->c0) * r->M->cost_scale;
    if (bound > r->bound)
        note_change(r, &(forest_state){objective, .bound = bound});
}

void recorder_finish(const recorder *r)
{
    add_milestone(r, r->s->result.feasible ? r->s->result.objective : NAN);
}
