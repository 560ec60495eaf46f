#include "core/pivot/tableau.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

/* If so many rounds have not reached TOL_REFINED, the rest aim only at what a verdict needs. */
enum { STRICT_ROUNDS = 4 };

/* A violation needs no dual pivot below ten times the overshoot of the ratio test. */
accuracy accuracy_for_round(int round, double tolerance)
{
    if (round == 0)
        return (accuracy){TOL_COARSE, 10 * TOL_COARSE, TOL_COARSE, false};
    const double most = TOL_SHARE_OF_VERDICT * tolerance;
    const double level = round <= STRICT_ROUNDS ? smaller(TOL_REFINED, most) : most;
    return (accuracy){smaller(level, TOL_COARSE) / 10, level, level, true};
}

static workspace workspace_new(context *c, int size)
{
    workspace work = {.correction = direction_new(c, size)};
    work.scratch = NEW(c, double, size);
    work.rhs = rates_new(c, size);
    work.residual = RAW(c, double, size);
    work.terms = RAW(c, double, size);
    work.sums = NEW(c, twofold, size);
    work.shortlist = RAW(c, int, size + 1);
    return work;
}

tableau *tableau_new(context *c, const model *M, bool convex, factors *F, pricing_rule rule,
                     observer *watcher)
{
    const int size = M->n + M->m;
    tableau *t = NEW(c, tableau, 1);
    *t = (tableau){.c = c,
                   .M = M,
                   .n = M->n,
                   .size = size,
                   .convex = convex,
                   .G_size = sparse_largest(&M->G),
                   .releasing = NONE,
                   .observer = watcher};
    t->F = F;
    t->F->work_limit = INFINITY;
    t->F->drop_scale = 1;
    t->value = NEW(c, double, size);
    t->multiplier = NEW(c, double, size);
    t->state = NEW(c, constraint_state, size);
    t->lower = COPY(c, double, M->lower, size);
    t->upper = COPY(c, double, M->upper, size);
    t->d = direction_new(c, size);
    t->ray = RAW(c, double, M->n);
    t->tol.primal = RAW(c, double, size);
    t->tol.dual = NEW(c, double, size);
    tableau_set_round(t, 0);
    t->work = workspace_new(c, size);
    t->pricing = pricing_new(c, size, rule, t->state, t->multiplier, t->tol.dual);
    return t;
}

void tableau_set_point(tableau *t, point at)
{
    if (at.value)
        memcpy(t->value, at.value, t->size * sizeof(double));
    if (at.multiplier)
        memcpy(t->multiplier, at.multiplier, t->size * sizeof(double));
    if (at.state)
        memcpy(t->state, at.state, t->size * sizeof(constraint_state));
}

void tableau_set_tolerances(tableau *t, int k, double primal, double dual)
{
    t->tol.primal[k] = primal;
    t->tol.dual[k] = dual;
    pricing_note_state(&t->pricing, k);
}

void tableau_standard_basis(tableau *t, const model *sides)
{
    for (int k = 0; k < t->size; k++) {
        const double lower = sides->lower[k], upper = sides->upper[k];
        t->value[k] = t->multiplier[k] = 0;
        if (k >= t->n)
            t->state[k] = STATE_INACTIVE;
        else if (isinf(lower) && isinf(upper))
            t->state[k] = STATE_TEMPORARY;
        else
            t->state[k] = model_state_at(t->M, k, fabs(upper) < fabs(lower));
    }
}

void tableau_restore_bounds(tableau *t)
{
    memcpy(t->lower, t->M->lower, t->size * sizeof(double));
    memcpy(t->upper, t->M->upper, t->size * sizeof(double));
    t->observer->bounds_restored(t);
    for (int k = 0; k < t->size; k++)
        if (t->state[k] == STATE_TEMPORARY)
            t->value[k] = clamp(t->value[k], t->lower[k], t->upper[k]);
        else if (t->state[k] != STATE_INACTIVE)
            t->value[k] = t->state[k] == STATE_UPPER ? t->upper[k] : t->lower[k];
}

void tableau_set_state(tableau *t, int k, constraint_state state)
{
    t->active += (state != STATE_INACTIVE) - (t->state[k] != STATE_INACTIVE);
    t->temporaries += (state == STATE_TEMPORARY) - (t->state[k] == STATE_TEMPORARY);
    t->state[k] = state;
    if (state == STATE_INACTIVE)
        t->multiplier[k] = 0;
    pricing_note_state(&t->pricing, k);
}

void tableau_move(tableau *t, const direction *d, double length)
{
    if (length == 0)
        return;
    for (int e = 0; e < d->value.count; e++)
        t->value[d->value.index[e]] += length * d->value.rate[e];
    for (int e = 0; e < d->multiplier.count; e++)
        t->multiplier[d->multiplier.index[e]] += length * d->multiplier.rate[e];
}

bool tableau_exchange(tableau *t, int entering, int leaving, double pivot)
{
    if (pivot == 0 || !isfinite(pivot))
        return false;
    const exchange_outcome made = t->F->exchange(t->F, entering, leaving, pivot);
    t->stale |= made == EXCHANGE_STALE;
    return made != EXCHANGE_SINGULAR;
}

void tableau_hold_at_side(tableau *t, int k, bool upper)
{
    t->value[k] = upper ? t->upper[k] : t->lower[k];
    tableau_set_state(t, k, model_state_at(t->M, k, upper));
}

void tableau_direct_finely(tableau *t, int k, double drop_scale)
{
    t->F->drop_scale = drop_scale;
    tableau_direct(t, k, 1);
    t->F->drop_scale = 1;
}

void tableau_keep_ray(tableau *t)
{
    memset(t->ray, 0, t->n * sizeof(double));
    for (int e = 0; e < t->d.value.count; e++)
        if (t->d.value.index[e] < t->n)
            t->ray[t->d.value.index[e]] = t->d.value.rate[e];
}
