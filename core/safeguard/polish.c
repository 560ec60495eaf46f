#include "core/safeguard/polish.h"

#include "core/base/numbers.h"
#include "core/model/tolerances.h"
#include "core/pivot/pivots.h"
#include "core/pivot/refine.h"
#include "core/safeguard/dual_pivots.h"
#include "core/verify/flatness.h"

/* Steps for each constraint, after which it must be cycling. */
enum { STEPS_EACH = 5 };

/* Refine, and take for 0 only the multipliers that are noise even now, or were passed over. */
static bool refine_and_price(tableau *t, const bool *level)
{
    tableau_restore_bounds(t);
    const pivot_watch *w = watch_of(t);
    /* A point that will not settle to the last place is beyond these factors. */
    if (!(recompute_twofold_point(t, w->value_low, w->multiplier_low) <= TOL_LAST_PLACE))
        return false;
    renew_tolerances(t, true);
    for (int k = 0; k < t->size; k++)
        tableau_set_tolerances(t, k, harmless_miss(t, k, 0), level[k] ? INFINITY : t->tol.dual[k]);
    return true;
}

static bool is_level(tableau *t, int q)
{
    const qp p = model_as_problem(t->M);
    tableau_direct(t, q, 1);
    refine_direction(t);
    tableau_keep_ray(t);
    tableau_charge(t, 4.0 * t->size);
    return is_level_edge(t->c, &p, t->value, t->multiplier + t->n, t->ray);
}

/* The next constraint to release; those whose edges are level are passed over. */
static int next_release(tableau *t, bool *level)
{
    int q;
    while ((q = pricing_choose(&t->pricing)) != NONE && tableau_poll(t) == OUTCOME_DONE &&
           is_level(t, q)) {
        level[q] = watch_of(t)->level_edges = true;
        tableau_set_tolerances(t, q, t->tol.primal[q], INFINITY);
    }
    return q;
}

static outcome polish_with(tableau *t, bool *level)
{
    bool moved = false;  /* since the level edges were examined */
    bool mending = true; /* false once the dual pivots have had to accept a violation */
    for (int64_t steps = STEPS_EACH * ((int64_t)t->size + 1); steps > 0; steps--) {
        if (!refine_and_price(t, level))
            return OUTCOME_BREAKDOWN;
        const int64_t repairs = watch_of(t)->repairs;
        const bool violated = mending && most_violated(t) != NONE;
        const int q = violated ? NONE : next_release(t, level);
        outcome stepped = tableau_poll(t);
        if (stepped != OUTCOME_DONE || (!violated && q == NONE && !moved))
            return stepped;
        moved = violated || q != NONE;
        if (violated)
            stepped = dual_pivots(t, false);
        else if (q != NONE)
            stepped = release(t, q);
        else
            memset(level, 0, t->size * sizeof(bool));
        mending &= !violated || watch_of(t)->repairs > repairs;
        if (stepped != OUTCOME_DONE)
            return stepped;
    }
    return OUTCOME_BREAKDOWN;
}

outcome polish(tableau *t)
{
    bool *level = NEW(t->c, bool, t->size);
    const outcome polished = polish_with(t, level);
    memory_free(t->c, level);
    renew_tolerances(t, false);
    return polished;
}
