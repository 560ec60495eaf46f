/* Finding and proving the global optimum, as part of a solve. */
#ifndef CORE_GLOBAL_PROVE_H
#define CORE_GLOBAL_PROVE_H

#include "core/solver/solver.h"

/* After the plan has run, whatever came of it: search, then branch and bound. The result's point
 * changes only for a verified ray or a verified point that is better, and keeps its local verdict.
 * A verdict of convexity may become a local one, if it has forgiven rounding that matters.
 * The bound goes into the result's global record. */
void solve_globally(solver *s);

/* The same without the search. */
void prove_globally(solver *s);

/* Once the point is final, and whether or not solve_globally was called: complete that record, and
 * give the verdict `optimal` if the bound is within the gap. */
void conclude_globally(solver *s);

#endif
