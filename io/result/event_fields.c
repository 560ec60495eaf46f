#include "io/result/event_fields.h"

#include "io/result/run.h"

static const char *fraction_at(const field_reader *to, size_t offset)
{
    return offset ? to->fractions + offset : NULL;
}

void offer_pivot(field_reader *to, const pivot_record *pivot)
{
    const field rows[] = {
        {"iteration", INTEGER(pivot->iteration)},
        {"releasing", CONSTRAINT(pivot->releasing)},
        {"blocking", CONSTRAINT(pivot->blocking)},
        {"complementary", FLAG(pivot->complementary)},
        {"objective", REAL(pivot->objective)},
        {"multiplier", REAL(pivot->multiplier)},
        {"step", REAL(pivot->step)},
        {"active", INTEGER(pivot->active)},
        {"releasing_kind", TEXT(kind_name(to->n, pivot->releasing))},
        {"blocking_kind", TEXT(kind_name(to->n, pivot->blocking))},
        {"objective_exact", TEXT_IF_ANY(fraction_at(to, pivot->exact_objective))},
        {"multiplier_exact", TEXT_IF_ANY(fraction_at(to, pivot->exact_multiplier))},
        {"step_exact", TEXT_IF_ANY(fraction_at(to, pivot->exact_step))},
    };
    OFFER_TABLE(to, rows);
}

static void offer_active(field_reader *to, int64_t place)
{
    const int k = to->listed[place];
    OFFER(to, {"name", CONSTRAINT(k)}, {"kind", TEXT(kind_name(to->n, k))});
}

void offer_event(field_reader *to, const trace_event *e)
{
    OFFER(to, {"kind", TEXT(event_name(e->kind))}, {"number", INTEGER(e->number)},
          {"objective", REAL(e->objective), WHEN(e->kind != EVENT_PIVOT)});
    switch (e->kind) {
    case EVENT_ATTEMPT:
    case EVENT_CLIMB:
        OFFER(to, {"name", TEXT(e->attempt.name)});
        break;
    case EVENT_GIVEN_UP:
        OFFER(to, {"name", TEXT(e->attempt.name)}, {"reason", TEXT(reason_name(e->attempt.reason))},
              {"doubt",
               TEXT(e->attempt.reason == REASON_IN_DOUBT ? doubt_name(e->attempt.doubt) : NULL)});
        break;
    case EVENT_PHASE1:
        OFFER(to, {"iterations", INTEGER(e->phase1.iterations)},
              {"by_glpk", FLAG(e->phase1.by_glpk)}, {"answered", FLAG(e->phase1.answered)},
              {"active", INTEGER(e->phase1.active)},
              {"active_set", LIST(e->phase1.listed, offer_active),
               .first = (int64_t)e->phase1.first, WHEN(to->record)});
        break;
    case EVENT_INTERIOR_STEP:
        OFFER(to, {"primal_residual", REAL(e->interior.primal)},
              {"dual_residual", REAL(e->interior.dual)}, {"barrier", REAL(e->interior.barrier)});
        break;
    case EVENT_BLOCK_EXCHANGE:
    case EVENT_COORDINATE_SWEEP:
        OFFER(to, {"changed", INTEGER(e->changed)});
        break;
    case EVENT_PIVOT:
        offer_pivot(to, &e->pivot);
        break;
    case EVENT_DUAL_PIVOT:
    case EVENT_BASIS_CHANGE:
        OFFER(to, {"activated", CONSTRAINT(e->change.activated)},
              {"released", CONSTRAINT(e->change.released)},
              {"activated_kind", TEXT(kind_name(to->n, e->change.activated))},
              {"released_kind", TEXT(kind_name(to->n, e->change.released))});
        break;
    case EVENT_ESCAPE:
        OFFER(to, {"step", REAL(e->escape.step)}, {"blocking", CONSTRAINT(e->escape.blocking)},
              {"blocking_kind", TEXT(kind_name(to->n, e->escape.blocking))});
        break;
    case EVENT_BOUND:
        OFFER(to, {"bound", REAL(e->tree.bound)}, {"nodes", INTEGER(e->tree.nodes)},
              {"open", INTEGER(e->tree.open)});
        break;
    case EVENT_COUNT:
        break;
    }
}
