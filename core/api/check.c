/* check_user_point: the verdict on a point that came from elsewhere. It needs the same evidence as
 * one of our own. Where the point alone leaves that in doubt, a solve from it shows what there is
 * to gain.
 */
#include "core/api/solve.h"

#include "core/api/export.h"
#include "core/base/numbers.h"
#include "core/model/tolerances.h"
#include "core/solver/inspect.h"
#include "core/solver/plan.h"

typedef struct {
    const qp *p;
    const user_point *point;
    check_result *check;
} request;

typedef struct {
    solver *s; /* whose result is the point, measured */
    check_finding finding;
    bool multipliers_found;
    double gain;
} examination;

/* How far x_j may be from another value and still be the same. */
static double same_within(const verifier *v, int j, double x)
{
    return v->c->options->tolerance * natural_length(v, j) + TOL_LAST_PLACE * fabs(x);
}

static double beyond_bounds(const verifier *v, int j, double x)
{
    return fabs(x - clamp(x, v->p->lower[j], v->p->upper[j]));
}

static bool is_within_bounds(const verifier *v, const double *x)
{
    for (int j = 0; j < v->p->n; j++)
        if (beyond_bounds(v, j, x[j]) > same_within(v, j, x[j]))
            return false;
    return true;
}

static solver *solved_from(context *c, const qp *p, const user_point *start)
{
    solver *s = solver_new(c, p, true);
    solver_set_warm_start(s, start);
    plan_solve(s);
    return s;
}

/* Accept the point if a solve from it ends at a minimizer that is the same point; or, for a point
 * that is known to be `first_order`, at one that is no better within the tolerance. */
static void compare_with_solve(examination *x, bool first_order)
{
    solver *s = x->s;
    const qp *p = s->as_read.p;
    solve_result *r = &s->result;
    const solve_result *best =
        &solved_from(s->c, p, &(user_point){r->value, r->multiplier, r->state, NULL})->result;
    r->status = IQP_NUMERICAL_ERROR;
    r->proof = PROOF_NONE;
    if (best->status > IQP_STATIONARY) {
        x->gain = best->status == IQP_UNBOUNDED ? INFINITY : 0;
        return;
    }
    bool near = true, same = true;
    for (int j = 0; j < p->n; j++) {
        const double apart = fabs(r->value[j] - best->value[j]);
        near &= apart <= same_within(&s->verifier, j, r->value[j]);
        same &= apart <= TOL_LAST_PLACE * fabs(r->value[j]);
    }
    const double gain = (p->maximize ? -1 : 1) * (r->objective - best->objective);
    /* Beside a minimizer whose objective is 0, the gain is measured against the costs. */
    const units *u = &s->verifier.units;
    const double size = larger(fabs(best->objective), near ? u->least_cost * u->typical : 0);
    const double allowed = larger(s->c->options->tolerance * size, best->notes.objective_rounding);
    if (!same && !((near || first_order) && gain <= allowed)) {
        x->gain = larger(gain, 0);
        return;
    }
    if (!first_order)
        *r = *best;
    x->multipliers_found |= !first_order;
    x->finding = POINT_ACCEPTED;
    r->status = best->status;
    r->proof = best->proof;
    r->precision = best->precision;
    r->notes.objective_rounding = best->notes.objective_rounding;
    r->doubt = DOUBT_NONE;
}

static examination examine(context *c, const qp *p, const user_point *given)
{
    solver *s = solver_new(c, p, true);
    const solve_result *r = &s->result;
    const double tolerance = c->options->tolerance;
    inspection e = inspect_point(s, given);
    examination x = {s, POINT_INFEASIBLE, inspect_multipliers(&e) || !given->multiplier, 0};
    solver_judge(s);
    if (!is_within_bounds(&s->verifier, given->x)) {
        s->result.feasible = false;
        return x;
    }
    const bool first_order = r->feasible && residuals_within(r->residuals, tolerance);
    if (r->feasible)
        x.finding = POINT_NOT_STATIONARY;
    if (first_order) {
        s->as_read.found.proof = inspect_curvature(&e);
        const bool wants_more = solver_judge(s);
        if (s->as_read.found.proof == PROOF_NONE)
            x.finding = POINT_SADDLE;
        else if (has_verdict(r) && r->notes.objective_rounding == 0 && !wants_more)
            x.finding = POINT_ACCEPTED;
    }
    /* The search for multipliers may fail where a solve does not. And the very rounding of a
     * far-away x may make it miss its rows. */
    if (x.finding == POINT_NOT_STATIONARY || (!r->feasible && r->residuals.primal <= TOL_ROUNDING))
        compare_with_solve(&x, first_order);
    /* The cone leaves out multipliers that are within the tolerance of their terms, but one of
     * those may be real and hold the point. */
    else if (x.finding == POINT_SADDLE)
        compare_with_solve(&x, false);
    return x;
}

/* If a minimizer lies within the rounding of the printed values, it is the best point there. */
static bool examine_within_rounding(context *c, const qp *p, const user_point *given,
                                    examination *x)
{
    qp box = *p;
    box.lower = COPY(c, double, p->lower, p->n + p->m);
    box.upper = COPY(c, double, p->upper, p->n + p->m);
    for (int j = 0; j < p->n; j++) {
        const double reach = given->rounding[j] + TOL_LAST_PLACE * fabs(given->x[j]);
        box.lower[j] = larger(p->lower[j], given->x[j] - reach);
        box.upper[j] = smaller(p->upper[j], given->x[j] + reach);
    }
    solver *s = solver_new(c, &box, true);
    if (judge_crossed_sides(&s->verifier, &s->result))
        return false;
    plan_solve(s);
    if (s->result.status > IQP_STATIONARY)
        return false;
    const examination nearby =
        examine(c, p, &(user_point){s->result.value, s->result.multiplier, NULL, NULL});
    if (nearby.finding != POINT_ACCEPTED)
        return false;
    *x = nearby;
    x->multipliers_found = true;
    return true;
}

