/* Choosing the powers of two by which a model's constraints are measured. */
#ifndef CORE_MODEL_SCALING_H
#define CORE_MODEL_SCALING_H

#include "core/base/context.h"
#include "core/include/problem.h"
#include "core/linalg/kernels.h"

typedef enum {
    SCALING_NONE,
    SCALING_ROWS_FIRST, /* balance A, as a simplex code does, then bring G and g to its size */
    SCALING_JOINT       /* balance [G A'; A 0] as one matrix */
} scaling;

/* What presolve, the verifier and every model of a problem need, found once. */
typedef struct {
    const iqp_problem *p;
    iqp_matrix At;
    const int *block; /* as in units.h */
    magnitudes G_entries;
    bool wild;           /* the entries differ by more than a few passes over the rows would undo */
    const double *scale; /* n + m: that of SCALING_ROWS_FIRST */
    double *noise;       /* n + m: the rounding that a side may carry, as in noise.h */
} survey;

survey survey_new(context *c, const iqp_problem *p);

/* n + m: a value as read is its scale times the model's. */
double *choose_scale(context *c, const survey *v, scaling how);

/* The scale of SCALING_ROWS_FIRST, with independent blocks brought to one size. */
double *natural_scale(context *c, const survey *v);

/* The factor that brings the objective to the size of A, once the columns are scaled. */
double cost_factor(const iqp_problem *p, const double *column);

#endif
