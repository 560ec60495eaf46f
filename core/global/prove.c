#include "core/global/prove.h"

#include "core/global/improve.h"
#include "core/global/record.h"
#include "core/global/search.h"
#include "core/linalg/sparse.h"

/* Unless the user asks for another. It is short, about a tenth of a second at most, since the nodes
 * find better points too. */
static const search_budget USUAL_SEARCH = {.starts = 200, .work = 4e7};

/* A better point changes the gap that the blocks have shared, so a proof may be begun again. */
enum { MOST_FORESTS = 3 };

/* To look for a ray, open ranges are cut at these multiples of the largest value or side. A forest
 * of so many nodes then seeks points that are better by this share. */
static const double FAR_AWAY[] = {1e3, 1e7}, FAR_GAP = 1e-3;
enum { FAR_NODES = 100 };

/* See widen_rows. */
static const double WIDENING = 8;

static bool is_local(const iqp_result *r)
{
    return r->status == IQP_LOCAL_OPTIMUM || r->status == IQP_STATIONARY;
}

static double sense_of(const solver *s)
{
    return s->as_read.p->maximize ? -1 : 1;
}

/* If the point meets some row only within the tolerance, there may be none that meets all exactly.
 * The bound must then hold for its like, so every row is widened by a multiple of the worst miss.
 */
static void widen_rows(context *c, const forest_task *task)
{
    const block *b = &task->whole;
    interval *range = b->sides.range + b->n;
    double *size = NEW(c, double, b->m), worst = 0;
    for (int i = 0; i < b->m; i++) {
        const double value = sparse_dot_sized(&b->At, i, task->x, &size[i]);
        size[i] = larger(size[i], b->unit);
        worst = larger(worst, larger(range[i].low - value, value - range[i].high) / size[i]);
    }
    for (int i = 0; i < b->m; i++) {
        const double width = WIDENING * worst * size[i];
        range[i] = interval_add(range[i], (interval){-width, width});
    }
}

/* Returns false if the model is no exact copy of the problem. */
static bool task_from_result(const solver *s, const model *M, forest_task *task)
{
    const iqp_options *o = s->c->options;
    *task = (forest_task){.x = RAW(s->c, double, M->n),
                          .offset = M->c0 * M->cost_scale,
                          .gap = o->gap,
                          .floor = o->gap_floor * fabs(M->cost_scale),
                          .most_nodes = is_local(&s->result) ? INT64_MAX : 0,
                          .most_bytes = FOREST_BYTES};
    for (int j = 0; j < M->n; j++)
        task->x[j] = s->result.value[j] / M->scale[j];
    if (!block_of_model(s->c, s->as_read.p, M, &task->whole))
        return false;
    if (s->result.notes.rows_within_tolerance || s->result.notes.noise_in_sides)
        widen_rows(s->c, task);
    return true;
}

/* Have the forest's point verified, if it seems better than the result's. Returns whether the
 * result has changed. */
static bool take_point(solver *s, const model *M, double *x, double objective)
{
    const double standing = (s->result.objective - M->c0) * M->cost_scale;
    if (!is_local(&s->result) || !(objective < standing - TOL_REFINED * fabs(standing)))
        return false;
    dense_scale(M->n, 1, M->scale, x, x);
    return improve_from_point(s, x);
}

/* The far box only leads to a point, from which the pivots may find a ray. Its bound is thrown
 * away. */
static void look_far_away(solver *s, const model *M, double multiple)
{
    forest_task task;
    task_from_result(s, M, &task);
    interval *range = task.whole.sides.range;
    double size = larger(M->units.wide / TOL_WIDE, dense_magnitudes(M->n, task.x, NULL).most);
    for (int side = 0; side < 2 * (M->n + M->m); side++) {
        const double near = near_side(M, side_of(range[side / 2], side % 2));
        size = isfinite(near) ? larger(size, fabs(near)) : size;
    }
    for (int j = 0; j < M->n; j++) {
        box_narrow(task.whole.sides, j, false, isinf(range[j].low) ? -multiple * size : NAN, false);
        box_narrow(task.whole.sides, j, true, isinf(range[j].high) ? multiple * size : NAN, false);
    }
    task.gap = FAR_GAP;
    task.most_nodes = FAR_NODES;
    forest_state reached;
    grow_forest(s->c, &task, &reached);
    take_point(s, M, task.x, reached.objective);
}

void prove_globally(solver *s)
{
    context *c = s->c;
    iqp_global_record *record = &s->result.global;
    context_enter(c, IQP_PHASE_GLOBAL);
    *record = (iqp_global_record){.ran = true, .ending = IQP_ENDING_PRECISION, .bound = NAN};
    const model M = model_new(c, &s->as_read.survey, SCALING_ROWS_FIRST);
    recorder log = recorder_new(s, &M);
    forest_task task;
    for (int run = 0; run < MOST_FORESTS && task_from_result(s, &M, &task); run++) {
        task.observe = recorder_observe;
        task.observer = &log;
        forest_state reached;
        record->ending = grow_forest(c, &task, &reached);
        log.nodes_before = record->nodes;
        if (!take_point(s, &M, task.x, reached.objective) || !is_local(&s->result) ||
            record->ending != IQP_ENDING_PRECISION)
            break;
    }
    const bool unconfined = record->ending == IQP_ENDING_NO_RANGE && isnan(record->bound);
    for (size_t k = 0; k < sizeof FAR_AWAY / sizeof *FAR_AWAY; k++)
        if (unconfined && is_local(&s->result) && !context_stopped(c))
            look_far_away(s, &M, FAR_AWAY[k]);
    recorder_finish(&log);
}

void solve_globally(solver *s)
{
    const iqp_options *o = s->c->options;
    const search_budget asked = {o->search_seconds, o->search_starts, INFINITY};
    if (is_local(&s->result))
        improve_within(s, search_wanted(o) ? asked : USUAL_SEARCH);
    if (is_local(&s->result) || !has_verdict(&s->result))
        prove_globally(s);
}

void conclude_globally(solver *s)
{
    const iqp_options *o = s->c->options;
    iqp_result *r = &s->result;
    iqp_global_record *record = &r->global;
    const double sense = sense_of(s), size = larger(fabs(r->objective), o->gap_floor);
    if (!record->ran || r->status == IQP_INFEASIBLE || r->status == IQP_UNBOUNDED)
        record->bound = NAN;
    record->ran = true;
    if (r->status == IQP_OPTIMAL) /* by convexity, to within what its verdict leaves to gain */
        record->bound = r->objective - sense * (o->tolerance * size + r->notes.objective_rounding);
    if (!is_local(r))
        record->ending = has_verdict(r) ? IQP_ENDING_NOT_NEEDED : IQP_ENDING_NO_OPTIMUM;
    /* A point may pass the bound by using the rows' tolerance, or the decimals of the option
     * `exact`. If it does so by much, the bound says nothing of its like. */
    const double passed = r->feasible ? sense * (record->bound - r->objective) : 0;
    if (passed > 0)
        record->bound = passed <= o->gap * size ? r->objective : NAN;
    record->gap = r->feasible ? sense * (r->objective - record->bound) : NAN;
    record->relative_gap = record->gap == 0 ? 0 : record->gap / size;
    if (is_local(r) && record->relative_gap <= o->gap) {
        r->status = IQP_OPTIMAL;
        r->proof = IQP_PROOF_BRANCH_AND_BOUND;
        record->ending = IQP_ENDING_CLOSED;
    } else if (record->ending == IQP_ENDING_CLOSED) {
        record->ending = IQP_ENDING_PRECISION; /* the best point could not be verified */
    }
}
