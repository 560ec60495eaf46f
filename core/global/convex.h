/* A verdict of convexity takes the rounding of the Hessian for zero. A bound may not. */
#ifndef CORE_GLOBAL_CONVEX_H
#define CORE_GLOBAL_CONVEX_H

#include "core/global/region/component.h"
#include "core/solver/solver.h"

/* The solver's result is `optimal` by convexity, at the point x of the model. Returns the most by
 * which negative curvature can lower the model's objective within `ranges`: 0, or one of the two
 * amounts that can be afforded, the smaller first. INFINITY if that cannot be shown in doubles. */
double loss_to_curvature(const solver *s, const model *M, box ranges, const double *x,
                         const double affordable[2]);

typedef enum { HESSIAN_CONVEX, HESSIAN_INDEFINITE, HESSIAN_UNDECIDED } hessian_finding;

/* The test of convexity behind the result's proof, in rationals and within a budget. */
hessian_finding test_hessian_exactly(const solver *s);

/* Pivot on from the result in rationals, forgiving nothing. Returns false, with the result as it
 * was, unless that reaches a minimum within a budget. */
bool finish_strictly(solver *s);

#endif
