#include "core/global/engines/semidefinite/polytopes.h"

#include "core/global/engines/semidefinite/moments.h"
#include "core/global/engines/semidefinite/products.h"
#include "core/global/engines/semidefinite/projection.h"
#include "core/global/programs/ranges.h"
#include "core/linalg/kernels.h"

/* The largest components, in variables and inequalities: the weights take the square of this. */
enum { MOST_CONSTRAINTS = 600 };

/* A convex program improves the weights after every few rounds. */
enum { MOST_ROUNDS = 30, ROUNDS_PER_PROGRAM = 2 };

/* See has_stalled. */
static const double STALL_SHARE = 0.2;

/* See visit_split. */
static const double SPLIT_WEIGHT = 0.25;

/* The penalty changes once it is off by this factor, and its balance by this one in a round. */
static const double PENALTY_SLACK = 1.4, BALANCE_STEP = 1.2;

/* The balance stays between these. Any lower, the weights hardly move. */
static const double LEAST_BALANCE = 0.2, MOST_BALANCE = 100;

/* In their geometric mean, the share of the ranges that is left after a cutoff: below the first the
 * new sides are worth their slacks, and below the second the box is visited again unsplit. */
static const double NARROWED = 0.95, SHRUNK = 0.6;

typedef struct {
    context *c;
    frame frame;
    slack_space space;
    appraiser judge;
    double *inside; /* n + m */
    matrix C;       /* the objective less the target, in xi */
    /* The products W of the scaled slacks are M's positive part, and the weights on them are rho
     * times its negative part. But W_00 is constant. */
    matrix M;
    matrix R;     /* xi xi', relaxed */
    matrix image; /* U R U' */
    matrix weights, best_weights, tall, wide, square;
    double rho, balance;
    projection cone;
} iterate;

bool polytope_engine_suits(const component *b)
{
    int equalities = 0;
    for (int k = b->n; k < b->n + b->m; k++)
        equalities += is_thin(b->sides.range[k], b->unit);
    return b->m > 0 && b->n + b->m - equalities <= MOST_CONSTRAINTS &&
           equalities <= MOST_CONSTRAINTS && b->n - equalities <= MOST_DIMENSIONS;
}

memo_size polytope_memo_size(const component *b)
{
    size_t sides = 0;
    for (int k = 0; k < b->n + b->m; k++)
        sides += k >= b->n && b->sides.range[k].low == b->sides.range[k].high ? 0 : 2;
    return (memo_size){.values = b->n,
                       .frame = b->n,
                       .primal = (size_t)(b->n + 1) * (b->n + 1),
                       .dual = (sides + 1) * (sides + 1),
                       .sides = sides};
}

static double corner_of(const iterate *it)
{
    return it->space.scale[0] * it->space.scale[0];
}

static void extract_weights(const iterate *it)
{
    for (int e = 0; e < matrix_span(it->M); e++)
        it->weights.data[e] = it->rho * larger(-it->M.data[e], 0);
    it->weights.data[0] = 0;
}

/* What the penalty should be for the present weights, with this weight on W_00. */
static double wanted_penalty(const iterate *it, double corner_weight)
{
    it->weights.data[0] = corner_weight;
    matrix_multiply(it->weights, it->space.U, it->tall);
    it->weights.data[0] = 0;
    matrix_multiply_symmetric(it->space.U, it->tall, it->square);
    dense_add(matrix_span(it->C), -1, it->C.data, it->square.data);
    double size = corner_of(it) * corner_of(it);
    for (int e = 1; e < matrix_span(it->M); e++)
        size += larger(it->M.data[e], 0) * it->M.data[e];
    return it->balance * matrix_norm(it->square) / sqrt(size);
}

/* Keep W and the weights. */
static void set_penalty(iterate *it, double rho, double corner_weight)
{
    double *M = it->M.data;
    const double *weight = it->weights.data;
    for (int e = 0; e < matrix_span(it->M); e++)
        M[e] = weight[e] > 0 ? -weight[e] / rho : larger(M[e], 0);
    M[0] = corner_of(it) - corner_weight / rho;
    it->rho = rho;
}

