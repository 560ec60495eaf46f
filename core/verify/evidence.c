#include "core/verify/evidence.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

verifier verifier_new(context *c, const survey *data)
{
    const double *scale = natural_scale(c, data);
    return (verifier){c, data->p, scale, units_of(c, data, scale), data};
}

/* A side of 0 is not the result of rounding. */
static double noise_of_side(const verifier *v, int k, double side)
{
    return v->data && k >= v->p->n && side != 0 ? v->data->noise[k] : 0;
}

double allowed_miss(const verifier *v, int k, double side, double terms)
{
    const double scale = v->scale[k];
    const double own =
        units_allowed_miss(&v->units, side / scale, terms / scale, v->c->options->tolerance);
    return larger(scale * own, noise_of_side(v, k, side));
}

bool excuse_misses(const verifier *v, const measurement *at)
{
    const double most = v->c->options->absolute_tolerance;
    bool any = false;
    for (int k = v->p->n; most > 0 && k < v->p->n + v->p->m; k++) {
        double side;
        const double miss = distance_outside(v->p, at, k, &side);
        if (miss == 0 || isinf(miss))
            continue;
        any |= miss > TOL_REFINED * larger(at->size[k], v->scale[k] * v->units.typical);
        at->value[k] =
            miss <= most ? (twofold){side, 0}
                         : twofold_plus(at->value[k], -copysign(most, distance_above(at, k, side)));
    }
    return any;
}

double relative_miss(const verifier *v, const measurement *at, int k)
{
    double side;
    const double miss = distance_outside(v->p, at, k, &side);
    return miss == 0 || isinf(miss) ? miss : miss / allowed_miss(v, k, side, at->size[k]);
}

static bool has_noise_for_a_side(const verifier *v)
{
    bool any = false;
    for (int k = 0; v->data && k < v->p->n + v->p->m; k++) {
        const double forced = fabs(clamp(0, v->p->lower[k], v->p->upper[k]));
        any |= forced > 0 && forced <= v->data->noise[k];
    }
    return any;
}

row_fit fit_of_rows(const verifier *v, const measurement *at)
{
    row_fit fit = ROWS_MET;
    bool beyond_own_rounding = false;
    for (int k = v->p->n; k < v->p->n + v->p->m; k++) {
        double side;
        const double miss = distance_outside(v->p, at, k, &side);
        if (miss <= TOL_ROUNDING * smaller(at->size[k], v->scale[k] * v->units.typical))
            continue;
        if (!(relative_miss(v, at, k) <= 1))
            return ROWS_MISSED;
        if (miss <= TOL_REFINED * at->size[k])
            continue;
        beyond_own_rounding = true;
        if (miss > larger(TOL_REFINED * v->scale[k] * v->units.typical, noise_of_side(v, k, side)))
            fit = ROWS_MET_WITHIN_TOLERANCE;
        else if (side != 0 && fit == ROWS_MET)
            fit = ROWS_MET_WITHIN_NOISE;
    }
    /* A row whose side is 0 may take up the noise of others. */
    return fit == ROWS_MET && beyond_own_rounding && has_noise_for_a_side(v) ? ROWS_MET_WITHIN_NOISE
                                                                             : fit;
}

static double own_curvature(const qp *p, int j)
{
    return (p->maximize ? -1 : 1) * sparse_entry(&p->G, j, j);
}

/* The most that x_j can gain at this slope: up to its bound, or, if G couples it to no other
 * variable, up to its lowest point. */
static double gain_of_variable(const qp *p, const measurement *at, int j, double slope)
{
    const double side = side_named(p, j, slope);
    const double gain = isinf(side) ? INFINITY : fabs(slope * distance_above(at, j, side));
    const double curvature = sparse_length(&p->G, j) == 1 ? own_curvature(p, j) : 0;
    return curvature > 0 ? smaller(gain, slope * slope / (2 * curvature)) : gain;
}

typedef struct {
    twofold_vector w;
    const constraint_state *state;
    bool level_edges;
} multipliers;

