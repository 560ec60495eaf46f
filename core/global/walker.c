#include "core/global/walker.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/pivot/pivots.h"
#include "core/pivot/refine.h"
#include "core/safeguard/dual_pivots.h"
#include "core/safeguard/rounds.h"
#include "core/start/from_point.h"
#include "core/verify/certificates.h"

#include <string.h>

enum {
    TABU_TENURE = 3, /* kicks for which a kicked constraint is left alone */
    PATIENCE = 20    /* kicks without gain before a fresh vertex, besides a share of the size */
};

/* Of a descent that makes no pivot, besides one for each constraint. */
static const double DESCENT_WORK = 200;

typedef struct {
    walk *w;
    model M; /* with costs of its own, to perturb */
    tableau *t;
    random_stream random;
    scored_point current, spare;
    int *movable; /* the active constraints that a kick may release */
    int movable_count;
    int64_t *kicked_at;
    double typical_force;
    double boldness; /* grows while kicks lead back to the same minimum */
} walker;

static void take_stock(walker *k)
{
    const tableau *t = k->t;
    double sum = 0;
    k->movable_count = 0;
    for (int q = 0; q < t->size; q++)
        if (t->state[q] != STATE_INACTIVE && t->state[q] != STATE_FIXED) {
            k->movable[k->movable_count++] = q;
            sum += fabs(t->multiplier[q]);
        }
    k->typical_force = sum / larger_int(k->movable_count, 1) + t->G_size / 1024;
}

/* Change the costs along a_q until lambda_q pushes q off its bound with this force. x stays. */
static void push(walker *k, int q, double force)
{
    tableau *t = k->t;
    const bool up =
        t->state[q] == STATE_TEMPORARY ? random_below(&k->random, 2) : t->state[q] == STATE_LOWER;
    const double change = (up ? -force : force) - t->multiplier[q];
    tableau_set_multiplier(t, q, t->multiplier[q] + change);
    if (q < t->n)
        k->M.g[q] += change;
    else
        sparse_add_column(&k->M.At, q - t->n, change, k->M.g);
    k->kicked_at[q] = k->w->descents + 1;
}

static bool is_tabu(const walker *k, int q)
{
    return k->kicked_at[q] > 0 && k->w->descents < k->kicked_at[q] + TABU_TENURE;
}

/* Often a neighbour of the last choice, since flips pay in groups; else the less firmly held of
 * two at random. */
static int choose_target(walker *k, int last)
{
    const tableau *t = k->t;
    if (last != NONE && last < t->n && sparse_length(&k->M.G, last) > 0 &&
        random_below(&k->random, 2)) {
        const int j =
            k->M.G
                .index[k->M.G.start[last] + random_below(&k->random, sparse_length(&k->M.G, last))];
        if (t->state[j] != STATE_INACTIVE && t->state[j] != STATE_FIXED && !is_tabu(k, j))
            return j;
    }
    const int a = k->movable[random_below(&k->random, k->movable_count)];
    const int b = k->movable[random_below(&k->random, k->movable_count)];
    if (is_tabu(k, a) != is_tabu(k, b))
        return is_tabu(k, a) ? b : a;
    return fabs(t->multiplier[a]) < fabs(t->multiplier[b]) ? a : b;
}

static void kick(walker *k)
{
    const int count = (int)pow(2 + k->movable_count / 4.0, sqrt(random_unit(&k->random)));
    for (int e = 0, q = NONE; e < count; e++) {
        q = choose_target(k, q);
        const double force = fabs(k->t->multiplier[q]) + k->typical_force;
        push(k, q, force * k->boldness * exp2(5 * random_unit(&k->random) - 3));
    }
}

/* Costs that swamp G lead to a random vertex. */
static void scramble(walker *k)
{
    const double force = 16 * k->boldness * k->typical_force, share = random_unit(&k->random);
    for (int e = 0; e < k->movable_count; e++)
        push(k, k->movable[e], force * (random_unit(&k->random) - 0.2 - 0.5 * share));
}

/* A quick descent under the true costs. Returns whether it reached a first-order point. */
static bool slide(walker *k)
{
    tableau *t = k->t;
    outcome reached = dual_pivots(t, false);
    if (reached == OUTCOME_DONE)
        reached = pivot_to_first_order(t);
    if (reached == OUTCOME_UNBOUNDED && t->releasing != NONE &&
        !proves_unbounded(t->c, &k->M, t->value, t->ray)) {
        /* Only the direction from a complementary basis can be refined on any factors. */
        tableau_rebuild(t, true);
        reached = descend(t);
    }
    if (reached == OUTCOME_UNBOUNDED && proves_unbounded(t->c, &k->M, t->value, t->ray)) {
        const scored_point here = scored_point_of(t);
        scored_point_copy(t->size, &here, &k->w->best);
        memcpy(k->w->ray, t->ray, t->n * sizeof(double));
        k->w->unbounded = true;
    }
    if (reached == OUTCOME_DONE && watch_of(t)->stalls.widening > 0) {
        tableau_restore_bounds(t);
        recompute_point(t);
        reached = dual_pivots(t, false);
    }
    return reached == OUTCOME_DONE && isfinite(t->objective) && !has_run_away(&k->M, t->value);
}

