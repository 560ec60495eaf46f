#include "core/solver/inspect.h"

#include "core/base/numbers.h"
#include "core/curvature/equalities.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/solver/subsolve.h"

double natural_length(const verifier *v, int k)
{
    const double width = v->p->upper[k] - v->p->lower[k];
    return smaller(v->units.typical * v->scale[k], width > 0 ? width : INFINITY);
}

/* Is constraint k on its side, or beyond it, or short of it by no more than the share `reach`? */
static bool is_at(const inspection *e, int k, bool upper, double reach)
{
    const double slack = upper ? e->p->upper[k] - e->at.value[k] : e->at.value[k] - e->p->lower[k];
    return slack <= reach * natural_length(&e->s->verifier, k) + TOL_ROUNDING * e->size[k];
}

/* Interior methods stop short of their bounds, so a multiplier may belong to a constraint that is
 * merely near one. The gap then charges for the distance. */
static bool is_near(const inspection *e, int k, bool upper)
{
    const double length = natural_length(&e->s->verifier, k);
    return is_at(e, k, upper, TOL_INTERIOR_BLUR * larger(1, e->size[k] / length));
}

/* The problem in d, with no costs yet, and the bounds that the point is at or, if `near`, near. */
static qp tangent_problem(const inspection *e, bool near)
{
    context *c = e->s->c;
    qp q = *e->p;
    const int size = q.n + q.m;
    const double reach = c->options->tolerance;
    q.c0 = 0;
    q.g = NEW(c, double, q.n);
    q.lower = RAW(c, double, size);
    q.upper = RAW(c, double, size);
    for (int k = 0; k < size; k++) {
        const bool equality = e->p->lower[k] == e->p->upper[k];
        q.lower[k] =
            equality || (near ? is_near(e, k, false) : is_at(e, k, false, reach)) ? 0 : -INFINITY;
        q.upper[k] =
            equality || (near ? is_near(e, k, true) : is_at(e, k, true, reach)) ? 0 : INFINITY;
    }
    return q;
}

static residual_sizes residuals_with(const inspection *e, const double *w)
{
    const memory_mark mark = memory_now(e->s->c);
    const measurement at = measure(e->s->c, e->p, (twofold_vector){e->at.value, NULL},
                                   (twofold_vector){w + e->p->n, NULL});
    const residual_sizes r = residuals_of(e->p, &at, w, (residual_parts){0});
    memory_release(e->s->c, mark);
    return r;
}

static double worst_of(residual_sizes r)
{
    return larger(r.dual, r.gap);
}

/* A constraint with a multiplier is active at the side that its sign names. */
static void set_states(const inspection *e)
{
    const double reach = e->s->c->options->tolerance;
    for (int k = 0; k < e->p->n + e->p->m; k++) {
        const double w = e->at.multiplier[k];
        const bool upper = w != 0 ? (w < 0) != e->p->maximize : !is_at(e, k, false, reach);
        e->at.state[k] = w != 0 || is_at(e, k, upper, reach)
                             ? state_at_side(e->p->lower[k], e->p->upper[k], upper)
                             : STATE_INACTIVE;
    }
}

/* Returns whether the multipliers found fit better than those held, and keeps the better. */
static bool find_multipliers(inspection *e, bool near)
{
    context *c = e->s->c;
    const memory_mark mark = memory_now(c);
    qp q = tangent_problem(e, near);
    q.G = sparse_new(c, q.n, q.n, 0);
    q.g = e->gradient;
    for (int j = 0; j < q.n; j++) {
        q.lower[j] = larger(q.lower[j], -1 / e->terms[j]);
        q.upper[j] = smaller(q.upper[j], 1 / e->terms[j]);
    }
    const solver *inner = subsolve(c, (subtask){&q, .unverified = true});
    drop_wrong_signs(&q, inner->as_read.found.at);
    double *w = inner->as_read.found.at.multiplier;
    for (int j = 0; j < q.n; j++)
        if (side_named(&q, j, w[j]) != 0)
            w[j] = 0;
    const residual_sizes found = residuals_with(e, w);
    const bool better = worst_of(found) < worst_of(e->residuals);
    if (better) {
        memcpy(e->at.multiplier, w, (q.n + q.m) * sizeof(double));
        e->residuals = found;
    }
    memory_release(c, mark);
    return better;
}

/* Multipliers that dwarf the gradient make any residual look small beside their terms. */
static bool is_inflated(const inspection *e)
{
    for (int j = 0; j < e->p->n; j++) {
        double force = 0;
        sparse_dot_sized(&e->p->A, j, e->at.multiplier + e->p->n, &force);
        if (force > TOL_INFLATED * e->terms[j])
            return true;
    }
    return false;
}

/* Does the gradient balance, in its own units? */
static bool multipliers_fit(const inspection *e)
{
    const double tolerance = e->s->c->options->tolerance;
    for (int j = 0; j < e->p->n; j++) {
        double terms = e->terms[j];
        const double force = sparse_dot_sized(&e->p->A, j, e->at.multiplier + e->p->n, &terms);
        if (fabs(e->gradient[j] - force - e->at.multiplier[j]) > tolerance * terms)
            return false;
    }
    return worst_of(e->residuals) <= tolerance;
}