/* For a convex problem, the objective exceeds its least value by no more than the sum of each
 * multiplier times its constraint's slack, and of what each variable can gain at its reduced
 * gradient. One below the share `rounding` of its terms is left out; and so is one that would gain
 * less than `negligible` if its variable moved alone to its lowest point. */
static double gain_left(const verifier *v, const measurement *at, multipliers m, double rounding,
                        double negligible)
{
    const qp *p = v->p;
    double gain = 0;
    for (int k = p->n; k < p->n + p->m; k++)
        if (m.w.high[k] != 0) {
            const double side = !m.level_edges              ? side_named(p, k, m.w.high[k])
                                : m.state[k] == STATE_UPPER ? p->upper[k]
                                                            : p->lower[k];
            gain += fabs(m.w.high[k] * distance_above(at, k, side));
        }
    for (int j = 0; j < p->n; j++) {
        const twofold level = m.level_edges ? twofold_at(m.w, j) : (twofold){0};
        const double slope = twofold_round(twofold_plus(at->reduced[j], -level.high)) - level.low;
        const double terms = larger(at->terms[j], v->units.least_cost / v->scale[j]);
        if (!(fabs(slope) <= rounding * terms) &&
            !(negligible > 0 && slope * slope <= 2 * negligible * own_curvature(p, j)))
            gain += gain_of_variable(p, at, j, slope);
    }
    return gain;
}

bool objective_is_lost(const verifier *v, const measurement *at)
{
    return DBL_EPSILON * at->objective_terms >
           larger(fabs(at->objective), v->units.least_cost * v->units.least);
}

/* Terms that dwarf the costs come from a stiff Hessian, a far-away x or huge multipliers, where a
 * point can be right to rounding and yet nowhere near the minimizer. */
static bool terms_are_ordinary(const verifier *v, const measurement *at)
{
    double costs = 0;
    for (int j = 0; j < v->p->n; j++)
        costs += fabs(v->p->g[j]) * at->size[j];
    return at->all_terms <=
           TOL_INFLATED * (costs > 0 ? costs : v->units.least_cost * v->units.typical);
}

gain_bound bound_gain(const verifier *v, const measurement *at, twofold_vector w,
                      const constraint_state *state, bool level_edges)
{
    const multipliers m = {w, state, level_edges};
    /* Double-double can tell no smaller objective from 0. */
    const double least =
        DBL_EPSILON * larger(at->objective_terms, v->units.least_cost * v->units.least);
    const double allowed = v->c->options->tolerance * larger(fabs(at->objective), least);
    /* Changing all the data by a share moves the objective by that share of its terms. */
    const double rounding = TOL_ROUNDING * at->all_terms;
    if (gain_left(v, at, m, rounding <= allowed ? TOL_ROUNDING : allowed / at->all_terms, 0) <=
        allowed)
        return GAIN_WITHIN_TOLERANCE;
    if (rounding <= allowed || !terms_are_ordinary(v, at))
        return GAIN_IN_DOUBT;
    /* A perfect fit is degenerate in many variables at once, and each keeps a little noise. */
    const double negligible = TOL_REFINED * TOL_REFINED * at->objective_terms / v->p->n;
    return gain_left(v, at, m, TOL_DUST, negligible) <= rounding ? GAIN_WITHIN_ROUNDING
                                                                 : GAIN_IN_DOUBT;
}

gain_bound model_bound_gain(context *c, const model *M, const measurement *at,
                            const double *multiplier)
{
    const qp p = model_as_problem(M);
    double *ones = RAW(c, double, M->n + M->m);
    for (int k = 0; k < M->n + M->m; k++)
        ones[k] = 1;
    const verifier v = {.c = c, .p = &p, .scale = ones, .units = M->units};
    const gain_bound bound =
        fit_of_rows(&v, at) == ROWS_MISSED
            ? GAIN_IN_DOUBT
            : bound_gain(&v, at, (twofold_vector){multiplier, NULL}, NULL, false);
    memory_free(c, ones);
    return bound;
}
