/* From a draft to the problem: sorted matrices, a symmetric Hessian and a name for everything. */
#include "io/problem/draft.h"

#include "io/text/bulk.h"

#include <stdlib.h>

/* The name of constraint k in the problem's numbering. One that the file left out is x1 or c1 by
 * its position, with a suffix if the file uses that for another. */
static word name_of(const draft *d, int k, char buffer[INVENTED_SIZE])
{
    const bool is_row = k >= d->n;
    const name_table *names = is_row ? &d->row_names : &d->variable_names;
    const int number = is_row ? d->rows[k - d->n].name : d->variables[k].name;
    if (number != NAME_ABSENT)
        return (word){names_text(names, number), names_length(names, number)};
    return (word){buffer,
                  names_invent(names, is_row ? 'c' : 'x', is_row ? k - d->n + 1 : k + 1, buffer)};
}

static quoted_text quoted_name(const draft *d, int k)
{
    char buffer[INVENTED_SIZE];
    const word name = name_of(d, k, buffer);
    return quote_text(name.text, name.length);
}

static void *allocate(draft *d, size_t count, size_t size)
{
    void *memory = bulk_new((count + 1) * size);
    if (!memory)
        draft_out_of_memory(d);
    return memory;
}

static void assemble_names(draft *d, qp *p)
{
    p->name = allocate(d, d->name.length, 1);
    memcpy(p->name, d->name.text, d->name.length);
    p->name[d->name.length] = '\0';

    char buffer[INVENTED_SIZE];
    size_t size = 0;
    p->name_start = allocate(d, (size_t)d->n + d->m, sizeof *p->name_start);
    for (int k = 0; k < d->n + d->m; k++) {
        draft_proceed(d, 1);
        p->name_start[k] = size;
        size += name_of(d, k, buffer).length + 1;
    }
    p->name_text = allocate(d, size, 1);
    for (int k = 0; k < d->n + d->m; k++) {
        const word name = name_of(d, k, buffer);
        memcpy(p->name_text + p->name_start[k], name.text, name.length + 1);
    }
}

static void assemble_vectors(draft *d, qp *p)
{
    p->g = allocate(d, d->n, sizeof *p->g);
    p->lower = allocate(d, (size_t)d->n + d->m, sizeof *p->lower);
    p->upper = allocate(d, (size_t)d->n + d->m, sizeof *p->upper);
    for (int j = 0; j < d->n; j++) {
        p->g[j] = d->variables[j].cost;
        p->lower[j] = d->variables[j].lower;
        p->upper[j] = d->variables[j].upper;
    }
    for (int i = 0; i < d->m; i++) {
        p->lower[d->n + i] = d->rows[i].lower;
        p->upper[d->n + i] = d->rows[i].upper;
    }
}

/* Sort the list and add up its repeats, of which *first is the first. Returns how many to warn of.
 */
static size_t tidy(draft *d, entry_list *list, int rows, entry *first)
{
    draft_proceed(d, list->count);
    if (!entries_sort(list, rows, d->n))
        draft_out_of_memory(d);
    const size_t repeats = entries_merge(list, first);
    return d->repeats_expected ? 0 : repeats;
}

static void compress(draft *d, entry_list *list, int rows, bool symmetric, sparse_matrix *a)
{
    size_t stored = 0;
    for (size_t k = 0; k < list->count; k++) {
        const entry *e = &list->at[k];
        if (!isfinite(e->value))
            draft_refuse_at(d, e->line, "a matrix entry for %s adds up to infinity",
                            quoted_name(d, e->j).text);
        stored += 1 + (symmetric && e->i != e->j);
    }
    if (stored > MAX_ENTRIES)
        REFUSE(d, "the limit of %d entries in a matrix is exceeded", MAX_ENTRIES);
    draft_proceed(d, list->count);
    if (!entries_compress(list, rows, d->n, symmetric, a))
        draft_out_of_memory(d);
    free(list->at);
    *list = (entry_list){0};
}

static void assemble_rows(draft *d, qp *p)
{
    entry first;
    for (size_t repeats = tidy(d, &d->A, d->m, &first); repeats > 0; repeats--)
        log_warn(d->diagnostics, first.line,
                 "the entry of %s in row %s is given again; the values are added",
                 quoted_name(d, first.j).text, quoted_name(d, d->n + first.i).text);
    compress(d, &d->A, d->m, false, &p->A);
}

