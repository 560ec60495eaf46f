/* Curvature that is real but faint: finding it, saying so, and showing it as plainly as it can be.
 */
#ifndef CORE_VERIFY_FAINT_H
#define CORE_VERIFY_FAINT_H

#include "core/base/context.h"
#include "core/data/problem.h"

/* For a problem that is not convex. If it would be so but for a change in the fifth digit of its
 * Hessian, fill in the notes' faint_eigenvalue and largest_diagonal. */
void note_faint_nonconvexity(context *c, const qp *p, result_notes *notes);

/* Is the objective, exactly as read, strictly convex in the variables that d moves and that are not
 * linear? Then d is no ray, however flat it seems. False also if they are too many to tell. */
bool is_definite_along(context *c, const qp *p, const double *d);

/* If the ray's curvature is so faint that a reader might take it for rounding, look for a plainer
 * one: the lowest eigenvector on its variables that meet no row. Returns whether `deeper` is
 * plainer; it has yet to be verified as a ray. */
bool deepen_faint_ray(context *c, const qp *p, const double *ray, double *deeper);

#endif
