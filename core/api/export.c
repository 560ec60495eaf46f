#include "core/api/export.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    context *c;
    result_storage *storage;
    int arrays; /* carried there so far */
} destination;

/* A NULL source gives NULL, but its place is made ready for the next result. */
static void *carry(destination *to, const void *source, size_t count, size_t size)
{
    result_storage *storage = to->storage;
    const int k = to->arrays++;
    const size_t bytes = count * size;
    assert(k < STORED_ARRAYS);
    if (bytes >= storage->bytes[k]) {
        const size_t ample = bytes + storage->bytes[k] + 1;
        void *larger_array = malloc(ample);
        if (!larger_array)
            memory_fail(to->c);
        free(storage->array[k]);
        storage->array[k] = larger_array;
        storage->bytes[k] = ample;
    }
    return source ? memcpy(storage->array[k], source, bytes) : NULL;
}

static void export_trace(destination *to, const trace *log, solve_result *out)
{
    context *c = to->c;
    const int64_t *count = log->count;
    out->iterations = count[EVENT_PIVOT];
    out->phase1_iterations = log->phase1_iterations;
    out->interior_steps = count[EVENT_INTERIOR_STEP];
    out->block_exchanges = count[EVENT_BLOCK_EXCHANGE] + count[EVENT_COORDINATE_SWEEP];
    out->repairs = count[EVENT_DUAL_PIVOT] + count[EVENT_BASIS_CHANGE] + count[EVENT_ESCAPE];
    out->start_objective = log->start.objective;
    out->start_fraction = log->start.exact_objective;
    out->start_active = log->start.active;
    memcpy(out->start_x, log->start.x, sizeof out->start_x);

    pivot_record *pivots = RAW(c, pivot_record, log->length);
    for (const trace_event *e = log->event; e < log->event + log->length; e++)
        if (e->kind == EVENT_PIVOT)
            pivots[out->trace_length++] = e->pivot;
    out->trace = carry(to, pivots, out->trace_length, sizeof(pivot_record));
    memory_free(c, pivots);
    out->events = carry(to, log->event, log->length, sizeof(trace_event));
    out->event_count = log->length;
    out->event_constraints = carry(to, log->constraints, log->listed, sizeof(int));
    out->fraction_text = carry(to, log->fractions.bytes, log->fractions.used, 1);
}

void export_result(const solver *s, solve_result *out)
{
    context *c = s->c;
    destination *to =
        &(destination){c, out->storage ? out->storage : calloc(1, sizeof(result_storage)), 0};
    if (!to->storage)
        memory_fail(c);
    const solve_result *r = &s->result;
    const int size = s->as_read.p->n + s->as_read.p->m;
    const bool with_ray = r->status == IQP_STATUS_UNBOUNDED || r->status == IQP_STATUS_SADDLE;
    *out = *r;
    out->storage = to->storage;
    out->value = carry(to, r->value, size, sizeof(double));
    out->multiplier = carry(to, r->multiplier, size, sizeof(double));
    out->state = carry(to, r->state, size, sizeof(constraint_state));
    out->search.history =
        carry(to, r->search.history, r->search.history_length, sizeof(improvement));
    out->global.history = carry(to, r->global.history, r->global.history_length, sizeof(milestone));
    out->ray = carry(to, with_ray ? r->ray : NULL, size, sizeof(double));
    out->farkas =
        carry(to, r->status == IQP_STATUS_INFEASIBLE ? r->farkas : NULL, size, sizeof(double));
    out->fraction = carry(to, r->fraction, r->fraction ? fraction_count(size) : 0, sizeof(size_t));
    out->check.violation =
        carry(to, r->check.violation, r->check.ran ? 3 * (size_t)size : 0, sizeof(double));
    if (s->trace)
        export_trace(to, s->trace, out);
    context_enter(c, c->phase);
    memcpy(out->phase_seconds, c->phase_seconds, sizeof out->phase_seconds);
    out->seconds = c->phase_began - c->began;
    out->work = c->work;
}
