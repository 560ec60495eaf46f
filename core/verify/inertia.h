/* The sufficient second-order test without a basis, for points that come from an estimate.
 * If [G + eI, A1; A1', -dI] has as many positive eigenvalues as there are free variables, then
 * G + eI is positive definite where A1'x = 0, whatever the rank of A1. False proves nothing. */
#ifndef CORE_VERIFY_INERTIA_H
#define CORE_VERIFY_INERTIA_H

#include "core/model/model.h"

/* With the equalities held, and, unless `multiplier` is NULL, the constraints whose multipliers at
 * x are clearly not 0. */
bool is_semidefinite_where_held(context *c, const model *M, const double *x,
                                const double *multiplier);

/* Is it even definite there by the margin e, which no rounding could fake? */
bool is_definite_where_held(context *c, const model *M, const double *x, const double *multiplier);

#endif
