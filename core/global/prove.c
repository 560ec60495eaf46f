#include "core/global/prove.h"

#include "core/global/convex.h"
#include "core/global/improve.h"
#include "core/global/open/identity.h"
#include "core/global/open/perspective.h"
#include "core/global/record.h"
#include "core/global/region/propagate.h"
#include "core/global/search.h"
#include "core/global/tree/gap_floor.h"
#include "core/linalg/sparse.h"

/* Unless the user asks for another. It is short, about a tenth of a second at most, since the nodes
 * find better points too. */
static const search_budget USUAL_SEARCH = {.starts = 200, .work = 4e7};

/* A better point changes the gap that the components share, and the target of a proof in
 * perspective, so a proof may be begun again. Points could improve for ever. */
enum { MOST_PROOFS = 30 };

/* To look for a ray, open ranges are cut at these multiples of the largest value or side. A forest
 * of so many nodes then seeks points that are better by this share. */
static const double FAR_AWAY[] = {1e3, 1e7}, FAR_GAP = 1e-3;
enum { FAR_NODES = 100 };

/* Nominal: what the search for an identity may take once the trees are stuck. */
static const double LAST_TURN_SECONDS = 10;

/* Of the worst miss, in widen_rows: a margin for the rounding of the miss itself. */
static const double WIDENING = 8;

static bool is_local(const solve_result *r)
{
    return r->status == IQP_STATUS_LOCAL_OPTIMUM || r->status == IQP_STATUS_STATIONARY;
}

static double sense_of(const solver *s)
{
    return s->as_read.p->maximize ? -1 : 1;
}

static gap_floors floors_of(const solve_result *r, double scale)
{
    return (gap_floors){scale * r->global.gap_floor, scale * r->global.gap_floor_at_zero};
}

/* If the point meets some row only within the tolerance, there may be none that meets all exactly.
 * The bound must then hold for its like, so every row is widened by a multiple of the worst miss.
 */
