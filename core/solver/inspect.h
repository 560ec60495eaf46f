/* Examining a point that came from elsewhere. Both questions are problems in the step d from the
 * point, over the constraints that stand at a bound there, and the solver answers them:
 *
 *     multipliers:  minimize (Gx + g)'d with |d_j| bounded; its multipliers leave the least
 *                   dual residual;
 *     curvature:    minimize d'Gd over the critical cone; either d = 0 is a minimizer, or there
 *                   is a ray, which is the way down. */
#ifndef CORE_SOLVER_INSPECT_H
#define CORE_SOLVER_INSPECT_H

#include "core/solver/solver.h"

typedef struct {
    solver *s;
    const qp *p;
    point at;                 /* the solver's claim */
    double *size;             /* n + m: the terms of each constraint */
    double *gradient, *terms; /* n; the terms are at least what the data suggest */
    residual_sizes residuals;
} inspection;

/* Make the point, whose x is finite, the solver's claim, with x put within its bounds. */
inspection inspect_point(solver *s, const user_point *given);

/* If the multipliers miss the tolerance, or are inflated, look for better ones. Returns whether it
 * changed them. */
bool inspect_multipliers(inspection *e);

/* For a first-order point: the proof, or PROOF_NONE with the way down in the result's ray. */
proof_kind inspect_curvature(const inspection *e);

/* The length by which a distance from constraint k is judged: neither its own far-away value nor
 * the units of the file have a say in it. */
double natural_length(const verifier *v, int k);

#endif
