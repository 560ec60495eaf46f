#include "core/global/check/terms.h"

#include "core/base/sets.h"
#include "core/linalg/dense/eigen.h"
#include "core/linalg/entry_buffer.h"
#include "core/linalg/sparse.h"

/* A part is a set of variables that G connects. Beyond this order, none is decomposed. */
enum { LARGEST_PART = 600 };

/* A part has few concave directions if they are this many at most, and a small share of it. */
enum { FEW_CONCAVE = 12, SIZE_PER_CONCAVE = 4 };

/* With more entries than this in a column, a part's products would make too large a program. */
enum { LONG_COLUMN = 40 };

/* Nominal, for the cube of a part's order: to decompose it and check the result. */
static const double SPECTRUM_SECONDS = 1e-9;

/* See raise_confined. */
enum { MOST_RAISES = 8 };

/* Of the largest eigenvalue: one that may be rounding. */
static const double NOISE = 1e-13;

/* Weighted vectors, appended one by one. */
typedef struct {
    entry_buffer entries;
    int *start, count;
    double *weight;
} vectors;

typedef struct {
    context *c;
    const component *b;
    double *curve;
    vectors convex, concave;
} builder;

static vectors vectors_new(context *c, int most)
{
    vectors v = {entry_buffer_new(c, 1), .start = NEW(c, int, most + 1)};
    v.weight = RAW(c, double, most);
    return v;
}

static void end_vector(vectors *v, double weight)
{
    v->weight[v->count++] = weight;
    v->start[v->count] = v->entries.used;
}

static sparse_matrix vectors_as_matrix(const vectors *v, int n)
{
    return (sparse_matrix){n, v->count, v->start, v->entries.index, v->entries.value};
}

/* A part's G/2, for variables that are divided by `scale`. */
typedef struct {
    int size;
    const int *member;
    int open; /* members without a finite range */
    double *scale;
    matrix H;
} part;

/* A unit diagonal suits a part that may be convex, and equal ranges any other. */
static part part_new(const builder *k, const int *member, int size, bool by_diagonal, int *place)
{
    const sparse_matrix *G = &k->b->G;
    part p = {size, member, .scale = RAW(k->c, double, size)};
    p.H = matrix_new(k->c, size, size);
    for (int i = 0; i < size; i++) {
        const interval range = k->b->sides.range[member[i]];
        const bool has_width = interval_is_finite(range) && !is_thin(range, k->b->unit);
        p.open += !interval_is_finite(range);
        const double own = sparse_entry(G, member[i], member[i]);
        p.scale[i] = power_of_two_near(by_diagonal ? 1 / sqrt(own)
                                       : has_width ? interval_width(range)
                                                   : k->b->unit);
        place[member[i]] = i;
    }
    for (int i = 0; i < size; i++)
        for (int e = G->start[member[i]]; e < G->start[member[i] + 1]; e++) {
            const int j = place[G->index[e]];
            matrix_row(p.H, i)[j] = G->value[e] / 2 * (p.scale[i] * p.scale[j]);
        }
    return p;
}

/* Write H as shift I + sum weight_s q_s q_s' + R, and let the diagonal pay for R and for the
 * rounding of R: z'Rz >= -sum_i z_i^2 sum_j |R_ij|, as R is symmetric. */
static void pay_for_remainder(const builder *k, const part *p, matrix Q, const double *weight,
                              double shift)
{
    const int n = p->size;
    const matrix weighted = matrix_new(k->c, n, n), sum = matrix_new(k->c, n, n);
    double *terms_in_row = NEW(k->c, double, n);
    for (int s = 0; s < n; s++) {
        const double *q = matrix_row(Q, s);
        dense_scale(n, weight[s], NULL, q, matrix_row(weighted, s));
        double length = 0;
        for (int i = 0; i < n; i++)
            length += fabs(q[i]);
        for (int i = 0; i < n; i++)
            terms_in_row[i] += fabs(weight[s] * q[i]) * length;
    }
    matrix_multiply_transposed(weighted, Q, sum);
    for (int i = 0; i < n; i++) {
        double remainder = 0;
        for (int j = 0; j < n; j++) {
            const double wanted = matrix_row(p->H, i)[j];
            remainder += fabs(wanted - matrix_row(sum, i)[j] - (i == j ? shift : 0));
            terms_in_row[i] += fabs(wanted);
        }
        const double rounding = (n + 4) * DBL_EPSILON * (terms_in_row[i] + fabs(shift) + remainder);
        const double curve = add_down(shift, -add_up(remainder, add_up(rounding, DBL_MIN)));
        k->curve[p->member[i]] = divide_down(curve, p->scale[i] * p->scale[i]);
    }
}

/* Concave terms need finite ranges. So make H definite, if that can be done by raising the diagonal
 * of the members that have one. Returns the amount, with e decomposing the new H; or NAN. */
