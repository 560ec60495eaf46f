/* The first-order test. Each residual is relative to max(1, the size of its own terms):
 *
 *     primal   the distance of x_j or a_i'x from its bounds, over |x_j| or |a_i|'|x|;
 *     dual     |Gx + g - A'y - z|_j, over (|G||x| + |g| + |A'||y|)_j;
 *     gap      the sum of |multiplier| times the distance to the bound that its sign names,
 *              over max(|g'x|, |x'Gx|/2). A multiplier whose bound is infinite counts as 0. */
#ifndef CORE_VERIFY_RESIDUALS_H
#define CORE_VERIFY_RESIDUALS_H

#include "core/model/model.h"

/* Optional outputs, component by component. Any may be NULL. */
typedef struct {
    double *primal; /* n + m */
    double *dual;   /* n */
    double *gap;    /* n + m */
} residual_parts;

/* On the data as read. */
iqp_residuals problem_residuals(context *c, const iqp_problem *p, const double *x,
                                const double *multiplier, residual_parts parts);

/* value = (x, Ax) and, unless size is NULL, size = (|x|, |A||x|). x may be value itself. */
void constraint_values(const iqp_matrix *A, const double *x, double *value, double *size);

double problem_objective(const iqp_problem *p, const double *x);

#endif
