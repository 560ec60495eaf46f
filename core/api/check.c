#include "core/api/check.h"

#include "core/api/export.h"
#include "core/base/numbers.h"
#include "core/model/tolerances.h"
#include "core/solver/eased_rows.h"
#include "core/solver/inspect.h"
#include "core/solver/subsolve.h"

typedef struct {
    const qp *p;
    const user_point *point;
    solve_result *result;
} request;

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

static const solve_result *solved(context *c, const qp *p, const user_point *start)
{
    solver *s = subsolve(c, (subtask){p, .warm = start});
    solve_with_eased_rows(s);
    return &s->result;
}

/* Accept the point if a solve from it ends at a minimizer that is the same point; or, for a point
 * that is known to be `first_order`, at one that is no better within the tolerance. */
static void compare_with_solve(solver *s, bool first_order)
{
    const qp *p = s->as_read.p;
    solve_result *r = &s->result;
    const solve_result *best =
        solved(s->c, p, &(user_point){r->value, r->multiplier, r->state, NULL});
    if (!status_is_solved(best->status)) {
        r->check.gain = best->status == IQP_STATUS_UNBOUNDED ? INFINITY : 0;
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
        r->check.gain = larger(gain, 0);
        return;
    }
    if (!first_order) {
        *r = *best;
        r->check.multipliers_found = true;
    }
    result_set_status(r, best->status, best->proof);
    r->precision = best->precision;
    r->notes.objective_rounding = best->notes.objective_rounding;
}

/* The solver's result is the point, measured, with a verdict or the reason for rejecting it. */
static solver *examine(context *c, const qp *p, const user_point *given)
{
    solver *s = solver_new(c, p);
    solve_result *r = &s->result;
    inspection e = inspect_point(s, given);
    r->check.multipliers_found = inspect_multipliers(&e) || !given->multiplier;
    solver_judge(s);
    const bool within_bounds = is_within_bounds(&s->verifier, given->x);
    r->feasible &= within_bounds;
    iqp_status rejection = r->feasible ? IQP_STATUS_NOT_STATIONARY : IQP_STATUS_NOT_FEASIBLE;
    const bool first_order = r->feasible && residuals_within(r->residuals, c->options->tolerance);
    if (first_order) {
        s->as_read.found.proof = inspect_curvature(&e);
        const bool wants_more = solver_judge(s);
        if (s->as_read.found.proof == PROOF_NONE)
            rejection = IQP_STATUS_SADDLE;
        else if (has_verdict(r) && r->notes.objective_rounding == 0 && !wants_more)
            return s;
    }
    result_set_status(r, rejection, PROOF_NONE);
    /* The search for multipliers may fail where a solve does not. The very rounding of a far-away x
     * may make it miss its rows. And the cone leaves out multipliers that are within the tolerance
     * of their terms, but one of those may be real and hold what seems a saddle. */
    if (r->feasible || (within_bounds && r->residuals.primal <= TOL_ROUNDING))
        compare_with_solve(s, first_order && rejection != IQP_STATUS_SADDLE);
    return s;
}

/* If a minimizer lies within the rounding of the printed values, it is the best point there.
 * Returns its examination, or NULL. */
static solver *examine_within_rounding(context *c, const qp *p, const user_point *given)
{
    qp box = *p;
    box.lower = COPY(c, double, p->lower, p->n + p->m);
    box.upper = COPY(c, double, p->upper, p->n + p->m);
    for (int j = 0; j < p->n; j++) {
        const double reach = given->rounding[j] + TOL_LAST_PLACE * fabs(given->x[j]);
        box.lower[j] = larger(p->lower[j], given->x[j] - reach);
        box.upper[j] = smaller(p->upper[j], given->x[j] + reach);
    }
    const solve_result *best = solved(c, &box, NULL);
    if (!status_is_solved(best->status))
        return NULL;
    solver *nearby = examine(c, p, &(user_point){best->value, best->multiplier, NULL, NULL});
    nearby->result.check.multipliers_found = nearby->result.check.within_rounding = true;
    return status_is_solved(nearby->result.status) ? nearby : NULL;
}

/* An infeasible point is reported as it was given, and not as it was put within its bounds. */
static void measure_violations(solver *s, const double *given)
{
    context *c = s->c;
    const verifier *v = &s->verifier;
    const qp *p = v->p;
    solve_result *r = &s->result;
    const int n = p->n, size = n + p->m;
    const bool outside = r->status == IQP_STATUS_NOT_FEASIBLE && !is_within_bounds(v, given);
    if (outside)
        constraint_values(&p->A, given, r->value, NULL);
    double *all = r->check.violation = RAW(c, double, 3 * (size_t)size);
    const residual_parts parts = {.primal = all, .gap = all + size, .dual = all + 2 * (size_t)size};
    const measurement at =
        measure(c, p, (twofold_vector){r->value, NULL}, (twofold_vector){r->multiplier + n, NULL});
    r->residuals = residuals_of(p, &at, r->multiplier, parts);
    r->objective = outside ? at.objective : r->objective;
    for (int k = 0; k < size && r->status == IQP_STATUS_NOT_FEASIBLE; k++) {
        const double miss = k < n
                                ? beyond_bounds(v, k, r->value[k]) / same_within(v, k, r->value[k])
                                : relative_miss(v, &at, k);
        if (miss > 1 && parts.primal[k] <= c->options->tolerance)
            parts.primal[k] = miss * c->options->tolerance;
    }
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
    const bool accepted = status_is_solved(examine(c, asked->p, asked->point)->result.status);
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
    for (int stride = 1; accepting - rejecting > 1; stride *= 8) {
        const int grade = larger_int(rejecting + 1, smaller_int(next, accepting - 1));
        const bool accepted = accepts_at(c, asked, grade);
        if (c->stopped)
            return NAN;
        *(accepted ? &accepting : &rejecting) = grade;
        stride = smaller_int(stride, (accepting - rejecting) / 2);
        next = accepted ? grade - stride : grade + stride;
    }
    return accepting < GRADES ? tolerance_of(accepting) : INFINITY;
}

static double worst_violation(const qp *p, const solve_result *r)
{
    double worst =
        r->status == IQP_STATUS_NOT_FEASIBLE ? 0 : larger(r->residuals.dual, r->residuals.gap);
    for (int k = 0; k < p->n + p->m; k++)
        worst = larger(worst, r->check.violation[k]);
    return worst;
}

static void check_point(context *c, void *data)
{
    const request *asked = data;
    const user_point *given = asked->point;
    solver *s = examine(c, asked->p, given);
    if (status_is_rejection(s->result.status) && given->rounding) {
        solver *nearby = examine_within_rounding(c, asked->p, given);
        s = nearby ? nearby : s;
    }
    /* What a stop has cut short shows nothing, but a proof that was finished before it stands. */
    solve_result *r = &s->result;
    if (c->stopped && r->status > IQP_STATUS_LOCAL_OPTIMUM) {
        result_set_status(r, c->stop_reason, PROOF_NONE);
        r->check = (check_record){.multipliers_found = r->check.multipliers_found};
    }
    r->check.ran = true;
    measure_violations(s, given->x);
    r->check.least_tolerance = status_is_rejection(r->status)
                                   ? least_tolerance(c, asked, worst_violation(asked->p, r))
                                   : NAN;
    export_result(s, asked->result);
}

bool check_user_point(const qp *p, const user_point *given, const solve_options *options,
                      solve_result *result)
{
    solve_options judging = *options;
    judging.exact = judging.textbook = false;
    return context_run(&judging, check_point, &(request){p, given, result});
}
