#include "core/start/guess.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/base/tolerances.h"
#include "core/pivot/repair.h"
#include "core/second_order/convexity.h"
#include "core/verify/residuals.h"

/* A value read from a file stands at a bound if it is this near, relative to its terms. */
static const double AT_BOUND = 1e-9;

/* A point has run away if it is the first of these times larger than any bound that it is near; or
 * the second times, with terms in its objective that are the third times their sum. */
static const double RUNAWAY = 1e7, FAR = 1e2, CANCELLATION = 1e6;

bool has_run_away(const model *M, const double *value)
{
    const double *x = value;
    double data = 1, longest = 0, terms = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        const double bound =
            value[k] - M->lower[k] < M->upper[k] - value[k] ? M->lower[k] : M->upper[k];
        if (fabs(value[k] - bound) < fabs(bound) / 2)
            data = larger(data, fabs(bound));
        longest = larger(longest, k < M->n ? fabs(x[k]) : 0);
    }
    if (longest <= FAR * data)
        return false;
    for (int j = 0; j < M->n; j++) {
        double size = fabs(M->g[j]);
        sparse_dot_sized(&M->G, j, x, &size);
        terms += size * fabs(x[j]);
    }
    return longest > RUNAWAY * data ||
           terms > CANCELLATION * larger(fabs(M->cost_scale), fabs(model_objective(M, x)));
}

static iqp_state state_by_distance(const tableau *t, int k, double terms)
{
    const double reach = AT_BOUND * larger(terms, smaller(1, 1 / t->M->scale[k]));
    if (t->value[k] - t->lower[k] <= reach)
        return tableau_state_at(t, k, false);
    return t->upper[k] - t->value[k] <= reach ? tableau_state_at(t, k, true) : IQP_INACTIVE;
}

/* A state from a file may name a bound that has since gone, or one that has split in two. */
static iqp_state state_now(const tableau *t, int k, iqp_state stated)
{
    if (k < t->n && t->lower[k] == t->upper[k])
        return IQP_FIXED;
    if (stated == IQP_INACTIVE || stated == IQP_TEMPORARY)
        return IQP_INACTIVE;
    const bool upper = stated == IQP_FIXED ? t->multiplier[k] < 0 : stated == IQP_AT_UPPER;
    return isinf(upper ? t->upper[k] : t->lower[k]) ? IQP_INACTIVE : tableau_state_at(t, k, upper);
}

void guess_from_point(tableau *t, const iqp_point *point)
{
    const model *M = t->M;
    const memory_mark mark = memory_now(t->c);
    double *terms = RAW(t->c, double, t->size);
    for (int j = 0; j < t->n; j++) {
        const double x = point->x[j] / M->scale[j];
        t->value[j] = clamp(isfinite(x) ? x : 0, M->lower[j], M->upper[j]);
    }
    constraint_values(&M->A, t->value, t->value, terms);
    for (int k = 0; k < t->size; k++) {
        const double lambda = point->multiplier ? point->multiplier[k] : 0;
        t->multiplier[k] = isfinite(lambda) ? lambda * M->cost_scale * M->scale[k] : 0;
        const bool stated = point->state && (k >= t->n || isfinite(point->x[k]));
        t->state[k] = stated ? state_now(t, k, point->state[k]) : state_by_distance(t, k, terms[k]);
    }
    memory_release(t->c, mark);
}

void guess_from_estimate(tableau *t, const estimate *e)
{
    for (int k = 0; k < t->size; k++) {
        const double below = e->value[k] - t->lower[k], above = t->upper[k] - e->value[k];
        const bool near = smaller(below, above) <= TOL_INTERIOR_BLUR * larger(1, fabs(e->value[k]));
        t->value[k] = e->value[k];
        t->multiplier[k] = e->multiplier[k];
        t->state[k] = e->state[k] == IQP_INACTIVE && near && !t->convex
                          ? tableau_state_at(t, k, above < below)
                          : e->state[k];
    }
}

static bool convex_on_free_variables(const tableau *t)
{
    const memory_mark mark = memory_now(t->c);
    bool *moves = RAW(t->c, bool, t->n);
    for (int j = 0; j < t->n; j++)
        moves[j] = t->state[j] == IQP_INACTIVE;
    const bool convex = is_convex_on(t->c, &t->M->G, 1, moves);
    memory_release(t->c, mark);
    return convex;
}

void start_from_guess(tableau *t)
{
    if (t->convex || t->kind == IQP_FACTORS_DENSE || convex_on_free_variables(t)) {
        tableau_start(t, BASIS_GUESSED);
        return;
    }
    /* An LU cannot report inertia, so build Z up from nothing, one positive curvature at a time. */
    tableau_start(t, BASIS_VERTEX);
    bool intact = true;
    for (int k = 0; k < t->size && intact && tableau_poll(t) == OUTCOME_DONE; k++)
        if (t->state[k] == IQP_TEMPORARY)
            intact = drop_if_curved(t, k);
    tableau_rebuild(t, !intact);
}
