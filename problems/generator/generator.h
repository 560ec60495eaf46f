/* Seeded problems of any size whose global minimum is known by construction.
 *
 * A point x*, its active constraints and their multipliers w are drawn first, and g is chosen to
 * make them a first-order point. The Hessian is G = P - diag(c), where P is semidefinite and c_j
 * is positive only for variables that lie at one end of a unit interval in x*. With d = x - x*,
 * every feasible x then has
 *
 *     f(x) - f(x*) >= d'Pd/2 + sum over j of |d_j| (|w_j| - c_j |d_j| / 2),    |d_j| <= 1.    (1)
 *
 * So x* is a global minimum if |w_j| > c_j / 2. If |w_j| > c_j, then f falls all the way from any
 * x to x*, and there is no other first-order point.
 *
 * All data are short binary fractions, so these statements hold exactly, and a seed gives the
 * same problem on every machine. */
#ifndef PROBLEMS_GENERATOR_GENERATOR_H
#define PROBLEMS_GENERATOR_GENERATOR_H

#include "core/data/problem.h"

#include <stdint.h>

typedef enum { PATTERN_DENSE, PATTERN_SCATTERED, PATTERN_BANDED } family_pattern;

typedef enum {
    LANDSCAPE_CONVEX,     /* P definite and c = 0 */
    LANDSCAPE_INDEFINITE, /* P definite and |w_j| > c_j > P_jj: one first-order point */
    LANDSCAPE_DEGENERATE, /* P mostly zero, as are half of w; x* need not be the only minimum */
    LANDSCAPE_RUGGED      /* |w_j| just above c_j / 2: x* is a corner among many local minima */
} family_landscape;

typedef struct {
    const char *name, *summary;
    family_pattern pattern;
    family_landscape landscape;
    int variables_per_row; /* 0 for no rows */
} family;

enum { FAMILY_COUNT = 8 };
extern const family families[FAMILY_COUNT];

/* NULL if there is none. */
const family *family_named(const char *name);

/* The largest n whose entries can be counted in an int. */
int family_size_limit(const family *f);

typedef struct {
    qp problem;
    double *x;          /* n */
    double *multiplier; /* n + m */
    double objective;
} planted;

/* For n from 1 to the limit. Time and memory are linear in the entries, except that the dense
 * rugged family takes n^3 operations. Returns false for lack of memory, with nothing to free. */
bool generate(const family *f, int n, uint64_t seed, planted *result);

void planted_free(planted *p);

#endif
