#include "core/global/region/split.h"

#include "core/base/sets.h"
#include "core/linalg/sparse.h"

typedef struct {
    const component *whole;
    bool *kept;  /* n + m */
    int *number; /* of a kept constraint among the variables or the rows of its component */
    int *next;   /* the following constraint of the same component, or NONE */
} plan;

/* What the variables that are kept, or the others, add to column j of a. */
static interval share_of(const plan *p, const sparse_matrix *a, int j, bool kept)
{
    interval sum = exactly(0);
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        if (p->kept[a->index[e]] == kept)
            sum = interval_add_scaled(sum, a->value[e], p->whole->sides.range[a->index[e]]);
    return sum;
}

static bool may_bind(const plan *p, int i)
{
    const component *w = p->whole;
    const int k = w->n + i;
    const interval moving = share_of(p, &w->At, i, true), sides = w->sides.range[k];
    const interval value = interval_add(moving, share_of(p, &w->At, i, false));
    return moving.low < moving.high && ((value.low < sides.low && !w->sides.implied[2 * k]) ||
                                        (value.high > sides.high && !w->sides.implied[2 * k + 1]));
}

static void join_kept(const plan *p, int *parent, int k, const sparse_matrix *a, int j)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        if (p->kept[a->index[e]])
            parent[root_of(parent, a->index[e])] = root_of(parent, k);
}

/* The kept entries of `count` columns, along the list from constraint `first`. */
static sparse_matrix gather(context *c, const plan *p, const sparse_matrix *a, int offset,
                            int first, int rows, int count)
{
    size_t entries = 0;
    for (int j = 0, k = first; j < count; j++, k = p->next[k])
        entries += sparse_length(a, k - offset);
    const sparse_matrix part = sparse_new(c, rows, count, entries);
    for (int j = 0, k = first, at = 0; j < count; j++, k = p->next[k]) {
        for (int e = a->start[k - offset]; e < a->start[k - offset + 1]; e++)
            if (p->kept[a->index[e]]) {
                part.index[at] = p->number[a->index[e]];
                part.value[at++] = a->value[e];
            }
        part.start[j + 1] = at;
    }
    return part;
}

static component extract(context *c, const plan *p, int first)
{
    const component *w = p->whole;
    component b = {.unit = w->unit};
    int first_row = NONE;
    for (int k = first; k != NONE; k = p->next[k]) {
        p->number[k] = k < w->n ? b.n++ : b.m++;
        first_row = b.m == 1 ? k : first_row;
    }
    b.G = gather(c, p, &w->G, 0, first, b.n, b.n);
    b.At = gather(c, p, &w->At, w->n, first_row, b.n, b.m);
    b.A = sparse_transpose(c, &b.At);
    b.g = RAW(c, interval, b.n);
    b.origin = RAW(c, int, b.n);
    b.sides = box_raw(c, b.n + b.m);
    for (int k = first, own = 0; k != NONE; k = p->next[k], own++) {
        b.sides.range[own] = w->sides.range[k];
        memcpy(&b.sides.implied[2 * own], &w->sides.implied[2 * k], 2 * sizeof(bool));
        if (k < w->n) {
            b.origin[own] = k;
            /* A row that was left out may live on in these sides. */
            if (sparse_length(&b.A, own) < sparse_length(&w->A, k))
                b.sides.implied[2 * own] = b.sides.implied[2 * own + 1] = false;
            b.g[own] = interval_add(w->g[k], share_of(p, &w->G, k, false));
        } else {
            const interval settled = share_of(p, &w->At, k - w->n, false);
            b.sides.range[own] = interval_add_scaled(w->sides.range[k], -1, settled);
        }
    }
    return b;
}

partition split_component(context *c, const component *whole)
{
    const int n = whole->n, size = n + whole->m;
    partition parts = {.constant = exactly(0)};
    plan p = {whole, .kept = RAW(c, bool, size)};
    p.number = RAW(c, int, size);
    p.next = RAW(c, int, size);
    int *parent = RAW(c, int, size), *head = RAW(c, int, size);
    for (int k = 0; k < size; k++) {
        p.kept[k] = k < n ? !is_thin(whole->sides.range[k], whole->unit) : may_bind(&p, k - n);
        parent[k] = k;
        head[k] = NONE;
    }
    for (int k = 0; k < size; k++) {
        if (p.kept[k]) {
            join_kept(&p, parent, k, k < n ? &whole->G : &whole->At, k < n ? k : k - n);
        } else if (k < n) {
            const interval slope =
                interval_add_scaled(whole->g[k], 0.5, share_of(&p, &whole->G, k, false));
            parts.constant =
                interval_add(parts.constant, interval_multiply(slope, whole->sides.range[k]));
            parts.settled++;
        }
    }
    for (int k = size - 1; k >= 0; k--) {
        if (!p.kept[k])
            continue;
        int *first = &head[root_of(parent, k)];
        parts.count += *first == NONE;
        p.next[k] = *first;
        *first = k;
    }
    parts.components = RAW(c, component, parts.count);
    for (int k = 0, made = 0; k < size; k++)
        if (head[k] != NONE)
            parts.components[made++] = extract(c, &p, head[k]);
    return parts;
}
