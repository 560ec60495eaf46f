#include "core/pivot/ratio.h"

#include "core/base/numbers.h"
#include "core/model/tolerances.h"
#include "core/pivot/refine.h"

/* A pivot below this share of the largest rate is confirmed by refinement. */
static const double SUSPECT = 1e-7;

static inline double distance_to_side(const tableau *t, int k, double rate)
{
    const double *bound = rate > 0 ? t->upper : t->lower;
    return larger((bound[k] - t->value[k]) * __builtin_copysign(1, rate), 0);
}

/* Harris's two passes: the longest step that oversteps no bound by more than the overshoot, then
 * the best pivot among the constraints reached by then. */
step first_blocking(tableau *t, double limit, double negligible, int favourite)
{
    const rates *d = &t->d.value;
    const double overshoot = t->tol.accuracy.overshoot;
    double longest = limit;
    int listed = 0;
    for (int e = 0; e < d->count; e++) {
        const double speed = fabs(d->rate[e]),
                     distance = distance_to_side(t, d->index[e], d->rate[e]);
        if (distance < longest * speed && speed > negligible) {
            t->work.shortlist[listed++] = e;
            longest = smaller(longest, (distance + overshoot) / speed);
        }
    }
    step best = {limit, NONE, 0};
    if (longest >= limit)
        return best;
    for (int s = 0; s < listed; s++) {
        const int k = d->index[t->work.shortlist[s]];
        const double rate = d->rate[t->work.shortlist[s]], distance = distance_to_side(t, k, rate);
        if (distance / fabs(rate) > longest)
            continue;
        const step here = {distance / fabs(rate), k, rate};
        if (t->pricing.least_index) {
            best = best.blocking == NONE || k < best.blocking ? here : best;
        } else if (k == favourite && fabs(rate) > SUSPECT * d->largest) {
            return here;
        } else if (fabs(rate) > fabs(best.pivot)) {
            best = here;
        }
    }
    return best;
}

static step plain_test(tableau *t, int q, bool curved)
{
    direction *d = &t->d;
    const double slope = rates_find(&d->multiplier, q), lambda = t->multiplier[q];
    /* lambda_q has the sign opposite to the way that v_q moves; rounding may have left it at 0. */
    const double limit = curved && slope * t->sign > 0 ? larger(-lambda / slope, 0) : INFINITY;
    const double leak = t->releasing == NONE ? 0 : TOL_RATE_NOISE * d->multiplier.largest;
    /* With n + 1 normals held, a_p depends on the others and x cannot move. */
    if (t->active > t->n || d->value.largest <= leak)
        d->value.count = 0, d->value.largest = 0;
    step next = first_blocking(t, limit, larger(TOL_PIVOT * d->value.largest, leak), q);
    if (next.blocking == NONE)
        next.pivot = slope;
    return next;
}

static bool is_suspect(const tableau *t, step next)
{
    const double values = t->d.value.largest, multipliers = t->d.multiplier.largest;
    if (isinf(next.length))
        return true;
    if (next.blocking == NONE)
        return fabs(next.pivot) < SUSPECT * larger(multipliers, values * t->G_size);
    return fabs(next.pivot) < SUSPECT * values ||
           (t->releasing != NONE && values < SUSPECT * multipliers);
}

/* Since dx'G dx = dv_q d lambda_q, G itself can say whether lambda_q really moves. */
static bool curvature_is_real(tableau *t, int q, double slope)
{
    const double claimed = rates_find(&t->d.value, q) * slope;
    return t->d.value.count == 0 || (claimed == 0 && t->releasing != NONE) ||
           fabs(measure_curvature(t, &t->d.value) - claimed) < claimed / 2;
}

step ratio_test(tableau *t, int entering, double rate, int q)
{
    tableau_direct(t, entering, rate);
    step next = plain_test(t, q, true);
    if (!is_suspect(t, next))
        return next;
    refine_direction(t);
    next = plain_test(t, q, true);
    if (next.blocking == NONE && isfinite(next.length) && is_suspect(t, next) &&
        !curvature_is_real(t, q, next.pivot))
        next = plain_test(t, q, false);
    return next;
}
