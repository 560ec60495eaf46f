/* When to step, when to try to cross over, and when to give up. */
#include "core/interior/interior.h"

#include "core/base/numbers.h"
#include "core/interior/sharpen.h"
#include "core/linalg/ldl/order.h"

/* Typical factorizations in a run. */
static const double EQUALITY_USES = 2, CONVEX_USES = 18, NONCONVEX_USES = 40;

/* In terms of barrier_error. Below the first figure an iterate is worth handing to the pivots. A
 * crossover is first due there if at most this share of the sides is in doubt, and a hundred times
 * sooner if none is. A failure puts the next off by a factor. Below the last figure, doubts no
 * longer count. */
static const double ROUGH_ERROR = 1e-5, DOUBTFUL_SHARE = 0.03, DUE_FALL = 0.03, OVERDUE = 1e-9;

/* Below this relative gap, steps are mostly rounding. */
static const double SPENT_GAP = 1e-15;

/* The iteration is stuck if the lengths of so many steps add up to less than this, or if the
 * model seems infeasible and they do not halve the primal residual. */
static const double STUCK_LENGTH = 0.2;
enum { STUCK_STEPS = 15 };

/* It also ends after so many steps that are mostly rounding, and, lest it never end, so many in
 * all. */
enum { SPENT_STEPS = 5, MOST_STEPS = 400 };

struct interior {
    kkt system;
    double uses;
};

interior *interior_plan(context *c, const model *M, bool convex)
{
    interior *plan = NEW(c, interior, 1);
    plan->uses = count_sides(M) == 0 ? EQUALITY_USES : convex ? CONVEX_USES : NONCONVEX_USES;
    kkt_plan(c, &plan->system, M, convex);
    return plan;
}

static double run_cost(double uses, double factor, double solve, double size, double entries)
{
    return (uses + 1) * (factor + kkt_use_seconds(solve, size, entries));
}

double interior_cost(const interior *plan)
{
    const kkt *s = &plan->system;
    return run_cost(plan->uses, ldl_factor_seconds(s->factors), ldl_solve_seconds(s->factors),
                    s->size, sparse_entries(&s->K));
}

double interior_cost_if_dense(const qp *p, bool convex)
{
    const double n = p->n, in_rows = sparse_entries(&p->A);
    const elimination_tree full = {.n = p->n + p->m,
                                   .entries = n * n / 2 + in_rows,
                                   .products = n * n * n / 6 + in_rows * in_rows / (p->m + 1) / 2};
    return run_cost(convex ? CONVEX_USES : NONCONVEX_USES, order_factor_seconds(&full),
                    order_solve_seconds(&full), full.n, sparse_entries(&p->G) + 2 * in_rows);
}

typedef struct {
    double best;         /* the least error so far */
    double due;          /* the error at which to try a crossover */
    double length;       /* of the steps since the last check for being stuck */
    double primal_error; /* at that check */
    int steps, spent_steps;
} progress;

static void record(const crossover *f, interior_result *e)
{
    const barrier *b = f->from;
    const kkt *s = b->system;
    for (int k = 0; k < s->size; k++) {
        const double multiplier = k < s->n ? b->product[k] + s->M->g[k] : -b->p[k];
        e->at.value[k] = k < s->n ? b->p[k] : b->product[k];
        e->at.multiplier[k] = f->state[k] == STATE_INACTIVE ? 0 : multiplier;
        e->at.state[k] = f->state[k];
    }
}

static bool is_stuck(const barrier *b, progress *so_far)
{
    so_far->length += smaller(b->step.primal_step, b->step.dual_step);
    if (so_far->steps % STUCK_STEPS != 0)
        return false;
    const bool stuck = so_far->length < STUCK_LENGTH ||
                       (barrier_seems_infeasible(b) && 2 * b->primal_error > so_far->primal_error);
    so_far->length = 0;
    so_far->primal_error = b->primal_error;
    return stuck;
}

static bool is_hopeless(const barrier *b, progress *so_far)
{
    so_far->spent_steps += b->shift == 0 && barrier_relative_gap(b) < SPENT_GAP;
    return ++so_far->steps == MOST_STEPS || so_far->spent_steps == SPENT_STEPS ||
           is_stuck(b, so_far);
}

