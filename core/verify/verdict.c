#include "core/verify/verdict.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/verify/certificates.h"
#include "core/verify/faint.h"
#include "core/verify/inertia.h"

solve_result result_new(context *c, const qp *p)
{
    const int size = p->n + p->m;
    const point at = point_raw(c, size);
    solve_result r = {.status = IQP_STATUS_NUMERICAL_ERROR,
                      .objective = NAN,
                      .value = at.value,
                      .multiplier = at.multiplier,
                      .state = at.state,
                      .crossed = NONE,
                      .start_objective = NAN};
    r.ray = RAW(c, double, size);
    r.farkas = RAW(c, double, size);
    return r;
}

/* The point as it is reported: x within its bounds, and no multiplier of the wrong sign. */
static void copy_point(const qp *p, point at, solve_result *r)
{
    const point reported = {r->value, r->multiplier, r->state};
    point_copy(p->n + p->m, at, reported);
    drop_wrong_signs(p, reported);
    for (int j = 0; j < p->n; j++)
        r->value[j] = clamp(isfinite(at.value[j]) ? at.value[j] : 0, p->lower[j], p->upper[j]);
}

/* An interior method, or a file, may call a constraint active that is nowhere near its side. A
 * variable can stand on its bound exactly, so only a real multiplier makes one that is near it
 * active.
 */
static bool is_at_side(const verifier *v, const measurement *at, const solve_result *r, int k)
{
    const double side = r->state[k] == STATE_UPPER ? v->p->upper[k] : v->p->lower[k];
    const double distance = fabs(distance_above(at, k, side));
    return distance <= TOL_ROUNDING * at->size[k] ||
           ((k >= v->p->n || fabs(r->multiplier[k]) > TOL_REFINED * at->terms[k]) &&
            distance <= allowed_miss(v, k, side, at->size[k]));
}

static measurement measure_reported(const verifier *v, solve_result *r)
{
    const qp *p = v->p;
    const measurement at = measure_by_rows(v->c, p, &v->data->At, (twofold_vector){r->value, NULL},
                                           (twofold_vector){r->multiplier + p->n, NULL});
    r->objective = at.objective;
    for (int k = 0; k < p->n + p->m; k++)
        r->value[k] = twofold_round(at.value[k]);
    r->notes.rows_within_tolerance = excuse_misses(v, &at);
    r->residuals = residuals_of(p, &at, r->multiplier, (residual_parts){0});
    for (int k = 0; k < p->n + p->m; k++)
        if (r->state[k] != STATE_INACTIVE && !is_at_side(v, &at, r, k))
            r->state[k] = STATE_INACTIVE;
    return at;
}

/* The point with its low parts, as far as they keep x within its bounds. */
static measurement measure_refined(const verifier *v, const claim *found, const solve_result *r)
{
    const qp *p = v->p;
    double *low = RAW(v->c, double, p->n);
    for (int j = 0; j < p->n; j++) {
        const double beyond = found->value_low[j] > 0 ? p->upper[j] : p->lower[j];
        low[j] =
            r->value[j] == found->at.value[j] && r->value[j] != beyond ? found->value_low[j] : 0;
    }
    double *y_low = RAW(v->c, double, p->m);
    const double *y = (found->level_edges ? found->at.multiplier : r->multiplier) + p->n;
    for (int i = 0; i < p->m; i++)
        y_low[i] = y[i] != 0 ? found->multiplier_low[p->n + i] : 0;
    return measure_by_rows(v->c, p, &v->data->At, (twofold_vector){r->value, low},
                           (twofold_vector){y, y_low});
}

static bool multipliers_cancel(const verifier *v, const measurement *at, const solve_result *r)
{
    double forces = 0, gradient = 0;
    const int n = v->p->n;
    double *force = NEW(v->c, double, 2 * (size_t)n);
    sparse_add_product(&v->data->At, r->multiplier + n, force + n, force);
    for (int j = 0; j < n; j++) {
        forces = larger(forces, force[j] * v->scale[j]);
        gradient = larger(gradient, (at->terms[j] - force[j]) * v->scale[j]);
    }
    return forces > TOL_INFLATED * larger(gradient, v->units.least_cost);
}

