/* The pattern of L, found row by row, and the address of every entry that is written singly. */
#include "core/linalg/ldl/factors.h"

#include "core/linalg/sparse.h"

#include <limits.h>

/* A thin column or a panel. Entry (the latest row, j) has the address base + j. */
typedef struct {
    int parent, latest_row;
    int next; /* in row */
    int base, stride;
} supernode;

typedef struct {
    ldl *f;
    supernode *supernode;
    int *supernode_of; /* n + 1 */
    int *next_target;  /* for each thin column */
    int *touched;      /* the thin columns that have an entry in this row */
} builder;

static int checked(context *c, size_t offset)
{
    if (offset > INT_MAX)
        memory_fail(c);
    return (int)offset;
}

static void place_thin_columns(context *c, builder *b)
{
    ldl *f = b->f;
    size_t entries = 0, targets = 0;
    f->thin_start[0] = 0;
    for (int j = 0; j < f->thin; j++) {
        const int count = f->tree.count[j], start = f->thin_start[j];
        b->supernode[j] =
            (supernode){b->supernode_of[f->tree.parent[j]], NONE, start, start - 1 - j, 1};
        b->next_target[j] = checked(c, targets);
        targets += count * (count + 1) / 2;
        f->thin_start[j + 1] = checked(c, entries += count);
    }
    f->thin_target = RAW(c, int, checked(c, targets));
    f->thin_image = NEW(c, double, entries);
    f->values = checked(c, entries + f->thin + GROUP) / GROUP * GROUP;
    for (int j = 0; j < f->thin; j++)
        f->diagonal_address[j] = (int)entries + j;
}

static void place_panels(context *c, builder *b)
{
    ldl *f = b->f;
    int rows = f->thin_start[f->thin];
    for (int k = 0; k < f->panels; k++) {
        panel *p = &f->panel[k];
        p->rows = rows;
        p->values = f->values;
        p->parent = b->supernode_of[p->parent] - f->thin;
        rows = checked(c, (size_t)rows + p->below);
        f->values = checked(c, f->values + (size_t)(p->width + p->below) * p->stride);
        b->supernode[f->thin + k] = (supernode){f->thin + p->parent, NONE, p->rows,
                                                p->values - p->stride - p->first, p->stride};
    }
    f->panel[f->panels].rows = rows;
    f->row = RAW(c, int, rows);
}

/* Row i of L holds the supernodes on the paths from its entries in S up to its own supernode. */
static void add_row(builder *b, const int *place, int i)
{
    ldl *f = b->f;
    const sparse_matrix *S = f->S;
    const int node = f->tree.order[i];
    supernode *own = &b->supernode[b->supernode_of[i]];
    own->latest_row = i;
    if (i >= f->thin) {
        own->base += own->stride;
        f->diagonal_address[i] = own->base + i;
    }
    int touched = 0;
    for (int e = S->start[node]; e < S->start[node + 1]; e++) {
        const int j = place[S->index[e]];
        if (j >= i)
            continue;
        for (int k = b->supernode_of[j]; b->supernode[k].latest_row != i;
             k = b->supernode[k].parent) {
            supernode *on_path = &b->supernode[k];
            on_path->latest_row = i;
            on_path->base += on_path->stride;
            f->row[on_path->next++] = i;
            if (k < f->thin)
                b->touched[touched++] = k;
        }
        const int address = b->supernode[b->supernode_of[j]].base + j;
        if (j < f->thin) {
            f->thin_image[address] = S->value[e];
        } else {
            f->entry_address[f->entries] = address;
            f->entry_value[f->entries++] = S->value[e];
        }
    }
    for (int t = 0; t < touched; t++) {
        const int k = b->touched[t], last = b->supernode[k].next - 1;
        int *target = f->thin_target + b->next_target[k];
        for (int e = f->thin_start[k]; e < last; e++)
            *target++ = b->supernode[b->supernode_of[f->row[e]]].base + f->row[e];
        *target++ = f->diagonal_address[i];
        b->next_target[k] = (int)(target - f->thin_target);
    }
}

/* Visit the updates from last to first; each moves its target's offset down, if they are stored,
 * and otherwise up. */
static void visit_updates(ldl *f, const int *supernode_of, bool store)
{
    for (int s = f->panels - 1; s >= 0; s--) {
        const int *row = f->row + f->panel[s].rows;
        for (int end = f->panel[s].below, begin = end; end > 0; end = begin) {
            panel *target = &f->panel[supernode_of[row[end - 1]] - f->thin];
            while (begin > 0 && row[begin - 1] >= target->first)
                begin--;
            if (store)
                f->update[--target->updates] = (panel_update){s, begin, end};
            else
                target->updates++;
        }
    }
}

static void list_updates(context *c, ldl *f, const int *supernode_of)
{
    visit_updates(f, supernode_of, false);
    for (int p = 0; p < f->panels; p++)
        f->panel[p + 1].updates += f->panel[p].updates;
    f->update = RAW(c, panel_update, f->panel[f->panels].updates);
    visit_updates(f, supernode_of, true);
}

void layout_build(context *c, ldl *f)
{
    const int n = f->n;
    f->thin_start = RAW(c, int, f->thin + 1);
    f->diagonal_address = RAW(c, int, n);
    size_t most = 0;
    for (int j = f->thin; j < n; j++)
        most += sparse_length(f->S, f->tree.order[j]);
    f->entry_address = RAW(c, int, most / 2);
    f->entry_value = RAW(c, double, most / 2);
    builder b = {f, RAW(c, supernode, f->thin + f->panels), RAW(c, int, n + 1),
                 RAW(c, int, f->thin), RAW(c, int, f->thin)};
    for (int j = 0; j < f->thin; j++)
        b.supernode_of[j] = j;
    for (int p = 0; p < f->panels; p++)
        for (int j = 0; j < f->panel[p].width; j++)
            b.supernode_of[f->panel[p].first + j] = f->thin + p;
    b.supernode_of[n] = f->thin + f->panels;
    place_thin_columns(c, &b);
    place_panels(c, &b);

    int *place = inverse_permutation(c, f->tree.order, n);
    for (int i = 0; i < n; i++)
        add_row(&b, place, i);
    for (int p = 0; p < f->panels; p++)
        f->panel[p].below = b.supernode[f->thin + p].next - f->panel[p].rows;
    list_updates(c, f, b.supernode_of);
    void *const spent[] = {place, b.touched, b.next_target, b.supernode_of, b.supernode};
    for (size_t a = 0; a < sizeof spent / sizeof *spent; a++)
        memory_free(c, spent[a]);
}