static bool cross_over(context *c, crossover *f, interior_result *e)
{
    const bool solved = crossover_try(c, f, e);
    if (solved && f->in_doubt)
        sharpen(c, f, e);
    return solved;
}

/* Keep the iterate if it is the best, and try a crossover if one is due. */
static bool crosses_over(context *c, crossover *f, progress *so_far, interior_result *e)
{
    const double error = barrier_error(f->from);
    const double soon = 100 * so_far->due;
    if (error > larger(soon, ROUGH_ERROR))
        return false;
    const int doubts = crossover_guess(f);
    if (error < smaller(so_far->best, ROUGH_ERROR)) {
        so_far->best = error;
        record(f, e);
    }
    const bool clear = doubts <= DOUBTFUL_SHARE * f->from->sides || error < OVERDUE;
    if (!crossover_is_late(f) && (!clear || error >= (doubts == 0 ? soon : so_far->due)))
        return false;
    so_far->due = DUE_FALL * error;
    return cross_over(c, f, e);
}

static interior_outcome iterate(context *c, barrier *b, crossover *f, interior_result *e)
{
    const model *M = b->system->M;
    progress so_far = {.best = INFINITY, .primal_error = INFINITY, .due = ROUGH_ERROR};
    while (barrier_step(c, b)) {
        trace_interior_step(f->log, M, b->objective, b->primal_error / b->primal_size,
                            b->dual_error / b->dual_size, b->gap / b->sides);
        if (isinf(barrier_error(b)))
            break;
        if (barrier_diverges(b))
            return INTERIOR_FAILED;
        if (crosses_over(c, f, &so_far, e))
            return INTERIOR_SOLVED;
        if (is_hopeless(b, &so_far))
            break;
    }
    if (isfinite(so_far.best))
        return INTERIOR_ROUGH;
    if (isinf(barrier_error(b)))
        return INTERIOR_FAILED;
    crossover_guess(f);
    record(f, e);
    /* Pivots can go on downhill from any feasible point. */
    return !b->system->convex && b->primal_error < ROUGH_ERROR ? INTERIOR_ROUGH : INTERIOR_FAILED;
}

static interior_outcome run(context *c, kkt *s, trace *log, interior_result *e)
{
    kkt_prepare(c, s);
    barrier b;
    if (!barrier_start(c, s, &b))
        return INTERIOR_FAILED;
    crossover f = crossover_new(c, &b, log);
    if (b.sides > 0)
        return iterate(c, &b, &f, e);
    crossover_guess(&f);
    return cross_over(c, &f, e) ? INTERIOR_SOLVED : INTERIOR_FAILED;
}

interior_outcome interior_run(context *c, interior *plan, trace *log, interior_result *e)
{
    kkt *s = &plan->system;
    for (int k = 0; k < s->size; k++) {
        e->at.value[k] = e->at.multiplier[k] = 0;
        e->at.state[k] = STATE_INACTIVE;
    }
    const memory_mark mark = memory_now(c);
    ldl_improve_order(c, s->factors, plan->uses);
    const interior_outcome quality =
        isinf(interior_cost(plan)) ? INTERIOR_FAILED : run(c, s, log, e);
    memory_release(c, mark);
    return c->stopped && quality != INTERIOR_SOLVED ? INTERIOR_STOPPED : quality;
}

bool interior_resume(context *c, interior *plan, trace *log, interior_result *e)
{
    kkt *s = &plan->system;
    if (isinf(interior_cost(plan)))
        return false;
    const memory_mark mark = memory_now(c);
    kkt_prepare(c, s);
    const barrier b = barrier_at(c, s, e->at.value, e->at.multiplier);
    crossover f = crossover_new(c, &b, log);
    for (int k = 0; k < s->size; k++)
        f.state[k] = is_equality(s->M, k) ? STATE_FIXED : e->at.state[k];
    const bool exact = cross_over(c, &f, e);
    memory_release(c, mark);
    return exact;
}
