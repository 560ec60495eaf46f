/* A sum of k products is wrong by at most k/2 DBL_EPSILON of its terms, to first order. The bounds
 * here are twice that and more, which covers the higher orders and their own rounding. */
#include "core/global/check/ledger.h"

#include "core/linalg/kernels.h"

/* More than all underflows can add up to. */
static const double UNDERFLOW = 0x1p-700;

frame frame_new(context *c, const component *b, box ranges)
{
    frame f = {b, ranges, 1, .variable = RAW(c, int, b->n + 1)};
    f.place = RAW(c, int, b->n);
    f.middle = RAW(c, double, b->n);
    f.radius = RAW(c, double, b->n);
    f.variable[0] = NONE;
    for (int j = 0; j < b->n; j++) {
        f.middle[j] = interval_middle(ranges.range[j]);
        f.radius[j] = interval_radius(ranges.range[j]);
        f.place[j] = is_thin(ranges.range[j], b->unit) ? NONE : f.order++;
        if (f.place[j] != NONE)
            f.variable[f.place[j]] = j;
    }
    return f;
}

/* Put the terms in t of sign v_k into `row`. Returns an enclosure of the rest. */
static interval write_form(const frame *f, int k, double sign, double *row)
{
    const sparse_matrix *At = &f->b->At;
    const int n = f->b->n;
    const double one = 1;
    const int length = k < n ? 1 : At->start[k - n + 1] - At->start[k - n];
    const int *index = k < n ? &k : At->index + At->start[k - n];
    const double *a = k < n ? &one : At->value + At->start[k - n];
    interval rest = exactly(0);
    for (int e = 0; e < length; e++) {
        const int j = index[e];
        const interval term = interval_scale(sign * a[e], exactly(f->radius[j]));
        double doubt = interval_magnitude(term);
        if (f->place[j] != NONE) {
            row[f->place[j]] = term.low;
            doubt = add_up(term.high, -term.low);
        }
        rest = interval_add_scaled(rest, sign * a[e], exactly(f->middle[j]));
        rest = interval_add(rest, (interval){-doubt, doubt});
    }
    return rest;
}

static forms forms_new(context *c, const frame *f, int count)
{
    forms s = {matrix_new(c, count, f->order), NULL};
    s.reach = RAW(c, double, count);
    return s;
}

forms frame_slacks(context *c, const frame *f, const int *side, int count)
{
    const forms s = forms_new(c, f, count + 1);
    matrix_row(s.B, 0)[0] = s.reach[0] = 1;
    for (int i = 1; i <= count; i++) {
        const int k = side[i - 1] / 2;
        const double sign = side[i - 1] % 2 ? -1 : 1;
        double *row = matrix_row(s.B, i);
        const interval rest = write_form(f, k, sign, row);
        const interval in_t =
            interval_add_scaled(interval_scale(sign, f->ranges.range[k]), -1, rest);
        row[0] = -in_t.low;
        s.reach[i] = add_up(in_t.high, row[0]);
    }
    return s;
}

forms frame_equalities(context *c, const frame *f, const int *constraint, int count)
{
    const forms s = forms_new(c, f, count);
    for (int i = 0; i < count; i++) {
        double *row = matrix_row(s.B, i);
        const interval rest = write_form(f, constraint[i], 1, row);
        const interval in_t = interval_add_scaled(f->ranges.range[constraint[i]], -1, rest);
        row[0] = -interval_middle(in_t);
        s.reach[i] = interval_radius(in_t);
    }
    return s;
}

static void lose(ledger *l, double amount)
{
    l->loss = add_up(l->loss, amount);
}

/* Add to S_ij any number in the interval. A thin variable has no place, and its term is lost. */
static void enter(ledger *l, int i, int j, interval term)
{
    if (i == NONE || j == NONE) {
        lose(l, interval_magnitude(term));
        return;
    }
    double *entry = &matrix_row(l->S, i)[j];
    const interval sum = interval_add(exactly(*entry), term);
    *entry = sum.low;
    lose(l, add_up(sum.high, -sum.low));
}

ledger ledger_open(context *c, const frame *f)
{
    const sparse_matrix *G = &f->b->G;
    ledger l = {c, f, matrix_new(c, f->order, f->order), UNDERFLOW};
    for (int j = 0; j < G->cols; j++) {
        interval half = exactly(0); /* of row j of G times the middle */
        for (int e = G->start[j]; e < G->start[j + 1]; e++) {
            const int i = G->index[e];
            const interval entry = exactly(G->value[e] / 2);
            half = interval_add_scaled(half, f->middle[i], entry);
            if (i > j)
                continue;
            const interval term = interval_scale(f->radius[i], interval_scale(f->radius[j], entry));
            enter(&l, f->place[i], f->place[j], term);
            if (i < j)
                enter(&l, f->place[j], f->place[i], term);
        }
        const interval slope = interval_add_scaled(half, 0.5, f->b->g[j]);
        enter(&l, 0, 0, interval_scale(f->middle[j], interval_add(f->b->g[j], half)));
        enter(&l, 0, f->place[j], interval_scale(f->radius[j], slope));
        enter(&l, f->place[j], 0, interval_scale(f->radius[j], slope));
    }
    return l;
}

