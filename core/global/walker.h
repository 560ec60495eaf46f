/* One chain of the search: kick the current minimum, descend with the factors kept, and keep what
 * was gained. A walker's path depends on its seed alone. */
#ifndef CORE_GLOBAL_WALKER_H
#define CORE_GLOBAL_WALKER_H

#include "core/global/scored_point.h"

/* Improvements that a walker keeps: enough for a plot. */
enum { WALK_HISTORY = 512 };

/* The arrays belong to whoever sends the walker out. */
typedef struct {
    const model *M;
    const scored_point *origin;
    factors_kind kind;
    uint64_t seed;
    int64_t quota; /* of descents */
    double work;   /* after which it gives up */
    double began;  /* the clock when the solve began */

    scored_point best;
    bool unbounded; /* then best is feasible, and the ray leads from it */
    double *ray;
    int64_t descents, pivots, best_hits;
    double spent; /* nominal seconds */
    double *met;  /* the objectives of the minima met, as far as there is room */
    int met_count, met_capacity;
    improvement history[WALK_HISTORY];
    int history_length;
} walk;

/* A task for context_run; data is a walk. */
void walk_run(context *c, void *data);

#endif
