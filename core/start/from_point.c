#include "core/start/from_point.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/safeguard/dual_pivots.h"
#include "core/verify/convexity.h"
#include "core/verify/residuals.h"

/* A point has run away if it is this many times larger than any bound that it is near. */
static const double RUNAWAY = 1e7;

/* So has one that is only this many times larger, if its objective's terms also cancel. */
static const double FAR = 1e2;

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
           terms > TOL_INFLATED * larger(fabs(M->cost_scale), fabs(model_objective(M, x)));
}

static constraint_state state_within(const model *M, int k, double value, double reach)
{
    const double below = value - M->lower[k], above = M->upper[k] - value;
    return smaller(below, above) <= reach ? model_state_at(M, k, above < below) : STATE_INACTIVE;
}

/* A state from a file may name a bound that has since gone, or one that has split in two. */
static constraint_state state_now(const model *M, int k, constraint_state stated, double multiplier)
{
    if (k < M->n && M->lower[k] == M->upper[k])
        return STATE_FIXED;
    if (stated == STATE_INACTIVE || stated == STATE_TEMPORARY)
        return STATE_INACTIVE;
    const bool upper = stated == STATE_FIXED ? multiplier < 0 : stated == STATE_UPPER;
    return isinf(upper ? M->upper[k] : M->lower[k]) ? STATE_INACTIVE : model_state_at(M, k, upper);
}

point point_in_model(context *c, const model *M, const user_point *given)
{
    const point at = point_new(c, M->n + M->m);
    double *terms = RAW(c, double, M->n + M->m);
    for (int j = 0; j < M->n; j++) {
        const double x = given->x[j] / M->scale[j];
        at.value[j] = clamp(isfinite(x) ? x : 0, M->lower[j], M->upper[j]);
    }
    constraint_values(&M->A, at.value, at.value, terms);
    for (int k = 0; k < M->n + M->m; k++) {
        const double lambda = given->multiplier ? given->multiplier[k] : 0;
        const double reach = TOL_VERDICT * larger(terms[k], smaller(1, 1 / M->scale[k]));
        const bool stated = given->state && (k >= M->n || isfinite(given->x[k]));
        at.multiplier[k] = isfinite(lambda) ? lambda * M->cost_scale * M->scale[k] : 0;
        at.state[k] = stated ? state_now(M, k, given->state[k], at.multiplier[k])
                             : state_within(M, k, at.value[k], reach);
    }
    memory_free(c, terms);
    return at;
}

void activate_near_sides(const model *M, point at)
{
    for (int k = 0; k < M->n + M->m; k++)
        if (at.state[k] == STATE_INACTIVE)
            at.state[k] =
                state_within(M, k, at.value[k], TOL_INTERIOR_BLUR * larger(1, fabs(at.value[k])));
}

static bool convex_on_free_variables(const tableau *t)
{
    const memory_mark mark = memory_now(t->c);
    bool *moves = RAW(t->c, bool, t->n);
    for (int j = 0; j < t->n; j++)
        moves[j] = t->state[j] == STATE_INACTIVE;
    const bool convex = is_convex_on(t->c, &t->M->G, 1, moves);
    memory_release(t->c, mark);
    return convex;
}

void start_from_point(tableau *t)
{
    if (t->convex || t->F->kind == FACTORS_DENSE || convex_on_free_variables(t)) {
        tableau_start(t, BASIS_GUESSED);
        return;
    }
    /* An LU cannot report inertia, so build Z up from nothing, one positive curvature at a time. */
    tableau_start(t, BASIS_VERTEX);
    bool intact = true;
    for (int k = 0; k < t->size && intact && tableau_poll(t) == OUTCOME_DONE; k++)
        if (t->state[k] == STATE_TEMPORARY)
            intact = drop_if_curved(t, k);
    tableau_rebuild(t, !intact);
}