ledger ledger_copy(const ledger *from)
{
    ledger l = *from;
    l.S = matrix_new(l.c, l.S.rows, l.S.cols);
    matrix_copy(from->S, l.S);
    return l;
}

void ledger_take_triangles(ledger *l, const triangle *cuts, int count, double factor)
{
    double touched = 0;
    for (const triangle *t = cuts; t < cuts + count; t++) {
        const double half = fma(factor / 2, t->weight, 0);
        if (!(half > 0))
            continue;
        const int from[3] = {t->i, t->i, t->j}, to[3] = {t->j, t->k, t->k};
        for (int e = 0; e < 3; e++) {
            touched += fabs(matrix_row(l->S, from[e])[to[e]] -= triangle_sign(t->kind, e) * half);
            touched += fabs(matrix_row(l->S, to[e])[from[e]] -= triangle_sign(t->kind, e) * half);
        }
        enter(l, 0, 0, exactly(-2 * half));
    }
    lose(l, DBL_EPSILON * touched);
}

void ledger_take_ends(ledger *l, int place, double weight)
{
    const component *b = l->frame->b;
    if (weight < 0 && !(b->m == 0 && component_prefers_ends(b, l->frame->variable[place])))
        return;
    enter(l, 0, 0, exactly(-weight));
    enter(l, place, place, exactly(weight));
}

static double row_sum(matrix a, int i)
{
    double sum = 0;
    for (int j = 0; j < a.cols; j++)
        sum += fabs(matrix_row(a, i)[j]);
    return sum;
}

/* S -= A'B. */
static void take(ledger *l, matrix A, matrix B)
{
    const memory_mark mark = memory_now(l->c);
    const matrix taken = matrix_new(l->c, l->S.rows, l->S.cols);
    matrix_multiply_transposed(A, B, taken);
    dense_add(matrix_span(taken), -1, taken.data, l->S.data);
    double terms = 0, left = 0;
    for (int k = 0; k < A.rows; k++)
        terms += row_sum(A, k) * row_sum(B, k);
    for (int i = 0; i < l->S.rows; i++)
        left += row_sum(l->S, i);
    lose(l, DBL_EPSILON * ((A.rows + 2) * terms + left));
    memory_release(l->c, mark);
}

void ledger_take_products(ledger *l, forms slacks, matrix weights)
{
    const memory_mark mark = memory_now(l->c);
    const int count = slacks.B.rows;
    double *size = RAW(l->c, double, count), terms = 0;
    for (int i = 0; i < count; i++)
        size[i] = row_sum(slacks.B, i);
    for (int i = 0; i < count; i++) {
        double *w = matrix_row(weights, i);
        for (int j = 0; j < count; j++)
            w[j] = w[j] > 0 || (j == i && i > 0) ? w[j] : 0;
        if (w[i] < 0)
            w[0] = add_up(w[0], multiply_up(-w[i], slacks.reach[i]));
        for (int j = 0; j < count; j++)
            terms += fabs(w[j]) * size[i] * size[j];
    }
    const matrix weighted = matrix_new(l->c, count, slacks.B.cols);
    matrix_multiply(weights, slacks.B, weighted);
    lose(l, DBL_EPSILON * (count + 2) * terms);
    take(l, slacks.B, weighted);
    memory_release(l->c, mark);
}

void ledger_take_squares(ledger *l, matrix L)
{
    take(l, L, L);
}

void ledger_take_equalities(ledger *l, forms E, matrix V)
{
    for (int i = 0; i < V.rows; i++)
        lose(l, 2 * E.reach[i] * row_sum(V, i));
    take(l, E.B, V);
}

double ledger_bound(const ledger *l)
{
    const matrix S = l->S;
    double rest = 0;
    for (int i = 1; i < S.rows; i++) {
        const double own = matrix_row(S, i)[i];
        rest += own > 0 ? 0 : -own;
        for (int j = 0; j < i; j++)
            rest += fabs(matrix_row(S, i)[j] + matrix_row(S, j)[i]);
    }
    rest *= 1 + ((double)S.rows * S.rows + 2) * DBL_EPSILON;
    const double bound = add_down(add_down(matrix_row(S, 0)[0], -rest), -l->loss);
    return isfinite(bound) && isfinite(matrix_norm(S)) ? bound : -INFINITY;
}
