#include "core/global/engines/semidefinite/products.h"

#include "core/global/check/terms.h"
#include "core/global/engines/semidefinite/ball.h"
#include "core/global/programs/program.h"
#include "core/linalg/sparse.h"

appraiser appraiser_new(context *c, const slack_space *space)
{
    appraiser a = {c, space, .objective = ledger_open(c, space->frame)};
    a.C = matrix_congruent(c, matrix_congruent(c, a.objective.S, space->Z), space->from_ball);
    a.U = matrix_new(c, space->U.rows, space->U.cols);
    matrix_multiply(space->U, space->from_ball, a.U);
    return a;
}

static matrix remainder_of(const appraiser *a, matrix weights)
{
    const matrix H = matrix_congruent(a->c, weights, a->U);
    for (int e = 0; e < matrix_span(H); e++)
        H.data[e] = a->C.data[e] - H.data[e];
    return H;
}

double estimate_bound(const appraiser *a, matrix weights)
{
    const memory_mark mark = memory_now(a->c);
    const double value = minimize_on_ball(a->c, remainder_of(a, weights), a->space->size).value;
    memory_release(a->c, mark);
    return value;
}

/* Columns and rows from 1 on, each entry times `factor`. */
static sparse_matrix sparse_tail(context *c, matrix a, double factor)
{
    const sparse_matrix s = sparse_new(c, a.rows - 1, a.cols - 1, (size_t)a.rows * a.cols);
    for (int j = 1, at = 0; j < a.cols; j++) {
        for (int i = 1; i < a.rows; i++) {
            s.index[at] = i - 1;
            s.value[at] = factor * matrix_row(a, i)[j];
            at += s.value[at] != 0;
        }
        s.start[j] = at;
    }
    return s;
}

/* Minimize y'H y, with y = (1, z), where no slack is negative. */
static qp convex_program(const appraiser *a, matrix H)
{
    const int n = H.rows - 1, m = a->U.rows - 1;
    qp q = {.n = n, .m = m, .G = sparse_tail(a->c, H, 2)};
    q.A = sparse_tail(a->c, a->U, 1);
    q.g = RAW(a->c, double, n);
    q.lower = RAW(a->c, double, n + m);
    q.upper = RAW(a->c, double, n + m);
    dense_scale(n, 2, NULL, matrix_row(H, 0) + 1, q.g);
    for (int k = 0; k < n + m; k++) {
        q.lower[k] = k < n ? -INFINITY : -matrix_row(a->U, k - n + 1)[0];
        q.upper[k] = INFINITY;
    }
    return q;
}

void choose_linear_weights(const appraiser *a, matrix weights)
{
    const memory_mark mark = memory_now(a->c);
    const int n = a->C.rows - 1;
    for (int i = 0; i < weights.rows; i++)
        matrix_row(weights, 0)[i] = matrix_row(weights, i)[0] = 0;
    const matrix H = remainder_of(a, weights);
    const eigensystem e = eigensystem_new(a->c, n);
    if (isfinite(matrix_norm(H)) && eigen_decompose(&e, H, 1)) {
        const double margin = DEFINITE_MARGIN * larger(-e.value[0], e.value[n - 1]);
        for (int i = 1; i <= n; i++)
            matrix_row(H, i)[i] += larger(margin - e.value[0], 0);
        program *p = program_of(a->c, convex_program(a, H), true);
        program_start_at(p, NEW(a->c, double, n), NULL);
        const bool solved = program_solve(p) == PROGRAM_SOLVED;
        for (int i = 1; i < weights.rows && solved; i++)
            matrix_row(weights, 0)[i] = matrix_row(weights, i)[0] =
                larger(p->at.multiplier[n + i - 1], 0) / (2 * a->space->scale[0]);
    }
    memory_release(a->c, mark);
}

/* Each of the ledger's slacks is at least the distance from its side. */
static void write_cutoff(const slack_space *s, const double *weight, double bound, separable *f)
{
    separable_reset(f, NONE, 0);
    f->constant = bound;
    for (int i = 1; i < s->slacks.B.rows; i++) {
        const int k = s->side[i - 1] / 2;
        const bool upper = s->side[i - 1] % 2;
        const double slope = upper ? -weight[i] : weight[i];
        f->slope[k] = interval_add(f->slope[k], exactly(slope));
        f->constant =
            add_down(f->constant, multiply_down(-slope, side_of(s->frame->ranges.range[k], upper)));
    }
}

double prove_with_weights(const appraiser *a, matrix weights, separable *cutoff)
{
    const memory_mark mark = memory_now(a->c);
    const slack_space *s = a->space;
    const int count = weights.rows;
    const ball_minimum rest = minimize_on_ball(a->c, remainder_of(a, weights), s->size);
    const matrix unscaled = matrix_new(a->c, count, count);
    double *linear = RAW(a->c, double, count);
    for (int i = 0; i < count; i++) {
        double *row = matrix_row(unscaled, i);
        dense_scale(count, s->scale[i], s->scale, matrix_row(weights, i), row);
        linear[i] = row[0] > 0 ? 2 * row[0] : 0;
    }
    for (int i = 1; i < count; i++) {
        matrix_row(unscaled, 0)[i] = linear[i];
        matrix_row(unscaled, i)[0] = 0;
    }
    ledger l = ledger_copy(&a->objective);
    ledger_take_products(&l, s->slacks, unscaled);
    memset(unscaled.data, 0, matrix_span(unscaled) * sizeof(double));
    for (int i = 1; i < count; i++)
        matrix_row(unscaled, i)[i] = -rest.shift * s->scale[i] * s->scale[i];
    ledger_take_products(&l, s->slacks, unscaled);
    const matrix L = matrix_new(a->c, rest.L.rows, s->frame->order);
    matrix_multiply(rest.L, s->to_ball, L);
    ledger_take_squares(&l, L);
    take_equalities(&l, s);
    const double bound = ledger_bound(&l);
    if (cutoff)
        write_cutoff(s, linear, bound, cutoff);
    memory_release(a->c, mark);
    return bound;
}