static doubt_kind judge_minimum(const verifier *v, const claim *found, const measurement *at,
                                solve_result *r)
{
    const bool exact = found->precision == PRECISION_EXACT;
    const double tolerance = v->c->options->tolerance;
    if (!r->feasible)
        return DOUBT_FEASIBILITY;
    /* Fractions need no tolerance; the doubles beside them are only their rounding. */
    const bool in_fractions = exact && v->c->options->exact;
    if (!residuals_within(r->residuals, larger(tolerance, in_fractions ? TOL_ROUNDING : 0)) ||
        !isfinite(r->objective))
        return DOUBT_RESIDUALS;
    const twofold_vector w = found->level_edges
                                 ? (twofold_vector){found->at.multiplier, found->multiplier_low}
                                 : (twofold_vector){r->multiplier, NULL};
    const gain_bound gain = exact || found->rows_eased
                                ? GAIN_WITHIN_TOLERANCE
                                : bound_gain(v, at, w, found->at.state, found->level_edges);
    if (gain == GAIN_IN_DOUBT)
        return DOUBT_GAIN;
    r->notes.objective_rounding = gain == GAIN_WITHIN_ROUNDING ? TOL_ROUNDING * at->all_terms : 0;
    const proof_kind proof = found->proof;
    const bool global = proof == PROOF_CONVEX || proof == PROOF_CONVEX_ON_EQUALITIES;
    const iqp_status local =
        proof == PROOF_BUDGET_SPENT ? IQP_STATUS_STATIONARY : IQP_STATUS_LOCAL_OPTIMUM;
    result_set_status(r, global ? IQP_STATUS_OPTIMAL : local, proof);
    r->notes.rows_nearly_dependent = multipliers_cancel(v, at, r);
    return DOUBT_NONE;
}

/* Of the entries of a, each times the weights of its row and its column. */
static magnitudes scaled_magnitudes(const sparse_matrix *a, const double *row, const double *column)
{
    magnitudes all = {INFINITY, 0};
    for (int j = 0; j < a->cols; j++) {
        const magnitudes m = sparse_magnitudes(a, j, row);
        all = (magnitudes){smaller(all.least, m.least * column[j]),
                           larger(all.most, m.most * column[j])};
    }
    return all;
}

/* May the least pass for rounding beside the most, or beside `other`? */
static bool is_widely_spread(magnitudes m, double other)
{
    return m.least < TOL_PLAIN_CURVATURE * larger(m.most, other);
}

/* Tests of curvature in doubles see each direction beside the largest entries that it meets, and
 * the factors drop what is faint beside the costs. */
static bool has_faint_entries(const verifier *v)
{
    double cost = 0;
    for (int j = 0; j < v->p->n; j++)
        cost = larger(cost, fabs(v->p->g[j]) * v->scale[j]);
    cost /= v->units.typical;
    double *row = RAW(v->c, double, v->p->m);
    for (int i = 0; i < v->p->m; i++)
        row[i] = 1 / v->scale[v->p->n + i];
    /* The extremes of G and of the scale bound those of their products, and mostly spare a pass. */
    const magnitudes s = dense_magnitudes(v->p->n, v->scale, NULL);
    const magnitudes bound = {v->data->G_entries.least * s.least * s.least,
                              v->data->G_entries.most * s.most * s.most};
    return (is_widely_spread(bound, cost) &&
            is_widely_spread(scaled_magnitudes(&v->p->G, v->scale, v->scale), cost)) ||
           is_widely_spread(scaled_magnitudes(&v->p->A, row, v->scale), 0);
}

/* Faint entries do not matter if the curvature that the proof needs is positive by a margin. */
static bool curvature_may_hide(const verifier *v, const solve_result *r)
{
    if (r->proof == PROOF_CONVEX || r->proof == PROOF_BUDGET_SPENT || !has_faint_entries(v))
        return false;
    const model M = model_new(v->c, v->data, SCALING_JOINT);
    const point at = point_raw(v->c, M.n + M.m);
    for (int k = 0; k < M.n + M.m; k++) {
        at.value[k] = r->value[k] / M.scale[k];
        at.multiplier[k] = r->multiplier[k] * M.cost_scale * M.scale[k];
    }
    const bool local = r->proof != PROOF_CONVEX_ON_EQUALITIES;
    return !is_definite_where_held(v->c, &M, at.value, local ? at.multiplier : NULL);
}

