/* The sizes that the data give to their own quantities. They stand in where a quantity has no size
 * of its own, as a row with a side of 0 has none, and they change with the problem's units. */
#ifndef CORE_MODEL_UNITS_H
#define CORE_MODEL_UNITS_H

#include "core/model/survey.h"

/* Constraint k is measured in multiples of scale[k], which makes the entries of A about 1. A side
 * that is only noise counts as 0. */
typedef struct {
    double least;      /* the smallest side, other than 0, that bears on a row */
    double typical;    /* the geometric mean of those that are not wide */
    double wide;       /* a side beyond this probably stands for none */
    double least_cost; /* the smallest nonzero entry of the gradient that the data suggest */
} units;

/* n + m: for each constraint, a row that stands for its component, the rows and variables that A
 * connects with it; or the variable itself, if it is in no row. */
const int *components_of(context *c, const qp *p);

/* The entries of A leave one factor open in each component. Fix it by the component's sides, so
 * that no component is measured in the units of another. */
void balance_components(context *c, const survey *v, double *scale);

units units_of(context *c, const survey *v, const double *scale);

/* By how much a row may miss `side` when its terms add up to `terms`. All three, and the result,
 * are in multiples of the row's scale. */
double units_allowed_miss(const units *u, double side, double terms, double tolerance);

/* The part of that which rounding explains. */
double units_rounding_miss(const units *u, double side, double terms);

/* Could this datum be the rounded copy of another number? Whole numbers and those of few bits are
 * taken to be exactly what was meant. */
bool may_be_rounded(double datum);

/* The same for any entry of column j at which v is not 0. */
bool has_rounded_entry(const sparse_matrix *a, int j, const double *v);

/* The same for any entry at all. */
bool is_rounded(const sparse_matrix *a);

#endif
