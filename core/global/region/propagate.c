#include "core/global/region/propagate.h"

#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

/* Rows can narrow each other's ranges without end. */
enum { MOST_ROUNDS = 60 };

/* Nominal, of a visit to a constraint: for itself, and for each entry of its normal or of G. */
static const double VISIT_SECONDS = 4e-8;

/* A range that loses less than this share sets nothing else in motion. */
static const double NOTABLE = 0.01;

typedef struct {
    const component *b;
    box ranges;
    bool *due; /* n + m */
    interval *after;
} sweep;

static void narrow(const sweep *s, int j, interval within, bool implied)
{
    const component *b = s->b;
    const double lost = box_narrow(s->ranges, j, false, within.low, implied) +
                        box_narrow(s->ranges, j, true, within.high, implied);
    if (lost < NOTABLE)
        return;
    for (int e = b->G.start[j]; e < b->G.start[j + 1]; e++)
        s->due[b->G.index[e]] = true;
    for (int e = b->A.start[j]; e < b->A.start[j + 1]; e++)
        s->due[b->n + b->A.index[e]] = true;
}

/* Each term lies within the row's range less the terms before it and after it. */
static bool propagate_row(const sweep *s, int i)
{
    const component *b = s->b;
    const int k = b->n + i, length = sparse_length(&b->At, i);
    const int *index = b->At.index + b->At.start[i];
    const double *a = sparse_values(&b->At, i);
    const interval *range = s->ranges.range;
    interval all = exactly(0), terms = exactly(0);
    for (int e = length - 1; e >= 0; e--) {
        const interval term = interval_scale(a[e], range[index[e]]);
        s->after[e] = all;
        all = interval_add(all, term);
        terms = (interval){terms.low + fabs(term.low), terms.high + fabs(term.high)};
    }
    if (all.low - range[k].high > TOL_VERDICT * terms.low ||
        range[k].low - all.high > TOL_VERDICT * terms.high)
        return false;
    interval rest = range[k];
    for (int e = 0; e < length; e++) {
        const interval term = interval_add_scaled(rest, -1, s->after[e]);
        narrow(s, index[e], interval_divide(term, a[e]), length > 1);
        rest = interval_add_scaled(rest, -a[e], range[index[e]]);
    }
    box_narrow(s->ranges, k, false, all.low, true);
    box_narrow(s->ranges, k, true, all.high, true);
    return true;
}

/* With the others held, the objective is slope x_j + curvature x_j^2 / 2. */
static void propagate_optimality(const sweep *s, int j)
{
    const sparse_matrix *G = &s->b->G;
    const interval own = s->ranges.range[j];
    interval slope = s->b->g[j];
    double curvature = 0;
    for (int e = G->start[j]; e < G->start[j + 1]; e++)
        if (G->index[e] == j)
            curvature = G->value[e];
        else
            slope = interval_add_scaled(slope, G->value[e], s->ranges.range[G->index[e]]);
    if (curvature > 0) {
        narrow(s, j, interval_divide(slope, -curvature), false);
        return;
    }
    if (curvature < 0 && !interval_is_finite(own))
        return;
    /* One end is best, and the mean slope between them says which. */
    const interval ends = interval_add(exactly(own.low), exactly(own.high));
    const interval mean = interval_add_scaled(slope, curvature / 2, ends);
    if (mean.low >= 0 && isfinite(own.low))
        narrow(s, j, exactly(own.low), false);
    else if (mean.high <= 0 && isfinite(own.high))
        narrow(s, j, exactly(own.high), false);
}

bool propagate(context *c, const component *b, box ranges)
{
    const memory_mark mark = memory_now(c);
    sweep s = {b, ranges, .due = RAW(c, bool, b->n + b->m)};
    s.after = RAW(c, interval, b->n);
    memset(s.due, true, (b->n + b->m) * sizeof(bool));
    bool feasible = true, busy = true;
    for (int round = 0; round < MOST_ROUNDS && busy && feasible; round++) {
        busy = false;
        for (int step = 0; step < b->n + b->m && feasible; step++) {
            const int k = round % 2 ? b->n + b->m - 1 - step : step;
            if (!s.due[k])
                continue;
            s.due[k] = false;
            busy = true;
            context_charge(c, VISIT_SECONDS * (1 + (k < b->n ? sparse_length(&b->G, k)
                                                             : sparse_length(&b->At, k - b->n))));
            if (k >= b->n)
                feasible = propagate_row(&s, k - b->n);
            else if (sparse_length(&b->A, k) == 0 && ranges.range[k].low < ranges.range[k].high)
                propagate_optimality(&s, k);
        }
        busy = busy && !context_stopped(c);
    }
    memory_release(c, mark);
    return feasible;
}