static void inherit(iterate *it, const memo *parent)
{
    context *c = it->c;
    const slack_space *s = &it->space;
    const int count = it->M.rows, size = it->frame.b->n + it->frame.b->m;
    const matrix Y = matrix_congruent(c, unpack_matrix(c, parent->primal, parent->order),
                                      memo_to_frame_transposed(c, parent, &it->frame));
    const matrix Bt = matrix_new(c, it->frame.order, count);
    matrix_transpose(s->slacks.B, Bt);
    it->M = matrix_congruent(c, Y, Bt);
    int *slack_of_side = NEW(c, int, 2 * (size_t)size), *old = NEW(c, int, count);
    for (int i = 0; i < parent->count; i++)
        slack_of_side[parent->side[i]] = i + 1;
    for (int i = 1; i < count; i++)
        old[i] = slack_of_side[s->side[i - 1]];
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++) {
            const double scale = s->scale[i] * s->scale[j];
            const bool known = (i == 0 || old[i] > 0) && (j == 0 || old[j] > 0);
            const double reach = s->slacks.reach[i] * s->slacks.reach[j];
            matrix_row(it->M, i)[j] = scale * smaller(matrix_row(it->M, i)[j], reach);
            if (known)
                matrix_row(it->weights, i)[j] =
                    parent->dual[old[i] * (parent->count + 1) + old[j]] / scale;
        }
    it->balance = parent->penalty;
}

static void save_warm_start(const iterate *it, matrix Y, memo *m)
{
    const slack_space *s = &it->space;
    memo_keep_frame(m, &it->frame);
    memcpy(m->value, it->inside, it->frame.b->n * sizeof(double));
    pack_matrix(Y, m->primal);
    extract_weights(it);
    for (int i = 0; i < it->M.rows; i++)
        dense_scale(it->M.cols, s->scale[i], s->scale, matrix_row(it->weights, i),
                    m->dual + (ptrdiff_t)i * it->M.cols);
    m->count = it->M.rows - 1;
    memcpy(m->side, s->side, m->count * sizeof(int));
    m->penalty = it->balance;
}

static void begin(iterate *it, const visit *v)
{
    context *c = it->c;
    const slack_space *s = &it->space;
    const int count = s->U.rows, rank = s->U.cols;
    it->judge = appraiser_new(c, s);
    const matrix lowered = ledger_copy(&it->judge.objective).S;
    lowered.data[0] -= v->target;
    it->C = matrix_congruent(c, lowered, s->Z);
    it->M = matrix_new(c, count, count);
    it->image = matrix_new(c, count, count);
    it->weights = matrix_new(c, count, count);
    it->best_weights = matrix_new(c, count, count);
    it->R = matrix_new(c, rank, rank);
    it->square = matrix_new(c, rank, rank);
    it->tall = matrix_new(c, count, rank);
    it->wide = matrix_new(c, rank, count);
    it->cone = projection_new(c, rank);
    it->balance = 1;
    for (int i = 0; i < count; i++)
        dense_scale(count, s->centre[i], NULL, s->centre, matrix_row(it->M, i));
    const memo *parent = visit_inherited(v, ENGINE_POLYTOPE);
    if (parent)
        inherit(it, parent);
    set_penalty(it, wanted_penalty(it, 0), 0);
}

/* R = the projection of U'(2W - M)U - C/rho on the cone; then M moves by U R U' - W. */
VECTORIZED static bool take_step(iterate *it)
{
    const slack_space *s = &it->space;
    const int span = matrix_span(it->M);
    double *M = it->M.data, *image = it->image.data;
    context_charge(it->c, 2 * DENSE_PRODUCT_SECONDS * span * s->U.cols);
    for (int e = 0; e < span; e++)
        image[e] = fabs(M[e]);
    image[0] = 2 * corner_of(it) - M[0];
    matrix_multiply(it->image, s->U, it->tall);
    matrix_multiply_symmetric(s->U, it->tall, it->square);
    dense_add(matrix_span(it->C), -1 / it->rho, it->C.data, it->square.data);
    if (!project(&it->cone, it->square, it->R))
        return false;
    matrix_multiply(it->R, s->Ut, it->wide);
    matrix_multiply_symmetric(s->Ut, it->wide, it->image);
    const double corner = M[0] + RELAXATION * (image[0] - corner_of(it));
    for (int e = 0; e < span; e++)
        M[e] += RELAXATION * (image[e] - larger(M[e], 0));
    M[0] = corner;
    return true;
}

/* A larger penalty favours feasible products, and a smaller one a semidefinite remainder. `lost`
 * is what the bound loses to the latter. */
