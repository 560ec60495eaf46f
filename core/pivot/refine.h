/* Measuring and removing rounding error from the point and from directions. */
#ifndef CORE_PIVOT_REFINE_H
#define CORE_PIVOT_REFINE_H

#include "core/pivot/tableau.h"

/* Solve for the basic variables again, and renew the objective, the tolerances
 * and the prices. Under a final accuracy the residuals are taken in double-double. Returns the
 * size of the last correction, relative to the point. */
double recompute_point(tableau *t);

/* The same in double-double, with the factors as a preconditioner; the low parts have `size`
 * entries. Nothing is renewed but the objective. */
double recompute_twofold_point(tableau *t, double *value_low, double *multiplier_low);

/* Set the objective, the tolerances and the prices from the point and the accuracy. With
 * `in_twofold`, a multiplier is 0 only if it is noise in double-double. */
void renew_tolerances(tableau *t, bool in_twofold);

/* By how much constraint k may miss its bound before a verdict at this tolerance would mind. */
double harmless_miss(const tableau *t, int k, double tolerance);

/* Correct the values only, as if g were whatever makes the present multipliers exact. */
void recompute_values(tableau *t);

/* Solve M_B d = t->work.residual. */
void solve_for_residual(tableau *t, direction *d);

/* One step of iterative refinement on t->d. Rates that it shows to be noise are removed. */
void refine_direction(tableau *t);

typedef struct {
    double curvature; /* d'Gd, computed from G and not from the factors */
    double rounding;  /* of its terms */
    double error;     /* that the noise in d may cause */
} bend;

bend measure_bend(tableau *t, const rates *value);

/* The curvature alone; 0 if it is lost in the other two. */
double measure_curvature(tableau *t, const rates *value);

#endif
