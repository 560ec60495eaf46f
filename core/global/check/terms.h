/* The quadratic part of a component's objective, as terms that can be bounded one by one. With v_k
 * the value of constraint k, for every x
 *
 *     x'Gx/2  >=  sum curve_k v_k^2  +  sum weight_s (square_s'x)^2  +  sum factor_p x_i x_j,
 *
 * where each weight is positive. The two sides differ only by rounding, which is in the curves. */
#ifndef CORE_GLOBAL_CHECK_TERMS_H
#define CORE_GLOBAL_CHECK_TERMS_H

#include "core/global/region/component.h"

/* Of the largest eigenvalue: the curvature that keeps a convex part definite in spite of rounding,
 * so that its variables need no finite range. */
static const double DEFINITE_MARGIN = 1e-9;

typedef struct {
    int i, j;
    double factor;
} cross_term;

typedef struct {
    double *curve;         /* n + m; of a row, 0 or negative */
    sparse_matrix squares; /* n by their number */
    double *weight;
    cross_term *products;
    int product_count;
} terms;

typedef enum {
    TERMS_BY_ENTRY,    /* squares only where the diagonal dominates; quick */
    TERMS_BY_SPECTRUM, /* also where a part of G is convex, or is large and dense */
    TERMS_WITH_ROWS /* and a part with few concave directions gives the component a row for each */
} terms_method;

terms terms_of(context *c, component *b, terms_method method);

/* The Hessian of the squares and the positive curves. */
sparse_matrix terms_convex_hessian(context *c, const terms *t);

#endif
