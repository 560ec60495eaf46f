#include "core/global/engines/semidefinite/moments.h"

/* Of its part of what the bound misses: unless Y gains this much by some variable, it is the
 * iteration that falls short, and Y says nothing of where to split. */
static const double TELLING_SHARE = 0.1;

bool has_stalled(progress *p, double bound, double target, double share)
{
    enum { KEPT = sizeof p->bound / sizeof *p->bound };
    p->bound[p->rounds++ % KEPT] = bound;
    return p->rounds >= KEPT && !(bound - p->bound[p->rounds % KEPT] >= share * (target - bound));
}

void take_moments(visit *v, const frame *f, matrix C, matrix Y, double weight)
{
    const double *t = matrix_row(Y, 0);
    int worst = NONE;
    double most = 0;
    memcpy(v->x, f->middle, f->b->n * sizeof(double));
    for (int i = 1; i < f->order; i++) {
        const int j = f->variable[i];
        v->x[j] += f->radius[j] * clamp(t[i], -1, 1);
        double gain = 0;
        for (int k = 1; k < f->order; k++)
            gain -= matrix_row(C, i)[k] * (matrix_row(Y, i)[k] - t[i] * t[k]);
        if (gain > most) {
            most = gain;
            worst = j;
        }
    }
    if (worst != NONE && most > TELLING_SHARE * (v->target - v->bound) / f->order)
        visit_split(v, worst, v->x[worst], weight);
}

void memo_keep_frame(memo *m, const frame *f)
{
    m->filled = true;
    m->order = f->order;
    memcpy(m->place, f->place, f->b->n * sizeof(int));
    memcpy(m->middle, f->middle, f->b->n * sizeof(double));
    memcpy(m->radius, f->radius, f->b->n * sizeof(double));
}

void pack_matrix(matrix from, double *to)
{
    for (int i = 0; i < from.rows; i++)
        memcpy(to + (ptrdiff_t)i * from.cols, matrix_row(from, i), from.cols * sizeof(double));
}

matrix unpack_matrix(context *c, const double *from, int order)
{
    const matrix to = matrix_new(c, order, order);
    for (int i = 0; i < order; i++)
        memcpy(matrix_row(to, i), from + (ptrdiff_t)i * order, order * sizeof(double));
    return to;
}

matrix frame_to_memo(context *c, const memo *m, const frame *f)
{
    const matrix T = matrix_new(c, m->order, f->order);
    matrix_row(T, 0)[0] = 1;
    for (int j = 0; j < f->b->n; j++) {
        if (m->place[j] == NONE)
            continue;
        double *row = matrix_row(T, m->place[j]);
        row[0] = (f->middle[j] - m->middle[j]) / m->radius[j];
        if (f->place[j] != NONE)
            row[f->place[j]] = f->radius[j] / m->radius[j];
    }
    return T;
}

matrix memo_to_frame_transposed(context *c, const memo *m, const frame *f)
{
    const matrix T = matrix_new(c, m->order, f->order);
    matrix_row(T, 0)[0] = 1;
    for (int i = 1; i < f->order; i++) {
        const int j = f->variable[i];
        matrix_row(T, 0)[i] = (m->middle[j] - f->middle[j]) / f->radius[j];
        if (m->place[j] != NONE)
            matrix_row(T, m->place[j])[i] = m->radius[j] / f->radius[j];
    }
    return T;
}
