/* Examining a point that came from elsewhere. Both questions are problems in the step d from the
 * point, over the constraints that stand at a bound there, and the solver answers them:
 *
 *     multipliers:  minimize (Gx + g)'d with |d_j| bounded; its multipliers leave the least
 *                   dual residual;
 *     curvature:    minimize d'Gd over the critical cone; either d = 0 is a minimizer, or there
 *                   is a ray, which is the way down. */
#ifndef CORE_DRIVER_INSPECT_H
#define CORE_DRIVER_INSPECT_H

#include "core/base/context.h"
#include "core/problem.h"

typedef struct {
    context *c;
    const iqp_problem *p;
    iqp_result *r;
    double *size;             /* n + m: the terms of each constraint, at least 1 */
    double *gradient, *terms; /* n; the terms likewise */
} inspection;

/* Put the point, whose x is finite, into r and measure it. */
inspection inspect_point(context *c, const iqp_problem *p, const iqp_point *point, iqp_result *r);

/* If the multipliers miss the tolerance, look for better ones. Returns whether it changed them. */
bool inspect_multipliers(const inspection *e);

/* For a first-order point: the proof, or IQP_PROOF_NONE with the way down in r->ray. */
iqp_proof inspect_curvature(const inspection *e);

#endif
