/* Tests of semidefiniteness that need no basis. */
#ifndef CORE_VERIFY_CONVEXITY_H
#define CORE_VERIFY_CONVEXITY_H

#include "core/base/context.h"
#include "core/data/problem.h"

/* Has a test of curvature passed only by taking rounding for 0? From the least doubt to the most.
 */
typedef enum {
    FAINT_NONE,
    FAINT_IN_ROUNDED_DATA, /* which is what the user meant */
    FAINT_IN_EXACT_DATA    /* so rationals should say what is true */
} faintness;

static inline void note_faintness(faintness *so_far, faintness found)
{
    *so_far = found > *so_far ? found : *so_far;
}

/* For a direction d whose curvature is negative, but within rounding. */
faintness faintness_along(const sparse_matrix *G, const double *d);

/* d'Gd over its terms, summed in double-double. */
double relative_curvature(const sparse_matrix *G, const double *d);

/* Is S + shift I positive semidefinite? False if the context stops. `flattest` is as in
 * ldl_is_definite. */
bool is_semidefinite(context *c, const sparse_matrix *S, double shift, double *flattest);

/* Is sign G positive semidefinite on the variables that move (all, if NULL)? The answer does not
 * depend on the units of the variables. */
bool is_convex_on(context *c, const sparse_matrix *G, double sign, const bool *moves);

/* The same, if each entry may be off by the share `slack` and not just by rounding. */
bool is_convex_within(context *c, const sparse_matrix *G, double sign, const bool *moves,
                      double slack);

/* Is the problem convex in the variables that are not fixed? `faint` may be NULL. */
bool problem_is_convex(context *c, const qp *p, faintness *faint);

/* With D = diag(scale), D G D = L L' up to rounding, for G with the sign of a minimization. */
typedef struct {
    bool semidefinite; /* G was shown to be; false shows nothing if a variable is fixed or linear */
    bool definite;     /* by a margin; only then is there a factor */
    faintness faint;
    double **L;
    const double *scale;
} hessian_factor;

/* The same test as problem_is_convex makes of a dense G, but the factor is kept. */
hessian_factor factor_hessian(context *c, const qp *p);

/* Is G definite by that margin? For a G too large for a dense factor. */
bool has_definite_hessian(context *c, const qp *p);

#endif
