#include "core/global/engines/semidefinite/boxes.h"

#include "core/global/engines/semidefinite/ball.h"
#include "core/global/engines/semidefinite/moments.h"
#include "core/global/engines/semidefinite/projection.h"
#include "core/global/engines/semidefinite/triangles.h"
#include "core/linalg/kernels.h"

/* A bound that still creeps after so many rounds is better served by a split. */
enum { MOST_ROUNDS = 100 };

/* The penalty follows this share of the dual matrix's size over the primal's. */
static const double PENALTY_SHARE = 0.2;

/* See has_stalled. */
static const double STALL_SHARE = 0.4;

typedef struct {
    context *c;
    frame frame;
    ledger objective;
    matrix C; /* the objective without its constant */
    matrix X, Y, U, W;
    double rho;
    bool *at_ends;   /* order: Y_jj = 1 */
    double *clipped; /* order: what the last step took from Y's diagonal */
    triangles cuts;
    projection cone;
} iterate;

bool box_engine_suits(const component *b)
{
    return b->m == 0 && b->n <= MOST_DIMENSIONS;
}

memo_size box_memo_size(const component *b)
{
    const size_t order = b->n + 1;
    return (memo_size){.frame = b->n,
                       .primal = order * order,
                       .dual = order * order,
                       .cuts = TRIANGLES_PER_ROW * order};
}

/* A cut whose variable is now at an end becomes one on y_0. */
static void inherit_cut(iterate *it, triangle cut, const int *new_place, matrix T)
{
    const int old[3] = {cut.i, cut.j, cut.k};
    int place[3];
    /* The cut is |sum of sign y| >= 1, squared. */
    double sign[3] = {1, triangle_sign(cut.kind, 0), triangle_sign(cut.kind, 1)};
    for (int e = 0; e < 3; e++) {
        place[e] = new_place[old[e]];
        if (place[e] == 0 && matrix_row(T, old[e])[0] < 0)
            sign[e] = -sign[e];
    }
    int first = 0, second = 1, third = 2;
    if (place[0] == 0)
        first = 1, second = 2, third = 0;
    else if (place[1] == 0)
        second = 2, third = 1;
    if (place[first] == 0 || place[second] == 0)
        return;
    const bool ij = sign[first] == sign[second], ik = sign[first] == sign[third];
    triangles_add(&it->cuts,
                  (triangle){(short)place[first], (short)place[second], (short)place[third],
                             (short)(ij ? !ik : 3 - ik), cut.weight});
}

static void inherit(iterate *it, const memo *parent)
{
    const frame *f = &it->frame;
    const matrix T = frame_to_memo(it->c, parent, f);
    it->U = matrix_congruent(it->c, unpack_matrix(it->c, parent->dual, parent->order), T);
    it->rho = parent->penalty;
    int *old_place = NEW(it->c, int, f->order), *new_place = NEW(it->c, int, parent->order);
    for (int i = 1; i < f->order; i++) {
        old_place[i] = larger_int(parent->place[f->variable[i]], 0);
        new_place[old_place[i]] = old_place[i] > 0 ? i : 0;
    }
    for (int i = 0; i < f->order; i++)
        for (int j = 0; j < f->order; j++)
            matrix_row(it->Y, i)[j] = parent->primal[old_place[i] * parent->order + old_place[j]];
    for (int e = 0; e < parent->count; e++)
        inherit_cut(it, parent->cuts[e], new_place, T);
}

static void save_warm_start(const iterate *it, memo *m)
{
    memo_keep_frame(m, &it->frame);
    pack_matrix(it->Y, m->primal);
    pack_matrix(it->U, m->dual);
    m->penalty = it->rho;
    m->count = it->cuts.count;
    memcpy(m->cuts, it->cuts.cuts, m->count * sizeof(triangle));
}