static certificate_check judge_ray(const verifier *v, const claim *found, solve_result *r)
{
    const qp *p = v->p;
    const bool exact = found->precision == PRECISION_EXACT;
    memcpy(r->ray, found->certificate, p->n * sizeof(double));
    const certificate_check check = check_ray(v->c, p, r->value, r->ray, exact);
    const bool holds =
        check.proof != PROOF_NONE &&
        (exact || !check.curves_up || (!is_definite_along(v->c, p, r->ray) && !v->c->stopped));
    r->doubt = !r->feasible ? DOUBT_FEASIBILITY : !holds ? DOUBT_RAY : DOUBT_NONE;
    if (r->doubt == DOUBT_NONE) {
        constraint_values(&p->A, r->ray, r->ray, NULL);
        memset(r->multiplier, 0, (p->n + p->m) * sizeof(double));
        r->notes.curvature_within_rounding = check.curves_up && !exact;
        result_set_status(r, IQP_STATUS_UNBOUNDED,
                          exact && found->proof == PROOF_CURVED_RAY ? found->proof : check.proof);
    }
    return check;
}

static void declare_infeasible(const qp *p, proof_kind proof, solve_result *r)
{
    result_set_status(r, IQP_STATUS_INFEASIBLE, proof);
    r->objective = NAN;
    r->feasible = r->notes.rows_within_tolerance = r->notes.noise_in_sides = false;
    memset(r->multiplier, 0, (p->n + p->m) * sizeof(double));
}

static certificate_check judge_conflict(const verifier *v, const claim *found, solve_result *r)
{
    const qp *p = v->p;
    double *y = memcpy(r->farkas + p->n, found->certificate + p->n, p->m * sizeof(double));
    const certificate_check check = check_farkas(v->c, p, y, found->precision == PRECISION_EXACT);
    r->doubt = DOUBT_CONFLICT;
    if (check.proof != PROOF_NONE) {
        farkas_bound_weights(v->c, p, y, r->farkas);
        declare_infeasible(p, check.proof, r);
    }
    return check;
}

bool judge_claim(const verifier *v, const claim *found, solve_result *r)
{
    const memory_mark mark = memory_now(v->c);
    const bool exact = found->precision == PRECISION_EXACT;
    const bool decimal = exact && v->c->options->exact;
    result_set_status(r, IQP_STATUS_NUMERICAL_ERROR, PROOF_NONE);
    r->precision = found->precision;
    r->doubt = DOUBT_BREAKDOWN;
    r->notes = (result_notes){0};
    copy_point(v->p, found->at, r);
    measurement at = measure_reported(v, r);
    if (found->precision != PRECISION_DOUBLE) {
        at = measure_refined(v, found, r);
        excuse_misses(v, &at);
        r->objective = exact ? found->objective : at.objective;
    }
    /* Decimals are other data than the doubles at hand, so those bear witness only to rounding. */
    const row_fit fit = !decimal                              ? fit_of_rows(v, &at)
                        : r->residuals.primal <= TOL_ROUNDING ? ROWS_MET
                                                              : ROWS_MISSED;
    r->feasible =
        fit != ROWS_MISSED && r->residuals.primal <= larger(v->c->options->tolerance, TOL_ROUNDING);
    r->notes.rows_within_tolerance =
        r->feasible && (r->notes.rows_within_tolerance || fit == ROWS_MET_WITHIN_TOLERANCE);
    r->notes.noise_in_sides = r->feasible && fit == ROWS_MET_WITHIN_NOISE;

    certificate_check check = {.wants_exact_check = found->level_edges};
    if (proof_is_minimum(found->proof))
        r->doubt = judge_minimum(v, found, &at, r);
    else if (proof_is_ray(found->proof))
        check = judge_ray(v, found, r);
    else if (found->proof == PROOF_FARKAS)
        check = judge_conflict(v, found, r);
    if (status_is_solved(r->status) && !exact)
        check.wants_exact_check |=
            objective_is_lost(v, &at) || (has_few_entries(v->p) && curvature_may_hide(v, r));
    r->fraction = decimal && has_verdict(r) ? found->fraction : NULL;
    memory_release(v->c, mark);
    return has_verdict(r) && check.wants_exact_check && !exact;
}

bool judge_crossed_sides(const verifier *v, solve_result *r)
{
    const qp *p = v->p;
    for (int k = 0; k < p->n + p->m; k++)
        if (p->lower[k] > p->upper[k]) {
            const claim nothing = claim_new(v->c, p);
            judge_claim(v, &nothing, r);
            memset(r->farkas, 0, (p->n + p->m) * sizeof(double));
            declare_infeasible(p, PROOF_CROSSED_BOUNDS, r);
            r->crossed = k;
            r->precision = v->c->options->exact ? PRECISION_EXACT : PRECISION_DOUBLE;
            return true;
        }
    return false;
}
