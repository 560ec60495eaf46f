/* Check answers against the problem's data alone, in long double and with none of the core's
 * code. Second-order claims are left to oracle.h. Lack of memory aborts. */
#ifndef TESTS_SUPPORT_CHECKER_H
#define TESTS_SUPPORT_CHECKER_H

#include "core/data/problem.h"
#include "core/data/result.h"

double checker_objective(const qp *p, const double *x);

/* The three relative residuals of x (n) with multipliers w (n + m, or NULL for zeros).
 * Anything that is not finite makes them infinite. */
residual_sizes checker_residuals(const qp *p, const double *x, const double *w);

/* Do two sides cross, or do the row weights y (m, or NULL) add up to a contradiction? */
bool checker_proves_infeasible(const qp *p, const double *y, double tolerance);

/* Is x + t d feasible for all t >= 0, with an objective that improves without end? */
bool checker_proves_unbounded(const qp *p, const double *x, const double *d, double tolerance);

/* NULL if r's fields agree with each other and its evidence supports its status; otherwise a
 * sentence that says what does not. A limit or numerical_error claims nothing, and passes. */
const char *checker_fault(const qp *p, const solve_result *r, double tolerance);

#endif
