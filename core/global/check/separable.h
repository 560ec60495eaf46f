/* The check of a bound that a linear or a convex program suggests. It keeps a function
 *
 *     constant + sum over the constraints of  curve_k v_k^2 + slope_k v_k,    v = (x, Ax),
 *
 * that lies below some objective at every feasible point of a box. Its least value on the box is
 * found term by term. Points and multipliers only steer: whatever they are, and with all rounding
 * directed, the bound is true. */
#ifndef CORE_GLOBAL_CHECK_SEPARABLE_H
#define CORE_GLOBAL_CHECK_SEPARABLE_H

#include "core/global/check/terms.h"

typedef struct {
    const component *b;
    box ranges;
    const double *curve; /* n + m, or NULL for zeros */
    interval *slope;     /* n + m; each encloses a number that makes the statement true */
    double constant;
} separable;

/* The function 0. */
separable separable_new(context *c, const component *b, box ranges);

/* Return to the function `sign` v_k; or to 0, if k is NONE. */
void separable_reset(separable *f, int k, double sign);

/* The two corners of the box at which a plane touches a product from below: corner `which` is
 * (a, b) such that factor (x_i - a)(x_j - b) >= 0. Returns whether it is finite. */
bool product_corner(const cross_term *p, box ranges, int which, double *a, double *b);

/* Make it a function below the component's objective: each square gives way to its tangent at x,
 * and product p to its two planes, with the share[p] on the first. NULL shares are halves. */
void separable_take_objective(separable *f, const terms *t, const double *x, const double *share);

/* Add y'(v - Ax), which is zero. */
void separable_take_rows(separable *f, const double *y);

/* Add factor (other - target), for a linear `other` and a factor that is made at least 0. The
 * function then holds only at points where `other` is below the target. */
void separable_take_cutoff(separable *f, const separable *other, double target, double factor);

/* Of term k on its range; perhaps -INFINITY. */
double separable_least_term(const separable *f, int k);

double separable_least(const separable *f);

/* Narrow the box by parts on which the function is at least `target`. Returns the largest share of
 * a range that went, which is 0 only if none changed. */
double separable_narrow(const separable *f, double target);

/* For a function below 0: is it plainly positive, so that there is no point at which it holds? */
bool separable_is_absurd(const separable *f);

#endif
