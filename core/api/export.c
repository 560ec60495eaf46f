#include "core/api/export.h"

#include <assert.h>
#include <stdlib.h>

void *export_array(context *c, const void *source, size_t count, size_t size)
{
    void *copy = malloc(count * size + 1);
    if (!copy)
        memory_fail(c);
    if (count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

void result_room_free(result_room *room)
{
    for (int k = 0; k < ROOM_ARRAYS; k++)
        free(room->array[k]);
}

typedef struct {
    context *c;
    result_room *room; /* or NULL */
    int arrays;        /* carried there so far */
} destination;

/* A NULL source gives NULL, but its place in a room is made ready for the next result. */
static void *carry(destination *to, const void *source, size_t count, size_t size)
{
    result_room *room = to->room;
    if (!room)
        return source ? export_array(to->c, source, count, size) : NULL;
    const int k = to->arrays++;
    const size_t bytes = count * size;
    assert(k < ROOM_ARRAYS);
    if (bytes >= room->bytes[k]) {
        const size_t ample = bytes + room->bytes[k] + 1;
        void *larger_array = malloc(ample);
        if (!larger_array)
            memory_fail(to->c);
        free(room->array[k]);
        room->array[k] = larger_array;
        room->bytes[k] = ample;
    }
    return source ? memcpy(room->array[k], source, bytes) : NULL;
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

void export_into_room(const solver *s, bool with_ray, result_room *room, solve_result *out)
{
    context *c = s->c;
    destination *to = &(destination){c, room, 0};
    const solve_result *r = &s->result;
    const int size = s->as_read.p->n + s->as_read.p->m;
    *out = *r;
    out->value = out->multiplier = out->ray = out->farkas = NULL;
    out->state = NULL;
    out->search.history = NULL;
    out->global.history = NULL;
    out->fraction = NULL;
    out->value = carry(to, r->value, size, sizeof(double));
    out->multiplier = carry(to, r->multiplier, size, sizeof(double));
    out->state = carry(to, r->state, size, sizeof(constraint_state));
    out->search.history =
        carry(to, r->search.history, r->search.history_length, sizeof(improvement));
    out->global.history = carry(to, r->global.history, r->global.history_length, sizeof(milestone));
    out->ray = carry(to, with_ray ? r->ray : NULL, size, sizeof(double));
    out->farkas = carry(to, r->status == IQP_INFEASIBLE ? r->farkas : NULL, size, sizeof(double));
    out->fraction = carry(to, r->fraction, r->fraction ? fraction_count(size) : 0, sizeof(size_t));
    if (s->trace)
        export_trace(to, s->trace, out);
    export_effort(c, out);
}

void export_effort(context *c, solve_result *out)
{
    context_enter(c, c->phase);
    memcpy(out->phase_seconds, c->phase_seconds, sizeof out->phase_seconds);
    out->seconds = c->phase_began - c->began;
    out->work = c->work;
}

void export_result(const solver *s, bool with_ray, solve_result *out)
{
    export_into_room(s, with_ray, NULL, out);
}
