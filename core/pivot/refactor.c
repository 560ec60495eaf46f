#include "core/pivot/refactor.h"

#include "core/pivot/refine.h"

bool tableau_start(tableau *t, basis_trust trust)
{
    if (!t->F->factor(t->F, t->state, trust) && trust == BASIS_TRIED)
        return false;
    t->releasing = NONE;
    t->active = t->temporaries = 0;
    for (int k = 0; k < t->size; k++) {
        if (!isfinite(t->value[k]))
            t->value[k] = 0;
        if (t->state[k] == STATE_INACTIVE || !isfinite(t->multiplier[k]))
            t->multiplier[k] = 0;
        t->active += t->state[k] != STATE_INACTIVE;
        t->temporaries += t->state[k] == STATE_TEMPORARY;
    }
    pricing_reset(&t->pricing);
    tableau_restore_bounds(t);
    return isfinite(recompute_point(t));
}

void tableau_rebuild(tableau *t, bool suspect)
{
    tableau_start(t, !suspect ? BASIS_TRUSTED : t->convex ? BASIS_GUESSED : BASIS_VERTEX);
}
