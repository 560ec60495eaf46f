/* The problem as the methods see it: a minimization, equilibrated by powers of two, so that
 * scaling and unscaling are exact. With s = scale and f = cost_scale,
 *
 *     value as read = s_k value,   multiplier as read = multiplier / (f s_k),
 *     objective as read = c0 + objective / f.
 *
 * f is negative for a maximization. No sides cross. */
#ifndef CORE_MODEL_MODEL_H
#define CORE_MODEL_MODEL_H

#include "core/model/point.h"
#include "core/model/scaling.h"
#include "core/model/units.h"

#include <math.h>

typedef struct {
    int n, m;
    sparse_matrix G, A, At; /* At is A': its columns are the normals of the rows */
    double *g;
    double *lower, *upper; /* n + m */
    double *scale;         /* n + m */
    double cost_scale, c0;
    units units;
} model;

model model_new(context *c, const survey *v, scaling how);

/* After the costs or the sides of its problem have changed: take them in the present scale, and
 * then the units that they suggest. */
void model_take_vectors(model *M, const qp *p);
void model_take_units(context *c, model *M, const survey *v);

/* The same data, as a problem without names. */
qp model_as_problem(const model *M);

/* The side itself, or an infinity if it is so wide that it probably stands for none. */
static inline double near_side(const model *M, double side)
{
    return fabs(side) > M->units.wide ? copysign(INFINITY, side) : side;
}

int count_free_variables(const model *M);

bool model_has_wide_sides(const model *M);

/* A relaxation, which shares everything but its sides with M. */
model model_without_wide_sides(context *c, const model *M);

/* The state of constraint k once it has reached its upper or its lower bound. */
static inline constraint_state model_state_at(const model *M, int k, bool upper)
{
    return state_at_side(M->lower[k], M->upper[k], upper);
}

/* g'x + x'Gx/2. */
double model_objective(const model *M, const double *x);

#endif
