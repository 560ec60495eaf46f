/* Double-double arithmetic: a number is the unevaluated sum high + low, good to about 32 digits.
 * Sums are those of Ogita, Rump and Oishi's Dot2: the error of each step is gathered in low. */
#ifndef CORE_LINALG_TWOFOLD_H
#define CORE_LINALG_TWOFOLD_H

#include "core/data/problem.h"

#include <math.h>

typedef struct {
    double high, low;
} twofold;

/* A vector of them. low is NULL if the doubles are all there is. */
typedef struct {
    const double *high, *low;
} twofold_vector;

static inline twofold_vector twofold_from(twofold_vector v, int first)
{
    return (twofold_vector){v.high + first, v.low ? v.low + first : NULL};
}

static inline twofold twofold_at(twofold_vector v, int k)
{
    return (twofold){v.high[k], v.low ? v.low[k] : 0};
}

static inline double twofold_round(twofold a)
{
    return a.high + a.low;
}

/* Knuth's two-sum. */
static inline twofold twofold_plus(twofold a, double b)
{
    const double sum = a.high + b, taken = sum - a.high;
    return (twofold){sum, a.low + ((a.high - (sum - taken)) + (b - taken))};
}

/* The same number, with high the double nearest to it. */
static inline twofold twofold_normalize(twofold a)
{
    return twofold_plus((twofold){a.high, 0}, a.low);
}

/* sum + a b. The product is itself an FMA, which no compiler can contract into the sum. */
static inline twofold twofold_plus_product(twofold sum, double a, twofold b)
{
    const double product = fma(a, b.high, 0);
    sum = twofold_plus(sum, product);
    sum.low += fma(a, b.high, -product) + a * b.low;
    return sum;
}

/* sum + u'v. */
twofold twofold_dot(twofold sum, int length, twofold_vector u, const twofold *v);

/* Column j of a times x; *terms gains the sum of the terms' magnitudes. */
twofold twofold_dot_column(const sparse_matrix *a, int j, const double *x, double *terms);

/* sum += sign a'x, where sign is 1 or -1; and terms += |a|'|x|. */
void twofold_add_transposed(const sparse_matrix *a, double sign, twofold_vector x, twofold *sum,
                            double *terms);

/* sum += sign a x, and terms += |a||x|. Columns at which x is 0 cost nothing. */
void twofold_add_product(const sparse_matrix *a, double sign, twofold_vector x, twofold *sum,
                         double *terms);

#endif
