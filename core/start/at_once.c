#include "core/start/at_once.h"

#include "core/base/numbers.h"
#include "core/safeguard/dual_pivots.h"
#include "core/start/exchanges.h"

void release_temporaries(tableau *t)
{
    if (t->temporaries < 2 * MANY_CHANGES || most_violated(t) != NONE)
        return;
    t->observer->descent_begins(t);
    trace_exchange(watch_of(t)->log, t->M, EVENT_BLOCK_EXCHANGE, NAN, t->temporaries);
    double *from = COPY(t->c, double, t->value, t->size);
    for (int k = 0; k < t->size; k++) {
        const double below = t->value[k] - t->lower[k], above = t->upper[k] - t->value[k];
        if (t->state[k] == STATE_TEMPORARY)
            tableau_set_state(t, k, STATE_INACTIVE);
        else if (t->state[k] == STATE_INACTIVE && k >= t->n &&
                 smaller(below, above) <= t->tol.primal[k])
            tableau_set_state(t, k, model_state_at(t->M, k, above < below));
    }
    tableau_start(t, BASIS_GUESSED);
    if (dual_pivots_along_path(t, from) != OUTCOME_DONE)
        tableau_rebuild(t, true);
    memory_free(t->c, from);
}

void start_relaxed(tableau *t)
{
    for (int k = 0; k < t->size; k++)
        tableau_set_state(t, k, t->lower[k] == t->upper[k] ? STATE_FIXED : STATE_INACTIVE);
    tableau_start(t, BASIS_GUESSED);
}
