#include "problems/generator/draft.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_BYTES = 12 }; /* a letter, ten digits and NUL */

bool draft_begin(draft *d, const char *name, int n, int m)
{
    const size_t capacity = (size_t)n + m + 1;
    *d = (draft){.problem = {.name = strdup(name),
                             .n = n,
                             .m = m,
                             .g = calloc((size_t)n + 1, sizeof(double)),
                             .lower = calloc(capacity, sizeof(double)),
                             .upper = calloc(capacity, sizeof(double)),
                             .name_text = calloc(capacity, NAME_BYTES),
                             .name_start = calloc(capacity, sizeof(size_t))}};
    qp *p = &d->problem;
    if (!p->name || !p->g || !p->lower || !p->upper || !p->name_text || !p->name_start) {
        qp_free(p);
        return false;
    }
    size_t at = 0;
    for (int k = 0; k < n + m; k++) {
        p->lower[k] = -INFINITY;
        p->upper[k] = INFINITY;
        p->name_start[k] = at;
        at += 1 + sprintf(p->name_text + at, "%c%d", k < n ? 'x' : 'c', 1 + (k < n ? k : k - n));
    }
    return true;
}

static void append(triplet_list *list, triplet t)
{
    if (t.value == 0 || list->failed)
        return;
    if (list->count == list->capacity) {
        const size_t capacity = 2 * list->capacity + 32;
        triplet *grown =
            list->count < INT_MAX / 2 ? realloc(list->entry, capacity * sizeof t) : NULL;
        if (!grown) {
            list->failed = true;
            return;
        }
        list->entry = grown;
        list->capacity = capacity;
    }
    list->entry[list->count++] = t;
}

void draft_add_G(draft *d, int i, int j, double value)
{
    append(&d->G, (triplet){i, j, value});
    if (i != j)
        append(&d->G, (triplet){j, i, value});
}

void draft_add_A(draft *d, int i, int j, double value)
{
    append(&d->A, (triplet){i, j, value});
}

/* A stable counting sort by row or by column, whose indices are below `range`. */
static bool sort_by(triplet_list *list, bool by_row, int range)
{
    int *next = calloc((size_t)range + 1, sizeof *next);
    triplet *sorted = calloc(list->count + 1, sizeof *sorted);
    if (!next || !sorted) {
        free(next);
        free(sorted);
        return false;
    }
    for (size_t e = 0; e < list->count; e++)
        next[1 + (by_row ? list->entry[e].row : list->entry[e].col)]++;
    for (int k = 0; k < range; k++)
        next[k + 1] += next[k];
    for (size_t e = 0; e < list->count; e++)
        sorted[next[by_row ? list->entry[e].row : list->entry[e].col]++] = list->entry[e];
    free(next);
    free(list->entry);
    list->entry = sorted;
    return true;
}

static bool compress(triplet_list *list, int rows, int cols, sparse_matrix *a)
{
    if (list->failed || !sort_by(list, true, rows) || !sort_by(list, false, cols))
        return false;
    *a = (sparse_matrix){.rows = rows,
                         .cols = cols,
                         .start = calloc((size_t)cols + 1, sizeof(int)),
                         .index = calloc(list->count + 1, sizeof(int)),
                         .value = calloc(list->count + 1, sizeof(double))};
    if (!a->start || !a->index || !a->value)
        return false;
    const triplet *t = list->entry, *end = t + list->count;
    for (int j = 0, at = 0; j < cols; a->start[++j] = at)
        while (t < end && t->col == j) {
            const int i = t->row;
            double sum = 0;
            for (; t < end && t->col == j && t->row == i; t++)
                sum += t->value;
            a->index[at] = i;
            a->value[at] = sum;
            at += sum != 0;
        }
    return true;
}

bool draft_finish(draft *d, qp *p)
{
    *p = d->problem;
    const bool done = compress(&d->G, p->n, p->n, &p->G) && compress(&d->A, p->m, p->n, &p->A);
    free(d->G.entry);
    free(d->A.entry);
    *d = (draft){0};
    if (!done)
        qp_free(p);
    return done;
}