bool inspect_multipliers(inspection *e)
{
    bool changed = is_inflated(e);
    if (changed) {
        memset(e->at.multiplier, 0, (e->p->n + e->p->m) * sizeof(double));
        e->residuals = residuals_with(e, e->at.multiplier);
    }
    for (int near = 0; near < 2 && isfinite(e->residuals.dual) && !multipliers_fit(e); near++)
        changed |= find_multipliers(e, near);
    set_states(e);
    return changed;
}

/* Hold each constraint whose multiplier matters to the dual residual of some variable. */
static void hold_strong_constraints(const inspection *e, const qp *q)
{
    const double tolerance = e->s->c->options->tolerance;
    const double *w = e->at.multiplier;
    for (int j = 0; j < q->n; j++)
        for (int at = q->A.start[j] - 1; at < q->A.start[j + 1]; at++) {
            const bool bound = at < q->A.start[j];
            const int k = bound ? j : q->n + q->A.index[at];
            if ((is_near(e, k, false) || is_near(e, k, true)) &&
                fabs(w[k] * (bound ? 1 : q->A.value[at])) > tolerance * e->terms[j])
                q->lower[k] = q->upper[k] = 0;
        }
}

proof_kind inspect_curvature(const inspection *e)
{
    context *c = e->s->c;
    context_enter(c, PHASE_CONVEXITY);
    if (subproblem_is_convex(c, &e->s->as_read))
        return PROOF_CONVEX;
    if (problem_is_convex_on_equalities(c, &e->s->as_read.survey, NULL))
        return PROOF_CONVEX_ON_EQUALITIES;
    const qp q = tangent_problem(e, false);
    hold_strong_constraints(e, &q);
    const solve_result *answer = &subsolve(c, (subtask){.p = &q})->result;
    if (answer->status == IQP_STATUS_UNBOUNDED) {
        memcpy(e->s->result.ray, answer->ray, (q.n + q.m) * sizeof(double));
        return PROOF_NONE;
    }
    if (answer->status == IQP_STATUS_OPTIMAL)
        return PROOF_SEMIDEFINITE;
    return answer->status == IQP_STATUS_LOCAL_OPTIMUM ? answer->proof : PROOF_BUDGET_SPENT;
}

inspection inspect_point(solver *s, const user_point *given)
{
    const qp *p = s->as_read.p;
    const verifier *v = &s->verifier;
    inspection e = {.s = s, .p = p, .at = s->as_read.found.at};
    s->as_read.found.proof = PROOF_NONE;
    s->as_read.found.precision = PRECISION_DOUBLE;
    e.size = RAW(s->c, double, p->n + p->m);
    e.gradient = RAW(s->c, double, p->n);
    e.terms = RAW(s->c, double, p->n);
    for (int j = 0; j < p->n; j++)
        e.at.value[j] = clamp(given->x[j], p->lower[j], p->upper[j]);
    constraint_values(&p->A, e.at.value, e.at.value, e.size);
    for (int k = 0; k < p->n + p->m; k++) {
        const double lambda = given->multiplier ? given->multiplier[k] : 0;
        e.at.multiplier[k] = isfinite(lambda) && isfinite(side_named(p, k, lambda)) ? lambda : 0;
    }
    for (int j = 0; j < p->n; j++) {
        double terms = fabs(p->g[j]);
        const twofold Gx = twofold_dot_column(&p->G, j, e.at.value, &terms);
        e.gradient[j] = twofold_round(twofold_plus(Gx, p->g[j]));
        e.terms[j] =
            larger(terms, (v->units.least_cost > 0 ? v->units.least_cost : 1) / v->scale[j]);
    }
    set_states(&e);
    e.residuals = residuals_with(&e, e.at.multiplier);
    return e;
}

/* A warm start that is already a minimizer of a convex problem needs no basis at all. Otherwise the
 * multipliers found for a bare point still tell which constraints hold it. */
attempt_outcome run_given_point(const attempt *a)
{
    solver *s = a->s;
    const qp *p = a->sub->p;
    const double tolerance = s->c->options->tolerance;
    for (int j = 0; j < p->n; j++)
        if (!isfinite(s->warm->x[j]))
            return ATTEMPT_DECLINED;
    inspection e = inspect_point(s, s->warm);
    if (e.residuals.primal <= tolerance && !s->warm->multiplier)
        inspect_multipliers(&e);
    if (!residuals_within(e.residuals, tolerance))
        return ATTEMPT_DECLINED;
    attempt_begin(a, START_WARM);
    const user_point given = *s->warm;
    point_copy(p->n + p->m, e.at, s->completed);
    for (int k = 0; k < p->n + p->m; k++)
        s->completed.state[k] = given.state               ? given.state[k]
                                : e.at.multiplier[k] != 0 ? e.at.state[k]
                                                          : STATE_INACTIVE;
    *s->warm = (user_point){s->completed.value, s->completed.multiplier, s->completed.state, NULL};
    a->sub->found.proof = subproblem_is_convex(s->c, a->sub) ? PROOF_CONVEX : PROOF_NONE;
    return ATTEMPT_OFFERED;
}