static void widen_rows(context *c, const forest_task *task)
{
    const component *b = &task->whole;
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

/* Returns false if the model is no exact copy of the problem. `log` may be NULL. */
static bool task_from_result(const solver *s, const model *M, recorder *log, forest_task *task)
{
    const solve_options *o = s->c->options;
    *task = (forest_task){.x = RAW(s->c, double, M->n),
                          .offset = M->c0 * M->cost_scale,
                          .gap = o->gap,
                          .floors = floors_of(&s->result, fabs(M->cost_scale)),
                          .most_nodes = is_local(&s->result) ? INT64_MAX : 0,
                          .most_bytes = FOREST_BYTES,
                          .observe = log ? recorder_observe : NULL,
                          .observer = log};
    if (log)
        log->nodes_before = s->result.global.nodes;
    for (int j = 0; j < M->n; j++)
        task->x[j] = s->result.value[j] / M->scale[j];
    if (!component_of_model(s->c, s->as_read.p, M, &task->whole))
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
    task_from_result(s, M, NULL, &task);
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

static double size_of_objective(const solve_result *r)
{
    return size_for_gap(floors_of(r, 1), r->objective);
}

/* In the model's terms: a bound that reaches this closes the gap. */
static double target_of(const solver *s, const model *M)
{
    const double gap = USABLE_GAP * s->c->options->gap * size_of_objective(&s->result);
    return (s->result.objective - M->c0) * M->cost_scale - gap * fabs(M->cost_scale);
}

static bool wants_more(const solver *s, const recorder *log)
{
    return is_local(&s->result) && log->bound < target_of(s, log->M) && !context_stopped(s->c);
}

/* The forest has met a variable that needs a range and has none. */
static void prove_without_ranges(solver *s, const model *M, recorder *log)
{
    forest_task task;
    for (size_t k = 0; k < sizeof FAR_AWAY / sizeof *FAR_AWAY; k++)
        if (wants_more(s, log) && isinf(log->bound))
            look_far_away(s, M, FAR_AWAY[k]);
    for (int run = 0; run < MOST_PROOFS && wants_more(s, log); run++) {
        task_from_result(s, M, log, &task);
        const double target = target_of(s, M);
        const perspective_outcome reached = prove_in_perspective(s->c, M, &task, target);
        if (reached == PERSPECTIVE_PROVED)
            recorder_raise(log, target);
        if (reached != PERSPECTIVE_POINT || !take_point(s, M, task.x, -INFINITY))
            break;
    }
}

/* Open the result's record, and return the box that propagation leaves of the task's. */
static box begin_record(solver *s, const model *M, forest_task *task)
{
    context *c = s->c;
    global_record *record = &s->result.global;
    context_enter(c, PHASE_GLOBAL);
    *record = (global_record){
        .ran = true, .ending = ENDING_PRECISION, .bound = NAN, .gap_floor = c->options->gap_floor};
    task_from_result(s, M, NULL, task);
    const box narrowed = box_raw(c, M->n + M->m);
    box_copy(M->n + M->m, task->whole.sides, narrowed);
    propagate(c, &task->whole, narrowed);
    if (!c->options->gap_floor_given) {
        const gap_floors own = own_gap_floors(c, M, &task->whole, narrowed, task->x);
        record->gap_floor_at_zero = fmin(record->gap_floor, own.at_zero / fabs(M->cost_scale));
        record->gap_floor = fmin(record->gap_floor, own.usual / fabs(M->cost_scale));
    }
    return narrowed;
}

/* The trees settle many problems for less than an identity costs, so the two take turns. */
typedef struct {
    recorder log;
    identity_search identity;
    double began, due; /* the context's work at first, and at the identity's next turn */
} proof;

static void give_identity_a_turn(proof *p, double seconds)
{
    const solver *s = p->log.s;
    if (!wants_more(s, &p->log))
        return;
    seek_identity(s->c, &p->identity, target_of(s, p->log.M), seconds);
    recorder_raise(&p->log, p->identity.bound);
}

static void observe_forest(void *data, const forest_state *now)
{
    proof *p = data;
    const context *c = p->log.s->c;
    recorder_observe(&p->log, now);
    if (now->nodes == 0 || c->work < p->due)
        return;
    give_identity_a_turn(p, c->work - p->began);
    p->due = c->work + (c->work - p->began);
}

void prove_globally(solver *s)
{
    context *c = s->c;
    global_record *record = &s->result.global;
    const model M = model_new(c, &s->as_read.survey, SCALING_ROWS_FIRST);
    forest_task task;
    const bool confined = box_is_finite(begin_record(s, &M, &task), M.n);
    proof p = {recorder_new(s, &M), {task.whole, -INFINITY, .ended = confined}, .began = c->work};
    for (int run = 0; run < MOST_PROOFS && task_from_result(s, &M, &p.log, &task); run++) {
        task.observe = observe_forest;
        task.observer = &p;
        task.known_bound = &p.identity.bound;
        forest_state reached;
        record->ending = grow_forest(c, &task, &reached);
        if (!take_point(s, &M, task.x, reached.objective) || !is_local(&s->result) ||
            record->ending != ENDING_PRECISION)
            break;
    }
    if (record->ending == ENDING_NO_RANGE) {
        give_identity_a_turn(&p, LAST_TURN_SECONDS);
        prove_without_ranges(s, &M, &p.log);
        record->ending = c->stopped ? ending_of_stop(c) : record->ending;
    }
    recorder_finish(&p.log);
}

/* What the verdict leaves to gain, and `loss` besides. */
static double convex_bound(const solver *s, double loss)
{
    const solve_result *r = &s->result;
    const double left =
        s->c->options->tolerance * size_of_objective(r) + r->notes.objective_rounding;
    return isfinite(loss) ? r->objective - sense_of(s) * (left + loss) : NAN;
}

/* If the Hessian is indefinite as read, by enough to matter, the result may become a local one. */
static void bound_by_convexity(solver *s)
{
    const solve_options *o = s->c->options;
    const model M = model_new(s->c, &s->as_read.survey, SCALING_ROWS_FIRST);
    forest_task task;
    const box narrowed = begin_record(s, &M, &task);
    const double size = size_of_objective(&s->result) * fabs(M.cost_scale);
    const double affordable[2] = {smaller(o->tolerance, o->gap / 2) * size, o->gap / 2 * size};
    double loss = loss_to_curvature(s, &M, narrowed, task.x, affordable) / fabs(M.cost_scale);
    const hessian_finding exactly = isinf(loss) ? test_hessian_exactly(s) : HESSIAN_UNDECIDED;
    if (exactly == HESSIAN_CONVEX || (exactly == HESSIAN_INDEFINITE && finish_strictly(s)))
        loss = 0;
    if (s->result.status == IQP_STATUS_OPTIMAL)
        s->result.global.bound = convex_bound(s, loss);
}

void solve_globally(solver *s)
{
    const solve_options *o = s->c->options;
    const search_budget asked = {o->search_seconds, o->search_starts, INFINITY};
    if (s->result.status == IQP_STATUS_OPTIMAL)
        bound_by_convexity(s);
    if (is_local(&s->result))
        improve_within(s, search_wanted(o) ? asked : USUAL_SEARCH);
    if (is_local(&s->result) || !has_verdict(&s->result))
        prove_globally(s);
}

void conclude_globally(solver *s)
{
    const solve_options *o = s->c->options;
    solve_result *r = &s->result;
    global_record *record = &r->global;
    if (!record->ran)
        record->gap_floor = o->gap_floor_given ? o->gap_floor : 0;
    record->gap_floor = floor_for(floors_of(r, 1), r->objective);
    const double sense = sense_of(s), size = size_of_objective(r);
    if (!record->ran || r->status == IQP_STATUS_INFEASIBLE || r->status == IQP_STATUS_UNBOUNDED)
        record->bound = NAN;
    record->ran = true;
    if (r->status == IQP_STATUS_OPTIMAL && r->fraction) /* whose convexity forgives nothing */
        record->bound = convex_bound(s, 0);
    if (!is_local(r))
        record->ending = has_verdict(r) ? ENDING_NOT_NEEDED : ENDING_NO_OPTIMUM;
    /* A point may pass the bound by using the rows' tolerance, or the decimals of the option
     * `exact`. If it does so by much, the bound says nothing of its like. */
    const double passed = r->feasible ? sense * (record->bound - r->objective) : 0;
    if (passed > 0)
        record->bound = passed <= o->gap * size ? r->objective : NAN;
    record->gap = r->feasible ? sense * (r->objective - record->bound) : NAN;
    record->relative_gap = record->gap == 0 ? 0 : record->gap / size;
    if (is_local(r) && record->relative_gap <= o->gap) {
        result_set_status(r, IQP_STATUS_OPTIMAL, PROOF_BRANCH_AND_BOUND);
        record->ending = ENDING_CLOSED;
    } else if (record->ending == ENDING_CLOSED) {
        record->ending = ENDING_PRECISION; /* the best point could not be verified */
    }
}
