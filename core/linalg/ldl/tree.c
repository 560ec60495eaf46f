#include "core/linalg/ldl/tree.h"

#include "core/base/sets.h"

#include <string.h>

int *inverse_permutation(context *c, const int *order, int n)
{
    int *place = RAW(c, int, n);
    for (int j = 0; j < n; j++)
        place[order[j]] = j;
    return place;
}

/* Liu's algorithm; `top` short-cuts the way to the root so far. */
static void find_parents(const sparse_matrix *S, const int *place, elimination_tree *t, int *top)
{
    const int n = t->n;
    for (int i = 0; i < n; i++) {
        t->parent[i] = top[i] = n;
        for (int e = S->start[t->order[i]], end = S->start[t->order[i] + 1]; e < end; e++)
            for (int j = place[S->index[e]]; j < i;) {
                const int next = top[j];
                top[j] = i;
                if (next == n)
                    t->parent[j] = i;
                j = next;
            }
    }
}

/* The subtree of j takes the ranks first[j] to rank[j]. All arrays have n + 1 entries. */
static void rank_in_postorder(const elimination_tree *t, int *first, int *rank)
{
    int *size = rank;
    for (int j = 0; j <= t->n; j++)
        size[j] = 1;
    for (int j = 0; j < t->n; j++) {
        first[j] = size[t->parent[j]] - 1; /* for now, relative to the parent's */
        size[t->parent[j]] += size[j];
    }
    first[t->n] = 0;
    for (int j = t->n - 1; j >= 0; j--) {
        first[j] += first[t->parent[j]];
        rank[j] = first[j] + size[j] - 1;
    }
}

/* Row i of L is a subtree with root i. Weights of +1 on its leaves, and -1 on i and where the
 * paths from successive leaves meet, sum to 1 below exactly the columns that hold an entry of the
 * row (Gilbert, Ng and Peyton). */
static void count_columns(context *c, const sparse_matrix *S, const int *place, elimination_tree *t)
{
    const int n = t->n;
    int *first = RAW(c, int, n + 1), *rank = RAW(c, int, n + 1);
    rank_in_postorder(t, first, rank);
    const int *postorder = inverse_permutation(c, rank, n);
    int *set = RAW(c, int, n + 1), *latest = RAW(c, int, n);
    for (int j = 0; j < n; j++) {
        set[j] = j;
        latest[j] = NONE;
    }
    set[n] = n;
    for (int r = 0; r < n; r++) {
        const int j = postorder[r];
        for (int e = S->start[t->order[j]], end = S->start[t->order[j] + 1]; e < end; e++) {
            const int i = place[S->index[e]];
            if (i <= j)
                continue;
            const int before = latest[i];
            latest[i] = j;
            if (before == NONE || rank[before] < first[j]) {
                t->count[j]++;
                t->count[before == NONE ? i : root_of(set, before)]--;
            }
        }
        set[j] = t->parent[j];
    }
    for (int j = 0; j < n; j++) {
        const double count = t->count[j];
        if (t->parent[j] < n)
            t->count[t->parent[j]] += t->count[j];
        t->entries += count;
        t->products += count * (count + 1) / 2;
    }
}

elimination_tree tree_new(context *c, const sparse_matrix *S, int *order)
{
    const int n = S->cols;
    elimination_tree t = {.n = n, .parent = RAW(c, int, n), .count = NEW(c, int, n)};
    t.order = order;
    const memory_mark mark = memory_now(c);
    const int *place = inverse_permutation(c, order, n);
    find_parents(S, place, &t, RAW(c, int, n));
    count_columns(c, S, place, &t);
    memory_release(c, mark);
    return t;
}

/* Column j becomes column place[j]. */
static void renumber(elimination_tree *t, const int *place, int *work)
{
    for (int j = 0; j < t->n; j++)
        t->parent[j] = place[t->parent[j]];
    int *const arrays[] = {t->order, t->parent, t->count};
    for (size_t a = 0; a < sizeof arrays / sizeof *arrays; a++) {
        for (int j = 0; j < t->n; j++)
            work[place[j]] = arrays[a][j];
        memcpy(arrays[a], work, t->n * sizeof *work);
    }
}

/* A column is thin if it is short. So is a longer one whose parent is longer still by this factor,
 * since it would be a panel by itself; but each of its updates takes an address, so those of such
 * columns are limited in all. */
enum { SHORT_COUNT = 12, LONE_COUNT = 64, LONE_UPDATES = 100000000 };
static const double LONE_GROWTH = 1.25;

static bool is_thin(const elimination_tree *t, int j, int *updates)
{
    const int count = t->count[j];
    if (count <= SHORT_COUNT)
        return true;
    if (count > LONE_COUNT || *updates > LONE_UPDATES ||
        t->count[t->parent[j]] < LONE_GROWTH * count)
        return false;
    *updates += count * (count + 1) / 2;
    return true;
}

int tree_arrange(context *c, elimination_tree *t)
{
    const int n = t->n;
    const memory_mark mark = memory_now(c);
    int *size = NEW(c, int, n + 1); /* of the subtree, thin columns aside */
    int *longest = NEW(c, int, n + 1), *place = RAW(c, int, n + 1), *next = RAW(c, int, n + 1);
    int thin_columns = 0, updates = 0;
    for (int j = 0; j < n; j++) {
        const int p = t->parent[j];
        if (size[j] == 0 && is_thin(t, j, &updates)) {
            place[j] = thin_columns++;
            continue;
        }
        if (size[p] == 0 || t->count[j] >= t->count[longest[p]])
            longest[p] = j;
        size[p] += ++size[j];
    }
    /* From the top down; next[p] is the last place still free under p, its longest child aside. */
    place[n] = n;
    for (int j = n; j >= 0; j--) {
        if (size[j] == 0)
            continue;
        if (j < n && longest[t->parent[j]] == j) {
            place[j] = place[t->parent[j]] - 1;
        } else if (j < n) {
            place[j] = next[t->parent[j]];
            next[t->parent[j]] -= size[j];
        }
        next[j] = place[j] - 1 - size[longest[j]];
    }
    if (thin_columns < n)
        renumber(t, place, next);
    memory_release(c, mark);
    return thin_columns;
}
