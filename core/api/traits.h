/* What the core can tell of a problem without solving it. */
#ifndef CORE_API_TRAITS_H
#define CORE_API_TRAITS_H

#include "core/data/options.h"
#include "core/data/problem.h"

/* Is G semidefinite, with the sign that suits the sense? Returns false for lack of memory. */
bool qp_is_convex(const qp *p, const solve_options *options, bool *convex);

/* The memory that the dense factors of p would take. */
double qp_dense_bytes(const qp *p);

#endif
