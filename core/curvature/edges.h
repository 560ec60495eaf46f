/* From a tableau to a cone. Releasing the held constraints k by u_k, while x stays a minimizer
 * within Z, moves x by the sum of u_k T e_k and changes the curvature by u'Su, where S is the
 * block of -U, (5), that belongs to them. Z'GZ is positive definite, so G is semidefinite on
 * those directions and Z together just when S is. One solve gives a column of S. */
#ifndef CORE_CURVATURE_EDGES_H
#define CORE_CURVATURE_EDGES_H

#include "core/curvature/cone.h"
#include "core/safeguard/watch.h"

typedef struct {
    int count;
    int *constraint;
    double *unit; /* u_k = 1 moves the constraint by this, away from its bound */
    sparse_matrix S;
    sparse_matrix normals; /* column i: the rate of constraint i of the cone along each edge */
} edges;

/* Inactive constraints that stand at a bound. */
typedef struct {
    int count;
    int *number;  /* by constraint, or NONE */
    double *sign; /* by number: 1 at a lower bound, -1 at an upper */
} degenerate_rows;

/* S for the listed constraints, and the normals unless `rows` is NULL. Returns false if it would be
 * too large, if the tableau's work passes `work_limit`, or, with `give_up_if_concave`, at the first
 * negative diagonal entry. */
bool edges_measure(tableau *t, edges *E, const degenerate_rows *rows, double work_limit,
                   bool give_up_if_concave);

/* t->d = the sum of steps[k] times edge k. */
void edges_combine(tableau *t, const edges *E, const double *steps);

/* Where u'Su is too faint for S to tell its sign, G is asked, in double-double. Negative curvature
 * that is only rounding is a no, of which the watch takes note. u may be 0. */
bool edges_curve_down(tableau *t, const edges *E, const double *u);

#endif
