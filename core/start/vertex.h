/* Phase 1, by GLPK's simplex method. */
#ifndef CORE_START_VERTEX_H
#define CORE_START_VERTEX_H

#include "core/safeguard/watch.h"

typedef enum {
    PHASE1_STANDARD, /* the primal method from the standard basis, as the paper has it */
    PHASE1_CRASHED   /* the fastest way that we have measured */
} phase1_method;

typedef enum {
    VERTEX_STARTED, /* and the tableau has been started there */
    VERTEX_ANSWERED,
    VERTEX_FAILED,
    VERTEX_TOO_SLOW
} vertex_outcome;

/* Set the tableau's states and values from GLPK's last basis, or to the standard basis if GLPK
 * fails or may not be asked. Nothing that GLPK says is believed: the caller recomputes x and makes
 * it feasible, which also yields the certificate if the problem is infeasible. It gives up if it
 * would need more than `most` iterations. GLPK sees `sides`, which is the tableau's model or a
 * relaxation of it. */
vertex_outcome find_vertex(tableau *t, const model *sides, phase1_method method, int64_t most);

/* Of one of GLPK's iterations, as the factors count work. */
double phase1_iteration_work(const model *M);

#endif
