/* The dual start: from the unconstrained minimum, as in Goldfarb and Idnani's method. */
#include "core/solver/attempts.h"

#include "core/start/at_once.h"
#include "core/start/exchanges.h"
#include "core/start/from_point.h"

/* Many bounds are this share of the variables. */
static const double MANY_BOUNDS = 0.25;

/* The range factors pay for each constraint that they hold, and the paper's for each that they do
 * not. But those take in rows one at a time, so that a row weighs as much as this many bounds. */
static const double BOUNDS_PER_ROW = 4;

static int count_violated_bounds(const tableau *t)
{
    int bounds = 0;
    for (int j = 0; j < t->n; j++)
        bounds += tableau_is_violated(t, j);
    return bounds;
}

attempt_outcome run_dual(const attempt *a)
{
    context *c = a->s->c;
    const qp *p = a->sub->p;
    const hessian_factor *G = &a->sub->hessian;
    if (!subproblem_is_convex(c, a->sub) || !(G->definite || has_definite_hessian(c, p)))
        return ATTEMPT_DECLINED;
    const model M = model_new(c, &a->sub->survey, a->scaling);
    attempt_begin(a, START_DUAL);
    context_enter(c, PHASE_PIVOTS);
    tableau *t = G->definite ? attempt_tableau_on(a, &M, range_factors_new(c, &M, G))
                             : attempt_tableau(a, &M);
    start_relaxed(t);
    if (G->definite && count_violated_bounds(t) > MANY_BOUNDS * M.n + BOUNDS_PER_ROW * M.m) {
        const tableau *relaxed = t;
        t = attempt_tableau(a, &M);
        tableau_set_point(t, tableau_point(relaxed));
        hold_violated_bounds(t);
    }
    make_block_exchanges(t);
    return pivot_to_claim(a, t);
}