static void adapt_penalty(iterate *it, double bound, double target)
{
    const double corner_weight = it->rho * (corner_of(it) - it->M.data[0]);
    const double lost = target + corner_weight * corner_of(it) - bound;
    double infeasible = 0;
    for (int e = 0; e < matrix_span(it->M); e++)
        infeasible += it->weights.data[e] * larger(-it->image.data[e], 0);
    if (infeasible > lost)
        it->balance *= BALANCE_STEP;
    else if (infeasible < lost / 4)
        it->balance /= BALANCE_STEP;
    it->balance = clamp(it->balance, LEAST_BALANCE, MOST_BALANCE);
    const double wanted = wanted_penalty(it, corner_weight);
    if (wanted > PENALTY_SLACK * it->rho || it->rho > PENALTY_SLACK * wanted)
        set_penalty(it, wanted, corner_weight);
}

/* Returns the estimate of the bound that the present weights give, and keeps the best. */
static double try_weights(const iterate *it, visit *v, double *best)
{
    const double estimate = estimate_bound(&it->judge, it->weights);
    if (estimate > *best) {
        *best = estimate;
        matrix_copy(it->weights, it->best_weights);
        if (estimate >= v->target)
            visit_raise(v, prove_with_weights(&it->judge, it->weights, NULL));
    }
    return estimate;
}

/* Returns false if the iteration broke down. */
static bool run(iterate *it, visit *v)
{
    progress made = {0};
    double best = -INFINITY;
    for (int round = 1; round <= MOST_ROUNDS && !visit_is_closed(v); round++) {
        for (int step = 0; step < ROUND_LENGTH; step++)
            if (context_stopped(it->c) || !take_step(it))
                return false;
        extract_weights(it);
        const double estimate = try_weights(it, v, &best);
        adapt_penalty(it, estimate, v->target);
        if (round % ROUNDS_PER_PROGRAM == 0 && !visit_is_closed(v)) {
            choose_linear_weights(&it->judge, it->weights);
            try_weights(it, v, &best);
        }
        const double relaxed = dense_dot(matrix_span(it->C), it->C.data, it->R.data);
        if (has_stalled(&made, best, v->target, STALL_SHARE) && (relaxed < 0 || best >= v->target))
            break;
    }
    return true;
}

/* Narrow the box by the cutoff. Returns whether it has shrunk enough to be visited again. */
static bool narrow_by_cutoff(const iterate *it, visit *v, const separable *cutoff)
{
    const frame *f = &it->frame;
    const box narrowed = box_raw(it->c, f->b->n + f->b->m);
    box_copy(f->b->n + f->b->m, v->ranges, narrowed);
    const range_task task = {f->b, narrowed, v->x, cutoff, v->target};
    if (!probe_ranges(it->c, &task, NULL, 0, NULL)) {
        visit_raise(v, v->target);
        return false;
    }
    double shrinkage = 0;
    for (int i = 1; i < f->order; i++) {
        const int j = f->variable[i];
        shrinkage += log(larger(interval_width(narrowed.range[j]) / (2 * f->radius[j]), 0.01));
    }
    const double mean = exp(shrinkage / (f->order - 1));
    if (mean > NARROWED)
        return false;
    visit_note_cutoff(v);
    box_copy(f->b->n + f->b->m, narrowed, v->ranges);
    return mean < SHRUNK;
}

void bound_on_polytope(context *c, visit *v)
{
    const component *b = &v->subject->component;
    const memo *parent = visit_inherited(v, ENGINE_POLYTOPE);
    iterate it = {.c = c, .inside = RAW(c, double, b->n + b->m)};
    const range_task task = {b, v->ranges, .start = parent ? parent->value : v->incumbent};
    if (!probe_ranges(c, &task, NULL, 0, it.inside)) {
        v->bound = INFINITY;
        return;
    }
    it.frame = frame_new(c, b, v->ranges);
    slack_space space;
    if (context_stopped(c) || !slack_space_build(c, &it.frame, it.inside, &space)) {
        v->failed = true;
        return;
    }
    it.space = space;
    begin(&it, v);
    v->failed = !run(&it, v);
    if (visit_is_closed(v))
        return;
    separable cutoff = separable_new(c, b, v->ranges);
    const double bound = prove_with_weights(&it.judge, it.best_weights, &cutoff);
    visit_raise(v, bound);
    if (v->failed)
        return;
    const matrix Y = matrix_congruent(c, it.R, it.space.Zt);
    take_moments(v, &it.frame, it.judge.objective.S, Y, SPLIT_WEIGHT);
    if (visit_for_children(v, ENGINE_POLYTOPE))
        save_warm_start(&it, Y, v->for_children);
    const branching split = v->split;
    v->split.again = isfinite(bound) && narrow_by_cutoff(&it, v, &cutoff);
    if (!v->split.again && split.constraint != NONE)
        visit_split(v, split.constraint, v->x[split.constraint], SPLIT_WEIGHT);
}
