/* Sums in double-double with their terms, each part in an array of its own, so that a column whose
 * rows follow one another is added several rows at a time. */
#ifndef CORE_VERIFY_SUMS_H
#define CORE_VERIFY_SUMS_H

#include "core/base/context.h"
#include "core/linalg/twofold.h"

typedef struct {
    double *high, *low, *terms;
} sums;

/* As twofold_add_product, to the bit. */
void sums_add_product(sums s, const sparse_matrix *a, double sign, twofold_vector x);

/* total + x's. */
twofold sums_dot(twofold total, int length, twofold_vector x, sums s);

#endif
