/* A problem, or a part of one that nothing joins to the rest:
 *
 *     minimize  g'x + x'Gx/2   subject to  (x, Ax) in a box.
 *
 * G and A are the data as read, times powers of two. Variables that have been taken out leave
 * their products in g and in the rows' ranges, rounded outward. So g is a vector of intervals, and
 * a bound on a component holds for every g in them. */
#ifndef CORE_GLOBAL_REGION_COMPONENT_H
#define CORE_GLOBAL_REGION_COMPONENT_H

#include "core/global/region/box.h"
#include "core/model/model.h"

typedef struct {
    int n, m;
    sparse_matrix G, A, At;
    interval *g;
    box sides;
    double unit; /* an ordinary size for a value */
    int *origin; /* n: the variables' numbers in the whole; NULL in the whole itself */
} component;

/* Returns false if scaling has rounded some datum of p, as it can only near the ends of the range
 * of doubles. */
bool component_of_model(context *c, const qp *p, const model *M, component *whole);

/* The objective at x, to the nearest. */
double component_objective(const component *b, const double *x);

/* The magnitudes that it is summed from. */
double component_objective_terms(const component *b, const double *x);

/* Append the columns of `normals` as rows without sides. */
void component_add_rows(context *c, component *b, const sparse_matrix *normals);

/* The component within `ranges` as a problem for the pivots, with the middle of each cost and of
 * each thin range. It shares G and A. */
qp component_as_problem(context *c, const component *b, box ranges);

/* Is x_j in no row, and the objective concave in it? Then one end of its range is as good as any
 * point between. */
bool component_prefers_ends(const component *b, int j);

#endif
