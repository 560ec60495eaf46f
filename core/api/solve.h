/* The core's entry points. None prints or exits, and none keeps state between calls.
 * Each returns false only for lack of memory, and then leaves nothing to free. */
#ifndef CORE_API_SOLVE_H
#define CORE_API_SOLVE_H

#include "core/data/options.h"
#include "core/data/problem.h"
#include "core/data/result.h"

bool iqp_solve(const qp *p, const solve_options *options, solve_result *result);

/* Judge a point, every x_j of which is finite. */
bool check_user_point(const qp *p, const user_point *given, const solve_options *options,
                      check_result *check);

/* Is G semidefinite, with the sign that makes the problem convex? */
bool qp_is_convex(const qp *p, bool *convex);
bool qp_is_convex_under(const qp *p, const solve_options *options, bool *convex);

/* The memory that the dense factors of p would take. */
double qp_dense_bytes(const qp *p);

#endif
