/* Gaussian elimination of a square sparse matrix that has no singletons left. */
#ifndef CORE_LINALG_LU_MARKOWITZ_H
#define CORE_LINALG_LU_MARKOWITZ_H

#include "core/data/problem.h"
#include "core/linalg/lu/steps.h"

typedef struct {
    double threshold;  /* a pivot is at least this share of the largest entry of its column */
    double negligible; /* a column is dependent once it shrinks to this share of its terms */
    double most_work;  /* after which the elimination gives up */
} pivot_rules;

/* Ends early, short of full rank, if the context stops or the work allowed is spent. */
elimination markowitz_eliminate(context *c, const sparse_matrix *matrix, pivot_rules rules);

#endif
