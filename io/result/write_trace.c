#include "io/result/write_trace.h"

static const char *name_if_any(const iqp_problem *p, int k)
{
    return k == IQP_NONE ? NULL : iqp_name(p, k);
}

static const char *kind_if_any(const iqp_problem *p, int k)
{
    return k == IQP_NONE ? NULL : kind_name(p, k);
}

static void emit_pivot(emitter *e, const iqp_problem *p, const iqp_result *r,
                       const iqp_pivot *pivot)
{
    emit_count(e, "iteration", pivot->iteration);
    emit_string(e, "releasing", iqp_name(p, pivot->releasing));
    emit_string(e, "blocking", name_if_any(p, pivot->blocking));
    emit_flag(e, "complementary", pivot->complementary);
    emit_number(e, "objective", pivot->objective);
    emit_number(e, "multiplier", pivot->multiplier);
    emit_number(e, "step", pivot->step);
    emit_count(e, "active", pivot->active);
    emit_string(e, "releasing_kind", kind_name(p, pivot->releasing));
    emit_string(e, "blocking_kind", kind_if_any(p, pivot->blocking));
    emit_if_any(e, "objective_exact", iqp_fraction_at(r, pivot->exact_objective));
    emit_if_any(e, "multiplier_exact", iqp_fraction_at(r, pivot->exact_multiplier));
    emit_if_any(e, "step_exact", iqp_fraction_at(r, pivot->exact_step));
}

void emit_trace(emitter *e, const iqp_problem *p, const iqp_result *r)
{
    emit_open(e, "trace", '[');
    for (int64_t t = 0; t < r->trace_length; t++) {
        emit_open(e, NULL, '{');
        emit_pivot(e, p, r, &r->trace[t]);
        emit_close(e, '}');
    }
    emit_close(e, ']');
}

static void emit_given_up(emitter *e, const iqp_event *event)
{
    const bool in_doubt = event->attempt.reason == IQP_REASON_IN_DOUBT;
    emit_string(e, "name", event->attempt.name);
    emit_string(e, "reason", iqp_reason_name(event->attempt.reason));
    emit_string(e, "doubt", in_doubt ? iqp_doubt_name(event->attempt.doubt) : NULL);
}

static void emit_phase1(emitter *e, const iqp_problem *p, const iqp_result *r,
                        const iqp_event *event)
{
    emit_count(e, "iterations", event->phase1.iterations);
    emit_flag(e, "by_glpk", event->phase1.by_glpk);
    emit_flag(e, "answered", event->phase1.answered);
    emit_count(e, "active", event->phase1.active);
    emit_open(e, "active_set", '[');
    for (int i = 0; i < event->phase1.listed; i++) {
        const int k = r->event_constraints[event->phase1.first + i];
        emit_open(e, NULL, '{');
        emit_string(e, "name", iqp_name(p, k));
        emit_string(e, "kind", kind_name(p, k));
        emit_close(e, '}');
    }
    emit_close(e, ']');
}

static void emit_fields(emitter *e, const iqp_problem *p, const iqp_result *r,
                        const iqp_event *event)
{
    if (event->kind != IQP_EVENT_PIVOT) /* which has its objective among the fields of `trace` */
        emit_number(e, "objective", event->objective);
    switch (event->kind) {
    case IQP_EVENT_ATTEMPT:
    case IQP_EVENT_CLIMB:
        emit_string(e, "name", event->attempt.name);
        break;
    case IQP_EVENT_GIVEN_UP:
        emit_given_up(e, event);
        break;
    case IQP_EVENT_PHASE1:
        emit_phase1(e, p, r, event);
        break;
    case IQP_EVENT_INTERIOR_STEP:
        emit_number(e, "primal_residual", event->interior.primal);
        emit_number(e, "dual_residual", event->interior.dual);
        emit_number(e, "barrier", event->interior.barrier);
        break;
    case IQP_EVENT_BLOCK_EXCHANGE:
    case IQP_EVENT_COORDINATE_SWEEP:
        emit_count(e, "changed", event->changed);
        break;
    case IQP_EVENT_PIVOT:
        emit_pivot(e, p, r, &event->pivot);
        break;
    case IQP_EVENT_DUAL_PIVOT:
    case IQP_EVENT_BASIS_CHANGE:
        emit_string(e, "activated", name_if_any(p, event->change.activated));
        emit_string(e, "released", name_if_any(p, event->change.released));
        emit_string(e, "activated_kind", kind_if_any(p, event->change.activated));
        emit_string(e, "released_kind", kind_if_any(p, event->change.released));
        break;
    case IQP_EVENT_ESCAPE:
        emit_number(e, "step", event->escape.step);
        emit_string(e, "blocking", name_if_any(p, event->escape.blocking));
        emit_string(e, "blocking_kind", kind_if_any(p, event->escape.blocking));
        break;
    case IQP_EVENT_BOUND:
        emit_number(e, "bound", event->tree.bound);
        emit_count(e, "nodes", event->tree.nodes);
        emit_count(e, "open", event->tree.open);
        break;
    case IQP_EVENT_COUNT:
        break;
    }
}

void emit_events(emitter *e, const iqp_problem *p, const iqp_result *r)
{
    emit_open(e, "events", '[');
    for (int64_t i = 0; i < r->event_count; i++) {
        const iqp_event *event = &r->events[i];
        emit_open(e, NULL, '{');
        emit_string(e, "kind", iqp_event_name(event->kind));
        emit_count(e, "number", event->number);
        emit_fields(e, p, r, event);
        emit_close(e, '}');
    }
    emit_close(e, ']');
}