static double raise_confined(const builder *k, const part *p, const eigensystem *e)
{
    const double first = -2 * e->value[0];
    double *diagonal = RAW(k->c, double, p->size);
    for (int i = 0; i < p->size; i++)
        diagonal[i] = matrix_row(p->H, i)[i];
    for (int tries = 0; tries < MOST_RAISES && !context_stopped(k->c); tries++) {
        const double raise = ldexp(first, 2 * tries);
        for (int i = 0; i < p->size; i++)
            if (interval_is_finite(k->b->sides.range[p->member[i]]))
                matrix_row(p->H, i)[i] = add_down(diagonal[i], raise);
        if (eigen_decompose(e, p->H, 0) && e->value[0] > NOISE * e->value[p->size - 1])
            return raise;
    }
    return NAN;
}

/* Returns false, having done nothing, if the part is better taken entry by entry. */
static bool take_by_spectrum(builder *k, const part *p, bool dense, bool with_rows)
{
    const int n = p->size;
    const eigensystem e = eigensystem_new(k->c, n);
    context_charge(k->c, SPECTRUM_SECONDS * n * n * n);
    if (!eigen_decompose(&e, p->H, 0))
        return false;
    const double raise = p->open > 0 && e.value[0] < 0 ? raise_confined(k, p, &e) : 0;
    if (isnan(raise))
        return false;
    const double least = e.value[0], largest = larger(-least, e.value[n - 1]);
    int concave = 0;
    while (concave < n && e.value[concave] < -NOISE * largest)
        concave++;
    const bool few = with_rows && concave <= FEW_CONCAVE && SIZE_PER_CONCAVE * concave <= n;
    if (concave > 0 && !few && !dense)
        return false;
    double shift = least > 0 ? least / 2 : least;
    if (concave > 0 && few)
        shift = e.value[concave] > 2 * DEFINITE_MARGIN * largest ? DEFINITE_MARGIN * largest : 0;
    for (int s = 0; s < n; s++) {
        double *q = matrix_row(e.V, s), *weight = &e.value[s];
        *weight = *weight > shift || (few && s < concave) ? *weight - shift : 0;
        if (*weight == 0)
            continue;
        vectors *to = *weight > 0 ? &k->convex : &k->concave;
        entry_buffer_reserve(k->c, &to->entries, n);
        for (int i = 0; i < n; i++) {
            q[i] = fabs(q[i]) > DBL_EPSILON ? q[i] : 0;
            if (q[i] != 0)
                entry_buffer_push(&to->entries, p->member[i], q[i] / p->scale[i]);
        }
        end_vector(to, *weight);
    }
    pay_for_remainder(k, p, e.V, e.value, shift);
    for (int i = 0; i < n; i++) {
        double *curve = &k->curve[p->member[i]];
        if (interval_is_finite(k->b->sides.range[p->member[i]]))
            *curve = add_down(*curve, -divide_up(raise, p->scale[i] * p->scale[i]));
    }
    return true;
}

/* Mark the variables whose diagonal entry dominates, when each is measured in its `size`. Returns
 * their number. */
static int find_dominant(const sparse_matrix *G, const double *size, bool *dominant)
{
    int count = 0;
    for (int j = 0; j < G->cols; j++) {
        double excess = 0;
        for (int e = G->start[j]; e < G->start[j + 1]; e++)
            excess += size[G->index[e]] *
                      (G->index[e] == j ? (1 + NOISE) * G->value[e] : -fabs(G->value[e]));
        count += dominant[j] = excess >= 0;
    }
    return count;
}

/* Ones, or the sizes of a unit diagonal if more variables dominate in those. */
static double *choose_sizes(context *c, const sparse_matrix *G, bool *dominant)
{
    double *ones = RAW(c, double, G->cols), *natural = RAW(c, double, G->cols);
    for (int j = 0; j < G->cols; j++) {
        const double own = fabs(sparse_entry(G, j, j));
        ones[j] = 1;
        natural[j] = own > 0 ? 1 / sqrt(own) : 1;
    }
    const int rival = find_dominant(G, natural, dominant);
    if (find_dominant(G, ones, dominant) >= rival)
        return ones;
    find_dominant(G, natural, dominant);
    return natural;
}

/* Marks in `done` the variables of the parts that it takes. */
static void take_parts(builder *k, const bool *dominant, bool with_rows, bool *done)
{
    const sparse_matrix *G = &k->b->G;
    const int n = G->cols;
    int *member = RAW(k->c, int, n), *place = RAW(k->c, int, n), *parent = RAW(k->c, int, n);
    int *next = RAW(k->c, int, n), *head = RAW(k->c, int, n);
    for (int j = 0; j < n; j++) {
        parent[j] = j;
        head[j] = NONE;
    }
    for (int j = 0; j < n; j++)
        join_sets(parent, root_of(parent, j), G->index + G->start[j], sparse_length(G, j), 0);
    for (int j = n - 1; j >= 0; j--) {
        next[j] = head[root_of(parent, j)];
        head[root_of(parent, j)] = j;
    }
    for (int root = 0; root < n; root++) {
        int size = 0, entries = 0, undominated = 0, unconvex = 0;
        for (int j = head[root]; j != NONE; j = next[j]) {
            member[size++] = j;
            entries += sparse_length(G, j);
            undominated += !dominant[j];
            unconvex += sparse_entry(G, j, j) <= 0;
        }
        const bool dense = entries > LONG_COLUMN * size;
        if (size < 2 || size > LARGEST_PART || (!dense && (undominated == 0 || unconvex == size)) ||
            context_stopped(k->c))
            continue;
        const memory_mark mark = memory_now(k->c);
        const part p = part_new(k, member, size, unconvex == 0, place);
        const bool taken = take_by_spectrum(k, &p, dense, with_rows);
        memory_release(k->c, mark);
        for (int i = 0; i < size; i++)
            done[member[i]] = taken;
    }
}

