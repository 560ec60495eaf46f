#include "core/safeguard/stalling.h"

#include "core/base/numbers.h"
#include "core/model/tolerances.h"

/* After so many releases that do not move x, bounds are widened; and if that fails, Bland's rule
 * takes over, which is slow but sure. Rounding can defeat both, so a descent also ends after so
 * many long runs of pivots, or so many rises of the objective. */
enum { WIDEN_AFTER = 30, BLAND_AFTER = 1000, MOST_MILESTONES = 50, MOST_RELAPSES = 20 };

/* Far enough above the ratio test's overshoot that widened bounds are told apart. */
static const double WIDENING_OVER_OVERSHOOT = 1e3;

void stalling_forget(tableau *t, stall_record *s)
{
    s->widening = 0;
    s->stalled = 0;
    pricing_use_least_index(&t->pricing, false);
}

void stalling_begin(const tableau *t, stall_record *s)
{
    *s = (stall_record){s->widening, s->stalled, .lowest = t->objective, .before = t->objective};
}

/* An equality is never widened: it blocks at once, joins, and never leaves. */
static void widen(tableau *t, double widening, random_stream *random, int k)
{
    const double lower = t->M->lower[k], upper = t->M->upper[k], value = t->value[k];
    if (t->state[k] != STATE_INACTIVE || lower == upper)
        return;
    const double width = widening * (1 + random_unit(random));
    const bool below = t->lower[k] == lower || value <= t->lower[k];
    const bool above = t->upper[k] == upper || value >= t->upper[k];
    tableau_set_bounds(
        t, k, below ? smaller(lower, value) - width * (1 + fabs(lower) / 1024) : t->lower[k],
        above ? larger(upper, value) + width * (1 + fabs(upper) / 1024) : t->upper[k]);
}

void stalling_note_release(tableau *t, stall_record *s, random_stream *random, int q)
{
    const bool bland = ++s->stalled > BLAND_AFTER;
    pricing_use_least_index(&t->pricing, bland);
    if (s->stalled == WIDEN_AFTER && s->widening == 0) {
        s->widening = WIDENING_OVER_OVERSHOOT * t->tol.accuracy.overshoot;
        for (int k = 0; k < t->size; k++)
            widen(t, s->widening, random, k);
    } else if (s->widening > 0 && !bland) {
        widen(t, s->widening, random, q);
    }
}

outcome stalling_review(const tableau *t, stall_record *s)
{
    const units *u = &t->M->units;
    const double size = larger(fabs(s->before), u->least_cost * u->typical);
    s->relapses += t->objective - s->before > TOL_RELAPSE * size;
    s->before = t->objective;
    if (s->relapses > MOST_RELAPSES)
        return OUTCOME_BREAKDOWN;
    if (s->steps < 10 * ((int64_t)t->size + BLAND_AFTER))
        return OUTCOME_DONE;
    const double objective = model_objective(t->M, t->value);
    const bool gained = objective < s->lowest - TOL_ROUNDING * fabs(s->lowest);
    s->steps = 0;
    s->lowest = smaller(objective, s->lowest);
    return gained && ++s->milestones < MOST_MILESTONES ? OUTCOME_DONE : OUTCOME_STALLED;
}
