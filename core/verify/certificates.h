/* Checking Farkas weights and rays against the data alone. Each certificate is checked twice: on
 * the equilibrated model, where no coefficient can pass for noise by being small, and on the view
 * of the problem as read. */
#ifndef CORE_VERIFY_CERTIFICATES_H
#define CORE_VERIFY_CERTIFICATES_H

#include "core/model/model.h"

/* Does the least y'r over the row bounds exceed the greatest y'Ax over the variable bounds?
 * y is first scaled to a largest entry of 1, and rid of noise and of weights on absent sides. */
bool proves_infeasible(const model *M, double *y);

/* Does the objective fall without end from x along d, with every bound kept? Feasibility of x is
 * not examined. d is first scaled and cleaned like y. Returns the kind of ray, or no proof. */
iqp_proof proves_unbounded(const model *M, const double *x, double *d);

/* Column j of A'y, or 0 if that is rounding. */
double farkas_column(const model *M, int j, const double *y);

#endif