/* G_ij x_i x_j = w (x_i + r x_j)^2 - w x_i^2 - w r^2 x_j^2 + e x_i x_j, where |r| is the ratio of
 * their sizes and e is the rounding of 2wr. The last term is at least -|e| (x_i^2/|r| + |r|
 * x_j^2)/2.
 */
static void take_as_square(builder *k, int i, int j, double entry, double ratio)
{
    const double weight = fabs(entry) / (2 * ratio);
    const double doubt =
        interval_magnitude(interval_add_scaled(exactly(-fabs(entry) / 2), weight, exactly(ratio)));
    entry_buffer_reserve(k->c, &k->convex.entries, 2);
    entry_buffer_push(&k->convex.entries, i, 1);
    entry_buffer_push(&k->convex.entries, j, copysign(ratio, entry));
    end_vector(&k->convex, weight);
    const double on_i = add_up(weight, divide_up(doubt, ratio));
    const double on_j = multiply_up(add_up(multiply_up(weight, ratio), doubt), ratio);
    k->curve[i] = add_down(k->curve[i], -on_i);
    k->curve[j] = add_down(k->curve[j], -on_j);
}

terms terms_of(context *c, component *b, terms_method method)
{
    const sparse_matrix *G = &b->G;
    const int n = b->n, pairs = sparse_entries(G) / 2;
    builder k = {c, b, .curve = NEW(c, double, n + b->m)};
    k.convex = vectors_new(c, n + pairs);
    k.concave = vectors_new(c, n);
    bool *dominant = RAW(c, bool, n), *done = NEW(c, bool, n);
    const double *size = choose_sizes(c, G, dominant);
    if (method != TERMS_BY_ENTRY)
        take_parts(&k, dominant, method == TERMS_WITH_ROWS, done);
    terms t = {.products = RAW(c, cross_term, pairs)};
    for (int j = 0; j < n; j++)
        for (int e = G->start[j]; !done[j] && e < G->start[j + 1] && G->index[e] <= j; e++) {
            const int i = G->index[e];
            if (i == j)
                k.curve[j] = add_down(k.curve[j], G->value[e] / 2);
            else if (dominant[i] && dominant[j])
                take_as_square(&k, i, j, G->value[e], size[i] / size[j]);
            else
                t.products[t.product_count++] = (cross_term){i, j, G->value[e]};
        }
    t.curve = RESIZE(c, k.curve, n + b->m + k.concave.count);
    memcpy(t.curve + n + b->m, k.concave.weight, k.concave.count * sizeof(double));
    if (k.concave.count > 0) {
        const sparse_matrix normals = vectors_as_matrix(&k.concave, n);
        component_add_rows(c, b, &normals);
    }
    t.squares = vectors_as_matrix(&k.convex, n);
    t.weight = k.convex.weight;
    return t;
}

sparse_matrix terms_convex_hessian(context *c, const terms *t)
{
    const sparse_matrix *V = &t->squares, Vt = sparse_transpose(c, V);
    const int n = V->rows;
    vectors columns = vectors_new(c, n);
    double *sum = NEW(c, double, n);
    int *listed = RAW(c, int, n), *seen = NEW(c, int, n);
    for (int j = 0; j < n; j++) {
        int count = 0;
        listed[count++] = j;
        seen[j] = j + 1;
        sum[j] = larger(t->curve[j], 0);
        for (int e = Vt.start[j]; e < Vt.start[j + 1]; e++)
            for (int s = Vt.index[e], f = V->start[s]; f < V->start[s + 1]; f++) {
                const int i = V->index[f];
                if (seen[i] != j + 1)
                    sum[listed[count++] = i] = 0;
                seen[i] = j + 1;
                sum[i] += t->weight[s] * (V->value[f] * Vt.value[e]);
            }
        entry_buffer_reserve(c, &columns.entries, count);
        for (int e = 0; e < count; e++)
            if (sum[listed[e]] != 0)
                entry_buffer_push(&columns.entries, listed[e], 2 * sum[listed[e]]);
        end_vector(&columns, 1);
    }
    const sparse_matrix unsorted = vectors_as_matrix(&columns, n);
    return sparse_transpose_unsorted(c, &unsorted);
}
