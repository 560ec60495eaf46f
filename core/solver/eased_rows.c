#include "core/solver/eased_rows.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/solver/subsolve.h"

/* Each round costs a solve. After the first few, a conflict has every row widened at once. */
enum { MOST_ROUNDS = 20, SPARING_ROUNDS = 8 };

/* Of a row's allowance. The rest is for the change in its terms, and for the solve's own error. */
static const double ALLOWANCE_SHARE = 0.9;

/* Tolerances. If the misses move the objective by more, they are not rounding after all. */
static const double NEARLY = 100;

typedef struct {
    const verifier *v;
    qp q;                /* with sides of its own */
    double **dependence; /* m: for a row that is left out, weights w under which sum w_k a_k = 0 */
    bool widened;
} easing;

static double *side_of(const qp *p, int k, bool upper)
{
    return upper ? &p->upper[k] : &p->lower[k];
}

static double terms_of(const easing *e, const solve_result *r, int k)
{
    double terms = 0;
    sparse_dot_sized(&e->v->data->At, k - e->q.n, r->value, &terms);
    return terms;
}

/* How far that side of row k may still move outward, with x near the point of r. */
static double leeway_of(const easing *e, const solve_result *r, int k, bool upper)
{
    const verifier *v = e->v;
    const double side = *side_of(v->p, k, upper), moved = *side_of(&e->q, k, upper);
    if (isinf(side))
        return 0;
    const double used = isinf(moved) ? 0 : upper ? moved - side : side - moved;
    return v->c->options->absolute_tolerance +
           ALLOWANCE_SHARE * allowed_miss(v, k, side, terms_of(e, r, k)) - used;
}

/* Under the weights w, the rows add up to a contradiction of some size. How large may it be? */
static double joint_leeway(const easing *e, const solve_result *r, const double *w)
{
    double leeway = 0;
    for (int k = e->q.n; k < e->q.n + e->q.m; k++)
        leeway += w[k] != 0 ? fabs(w[k]) * leeway_of(e, r, k, w[k] < 0) : 0;
    return leeway;
}

/* Each row gives this share of its leeway. An equality stays one. */
static void give_way(const easing *e, const solve_result *r, const double *w, double share)
{
    const qp *q = &e->q;
    for (int k = q->n; k < q->n + q->m; k++) {
        const bool upper = w[k] < 0, equality = q->lower[k] == q->upper[k];
        if (w[k] != 0)
            *side_of(q, k, upper) -= copysign(share, w[k]) * leeway_of(e, r, k, upper);
        if (equality)
            *side_of(q, k, !upper) = *side_of(q, k, upper);
    }
}

/* If the forces w_k a_k of some equalities dwarf `ordinary` and those of the inequalities, they
 * repeat each other. Leave out the one that would use the least of its leeway. */
static bool leave_out_repeat(const easing *e, const solve_result *r, const double *w,
                             double ordinary)
{
    const qp *p = e->v->p;
    double equality = 0, inequality = 0, most = 0;
    int row = NONE;
    for (int k = 0; k < p->n + p->m; k++) {
        const double force = fabs(w[k]) * e->v->scale[k];
        if (p->lower[k] != p->upper[k]) {
            inequality = larger(inequality, force);
        } else if (k >= p->n && force > 0) {
            const double settles =
                fabs(w[k]) * allowed_miss(e->v, k, p->lower[k], terms_of(e, r, k));
            equality = larger(equality, force);
            row = settles >= most ? k : row;
            most = larger(most, settles);
        }
    }
    ordinary = larger(ordinary, inequality);
    if (ordinary == 0 || equality <= TOL_INFLATED * ordinary)
        return false;
    double *dependence = e->dependence[row - p->n] = NEW(e->v->c, double, p->n + p->m);
    for (int k = p->n; k < p->n + p->m; k++)
        dependence[k] = p->lower[k] == p->upper[k] ? w[k] : 0;
    e->q.lower[row] = -INFINITY;
    e->q.upper[row] = INFINITY;
    return true;
}

static bool ease_minimum(const easing *e, const solve_result *r)
{
    const verifier *v = e->v;
    double gradient = v->units.least_cost;
    for (int j = 0; j < v->p->n; j++) {
        double terms = fabs(v->p->g[j]);
        sparse_dot_sized(&v->p->G, j, r->value, &terms);
        gradient = larger(gradient, terms * v->scale[j]);
    }
    return leave_out_repeat(e, r, r->multiplier, gradient);
}

