/* The observer of a tableau: it counts and traces the pivots, keeps the limits, and answers stalls.
 */
#ifndef CORE_SAFEGUARD_WATCH_H
#define CORE_SAFEGUARD_WATCH_H

#include "core/base/random.h"
#include "core/pivot/refactor.h"
#include "core/safeguard/stalling.h"
#include "core/trace/trace.h"
#include "core/verify/convexity.h"

typedef struct {
    double next_review; /* the work at which it is due; 0 if there is no race */
    double work, wrong; /* at the last one; the second counts multipliers of the wrong sign */
    double releases;    /* since then */
} race;

typedef struct {
    observer calls;
    trace *log;         /* or NULL, for pivots that are not the user's business */
    bool finding_basis; /* x is a first-order point already, so pivots count as basis changes */
    int64_t pivots, repairs;
    double next_poll;
    stall_record stalls;
    race race;
    random_stream random;  /* for the dual pivots */
    tournament violations; /* likewise */
    double *farkas;        /* m: their weights, after OUTCOME_INFEASIBLE */
    faintness faint;       /* of what the tests of curvature have passed over */

    /* On the double-double rung. */
    double *value_low, *multiplier_low; /* size; else NULL */
    bool level_edges; /* an edge was passed over, though it is level only up to rounding */
} pivot_watch;

/* A tableau with a watch, which records its work in `log`. */
tableau *watched_tableau_new(context *c, const model *M, bool convex, factors *F, pricing_rule rule,
                             trace *log);

static inline pivot_watch *watch_of(const tableau *t)
{
    return (pivot_watch *)t->observer;
}

static inline void watch_set_finding_basis(const tableau *t, bool finding_basis)
{
    watch_of(t)->finding_basis = finding_basis;
}

/* From this much work on, give up as soon as the pivots are foreseen to pass their budget. */
static inline void watch_race(const tableau *t, double first_review)
{
    watch_of(t)->race.next_review = first_review;
}

/* For a tableau that is kept: the work from now on is that of another solve. */
void watch_begin_again(tableau *t, trace *log);

/* Make each descent end in double-double. */
void watch_use_twofold(tableau *t);

/* Work that is no pivot of the paper's. */
void watch_change(const tableau *t, event_kind kind, model_side activated, model_side released);
void watch_escape(const tableau *t, model_side blocking, double distance);

#endif
