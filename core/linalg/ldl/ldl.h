/* Sparse factors P K P' = L D L' of symmetric matrices K = S + diag(d) that share their
 * off-diagonal part S. D is diagonal and P is chosen from the pattern alone, which suits K that
 * are quasi-definite: [H A'; A -C] with H and C positive definite.
 *
 * Results are the same to the bit for any number of threads. */
#ifndef CORE_LINALG_LDL_LDL_H
#define CORE_LINALG_LDL_LDL_H

#include "core/base/context.h"
#include "core/data/problem.h"

typedef struct ldl ldl;

typedef enum {
    LDL_DONE,
    LDL_WRONG_INERTIA,
    LDL_STOPPED /* by context_stopped */
} ldl_status;

/* Choose P for about `uses` factorizations. S holds both triangles, need not be sorted, and must
 * outlive the result; its diagonal is ignored. H is the first `positive` rows and columns. */
ldl *ldl_analyse(context *c, const sparse_matrix *S, int positive, double uses);

/* Before ldl_prepare: look for a better P, if so many factorizations would pay for it. */
void ldl_improve_order(context *c, ldl *f, double uses);

/* Predictions for a nominal machine; INFINITY if the factor is too large to attempt or the
 * analysis was stopped, and then nothing below may be called. */
double ldl_factor_seconds(const ldl *f);
double ldl_solve_seconds(const ldl *f);

/* Allocate the factors; call it once. Nothing below allocates. */
void ldl_prepare(context *c, ldl *f);

/* In both factorizations an infinite d_k, of the sign of its block, strikes out row and column k:
 * solutions are zero there. And each pivot moves toward that sign by `guard` times the size of the
 * terms that were summed in it, so that rounding alone does not decide a pivot that cancels.
 *
 * For quasi-definite K. A pivot of the wrong sign is negated, and a zero is struck out. */
ldl_status ldl_factor(context *c, ldl *f, const double *d, double guard);

/* For any K. Ends early with LDL_WRONG_INERTIA at a zero pivot, or once more pivots are negative
 * than C has rows. */
ldl_status ldl_factor_checked(context *c, ldl *f, const double *d, double guard);

/* Has K at least as many positive eigenvalues as H has rows? Every pivot is lowered by more than
 * the rounding of its terms, so growth in the factors can lose a yes but not fake one. */
bool ldl_proves_inertia(context *c, ldl *f, const double *d);

/* x = K^-1 b, after LDL_DONE. x may be b. */
void ldl_solve(const ldl *f, const double *b, double *x);

#endif
