/* The sizes and magnitudes of a problem, and the members of a conflict, as the reports describe it.
 */
#ifndef IO_RESULT_FACTS_H
#define IO_RESULT_FACTS_H

#include "core/data/problem.h"

typedef struct {
    int free, one_sided, two_sided, fixed;
} side_counts;

/* Of the finite nonzero entries; both are NAN if there is none. */
typedef struct {
    double least, greatest;
} magnitudes;

typedef struct {
    side_counts variables, constraints;
    double density_A, density_G; /* from 0 to 1 */
    magnitudes A, G, g, bounds, sides;
} problem_facts;

/* Of constraints first to first + count - 1, in the numbering of problem.h. */
side_counts facts_count_sides(const qp *p, int first, int count);

problem_facts facts_of(const qp *p);

/* The weight of constraint k in a conflict; 0 if it is only rounding, or farkas is NULL. */
double conflict_weight(const qp *p, const double *farkas, int k);

/* The side that such a weight names. */
static inline double conflict_side(const qp *p, int k, double weight)
{
    return weight > 0 ? p->lower[k] : p->upper[k];
}

#endif
