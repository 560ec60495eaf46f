#include "core/global/engines/engine.h"

/* A split leaves each child at least this share of the range: engines stall on slivers. */
static const double LEAST_SHARE = 0.2;

static void *memo_array(context *c, memo *m, size_t count, size_t size)
{
    m->bytes += count * size;
    return count > 0 ? memory_raw(c, count, size) : NULL;
}

memo *memo_new(context *c, engine_kind engine, memo_size size)
{
    memo *m = NEW(c, memo, 1);
    m->engine = engine;
    m->bytes = sizeof *m;
    m->value = memo_array(c, m, size.values, sizeof(double));
    m->state = memo_array(c, m, size.states, sizeof(constraint_state));
    m->place = memo_array(c, m, size.frame, sizeof(int));
    m->middle = memo_array(c, m, size.frame, sizeof(double));
    m->radius = memo_array(c, m, size.frame, sizeof(double));
    m->primal = memo_array(c, m, size.primal, sizeof(double));
    m->dual = memo_array(c, m, size.dual, sizeof(double));
    m->cuts = memo_array(c, m, size.cuts, sizeof(triangle));
    m->side = memo_array(c, m, size.sides, sizeof(int));
    return m;
}

void memo_free(context *c, memo *m)
{
    void *const parts[] = {m->value,  m->state, m->place, m->middle, m->radius,
                           m->primal, m->dual,  m->cuts,  m->side,   m};
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++)
        memory_free(c, parts[k]);
}

void visit_split(visit *v, int k, double value, double weight)
{
    const component *b = &v->subject->component;
    const interval range = v->ranges.range[k];
    v->split = (branching){k, .at = value};
    if (interval_is_finite(range)) {
        const double margin = LEAST_SHARE * interval_width(range);
        const double at = weight * value + (1 - weight) * interval_middle(range);
        v->split.at = clamp(at, range.low + margin, range.high - margin);
        v->split.to_ends = k < b->n && component_prefers_ends(b, k);
    }
    if (is_thin(range, b->unit) || !(v->split.at > range.low && v->split.at < range.high))
        v->split = (branching){.constraint = NONE};
}
