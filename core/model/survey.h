/* What presolve, the verifier and every model of a problem need, found once by survey_new. */
#ifndef CORE_MODEL_SURVEY_H
#define CORE_MODEL_SURVEY_H

#include "core/base/context.h"
#include "core/data/problem.h"
#include "core/linalg/kernels.h"

typedef struct {
    const qp *p;
    sparse_matrix At;
    const int *component; /* as in units.h */
    magnitudes G_entries;
    bool wild;           /* the entries differ by more than a few passes over the rows would undo */
    const double *scale; /* n + m: that of SCALING_ROWS_FIRST */
    double *noise;       /* n + m: the rounding that a side may carry, as in noise.h */
} survey;

#endif
