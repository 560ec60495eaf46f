/* The fields have the names that they have in the JSON, but constraints are given by number. */
#include "io/library/notice.h"

#include "io/library/fields.h"

static void offer_fraction(query *q, const char *name, const iqp_notice *notice, size_t offset)
{
    offer_text(q, name, offset ? notice->fractions + offset : NULL);
}

static void offer_pivot(query *q, const iqp_notice *notice, const iqp_pivot *pivot)
{
    offer_number(q, "iteration", pivot->iteration);
    offer_number(q, "releasing", pivot->releasing);
    offer_number(q, "blocking", pivot->blocking);
    offer_number(q, "complementary", pivot->complementary);
    offer_number(q, "objective", pivot->objective);
    offer_number(q, "multiplier", pivot->multiplier);
    offer_number(q, "step", pivot->step);
    offer_number(q, "active", pivot->active);
    offer_fraction(q, "objective_exact", notice, pivot->exact_objective);
    offer_fraction(q, "multiplier_exact", notice, pivot->exact_multiplier);
    offer_fraction(q, "step_exact", notice, pivot->exact_step);
}

static void offer_event(query *q, const iqp_notice *notice, const iqp_event *event)
{
    offer_text(q, "kind", iqp_event_name(event->kind));
    offer_number(q, "number", event->number);
    offer_number(q, "objective", event->objective);
    switch (event->kind) {
    case IQP_EVENT_GIVEN_UP:
        offer_text(q, "reason", iqp_reason_name(event->attempt.reason));
        if (event->attempt.reason == IQP_REASON_IN_DOUBT)
            offer_text(q, "doubt", iqp_doubt_name(event->attempt.doubt));
        /* fall through */
    case IQP_EVENT_ATTEMPT:
    case IQP_EVENT_CLIMB:
        offer_text(q, "name", event->attempt.name);
        break;
    case IQP_EVENT_PHASE1:
        offer_number(q, "iterations", event->phase1.iterations);
        offer_number(q, "by_glpk", event->phase1.by_glpk);
        offer_number(q, "answered", event->phase1.answered);
        offer_number(q, "active", event->phase1.active);
        break;
    case IQP_EVENT_INTERIOR_STEP:
        offer_number(q, "primal_residual", event->interior.primal);
        offer_number(q, "dual_residual", event->interior.dual);
        offer_number(q, "barrier", event->interior.barrier);
        break;
    case IQP_EVENT_BLOCK_EXCHANGE:
    case IQP_EVENT_COORDINATE_SWEEP:
        offer_number(q, "changed", event->changed);
        break;
    case IQP_EVENT_PIVOT:
        offer_pivot(q, notice, &event->pivot);
        break;
    case IQP_EVENT_DUAL_PIVOT:
    case IQP_EVENT_BASIS_CHANGE:
        offer_number(q, "activated", event->change.activated);
        offer_number(q, "released", event->change.released);
        break;
    case IQP_EVENT_ESCAPE:
        offer_number(q, "step", event->escape.step);
        offer_number(q, "blocking", event->escape.blocking);
        break;
    case IQP_EVENT_BOUND:
        offer_number(q, "nodes", event->tree.nodes);
        offer_number(q, "open", event->tree.open);
        offer_number(q, "bound", event->tree.bound);
        break;
    default:
        break;
    }
}

static void offer_progress(query *q, const iqp_notice *notice, const iqp_progress *now)
{
    offer_text(q, "kind", "progress");
    offer_text(q, "phase", notice->reading ? "read" : iqp_phase_name(now->phase));
    offer_number(q, "seconds", now->seconds);
    offer_number(q, "iterations", now->iterations);
    offer_number(q, "objective", now->objective);
    offer_number(q, "nodes", now->nodes);
    offer_number(q, "bound", now->bound);
}

static query ask(const iqp_notice *notice, const char *name)
{
    query q = query_for(name);
    if (notice && notice->event)
        offer_event(&q, notice, notice->event);
    else if (notice)
        offer_progress(&q, notice, &notice->progress);
    return q;
}

const char *iqp_notice_text(const iqp_notice *notice, const char *name)
{
    return ask(notice, name).text;
}

double iqp_notice_number(const iqp_notice *notice, const char *name)
{
    return ask(notice, name).number;
}
