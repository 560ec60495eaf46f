/* The truth about a tiny problem, from every face of its feasible set, in exact integers.
 * It shares no code with the core, and aborts rather than overflow. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "core/data/result.h"
#include "tests/support/tiny.h"

typedef enum { ORACLE_INFEASIBLE, ORACLE_UNBOUNDED, ORACLE_ATTAINED } oracle_outcome;

typedef struct {
    oracle_outcome outcome;
    double objective, x[TINY_N]; /* if attained: a global optimum, rounded to doubles */
} oracle_answer;

oracle_answer oracle_solve(const tiny *t);

/* Is the problem convex where its equalities hold? */
bool oracle_is_convex(const tiny *t);

/* Is a first-order point x, with multipliers w, free of negative curvature on its critical cone,
 * and so a local optimum? Sides within `zero` of x are active, and multipliers within `zero` of 0
 * vanish; the rest is exact. */
bool oracle_is_local_optimum(const tiny *t, const double *x, const double *w, double zero);

/* What a check should find at an integer point. A global optimum counts as a local one. */
iqp_status oracle_judge(const tiny *t, const int *x);

#endif
