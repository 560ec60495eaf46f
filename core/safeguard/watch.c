#include "core/safeguard/watch.h"

#include "core/pivot/refine.h"

/* Work between looks at the clock: some tens of microseconds. */
static const double POLL_WORK = 5e4;

/* Nominal: to make a model and its tableau, for each constraint and each entry. */
static const double SETUP_SECONDS = 2e-8;

/* A race is reviewed each time the work has grown by this factor, and so many releases are made. */
static const double REVIEW_GROWTH = 1.5, FEWEST_RELEASES = 10;

static outcome poll(tableau *t)
{
    pivot_watch *w = watch_of(t);
    factors_charge(t->c, t->F);
    if (t->F->work >= w->next_poll) {
        w->next_poll = t->F->work + POLL_WORK;
        if (w->log)
            t->c->objective = t->M->c0 + t->objective / t->M->cost_scale;
        context_stopped(t->c);
    }
    if (t->c->stopped)
        return OUTCOME_STOPPED;
    return t->F->work > t->F->work_limit ? OUTCOME_TOO_SLOW : OUTCOME_DONE;
}

static pivot_record point_reached(const tableau *t)
{
    return trace_point(watch_of(t)->log, t->M, t->value, t->objective, t->active - t->temporaries);
}

static void bounds_restored(tableau *t)
{
    stalling_forget(t, &watch_of(t)->stalls);
}

static void descent_begins(tableau *t)
{
    pivot_watch *w = watch_of(t);
    stalling_begin(t, &w->stalls);
    if (w->race.next_review > 0)
        w->race =
            (race){w->race.next_review, t->F->work, .wrong = pricing_count_wrong(&t->pricing)};
    trace_add_start(w->log, point_reached(t));
}

/* Each release will cost what the recent ones did, and mend as many wrong signs, but at least one.
 */
static void review_race(tableau *t)
{
    race *r = &watch_of(t)->race;
    const double work = t->F->work;
    if (r->next_review == 0 || work < r->next_review || r->releases < FEWEST_RELEASES)
        return;
    const double wrong = pricing_count_wrong(&t->pricing);
    const double foreseen = wrong * (work - r->work) / larger(r->releases, r->wrong - wrong);
    if (work + foreseen > t->F->work_limit)
        tableau_set_budget(t, 0);
    *r = (race){REVIEW_GROWTH * work, work, .wrong = wrong};
}

static outcome before_pricing(tableau *t)
{
    if (t->stale && !isfinite(recompute_point(t)))
        return OUTCOME_BREAKDOWN;
    review_race(t);
    return stalling_review(t, &watch_of(t)->stalls);
}

static outcome before_pivot(tableau *t)
{
    const pivot_watch *w = watch_of(t);
    if (!w->finding_basis)
        trace_allows_pivot(w->log);
    return poll(t);
}

static void pivoted(tableau *t, pivot_made made)
{
    pivot_watch *w = watch_of(t);
    const model_side released = {made.q, t->sign < 0},
                     blocking = side_held(t->state, made.step.blocking);
    w->pivots++;
    stalling_note_step(&w->stalls, made.step.length * t->d.value.largest);
    if (w->finding_basis) {
        watch_change(t, EVENT_BASIS_CHANGE, blocking, released);
    } else if (w->log) {
        const model_side entering =
            made.entering == made.q ? NO_SIDE : side_held(t->state, made.entering - t->size);
        trace_pivot(w->log, t->M,
                    (model_pivot){released, blocking, entering, t->releasing == NONE, made.lambda,
                                  made.step.length},
                    point_reached(t));
    }
}

static void released(tableau *t, int q)
{
    pivot_watch *w = watch_of(t);
    w->race.releases++;
    stalling_note_release(t, &w->stalls, &w->random, q);
}

tableau *watched_tableau_new(context *c, const model *M, bool convex, factors *F, pricing_rule rule,
                             trace *log)
{
    pivot_watch *w = NEW(c, pivot_watch, 1);
    w->calls = (observer){poll,         bounds_restored, descent_begins, before_pricing,
                          before_pivot, pivoted,         released};
    context_charge(c, SETUP_SECONDS *
                          ((double)M->n + M->m + sparse_entries(&M->G) + sparse_entries(&M->A)));
    w->log = log;
    w->violations = tournament_new(c, M->n + M->m);
    w->farkas = RAW(c, double, M->m);
    return tableau_new(c, M, convex, F, rule, &w->calls);
}

void watch_begin_again(tableau *t, trace *log)
{
    watch_of(t)->log = log;
    watch_of(t)->next_poll = 0;
    watch_of(t)->faint = FAINT_NONE;
    t->F->factorizations = 0;
    t->F->work = t->F->charged = 0;
}

void watch_use_twofold(tableau *t)
{
    watch_of(t)->value_low = NEW(t->c, double, t->size);
    watch_of(t)->multiplier_low = NEW(t->c, double, t->size);
    tableau_set_round(t, 1);
}

void watch_change(const tableau *t, event_kind kind, model_side activated, model_side released)
{
    watch_of(t)->repairs++;
    trace_change(watch_of(t)->log, kind, activated, released);
}

void watch_escape(const tableau *t, model_side blocking, double distance)
{
    pivot_watch *w = watch_of(t);
    w->repairs++;
    w->finding_basis = false;
    trace_escape(w->log, t->M, t->objective, blocking, distance);
}