static bool follow_kick(walker *k)
{
    tableau *t = k->t;
    pricing_renew(&t->pricing);
    const outcome pushed = pivot_to_first_order(t);
    memcpy(k->M.g, k->w->M->g, t->n * sizeof(double));
    if (pushed == OUTCOME_STOPPED || pushed == OUTCOME_TOO_SLOW)
        return false;
    if (pushed == OUTCOME_BREAKDOWN || t->releasing != NONE) {
        tableau_rebuild(t, true);
    } else {
        tableau_restore_bounds(t);
        recompute_point(t);
    }
    return slide(k);
}

static void go_to(walker *k, const scored_point *s)
{
    tableau_set_point(k->t, (point){s->value, NULL, s->state});
    tableau_start(k->t, BASIS_TRUSTED);
}

static void note_minimum(walker *k)
{
    walk *w = k->w;
    const scored_point here = scored_point_of(k->t);
    if (w->met_count < w->met_capacity)
        w->met[w->met_count++] = here.objective;
    if (!clearly_lower(here.objective, w->best.objective)) {
        w->best_hits += !clearly_lower(w->best.objective, here.objective);
        return;
    }
    scored_point_copy(k->t->size, &here, &w->best);
    w->best_hits = 1;
    if (w->history_length == WALK_HISTORY) {
        w->history_length /= 2;
        for (int e = 0; e < w->history_length; e++)
            w->history[e] = w->history[2 * e + 1];
    }
    w->history[w->history_length++] =
        (improvement){clock_seconds() - w->began, w->descents, here.objective};
}

static void stay_here(walker *k)
{
    const scored_point here = scored_point_of(k->t);
    scored_point_copy(k->t->size, &here, &k->current);
}

/* Make the current point the better, group by group, of `base` and the tableau's point. */
static void combine_with(walker *k, const scored_point *base)
{
    recombination kept = keep_gains(k->t, base, &k->spare);
    if (kept == KEPT_SOME) {
        tableau_set_point(k->t, (point){k->spare.value, NULL, k->spare.state});
        start_from_point(k->t);
        if (slide(k) && k->t->objective <= base->objective)
            note_minimum(k);
        else
            kept = KEPT_NOTHING;
    }
    if (kept == KEPT_NOTHING)
        go_to(k, base);
    stay_here(k);
}

/* One descent. Returns whether the current point fell. */
static bool take_step(walker *k, bool afresh)
{
    const double before = k->current.objective;
    context_charge(k->t->c, (DESCENT_WORK + k->t->size) / WORK_PER_SECOND);
    take_stock(k);
    if (afresh)
        scramble(k);
    else if (k->movable_count > 0)
        kick(k);
    const bool arrived = follow_kick(k);
    if (k->t->c->stopped || k->w->unbounded)
        return false;
    k->w->descents++;
    if (!arrived) {
        go_to(k, &k->current);
        return false;
    }
    note_minimum(k);
    const bool same =
        !clearly_lower(k->t->objective, before) && !clearly_lower(before, k->t->objective);
    k->boldness = clamp(k->boldness * (same ? 1.15 : 0.85), 0.1, 1e6);
    if (afresh)
        stay_here(k);
    else
        combine_with(k, &k->current);
    return clearly_lower(k->current.objective, before);
}

void walk_run(context *c, void *data)
{
    walk *w = data;
    const int size = w->M->n + w->M->m;
    walker k = {.w = w, .M = *w->M, .random = {w->seed}, .boldness = 1};
    k.M.g = COPY(c, double, w->M->g, w->M->n);
    k.t = watched_tableau_new(c, &k.M, false, factors_new(c, &k.M, w->kind), PRICING_AUTO, NULL);
    tableau_set_budget(k.t, w->work);
    k.current = scored_point_new(c, size);
    k.spare = scored_point_new(c, size);
    k.movable = RAW(c, int, size);
    k.kicked_at = NEW(c, int64_t, size);
    go_to(&k, w->origin);
    stay_here(&k);
    for (int idle = 0; w->descents < w->quota && !w->unbounded && !context_stopped(c) &&
                       k.t->F->work <= w->work;) {
        /* Short quotas restart sooner, so that they too see several vertices. */
        const double patience = smaller(PATIENCE + size / 2.0, 2 + (double)w->quota / 8);
        const bool afresh = idle > patience;
        if (afresh)
            combine_with(&k, &w->best);
        const bool fell = !w->unbounded && take_step(&k, afresh);
        idle = fell || afresh ? 0 : idle + 1;
        c->objective = k.M.c0 + w->best.objective / k.M.cost_scale;
        c->iterations = w->pivots = watch_of(k.t)->pivots;
    }
    w->spent = c->work;
}
