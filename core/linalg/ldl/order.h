/* The order of elimination. */
#ifndef CORE_LINALG_LDL_ORDER_H
#define CORE_LINALG_LDL_ORDER_H

#include "core/linalg/ldl/tree.h"

/* The most entries in a factor: addresses are ints, and padding can double the entries. */
static const double FACTOR_LIMIT = 5e8;

typedef struct {
    elimination_tree tree;
    double graph_size; /* the nodes and edges that METIS would order; INFINITY if it cannot help */
} ordering;

/* The arguments are those of ldl.h. If the context stops, the order is valid but poor. */
ordering order_choose(context *c, const sparse_matrix *S, int positive);
void order_improve(context *c, const sparse_matrix *S, int positive, double uses, ordering *o);

/* For one factorization and one solve on a nominal machine. */
double order_factor_seconds(const elimination_tree *t);
double order_solve_seconds(const elimination_tree *t);

#endif
