/* Telling the user how branch and bound goes: the progress reports, the trace and the history. */
#ifndef CORE_GLOBAL_RECORD_H
#define CORE_GLOBAL_RECORD_H

#include "core/global/tree/forest.h"
#include "core/solver/solver.h"

typedef struct {
    solver *s;
    const model *M;       /* whose objective the forest has */
    int64_t nodes_before; /* those of earlier forests */
    double objective;     /* the best met, as the model has it */
    double bound;         /* likewise */
    int64_t changes, stride;
} recorder;

/* It writes to the result's global record. */
recorder recorder_new(solver *s, const model *M);

/* An observer for a forest; data is the recorder. */
void recorder_observe(void *data, const forest_state *now);

/* A bound that no forest has found, as the model has it. */
void recorder_raise(recorder *r, double bound);

/* End the history with the result as it stands. */
void recorder_finish(const recorder *r);

#endif
