#include "core/safeguard/dual_pivots.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/pivot/ratio.h"
#include "core/pivot/refine.h"
#include "core/verify/certificates.h"

#include <string.h>

/* A pivot below this share of the largest rate is confirmed by refinement. */
static const double SUSPECT = 1e-6;

/* A miss this many times smaller than forgivable is not worth moving to another constraint. */
static const double SPARE = 100;

/* Each costs a check of a certificate. */
enum { MOST_STALLS = 20 };

int most_violated(const tableau *t)
{
    int worst = NONE;
    double most = 0;
    for (int k = 0; k < t->size; k++) {
        const double excess = tableau_violation(t, k);
        if (excess > larger(most, t->tol.primal[k]) && t->state[k] == STATE_INACTIVE) {
            most = excess;
            worst = k;
        }
    }
    return worst;
}

static double violation_score(const tableau *t, int k)
{
    const double excess = tableau_violation(t, k);
    return tableau_is_violated(t, k) ? excess : 0;
}

static void rank_violation(const tableau *t, int k)
{
    tournament_set(&watch_of(t)->violations, k, violation_score(t, k));
}

VECTORIZED static void rank_all_violations(const tableau *t)
{
    const tournament *ranks = &watch_of(t)->violations;
    const tableau local = *t; /* a copy that the stores below cannot alias */
#pragma omp simd
    for (int k = 0; k < local.size; k++)
        ranks->score[k] = violation_score(&local, k);
    tournament_renew(ranks);
}

/* Go along t->d. Ranking what moves costs no more than the move. */
static void move_and_rank(tableau *t, double length)
{
    tableau_move(t, &t->d, length);
    if (t->d.value.count > t->size / 2)
        rank_all_violations(t);
    else
        for (int e = 0; e < t->d.value.count; e++)
            rank_violation(t, t->d.value.index[e]);
}

/* Multipliers are pushed from 0 at random, so that the dual steps cannot cycle. The dual ratio test
 * may overshoot by a tenth of the push. */
static void give_right_sign(tableau *t, int k)
{
    const constraint_state state = t->state[k];
    const double sign = state == STATE_LOWER ? 1 : -1;
    if (state == STATE_TEMPORARY)
        tableau_set_multiplier(t, k, 0);
    else if (state != STATE_INACTIVE && state != STATE_FIXED &&
             sign * t->multiplier[k] < TOL_COARSE)
        tableau_set_multiplier(t, k, sign * TOL_COARSE * (1 + random_unit(&watch_of(t)->random)));
}

static void dual_move(tableau *t, double length)
{
    move_and_rank(t, length);
    for (int e = 0; e < t->d.multiplier.count; e++)
        give_right_sign(t, t->d.multiplier.index[e]);
}

/* How far the multiplier of k can go at `rate` and keep its sign. */
static double dual_distance(const tableau *t, int k, double rate)
{
    const constraint_state state = t->state[k];
    if (state == STATE_TEMPORARY)
        return 0;
    return state == (rate < 0 ? STATE_LOWER : STATE_UPPER) ? fabs(t->multiplier[k]) : INFINITY;
}

/* The dual ratio test, in Harris's two passes. */
static step first_to_vanish(const tableau *t)
{
    const rates *d = &t->d.multiplier;
    const double negligible = TOL_PIVOT * d->largest;
    double longest = INFINITY;
    for (int e = 0; e < d->count; e++)
        if (fabs(d->rate[e]) > negligible)
            longest =
                smaller(longest, (dual_distance(t, d->index[e], d->rate[e]) + TOL_COARSE / 10) /
                                     fabs(d->rate[e]));
    step best = {INFINITY, NONE, 0};
    for (int e = 0; e < d->count && isfinite(longest); e++) {
        const double speed = fabs(d->rate[e]), leeway = dual_distance(t, d->index[e], d->rate[e]);
        if (speed > larger(negligible, fabs(best.pivot)) && leeway / speed <= longest)
            best = (step){leeway / speed, d->index[e], d->rate[e]};
    }
    return best;
}

/* The size of a_p times that of dx. */
static double greatest_rate(const tableau *t, int p)
{
    const rates *d = &t->d.value;
    const sparse_matrix *At = &t->M->At;
    double longest = 0;
    for (int e = 0; e < d->count; e++)
        longest = larger(longest, d->index[e] < t->n ? fabs(d->rate[e]) : 0);
    return p < t->n ? longest
                    : longest * dense_magnitudes(sparse_length(At, p - t->n),
                                                 sparse_values(At, p - t->n), NULL)
                                    .most;
}

/* With lambda_p entering at `rate`, the rate of v_p; 0 if a_p depends on the normals held. It is
 * dx'G dx up to sign, which tells a small rate from noise. But if Z'GZ is nearly singular, the
 * noise in a dependent a_p makes a real dx, which is all but orthogonal to it. */