static bool ease_conflict(easing *e, const solve_result *r, bool sparingly)
{
    const qp *q = &e->q;
    const double *w = r->farkas;
    twofold sum = {0};
    for (int k = 0; k < q->n + q->m; k++)
        if (w[k] != 0)
            sum = twofold_plus_product(sum, w[k], (twofold){*side_of(q, k, w[k] < 0), 0});
    const double contradiction = twofold_round(sum), leeway = joint_leeway(e, r, w);
    if (e->widened || !(contradiction <= leeway))
        return false;
    if (sparingly && !leave_out_repeat(e, r, w, 0))
        give_way(e, r, w, contradiction / leeway);
    e->widened = !sparingly;
    for (int k = q->n; e->widened && k < q->n + q->m; k++) {
        q->lower[k] -= leeway_of(e, r, k, false);
        q->upper[k] += leeway_of(e, r, k, true);
    }
    return true;
}

/* If a row that was left out is missed by too much, those that it repeats take the excess. */
static bool share_miss(const easing *e, const solve_result *r)
{
    const qp *p = e->v->p;
    for (int k = p->n; k < p->n + p->m; k++) {
        double *w = e->dependence[k - p->n];
        const double lacking = p->lower[k] - r->value[k];
        if (!w || fabs(lacking) * ALLOWANCE_SHARE <= leeway_of(e, r, k, false))
            continue;
        dense_scale(p->n + p->m, copysign(1, lacking) / w[k], NULL, w, w);
        const double own = leeway_of(e, r, k, false);
        const double share = (fabs(lacking) - own) / (joint_leeway(e, r, w) - own);
        if (share <= 1)
            give_way(e, r, w, share);
        return share <= 1;
    }
    return false;
}

/* `r` is an answer to the eased problem. Returns whether that has changed. */
static bool ease(easing *e, const solve_result *r, int round)
{
    if (r->proof == PROOF_FARKAS)
        return ease_conflict(e, r, round < SPARING_ROUNDS);
    return has_verdict(r) &&
           ((r->notes.rows_nearly_dependent && ease_minimum(e, r)) || share_miss(e, r));
}

static bool rests_on_rows(const solve_result *r)
{
    return r->proof == PROOF_FARKAS || r->notes.rows_nearly_dependent;
}

static void give_up(const solver *s, const solve_result *r, give_up_reason reason)
{
    trace_add(s->trace, (trace_event){EVENT_GIVEN_UP, .objective = r->objective,
                                      .attempt = {"eased rows", reason, DOUBT_NONE}});
}

/* Have the rival's claim judged on the problem as read. It replaces a conflict if its point is
 * feasible, even if it then narrowly fails to be verified; and another answer if it is as good and
 * needs no last digits. */
static bool adopt_if_better(solver *s, solver *rival, solve_result *as_read)
{
    rival->as_read.found.rows_eased = rival->result.notes.objective_rounding == 0;
    judge_claim(&s->verifier, &rival->as_read.found, as_read);
    const double nearly = NEARLY * s->c->options->tolerance;
    const bool better = s->result.status == IQP_STATUS_INFEASIBLE || !has_verdict(&s->result)
                            ? as_read->feasible && residuals_within(as_read->residuals, nearly)
                            : as_read->status <= s->result.status && !rests_on_rows(as_read);
    if (better) {
        s->as_read.found = rival->as_read.found;
        note_faintness(&s->as_read.faint, rival->as_read.faint);
        s->result.start = rival->result.start;
        s->result.factors = rival->result.factors;
        solver_judge(s);
    }
    return better;
}

void solve_with_eased_rows(solver *s)
{
    context *c = s->c;
    const qp *p = s->as_read.p;
    if (!rests_on_rows(&s->result))
        return;
    easing e = {.v = &s->verifier, .q = *p};
    e.q.lower = COPY(c, double, p->lower, p->n + p->m);
    e.q.upper = COPY(c, double, p->upper, p->n + p->m);
    e.dependence = NEW(c, double *, p->m);
    solve_result as_read = result_new(c, p);
    const solve_result *last = &s->result;
    bool adopted = true;
    for (int round = 0; round < MOST_ROUNDS && ease(&e, last, round); round++) {
        give_up(s, last, REASON_LAST_DIGITS);
        solver *rival = subsolve(
            c, (subtask){&e.q, .start = s->start, .presolve = s->presolved, .trace = s->trace});
        last = &rival->result;
        adopted = has_verdict(last) && last->status != IQP_STATUS_INFEASIBLE &&
                  adopt_if_better(s, rival, &as_read);
    }
    if (!adopted)
        give_up(s, last, c->stopped ? REASON_STOPPED : REASON_NO_BETTER);
    if (!adopted && c->stopped && s->result.status == IQP_STATUS_INFEASIBLE)
        solver_give_up(s);
}
