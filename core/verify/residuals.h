/* Measuring a point. Sums are taken in double-double, so that cancellation hides nothing.
 *
 * The three residuals that reports show are each relative to max(1, the size of their own terms):
 *
 *     primal   the distance of x_j or a_i'x from its bounds, over |x_j| or |a_i|'|x|;
 *     dual     |Gx + g - A'y - z|_j, over (|G||x| + |g| + |A'||y|)_j;
 *     gap      the sum of |multiplier| times the distance to the bound that its sign names, less
 *              what the rounding of x explains, over max(|g'x|, |x'Gx|/2). A multiplier whose bound
 *              is infinite counts as 0.
 *
 * A verdict needs them to be small, but that is not enough: see evidence.h. */
#ifndef CORE_VERIFY_RESIDUALS_H
#define CORE_VERIFY_RESIDUALS_H

#include "core/base/numbers.h"
#include "core/linalg/twofold.h"
#include "core/model/model.h"

typedef struct {
    twofold *value;           /* n + m: x, then Ax */
    double *size;             /* n + m: |x|, then |A||x| */
    twofold *reduced;         /* n: Gx + g - A'y */
    double *terms;            /* n: |G||x| + |g| + |A'||y| */
    double objective;         /* with its constant */
    double linear, quadratic; /* g'x and x'Gx/2 */
    double objective_terms;   /* |g|'|x| + |x|'|G||x| */
    double all_terms;         /* terms'|x|, which adds those of y'Ax */
} measurement;

measurement measure(context *c, const qp *p, twofold_vector x, twofold_vector y);

/* The same, given At = A', so that rows without a multiplier cost nothing. */
measurement measure_by_rows(context *c, const qp *p, const sparse_matrix *At, twofold_vector x,
                            twofold_vector y);

/* How far constraint k lies above `side`, which is finite. */
static inline double distance_above(const measurement *at, int k, double side)
{
    return twofold_round(twofold_plus(at->value[k], -side));
}

/* How far it lies outside its bounds, or 0; *side is the one that it misses. */
static inline double distance_outside(const qp *p, const measurement *at, int k, double *side)
{
    const double below = isinf(p->lower[k]) ? 0 : -distance_above(at, k, p->lower[k]);
    const double above = isinf(p->upper[k]) ? 0 : distance_above(at, k, p->upper[k]);
    *side = below > 0 ? p->lower[k] : p->upper[k];
    return isfinite(at->size[k]) ? larger(larger(below, above), 0) : INFINITY;
}

/* The side that a multiplier of this sign belongs to. */
static inline double side_named(const qp *p, int k, double multiplier)
{
    return (multiplier > 0) != p->maximize ? p->lower[k] : p->upper[k];
}

/* Optional outputs, component by component. Any may be NULL. */
typedef struct {
    double *primal; /* n + m */
    double *dual;   /* n */
    double *gap;    /* n + m */
} residual_parts;

/* `at` was measured with the row multipliers among these n + m, none of which names an absent side.
 */
residual_sizes residuals_of(const qp *p, const measurement *at, const double *multiplier,
                            residual_parts parts);

/* Are all three within the tolerance? False if one is NAN. */
static inline bool residuals_within(residual_sizes r, double tolerance)
{
    return r.primal <= tolerance && r.dual <= tolerance && r.gap <= tolerance;
}

/* For a point of a model, with all n + m multipliers. */
measurement model_measure(context *c, const model *M, twofold_vector x, twofold_vector multiplier);

/* The residuals that it has once unscaled, or as it is if that is worse. */
residual_sizes model_residuals(const model *M, const measurement *at, const double *multiplier);

/* In plain doubles: value = (x, Ax) and, unless size is NULL, size = (|x|, |A||x|). x may be value
 * itself. */
void constraint_values(const sparse_matrix *A, const double *x, double *value, double *size);

#endif
