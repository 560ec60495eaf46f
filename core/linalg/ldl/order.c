/* Three classes of nodes are eliminated in turn:
 *
 *     early    nodes of H that have few neighbours and none in H. Taking them first forms the
 *              normal equations, which stay stable however small C is, and shrinks the graph;
 *     middle   the rest, as they come if that causes little fill, else by AMD or METIS;
 *     dense    nodes with so many neighbours that they would only slow the ordering down. */
#include "core/linalg/ldl/order.h"

#include "core/base/numbers.h"
#include "core/linalg/ldl/libraries.h"
#include "core/linalg/sparse.h"

#include <limits.h>

enum { EARLY = -1, DENSE = -2 }; /* a middle node is labelled by its number in the graph */
/* A node of low degree makes little fill, so it goes first without a search. A dense one would make
 * the search quadratic, so it goes last. */
enum { EARLY_DEGREE = 10, LOW_DEGREE = 24, DENSE_LEAST = 40 };

static const double DENSE_PER_ROOT = 5;   /* times the square root of the order */
static const double HIGH_SHARE = 0.3;     /* of the nodes; see rank_by_degree */
static const double NATURAL_FILL = 1.3;   /* the envelope over the entries that it must hold */
static const double METIS_SAVING = 0.4;   /* the share of the products that it tends to save */
static const double METIS_SECONDS = 9e-7; /* for each node and each end of an edge */
static const double AMD_SECONDS = 5e-8;   /* likewise */

/* Nominal: of a factorization for each node, entry and product; and of a solve for each entry. */
static const double NODE_SECONDS = 5e-9, ENTRY_SECONDS = 4e-9, PRODUCT_SECONDS = 4e-11;
static const double SOLVE_ENTRY_SECONDS = 8e-10;

double order_factor_seconds(const elimination_tree *t)
{
    return NODE_SECONDS * t->n + ENTRY_SECONDS * t->entries + PRODUCT_SECONDS * t->products;
}

double order_solve_seconds(const elimination_tree *t)
{
    return NODE_SECONDS * t->n + SOLVE_ENTRY_SECONDS * t->entries;
}

static bool is_early(const sparse_matrix *S, int positive, const int *label, int k)
{
    int degree = 0;
    for (int e = S->start[k]; e < S->start[k + 1]; e++) {
        const int i = S->index[e];
        if (i == k || label[i] == DENSE)
            continue;
        if (i < positive || ++degree > EARLY_DEGREE)
            return false;
    }
    return k < positive;
}

/* Returns the number of middle nodes. */
static int classify(const sparse_matrix *S, int positive, int *label)
{
    const int n = S->cols;
    const double dense = larger(DENSE_LEAST, DENSE_PER_ROOT * sqrt(n));
    for (int k = 0; k < n; k++)
        label[k] = sparse_length(S, k) > dense ? DENSE : 0;
    int middle = 0;
    for (int k = 0; k < n; k++)
        if (label[k] != DENSE)
            label[k] = is_early(S, positive, label, k) ? EARLY : middle++;
    return middle;
}

static size_t edge_bound(const sparse_matrix *S, const int *label)
{
    size_t bound = sparse_entries(S);
    for (int k = 0; k < S->cols; k++)
        if (label[k] == EARLY) {
            const size_t degree = smaller_int(sparse_length(S, k), LOW_DEGREE);
            bound += degree * degree;
        }
    return bound;
}

/* The graph that the middle nodes form once the early ones are gone. */
static sparse_matrix middle_graph(context *c, const sparse_matrix *S, const int *label, int middle)
{
    const size_t bound = edge_bound(S, label);
    if (bound > INT_MAX / 2)
        memory_fail(c);
    sparse_matrix g = {middle, middle, NEW(c, int, middle + 1), RAW(c, int, bound + 1), NULL};
    int *seen = NEW(c, int, middle - DENSE) - DENSE; /* indexed by label */
    int edges = 0;
    seen[EARLY] = seen[DENSE] = INT_MAX;
    for (int k = 0; k < S->cols; k++) {
        if (label[k] < 0)
            continue;
        const int stamp = seen[label[k]] = label[k] + 1;
        for (int e = S->start[k]; e < S->start[k + 1]; e++) {
            const int i = S->index[e];
            const bool through = label[i] == EARLY;
            for (int p = through ? S->start[i] : e, end = through ? S->start[i + 1] : e + 1;
                 p < end; p++) {
                const int neighbour = label[S->index[p]];
                g.index[edges] = neighbour;
                edges += seen[neighbour] < stamp;
                seen[neighbour] = larger_int(seen[neighbour], stamp);
            }
        }
        g.start[stamp] = edges;
    }
    return g;
}

