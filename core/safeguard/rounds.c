#include "core/safeguard/rounds.h"

#include "core/model/tolerances.h"
#include "core/pivot/pivots.h"
#include "core/pivot/refine.h"
#include "core/safeguard/dual_pivots.h"
#include "core/safeguard/polish.h"
#include "core/verify/certificates.h"

/* Primal and dual pivots can undo each other's work for ever, and so can breakdowns. */
enum { ROUNDS = 16, BREAKDOWNS = 12 };

/* Return to the true bounds and refine. */
static bool settle(tableau *t)
{
    tableau_restore_bounds(t);
    if (recompute_point(t) <= TOL_COARSE)
        return true;
    tableau_take_care(t);
    tableau_rebuild(t, false);
    return recompute_point(t) < 1;
}

/* The ray stays valid while the point is made exactly feasible. */
static outcome confirm_ray(tableau *t, int round)
{
    if (!proves_unbounded(t->c, t->M, t->value, t->ray))
        return OUTCOME_BREAKDOWN;
    tableau_set_round(t, round + 1);
    tableau_rebuild(t, t->releasing != NONE);
    const outcome repaired = dual_pivots(t, false);
    if (repaired != OUTCOME_DONE)
        return repaired;
    return proves_unbounded(t->c, t->M, t->value, t->ray) ? OUTCOME_UNBOUNDED : OUTCOME_BREAKDOWN;
}

static outcome play_round(tableau *t, int round, bool may_drop)
{
    outcome played = dual_pivots(t, may_drop);
    if (played == OUTCOME_DONE && may_drop)
        played = dual_pivots(t, false);
    if (played == OUTCOME_DONE)
        played = pivot_to_first_order(t);
    return played == OUTCOME_UNBOUNDED ? confirm_ray(t, round) : played;
}

/* A violation that the dual pivots have had to accept is left for the verdict to judge. */
static bool is_finished(tableau *t, bool idle)
{
    return pricing_choose(&t->pricing) == NONE && (idle || most_violated(t) == NONE);
}

static outcome play_rounds(tableau *t)
{
    for (int round = 0, breakdowns = 0; round < ROUNDS && breakdowns < BREAKDOWNS;) {
        const int64_t moves = watch_of(t)->pivots + watch_of(t)->repairs;
        const outcome played = play_round(t, round, round < 3 && breakdowns == 0);
        if (tableau_poll(t) != OUTCOME_DONE)
            return tableau_poll(t);
        if (played != OUTCOME_DONE && played != OUTCOME_BREAKDOWN)
            return played;
        const bool idle =
            t->tol.accuracy.final && watch_of(t)->pivots + watch_of(t)->repairs == moves;
        if (played == OUTCOME_DONE)
            tableau_set_round(t, ++round);
        if (played == OUTCOME_BREAKDOWN || !settle(t)) {
            breakdowns++;
            tableau_take_care(t);
            tableau_rebuild(t, true);
        } else if (tableau_poll(t) == OUTCOME_DONE && is_finished(t, idle)) {
            return OUTCOME_DONE;
        }
    }
    return t->c->stopped ? OUTCOME_STOPPED : OUTCOME_BREAKDOWN;
}

outcome descend(tableau *t)
{
    const outcome played = play_rounds(t);
    if (played != OUTCOME_DONE || !watch_of(t)->value_low)
        return played;
    const outcome polished = polish(t);
    return polished == OUTCOME_UNBOUNDED ? confirm_ray(t, 1) : polished;
}
