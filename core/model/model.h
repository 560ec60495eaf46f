/* The problem as the methods see it: a minimization, equilibrated by powers of two, so that
 * scaling and unscaling are exact. With s = scale and f = cost_scale,
 *
 *     value as read = s_k value,   multiplier as read = multiplier / (f s_k),
 *     objective as read = c0 + objective / f.
 *
 * f is negative for a maximization. No sides cross. */
#ifndef CORE_MODEL_MODEL_H
#define CORE_MODEL_MODEL_H

#include "core/base/context.h"
#include "core/problem.h"

typedef struct {
    int n, m;
    iqp_matrix G, A, At; /* At is A': its columns are the normals of the rows */
    double *g;
    double *lower, *upper; /* n + m */
    double *scale;         /* n + m */
    double cost_scale, c0;
} model;

typedef enum {
    SCALING_NONE,
    SCALING_ROWS_FIRST, /* balance A, as a simplex code does, then bring G and g to its size */
    SCALING_JOINT       /* balance [G A'; A 0] as one matrix */
} scaling;

model model_new(context *c, const iqp_problem *p, scaling how);

/* The state of constraint k once it has reached its upper or its lower bound. */
static inline iqp_state model_state_at(const model *M, int k, bool upper)
{
    return M->lower[k] == M->upper[k] ? IQP_FIXED : upper ? IQP_AT_UPPER : IQP_AT_LOWER;
}

/* g'x + x'Gx/2. */
double model_objective(const model *M, const double *x);

/* The residuals that the point (x, multiplier) has once unscaled, or as it is if that is
 * worse, so that nothing passes by being stated in small units. multiplier has n + m entries. */
iqp_residuals model_residuals(context *c, const model *M, const double *x,
                              const double *multiplier);

/* Are all three within the tolerance? False if one is NAN. */
static inline bool residuals_within(iqp_residuals r, double tolerance)
{
    return r.primal <= tolerance && r.dual <= tolerance && r.gap <= tolerance;
}

#endif
