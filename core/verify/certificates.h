/* Checking Farkas weights and rays against the data alone. Whatever should be 0 in a certificate
 * may be no more than the rounding of its own terms, so the answer does not depend on the units. */
#ifndef CORE_VERIFY_CERTIFICATES_H
#define CORE_VERIFY_CERTIFICATES_H

#include "core/model/model.h"

typedef struct {
    proof_kind proof; /* PROOF_NONE if the certificate does not hold */
    /* It holds only if some rounding is taken for 0, though none of the data in that sum seems to
     * have been rounded. Then it may hide a problem that is merely very ill conditioned. */
    bool wants_exact_check;
    bool curves_up; /* a ray does, by no more than the rounding of the Hessian's entries */
} certificate_check;

/* Does the least y'r over the row bounds exceed the greatest y'Ax over the variable bounds? The m
 * weights are scaled to a largest entry of 1, and rid of noise and of weights on absent sides. If
 * they are the rounding of an `exact` certificate, the contradiction may be lost in that rounding.
 */
certificate_check check_farkas(context *c, const qp *p, double *y, bool exact);

/* Does the objective fall without end from x along d, with every bound kept? Feasibility of x is
 * not examined. d and `exact` are treated like y and `exact` above. */
certificate_check check_ray(context *c, const qp *p, const double *x, double *d, bool exact);

/* The same for the methods, which want only to know whether to go on. */
bool proves_infeasible(context *c, const model *M, double *y);
bool proves_unbounded(context *c, const model *M, const double *x, double *d);

/* z = -A'y, with what is rounding put to 0. */
void farkas_bound_weights(context *c, const qp *p, const double *y, double *z);

#endif