static double own_rate(tableau *t, int p, double rate)
{
    const double own = t->active < t->n ? rate * rates_find(&t->d.value, p) : 0;
    if (own > SUSPECT * larger(t->d.multiplier.largest, t->d.value.largest))
        return rate * own;
    const bool real = t->d.value.largest > TOL_PIVOT * t->d.multiplier.largest &&
                      own > TOL_DEPENDENT * greatest_rate(t, p) &&
                      fabs(measure_curvature(t, &t->d.value) - own) < own / 10;
    if (real)
        return rate * own;
    t->d.value.count = 0;
    return 0;
}

static void arrive(tableau *t, int p, bool upper, model_side released)
{
    tableau_hold_at_side(t, p, upper);
    rank_violation(t, p);
    if (released.constraint != NONE)
        rank_violation(t, released.constraint);
    watch_change(t, EVENT_DUAL_PIVOT, (model_side){p, upper}, released);
}

/* Release j until p reaches its bound, and let p take its place: two pivots. */
static bool replace(tableau *t, int j, int p, bool upper)
{
    tableau_direct(t, j, 1);
    const double pivot = rates_find(&t->d.value, p);
    if (!tableau_exchange(t, j, p, pivot))
        return false;
    t->d.multiplier.count = 0;
    move_and_rank(t, ((upper ? t->upper[p] : t->lower[p]) - t->value[p]) / pivot);
    const model_side released = side_held(t->state, j);
    tableau_set_state(t, j, STATE_INACTIVE);
    arrive(t, p, upper, released);
    tableau_direct(t, multiplier_of(t, p), 1);
    return tableau_exchange(t, multiplier_of(t, p), multiplier_of(t, j),
                            rates_find(&t->d.multiplier, j));
}

/* The curvature along the edge of k; 0 if there is too little. */
static double clear_curvature(tableau *t, int k)
{
    tableau_direct(t, k, 1);
    const double curvature = rates_find(&t->d.multiplier, k), longest = t->d.value.largest;
    /* Long edges that barely curve would leave Z'GZ so near to singular that its inertia is lost.
     */
    const double terms = longest * (t->convex ? 1 : longest) * t->G_size;
    return curvature <= TOL_CLEARLY_CURVED * larger(t->d.multiplier.largest, terms) ? 0 : curvature;
}

bool drop_if_curved(tableau *t, int k)
{
    const double curvature = t->F->definite ? 1 : clear_curvature(t, k);
    if (curvature == 0)
        return true;
    watch_change(t, EVENT_BASIS_CHANGE, NO_SIDE, side_held(t->state, k));
    tableau_set_state(t, k, STATE_INACTIVE);
    return tableau_exchange(t, k, multiplier_of(t, k), curvature);
}

bool activate_constraint(tableau *t, int p, bool may_replace)
{
    const bool upper = t->upper[p] - t->value[p] < t->value[p] - t->lower[p];
    tableau_direct(t, multiplier_of(t, p), 1);
    const double own = own_rate(t, p, 1);
    if (own != 0) {
        arrive(t, p, upper, NO_SIDE);
        return tableau_exchange(t, multiplier_of(t, p), p, own);
    }
    const rates *d = &t->d.multiplier;
    int j = NONE;
    double best = 100 * TOL_PIVOT * d->largest;
    for (int e = 0; e < d->count && may_replace; e++)
        if (d->index[e] != p && t->state[d->index[e]] != STATE_FIXED && fabs(d->rate[e]) > best) {
            best = fabs(d->rate[e]);
            j = d->index[e];
        }
    return j == NONE || replace(t, j, p, upper);
}

static outcome sound(bool factors_intact)
{
    return factors_intact ? OUTCOME_DONE : OUTCOME_BREAKDOWN;
}

/* By how much k may miss its bound before a verdict would mind. */
static double forgivable(const tableau *t, int k)
{
    return harmless_miss(t, k, t->c->options->tolerance);
}

static void forgive(tableau *t, int k)
{
    tableau_set_bounds(t, k, smaller(t->lower[k], t->value[k]), larger(t->upper[k], t->value[k]));
    rank_violation(t, k);
}

/* No held constraint can give way to p, so the multipliers' rates are Farkas weights. But if some
 * constraint in the conflict can settle it by a forgivable miss, the one that misses least does.
 * Stalls if the weights prove nothing, since a pivot too small to take stands in their way. */
