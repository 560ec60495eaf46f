#include "io/problem/entries.h"

#include "io/text/bulk.h"

#include <stdlib.h>

typedef enum { BY_ROW, BY_COLUMN } sort_key;

/* Insertion sorts a column in a bounded number of moves for each entry, or gives up. */
enum { MOVES_PER_ENTRY = 16 };

static inline int key_of(const entry *e, sort_key key)
{
    return key == BY_ROW ? e->i : e->j;
}

static bool is_sorted(const entry_list *list, sort_key key)
{
    for (size_t k = 1; k < list->count; k++)
        if (key_of(&list->at[k - 1], key) > key_of(&list->at[k], key))
            return false;
    return true;
}

static bool counting_sort(entry_list *list, sort_key key, int keys)
{
    if (is_sorted(list, key))
        return true;
    int *next = bulk_zeros(((size_t)keys + 1) * sizeof *next);
    entry *sorted = bulk_new(list->count * sizeof *sorted);
    const bool ok = next && sorted;
    if (ok) {
        for (size_t k = 0; k < list->count; k++)
            next[key_of(&list->at[k], key) + 1]++;
        for (int k = 0; k < keys; k++)
            next[k + 1] += next[k];
        for (size_t k = 0; k < list->count; k++)
            sorted[next[key_of(&list->at[k], key)]++] = list->at[k];
        free(list->at);
        *list = (entry_list){sorted, list->count, list->count};
    } else {
        free(sorted);
    }
    free(next);
    return ok;
}

static bool sort_short_columns(entry_list *list)
{
    entry *at = list->at;
    size_t moves = 0;
    for (size_t k = 1; k < list->count; k++) {
        const entry e = at[k];
        size_t to = k;
        for (; to > 0 && at[to - 1].j == e.j && at[to - 1].i > e.i; to--)
            at[to] = at[to - 1];
        if (to == k)
            continue;
        at[to] = e;
        moves += k - to;
        if (moves > MOVES_PER_ENTRY * list->count)
            return false;
    }
    return true;
}

bool entries_sort(entry_list *list, int rows, int cols)
{
    if (!counting_sort(list, BY_COLUMN, cols))
        return false;
    return sort_short_columns(list) ||
           (counting_sort(list, BY_ROW, rows) && counting_sort(list, BY_COLUMN, cols));
}

size_t entries_merge(entry_list *list, entry *first)
{
    size_t kept = 0, repeats = 0;
    for (size_t k = 0; k < list->count; k++) {
        const entry e = list->at[k];
        if (kept == 0 || list->at[kept - 1].i != e.i || list->at[kept - 1].j != e.j) {
            list->at[kept++] = e;
            continue;
        }
        list->at[kept - 1].value += e.value;
        list->at[kept - 1].line = e.line;
        if (repeats++ == 0 || e.line < first->line)
            *first = e;
    }
    list->count = kept;
    return repeats;
}

static inline void place_last(sparse_matrix *a, int i, int j, double value)
{
    const int at = --a->start[j];
    a->index[at] = i;
    a->value[at] = value;
}

bool entries_compress(const entry_list *list, int rows, int cols, bool symmetric, sparse_matrix *a)
{
    *a = (sparse_matrix){.rows = rows, .cols = cols};
    a->start = bulk_zeros(((size_t)cols + 1) * sizeof *a->start);
    if (!a->start)
        return false;
    for (size_t k = 0; k < list->count; k++) {
        const entry *e = &list->at[k];
        a->start[e->j] += e->value != 0;
        if (symmetric && e->i != e->j)
            a->start[e->i] += e->value != 0;
    }
    for (int j = 0; j < cols; j++)
        a->start[j + 1] += a->start[j];
    const size_t capacity = (size_t)a->start[cols] + 1;
    a->index = bulk_new(capacity * sizeof *a->index);
    a->value = bulk_new(capacity * sizeof *a->value);
    if (!a->index || !a->value)
        return false;
    for (size_t k = list->count; k-- > 0;) {
        const entry *e = &list->at[k];
        if (e->value == 0)
            continue;
        place_last(a, e->i, e->j, e->value);
        if (symmetric && e->i != e->j)
            place_last(a, e->j, e->i, e->value);
    }
    return true;
}
