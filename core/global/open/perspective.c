#include "core/global/open/perspective.h"

#include "core/global/engines/semidefinite/polytopes.h"
#include "core/linalg/sparse.h"

/* Of the form's value at the best point: a value so much nearer to 0 is taken for that of a level
 * ray, beside which no bound can be positive. */
static const double LEVEL_SHARE = 1e-3;

/* The least t by which a point is brought back. */
static const double FARTHEST = 1e-8;

/* Wide sides are left out, which can only lower the bound. */
static interval near_range(const model *M, const component *b, int k)
{
    return (interval){near_side(M, b->sides.range[k].low), near_side(M, b->sides.range[k].high)};
}

/* Append the row v_k - t side, with these sides of its own. */
static void add_row(const component *b, qp *q, sparse_matrix *At, int k, double side, interval own)
{
    int at = At->start[q->m];
    if (k < b->n) {
        At->index[at] = k;
        At->value[at++] = 1;
    } else {
        at = sparse_append(At, at, &b->At, k - b->n, 0, 1);
    }
    At->index[at] = b->n;
    At->value[at] = -side;
    q->lower[q->n + q->m] = own.low;
    q->upper[q->n + q->m] = own.high;
    At->start[++q->m] = at + (side != 0);
}

/* The cut is sum sign_j z_j + size t = size, over the variables with one side. The size keeps the
 * sum positive on the region, and puts x about halfway to the rays. Returns the t of x. */
static double add_cut(const model *M, const component *b, const double *x, qp *q, sparse_matrix *At)
{
    int at = At->start[q->m];
    double least = 0, at_x = 0;
    for (int j = 0; j < b->n; j++) {
        const interval range = near_range(M, b, j);
        if (isfinite(range.low) == isfinite(range.high))
            continue;
        const double sign = isfinite(range.low) ? 1 : -1;
        At->index[at] = j;
        At->value[at++] = sign;
        least = add_down(least, sign * side_of(range, sign < 0));
        at_x += sign * x[j];
    }
    const double size = add_up(larger(M->units.typical, at_x - least), larger(-least, 0));
    At->index[at] = b->n;
    q->lower[q->n + q->m] = q->upper[q->n + q->m] = At->value[at] = size;
    At->start[++q->m] = at + 1;
    return size / (size + at_x);
}

static sparse_matrix bordered_hessian(context *c, const component *b, double target)
{
    const int n = b->n;
    const sparse_matrix H = sparse_new(c, n + 1, n + 1, sparse_entries(&b->G) + 2 * (size_t)n + 2);
    int at = 0;
    for (int j = 0; j <= n; j++) {
        if (j < n)
            at = sparse_append(&H, at, &b->G, j, 0, 1);
        for (int i = j < n ? n : 0; i <= n; i++) {
            H.index[at] = i;
            H.value[at] = i == j ? -2 * target : b->g[smaller_int(i, j)].low;
            at += H.value[at] != 0;
        }
        H.start[j + 1] = at;
    }
    return H;
}

/* The variables are z, then t. */
static qp problem_on_cut(context *c, const model *M, const forest_task *task, double target,
                         double *t_of_x)
{
    const component *b = &task->whole;
    const int n = b->n, most = 2 * (n + b->m) + 1;
    qp q = {.n = n + 1, .G = bordered_hessian(c, b, target)};
    q.g = NEW(c, double, q.n);
    q.lower = NEW(c, double, q.n + most);
    q.upper = RAW(c, double, q.n + most);
    q.upper[n] = INFINITY;
    sparse_matrix At = sparse_new(c, q.n, most, 2 * ((size_t)sparse_entries(&b->At) + most) + q.n);
    for (int k = 0; k < n + b->m; k++) {
        const interval range = near_range(M, b, k);
        if (k < n) {
            q.lower[k] = range.low >= 0 ? 0 : -INFINITY;
            q.upper[k] = range.high <= 0 ? 0 : INFINITY;
        }
        const bool equality = range.low == range.high;
        for (int upper = equality; upper < 2; upper++) {
            const double side = side_of(range, upper);
            if (isfinite(side) && (k >= n || side != 0))
                add_row(b, &q, &At, k, side,
                        (interval){upper && !equality ? -INFINITY : 0, upper ? 0 : INFINITY});
        }
    }
    *t_of_x = add_cut(M, b, task->x, &q, &At);
    At.cols = q.m;
    q.A = sparse_transpose(c, &At);
    return q;
}

static void relay_nodes(void *data, const forest_state *now)
{
    const forest_task *task = data;
    task->observe(task->observer, &(forest_state){INFINITY, -INFINITY, now->nodes, now->open,
                                                  .components = now->components});
}

static perspective_outcome grow_on_cut(context *c, const model *M, const forest_task *task,
                                       double target)
{
    const int n = M->n;
    double t;
    const qp q = problem_on_cut(c, M, task, target, &t);
    const survey data = survey_new(c, &q);
    const model cut = model_new(c, &data, SCALING_ROWS_FIRST);
    /* With a gap of all the best value, the forest closes just as its bound passes 0. */
    forest_task seen = {.x = RAW(c, double, n + 1),
                        .gap = 1,
                        .most_nodes = task->most_nodes,
                        .most_bytes = task->most_bytes,
                        .observe = relay_nodes,
                        .observer = (void *)task};
    if (!component_of_model(c, &q, &cut, &seen.whole) || !polytope_engine_suits(&seen.whole))
        return PERSPECTIVE_FAILED;
    for (int j = 0; j <= n; j++)
        seen.x[j] = t * (j < n ? task->x[j] : 1) / cut.scale[j];
    const double at_x = component_objective(&seen.whole, seen.x);
    seen.good_enough = LEVEL_SHARE * at_x;
    if (!(at_x > 0))
        return PERSPECTIVE_FAILED;
    forest_state reached;
    grow_forest(c, &seen, &reached);
    if (reached.bound >= 0)
        return PERSPECTIVE_PROVED;
    if (!(reached.objective < 0))
        return PERSPECTIVE_FAILED;
    t = larger(seen.x[n] * cut.scale[n], FARTHEST);
    for (int j = 0; j < n; j++)
        task->x[j] = seen.x[j] * cut.scale[j] / t;
    return PERSPECTIVE_POINT;
}

perspective_outcome prove_in_perspective(context *c, const model *M, const forest_task *task,
                                         double target)
{
    const memory_mark mark = memory_now(c);
    const perspective_outcome reached = grow_on_cut(c, M, task, target);
    memory_release(c, mark);
    return reached;
}