/* Whether eliminating the nodes as they come, or in reverse, causes little fill. */
static bool is_banded(const sparse_matrix *g, bool reversed)
{
    const int way = reversed ? -1 : 1;
    double envelope = 0;
    for (int j = 0; j < g->cols; j++) {
        int reach = 0;
        for (int e = g->start[j]; e < g->start[j + 1]; e++)
            reach = larger_int(reach, way * (j - g->index[e]));
        envelope += reach;
    }
    return envelope <= NATURAL_FILL * sparse_entries(g) / 2;
}

/* In a band each column waits for the one before. Taken from both ends in turn, it gives the
 * processor two such chains to work on at once. */
static void rank_along_band(const sparse_matrix *g, int *rank)
{
    const int n = g->cols;
    const bool both_ends = is_banded(g, true);
    for (int v = 0; v < n; v++)
        rank[v] = !both_ends ? v : v < n - v ? 2 * v : 2 * (n - v) - 1;
}

static bool is_low(const sparse_matrix *g, int v)
{
    const int degree = sparse_length(g, v);
    for (int e = g->start[v]; e < g->start[v + 1]; e++)
        if (degree > LOW_DEGREE || sparse_length(g, g->index[e]) <= degree)
            return false;
    return true;
}

/* Minimum degree takes first the nodes whose neighbours all have more neighbours, but pays for each
 * with a pass over those neighbours' lists. Where most nodes are of that kind, as the rows of a
 * tall matrix are, they are all taken at once and AMD sees only the rest. */
static bool rank_by_degree(context *c, const sparse_matrix *g, int *rank)
{
    const memory_mark mark = memory_now(c);
    int *label = RAW(c, int, g->cols), rest = 0;
    for (int v = 0; v < g->cols; v++)
        label[v] = is_low(g, v) ? EARLY : rest++;
    bool ranked;
    if (rest > HIGH_SHARE * g->cols) {
        ranked = rank_by_amd(c, g, rank);
    } else {
        const sparse_matrix high = middle_graph(c, g, label, rest);
        int *later = RAW(c, int, rest);
        ranked = rank_by_amd(c, &high, later);
        for (int v = 0, low = 0; v < g->cols && ranked; v++)
            rank[v] = label[v] == EARLY ? low++ : g->cols - rest + later[label[v]];
    }
    memory_release(c, mark);
    return ranked;
}

/* Middle node v comes rank[v]-th among its class; rank may be NULL, for v-th. */
static elimination_tree tree_of(context *c, const sparse_matrix *S, const int *label, int middle,
                                const int *rank)
{
    const int n = S->cols;
    int *order = RAW(c, int, n), early = 0;
    for (int k = 0; k < n; k++)
        if (label[k] == EARLY)
            order[early++] = k;
    for (int k = 0, dense = early + middle; k < n; k++)
        if (label[k] == DENSE)
            order[dense++] = k;
        else if (label[k] != EARLY)
            order[early + (rank ? rank[label[k]] : label[k])] = k;
    return tree_new(c, S, order);
}

static void tree_free(context *c, const elimination_tree *t)
{
    memory_free(c, t->order);
    memory_free(c, t->parent);
    memory_free(c, t->count);
}

/* The tree of the middle graph's ranking by AMD or by METIS; *graph_size is as in order.h. */
static elimination_tree ranked_tree(context *c, const sparse_matrix *S, int positive, bool dissect,
                                    double *graph_size)
{
    int *label = RAW(c, int, S->cols);
    const int middle = classify(S, positive, label);
    const sparse_matrix g = middle_graph(c, S, label, middle);
    int *rank = RAW(c, int, middle);
    const bool banded = !dissect && is_banded(&g, false);
    if (banded)
        rank_along_band(&g, rank);
    context_charge(c, (dissect ? METIS_SECONDS : AMD_SECONDS) *
                          ((double)S->cols + sparse_entries(&g)));
    const bool reordered = !banded && (dissect ? rank_by_metis : rank_by_degree)(c, &g, rank);
    *graph_size = reordered ? (double)g.cols + sparse_entries(&g) : INFINITY;
    const elimination_tree t = tree_of(c, S, label, middle, banded || reordered ? rank : NULL);
    memory_free(c, rank);
    memory_free(c, g.start);
    memory_free(c, g.index);
    memory_free(c, label);
    return t;
}

ordering order_choose(context *c, const sparse_matrix *S, int positive)
{
    ordering o;
    o.tree = ranked_tree(c, S, positive, false, &o.graph_size);
    return o;
}

void order_improve(context *c, const sparse_matrix *S, int positive, double uses, ordering *o)
{
    const double saving = uses * METIS_SAVING * PRODUCT_SECONDS * o->tree.products;
    if ((1 - METIS_SAVING) * o->tree.entries > FACTOR_LIMIT ||
        saving <= METIS_SECONDS * o->graph_size)
        return;
    const elimination_tree rival = ranked_tree(c, S, positive, true, &o->graph_size);
    const bool better = order_factor_seconds(&rival) < order_factor_seconds(&o->tree);
    tree_free(c, better ? &o->tree : &rival);
    if (better)
        o->tree = rival;
}