/* How many off-diagonal pairs were of some kind, and the one that the file completed first. */
typedef struct {
    size_t count;
    entry first;
} tally;

static void note(tally *t, entry e)
{
    if (t->count++ == 0 || e.line < t->first.line)
        t->first = e;
}

typedef struct {
    tally single, equal, unequal;
} pair_kinds;

static double join(hessian_layout layout, double a, double b)
{
    if (layout == HESSIAN_SUM)
        return a + b;
    return a == b ? a : a / 2 + b / 2;
}

/* Move each entry into the lower triangle. Until pairs are joined, row 2i + 1 holds what came from
 * above the diagonal and row 2i the rest, so that sorting brings mirror images together. */
static void fold(entry_list *G)
{
    for (size_t k = 0; k < G->count; k++) {
        entry *e = &G->at[k];
        *e = e->i >= e->j ? (entry){2 * e->i, e->j, e->value, e->line}
                          : (entry){2 * e->j + 1, e->i, e->value, e->line};
    }
}

static pair_kinds join_pairs(entry_list *G, hessian_layout layout)
{
    pair_kinds kinds = {0};
    size_t kept = 0;
    for (size_t k = 0; k < G->count; k++) {
        entry e = G->at[k];
        e.i /= 2;
        if (k + 1 < G->count && G->at[k + 1].j == e.j && G->at[k + 1].i / 2 == e.i) {
            const entry mirror = G->at[++k];
            e.line = e.line > mirror.line ? e.line : mirror.line;
            note(e.value == mirror.value ? &kinds.equal : &kinds.unequal, e);
            e.value = join(layout, e.value, mirror.value);
        } else if (e.i != e.j && e.value != 0) {
            note(&kinds.single, e);
        }
        G->at[kept++] = e;
    }
    G->count = kept;
    return kinds;
}

#define PAIR(d, e) quoted_name(d, (e).j).text, quoted_name(d, (e).i).text

static void judge_triangle(draft *d, const pair_kinds *kinds)
{
    if (kinds->unequal.count)
        draft_refuse_at(d, kinds->unequal.first.line,
                        "the Hessian's entry for %s and %s differs from its mirror image; "
                        "this section holds one triangle, QMATRIX holds both",
                        PAIR(d, kinds->unequal.first));
    for (size_t k = 0; k < kinds->equal.count; k++)
        log_warn(d->diagnostics, kinds->equal.first.line,
                 "the Hessian's entry for %s and %s is in both triangles; it is counted once",
                 PAIR(d, kinds->equal.first));
}

static void judge_full(draft *d, const pair_kinds *kinds)
{
    if (kinds->single.count)
        draft_refuse_at(d, kinds->single.first.line,
                        "the QMATRIX entry for %s and %s has no mirror image; "
                        "if the section holds one triangle, call it QUADOBJ",
                        PAIR(d, kinds->single.first));
    for (size_t k = 0; k < kinds->unequal.count; k++)
        log_warn(d->diagnostics, kinds->unequal.first.line,
                 "the QMATRIX entry for %s and %s differs from its mirror image; "
                 "their mean is used",
                 PAIR(d, kinds->unequal.first));
}

static void assemble_hessian(draft *d, qp *p)
{
    if (d->hessian.start) {
        p->G = d->hessian;
        d->hessian = (sparse_matrix){0};
        return;
    }
    fold(&d->G);
    entry first;
    for (size_t repeats = tidy(d, &d->G, 2 * d->n, &first); repeats > 0; repeats--)
        log_warn(d->diagnostics, first.line,
                 "the Hessian's entry for %s and %s is given again; the values are added",
                 quoted_name(d, first.j).text, quoted_name(d, first.i / 2).text);
    const pair_kinds kinds = join_pairs(&d->G, d->layout);
    if (d->layout == HESSIAN_TRIANGLE)
        judge_triangle(d, &kinds);
    if (d->layout == HESSIAN_FULL)
        judge_full(d, &kinds);
    compress(d, &d->G, d->n, true, &p->G);
}

void draft_assemble(draft *d, qp *problem)
{
    *problem = (qp){.n = d->n, .m = d->m, .maximize = d->maximize, .c0 = d->c0};
    assemble_rows(d, problem);
    assemble_hessian(d, problem);
    assemble_vectors(d, problem);
    assemble_names(d, problem);
}