static outcome conflict(tableau *t, int p, bool upper)
{
    const model *M = t->M;
    const rates *d = &t->d.multiplier;
    int lenient = p;
    double reach = forgivable(t, p);
    for (int e = 0; e < d->count && reach < tableau_violation(t, p) * SPARE; e++)
        if (fabs(d->rate[e]) * forgivable(t, d->index[e]) > reach) {
            reach = fabs(d->rate[e]) * forgivable(t, d->index[e]);
            lenient = d->index[e];
        }
    if (reach >= tableau_violation(t, p)) {
        const bool intact = lenient == p || replace(t, lenient, p, upper);
        forgive(t, lenient);
        return sound(intact);
    }
    double *farkas = watch_of(t)->farkas;
    memset(farkas, 0, M->m * sizeof(double));
    for (int e = 0; e < t->d.multiplier.count; e++)
        if (t->d.multiplier.index[e] >= t->n)
            farkas[t->d.multiplier.index[e] - t->n] = t->d.multiplier.rate[e];
    return proves_infeasible(t->c, M, farkas) ? OUTCOME_INFEASIBLE : OUTCOME_STALLED;
}

static outcome satisfy(tableau *t, int p, bool may_drop)
{
    const bool upper = t->value[p] > t->upper[p];
    const double rate = upper ? -1 : 1;
    for (bool dropping = may_drop; tableau_poll(t) == OUTCOME_DONE;) {
        tableau_direct(t, multiplier_of(t, p), rate);
        double own = own_rate(t, p, rate);
        step next = first_to_vanish(t);
        if (own == 0 && fabs(next.pivot) < SUSPECT * t->d.multiplier.largest) {
            tableau_direct(t, multiplier_of(t, p), rate);
            refine_direction(t);
            own = own_rate(t, p, rate);
            next = first_to_vanish(t);
        }
        const int j = next.blocking;
        const double length = own != 0 ? tableau_violation(t, p) / fabs(own) : INFINITY;
        if (own != 0 && (length <= next.length || !dropping)) {
            dual_move(t, length);
            arrive(t, p, upper, NO_SIDE);
            return sound(tableau_exchange(t, multiplier_of(t, p), p, own));
        }
        if (j == NONE)
            return conflict(t, p, upper);
        dual_move(t, next.length);
        if (own == 0 && !(t->F->definite && dropping))
            return sound(replace(t, j, p, upper));
        if (!drop_if_curved(t, j))
            return OUTCOME_BREAKDOWN;
        if (t->state[j] != STATE_INACTIVE && t->convex)
            return sound(replace(t, j, p, upper));
        dropping = t->state[j] == STATE_INACTIVE;
    }
    return tableau_poll(t);
}

/* The first violated constraint on the way from `from` to the point; `from` moves up to it. */
VECTORIZED static int first_violated(const tableau *t, double *restrict from)
{
    const double *excess = watch_of(t)->violations.score, *value = t->value;
    int first = NONE;
    double share = 1;
    for (int k = 0; k < t->size; k++) {
        const double distance = fabs(value[k] - from[k]),
                     leeway = larger(distance - excess[k], 0) + t->tol.primal[k];
        if ((excess[k] > 0) & ((first == NONE) | (leeway < share * distance))) {
            share = leeway < distance ? leeway / distance : 1;
            first = k;
        }
    }
    for (int k = 0, size = t->size; k < size; k++)
        from[k] += share * (value[k] - from[k]);
    return first;
}

static int next_violated(const tableau *t, double *from)
{
    return from ? first_violated(t, from) : tournament_winner(&watch_of(t)->violations);
}

static outcome make_feasible(tableau *t, bool may_drop, double *from)
{
    rank_all_violations(t);
    int p = next_violated(t, from);
    if (p == NONE)
        return OUTCOME_DONE;
    for (int k = 0; k < t->size; k++)
        give_right_sign(t, k);
    const int64_t last = watch_of(t)->repairs + feasibility_patience(t);
    int stalls = 0;
    for (; p != NONE; p = next_violated(t, from)) {
        const outcome satisfied =
            watch_of(t)->repairs < last ? satisfy(t, p, may_drop) : OUTCOME_BREAKDOWN;
        if (satisfied == OUTCOME_STALLED) {
            if (++stalls > MOST_STALLS)
                return OUTCOME_BREAKDOWN;
            /* Another constraint may give a proof, or a basis in which this one does. */
            tournament_set(&watch_of(t)->violations, p, 0);
        } else if (satisfied != OUTCOME_DONE) {
            return satisfied;
        }
        if (t->state[p] == STATE_INACTIVE)
            tableau_set_multiplier(t, p, 0);
        give_right_sign(t, p);
        tableau_charge(t, from ? t->size / 2.0 : 0);
        if (t->stale) {
            recompute_values(t);
            rank_all_violations(t);
        }
    }
    return sound(isfinite(recompute_point(t)) && (stalls == 0 || most_violated(t) == NONE));
}

outcome dual_pivots(tableau *t, bool may_drop)
{
    return make_feasible(t, may_drop, NULL);
}

outcome dual_pivots_along_path(tableau *t, double *from)
{
    return make_feasible(t, false, from);
}