static void begin(iterate *it, const visit *v)
{
    context *c = it->c;
    it->frame = frame_new(c, &v->subject->component, v->ranges);
    const int order = it->frame.order;
    it->objective = ledger_open(c, &it->frame);
    it->C = ledger_copy(&it->objective).S;
    matrix_row(it->C, 0)[0] = 0;
    it->X = matrix_new(c, order, order);
    it->Y = matrix_new(c, order, order);
    it->U = matrix_new(c, order, order);
    it->W = matrix_new(c, order, order);
    it->rho = PENALTY_SHARE * matrix_norm(it->C) / order;
    it->at_ends = RAW(c, bool, order);
    it->clipped = RAW(c, double, order);
    for (int i = 0; i < order; i++) {
        matrix_row(it->Y, i)[i] = 1;
        it->at_ends[i] = i == 0 || component_prefers_ends(it->frame.b, it->frame.variable[i]);
    }
    it->cuts = triangles_new(c, order);
    it->cone = projection_new(c, order);
    const memo *parent = visit_inherited(v, ENGINE_BOX);
    if (parent)
        inherit(it, parent);
}

/* X = the projection of Y - U on the cone; W = X relaxed, plus U; Y = the projection of W - C/rho
 * on the rest; U = W - Y. */
VECTORIZED static bool take_step(iterate *it)
{
    const int span = matrix_span(it->C);
    const double *restrict C = it->C.data, *X = it->X.data, inverse = 1 / it->rho;
    double *Y = it->Y.data, *U = it->U.data, *W = it->W.data;
    for (int e = 0; e < span; e++)
        W[e] = Y[e] - U[e];
    if (!project(&it->cone, it->W, it->X))
        return false;
#pragma omp simd
    for (int e = 0; e < span; e++) {
        W[e] = RELAXATION * X[e] + (1 - RELAXATION) * Y[e] + U[e];
        Y[e] = W[e] - inverse * C[e];
    }
    for (int i = 0; i < it->Y.rows; i++) {
        double *own = &matrix_row(it->Y, i)[i];
        it->clipped[i] = it->at_ends[i] ? *own - 1 : larger(*own - 1, 0);
        *own -= it->clipped[i];
    }
    triangles_project(&it->cuts, it->Y);
    matrix_mirror(it->Y);
    for (int e = 0; e < span; e++)
        U[e] = W[e] - Y[e];
    return true;
}

/* What the multipliers leave of the objective is rho U and a constant, and U is nearly
 * semidefinite. */
static double prove_bound(const iterate *it)
{
    const memory_mark mark = memory_now(it->c);
    const int order = it->frame.order;
    ledger l = ledger_copy(&it->objective);
    ledger_take_triangles(&l, it->cuts.cuts, it->cuts.count, 2 * it->rho);
    for (int i = 1; i < order; i++)
        ledger_take_ends(&l, i, it->rho * it->clipped[i]);
    const ball_minimum rest = minimize_on_ball(it->c, l.S, order - 1);
    for (int i = 1; i < order; i++)
        ledger_take_ends(&l, i, rest.shift);
    ledger_take_squares(&l, rest.L);
    const double bound = ledger_bound(&l);
    memory_release(it->c, mark);
    return bound;
}

static void adapt_penalty(iterate *it)
{
    const double wanted = PENALTY_SHARE * matrix_norm(it->U) / matrix_norm(it->X);
    const double factor = clamp(sqrt(wanted), M_SQRT1_2, M_SQRT2);
    it->rho *= factor;
    dense_scale(matrix_span(it->U), 1 / factor, NULL, it->U.data, it->U.data);
    for (int e = 0; e < it->cuts.count; e++)
        it->cuts.cuts[e].weight /= factor;
}

void bound_on_box(context *c, visit *v)
{
    iterate it = {.c = c};
    begin(&it, v);
    progress made = {0};
    double best = -INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        for (int step = 0; step < ROUND_LENGTH; step++)
            if (context_stopped(c) || !take_step(&it)) {
                v->failed = true;
                return;
            }
        best = larger(prove_bound(&it), best);
        visit_raise(v, best);
        if (visit_is_closed(v) || has_stalled(&made, best, v->target, STALL_SHARE))
            break;
        triangles_renew(&it.cuts, it.X);
        adapt_penalty(&it);
    }
    take_moments(v, &it.frame, it.C, it.X, 1);
    if (visit_for_children(v, ENGINE_BOX))
        save_warm_start(&it, v->for_children);
}
