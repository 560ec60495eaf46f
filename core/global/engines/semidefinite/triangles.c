#include "core/global/engines/semidefinite/triangles.h"

/* A cut that is violated by less is within the iteration's own error. */
static const double LEAST_VIOLATION = 1e-4;

static size_t triple_number(size_t i, size_t j, size_t k)
{
    return i * (i - 1) * (i - 2) / 6 + j * (j - 1) / 2 + k;
}

static unsigned char *bits_of(const triangles *t, triangle cut)
{
    return &t->held[triple_number(cut.i, cut.j, cut.k)];
}

triangles triangles_new(context *c, int order)
{
    triangles t = {order, .cuts = RAW(c, triangle, (size_t)TRIANGLES_PER_ROW * order)};
    t.held = NEW(c, unsigned char, triple_number(order, 0, 0));
    return t;
}

void triangles_add(triangles *t, triangle cut)
{
    if (t->count == TRIANGLES_PER_ROW * t->order || *bits_of(t, cut) >> cut.kind & 1)
        return;
    *bits_of(t, cut) |= 1 << cut.kind;
    t->cuts[t->count++] = cut;
}

/* Add `step` times the cut's normal to Y; or, if `to_meet`, what it takes to meet the cut. */
static inline void push(triangle *cut, matrix Y, bool to_meet)
{
    double *ij = matrix_row(Y, cut->i) + cut->j, *ik = matrix_row(Y, cut->i) + cut->k;
    double *jk = matrix_row(Y, cut->j) + cut->k;
    const double a = triangle_sign(cut->kind, 0), b = triangle_sign(cut->kind, 1), c = a * b;
    double step = cut->weight;
    if (to_meet) {
        step = larger(-cut->weight, (-1 - a * *ij - b * *ik - c * *jk) * (1.0 / 3));
        cut->weight += step;
    }
    *ij += a * step;
    *ik += b * step;
    *jk += c * step;
}

VECTORIZED void triangles_project(const triangles *t, matrix Y)
{
    for (int e = 0; e < t->count; e++)
        push(&t->cuts[e], Y, false);
    for (int e = 0; e < t->count; e++)
        push(&t->cuts[e], Y, true);
    for (int e = t->count - 1; e >= 0; e--)
        push(&t->cuts[e], Y, true);
}

/* A full heap of candidates, with the least violation (in `weight`) on top. */
static void replace_top(triangle *heap, int size, triangle cut)
{
    int at = 0;
    for (int child = 1; child < size; at = child, child = 2 * child + 1) {
        child += child + 1 < size && heap[child + 1].weight < heap[child].weight;
        if (heap[child].weight >= cut.weight)
            break;
        heap[at] = heap[child];
    }
    heap[at] = cut;
}

VECTORIZED static void find_violated(const triangles *t, matrix X, triangle *heap, int size)
{
    for (int i = 2; i < t->order; i++)
        for (int j = 1; j < i; j++) {
            const double *from_i = matrix_row(X, i), *from_j = matrix_row(X, j), ij = from_i[j];
            double worst = 0;
#pragma omp simd reduction(max : worst)
            for (int k = 0; k < j; k++)
                worst = larger(worst, larger(fabs(from_i[k] + from_j[k]) - ij,
                                             fabs(from_i[k] - from_j[k]) + ij));
            for (int k = 0; k < j && worst - 1 > heap->weight; k++) {
                const double sum = from_i[k] + from_j[k], difference = from_i[k] - from_j[k];
                const double alike = fabs(sum) - ij, opposed = fabs(difference) + ij;
                if (larger(alike, opposed) - 1 <= heap->weight)
                    continue;
                const int kind = alike > opposed ? sum > 0 : 2 + (difference > 0);
                const triangle cut = {(short)i, (short)j, (short)k, (short)kind,
                                      larger(alike, opposed) - 1};
                if (!(*bits_of(t, cut) >> kind & 1))
                    replace_top(heap, size, cut);
            }
        }
}

void triangles_renew(triangles *t, matrix X)
{
    int kept = 0;
    for (int e = 0; e < t->count; e++)
        if (t->cuts[e].weight > 0)
            t->cuts[kept++] = t->cuts[e];
        else
            *bits_of(t, t->cuts[e]) &= ~(1 << t->cuts[e].kind);
    t->count = kept;
    triangle *heap = t->cuts + kept;
    const int size =
        smaller_int(NEW_TRIANGLES_PER_ROW * t->order, TRIANGLES_PER_ROW * t->order - kept);
    if (size == 0)
        return;
    for (int e = 0; e < size; e++)
        heap[e] = (triangle){.weight = LEAST_VIOLATION};
    find_violated(t, X, heap, size);
    for (int e = 0; e < size; e++)
        if (heap[e].i > 0)
            triangles_add(t, (triangle){heap[e].i, heap[e].j, heap[e].k, heap[e].kind, 0});
}
