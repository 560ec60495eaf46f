/* All the work on one node. Jobs share nothing that they write, so what comes of each does not
 * depend on the thread that does it. */
#ifndef CORE_GLOBAL_TREE_EXAMINE_H
#define CORE_GLOBAL_TREE_EXAMINE_H

#include "core/global/tree/strategy.h"

typedef struct {
    const strategy *strategy;
    engine_kind engine;
    visit visit;
    double objective; /* at visit.x, if a descent has made that a feasible point; else INFINITY */
    bool finished;    /* else a stop cut it short, but the visit's bound and box still hold */
    double work;      /* nominal seconds */
} job;

/* Each job may take all the work that the context has left. Those that come after the limit, in
 * the order given, are left as they were. */
void examine_all(context *c, job *jobs, int count);

#endif
