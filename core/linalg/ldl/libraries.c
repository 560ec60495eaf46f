/* Neither library can be interrupted, and METIS also keeps global state, replaces signal handlers,
 * and prints and raises a signal when memory runs out. So METIS always runs in a child process,
 * and AMD does when the graph is large enough to endanger a time limit. A guest, which may not
 * fork, does without METIS. */
#include "core/linalg/ldl/libraries.h"

#include "core/base/child.h"

#include <amd.h>
#include <metis.h>
#include <string.h>

/* AMD cannot be interrupted, so on more edges than this it runs in a child, which can. It works in
 * so many arrays with an entry for each node. */
enum { AMD_EDGES_IN_PROCESS = 2000000, AMD_ARRAYS = 8 };

typedef struct {
    const sparse_matrix *graph;
    int *rank;
    int *work;
} request;

/* The room that AMD recommends for its quotient graph. */
static int amd_capacity(const sparse_matrix *g)
{
    return sparse_entries(g) + sparse_entries(g) / 5 + 2 * g->cols;
}

static bool call_amd(void *data)
{
    const request *r = data;
    const sparse_matrix *g = r->graph;
    const int n = g->cols;
    int *array[AMD_ARRAYS + 1];
    for (int a = 0; a <= AMD_ARRAYS; a++)
        array[a] = r->work + (size_t)a * n;
    int *start = array[0], *length = array[1], *index = array[AMD_ARRAYS];
    for (int v = 0; v < n; v++) {
        start[v] = g->start[v];
        length[v] = g->start[v + 1] - g->start[v];
    }
    memcpy(index, g->index, sparse_entries(g) * sizeof *index);
    amd_2(n, start, index, length, amd_capacity(g), sparse_entries(g), array[2], r->rank, array[3],
          array[4], array[5], array[6], array[7], NULL, NULL);
    return true;
}

static bool call_metis(void *data)
{
    const request *r = data;
    _Static_assert(sizeof(idx_t) == sizeof(int), "METIS must be built with 32-bit indices");
    idx_t n = r->graph->cols, options[METIS_NOPTIONS];
    METIS_SetDefaultOptions(options);
    return METIS_NodeND(&n, r->graph->start, r->graph->index, NULL, options, r->work, r->rank) ==
           METIS_OK;
}

static bool call_in_child(context *c, bool (*call)(void *data), request *r)
{
    return run_in_child(c, call, r, r->rank, r->graph->cols * sizeof *r->rank) == CHILD_ANSWERED;
}

bool rank_by_amd(context *c, const sparse_matrix *graph, int *rank)
{
    request r = {graph, NULL, RAW(c, int, (size_t)AMD_ARRAYS * graph->cols + amd_capacity(graph))};
    r.rank = rank;
    const bool done =
        (sparse_entries(graph) > AMD_EDGES_IN_PROCESS && call_in_child(c, call_amd, &r)) ||
        (!c->stopped && call_amd(&r));
    memory_free(c, r.work);
    return done;
}

bool rank_by_metis(context *c, const sparse_matrix *graph, int *rank)
{
    request r = {graph, NULL, RAW(c, int, graph->cols)};
    r.rank = rank;
    const bool done = call_in_child(c, call_metis, &r);
    memory_free(c, r.work);
    return done;
}