/* An infeasible point is reported as it was given, and not as it was put within its bounds. */
static void export_violations(const examination *x, const double *given, check_result *out)
{
    context *c = x->s->c;
    const verifier *v = &x->s->verifier;
    const qp *p = v->p;
    solve_result *r = &x->s->result;
    const int n = p->n, size = n + p->m;
    const bool outside = x->finding == POINT_INFEASIBLE && !is_within_bounds(v, given);
    if (outside)
        constraint_values(&p->A, given, r->value, NULL);
    double *all = RAW(c, double, 3 * (size_t)size);
    const residual_parts parts = {.primal = all, .gap = all + size, .dual = all + 2 * (size_t)size};
    const measurement at =
        measure(c, p, (twofold_vector){r->value, NULL}, (twofold_vector){r->multiplier + n, NULL});
    r->residuals = residuals_of(p, &at, r->multiplier, parts);
    r->objective = outside ? at.objective : r->objective;
    for (int k = 0; k < size && x->finding == POINT_INFEASIBLE; k++) {
        const double miss = k < n
                                ? beyond_bounds(v, k, r->value[k]) / same_within(v, k, r->value[k])
                                : relative_miss(v, &at, k);
        if (miss > 1 && parts.primal[k] <= c->options->tolerance)
            parts.primal[k] = miss * c->options->tolerance;
    }
    out->primal_violation = export_array(c, parts.primal, size, sizeof(double));
    out->gap_violation = export_array(c, parts.gap, size, sizeof(double));
    out->dual_violation = export_array(c, parts.dual, n, sizeof(double));
}

/* The tolerances that a rejection may name, in order: the numbers of two digits below 1. */
enum { PER_DECADE = 90, DECADES = 20, GRADES = PER_DECADE * DECADES };

static double tolerance_of(int grade)
{
    const int decade = grade / PER_DECADE;
    return (10 + grade % PER_DECADE) / pow(10, DECADES + 1 - decade);
}

/* The first grade above this tolerance; GRADES if there is none. */
static int grade_above(double tolerance)
{
    int grade = 0;
    while (grade < GRADES && !(tolerance_of(grade) > tolerance))
        grade++;
    return grade;
}

static bool accepts_at(context *c, const request *asked, int grade)
{
    const memory_mark mark = memory_now(c);
    const solve_options *usual = c->options;
    solve_options looser = *usual;
    looser.tolerance = tolerance_of(grade);
    c->options = &looser;
    const bool accepted = examine(c, asked->p, asked->point).finding == POINT_ACCEPTED;
    c->options = usual;
    memory_release(c, mark);
    return accepted;
}

/* Each try is a whole check, so they begin at the guess and go out from it in growing steps, until
 * the answer is bracketed. */
static double least_tolerance(context *c, const request *asked, double guess)
{
    int rejecting = grade_above(c->options->tolerance) - 1, accepting = GRADES;
    int next = grade_above(guess);
    for (int step = 1; accepting - rejecting > 1; step *= 8) {
        const int grade = larger_int(rejecting + 1, smaller_int(next, accepting - 1));
        const bool accepted = accepts_at(c, asked, grade);
        if (c->stopped)
            return NAN;
        *(accepted ? &accepting : &rejecting) = grade;
        step = smaller_int(step, (accepting - rejecting) / 2);
        next = accepted ? grade - step : grade + step;
    }
    return accepting < GRADES ? tolerance_of(accepting) : INFINITY;
}

static double worst_violation(const qp *p, const check_result *out)
{
    const residual_sizes r = out->result.residuals;
    double worst = out->finding == POINT_INFEASIBLE ? 0 : larger(r.dual, r.gap);
    for (int k = 0; k < p->n + p->m; k++)
        worst = larger(worst, out->primal_violation[k]);
    return worst;
}

static void check_point(context *c, void *data)
{
    const request *asked = data;
    const user_point *given = asked->point;
    check_result *out = asked->check;
    examination x = examine(c, asked->p, given);
    out->within_rounding = x.finding != POINT_ACCEPTED && given->rounding &&
                           examine_within_rounding(c, asked->p, given, &x);
    /* What a stop has cut short shows nothing, but a proof that was finished before it stands. */
    solve_result *r = &x.s->result;
    if (c->stopped && !(x.finding == POINT_ACCEPTED && r->status < IQP_STATIONARY)) {
        x = (examination){x.s, POINT_UNDECIDED, x.multipliers_found, 0};
        out->within_rounding = false;
        r->status = c->stop_reason;
        r->proof = PROOF_NONE;
    }
    out->finding = x.finding;
    out->multipliers_found = x.multipliers_found;
    out->gain = x.gain;
    export_violations(&x, given->x, out);
    export_result(x.s, x.finding == POINT_SADDLE, &out->result);
    out->least_tolerance =
        is_rejection(x.finding) ? least_tolerance(c, asked, worst_violation(asked->p, out)) : NAN;
    export_effort(c, &out->result);
}

bool check_user_point(const qp *p, const user_point *given, const solve_options *options,
                      check_result *check)
{
    solve_options judging = *options;
    judging.exact = judging.textbook = false;
    *check = (check_result){0};
    if (context_run(&judging, check_point, &(request){p, given, check}))
        return true;
    check_result_free(check);
    return false;
}
