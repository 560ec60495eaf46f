/* Multiplying expressions out, into the draft's costs and matrices. A few bytes can stand for a
 * vast matrix, so the work and the entries have budgets that grow with the size of the file. */
#ifndef IO_PROBLEM_NL_EXPAND_H
#define IO_PROBLEM_NL_EXPAND_H

#include "io/problem/nl/graph.h"
#include "io/problem/nl/products.h"

#include <stdint.h>

/* A constant plus terms, each a variable or a product. They are distinct and in falling order. */
typedef struct {
    double constant;
    term_list terms;
} flat_sum;

typedef struct {
    const nl_graph *graph;
    uint64_t steps, entries, most_steps, most_entries;
    term_list heap;
    flat_sum whole, part;
    product_sum products;
    int *factor_of; /* for each expression, its number among the factors plus 1, or 0 */
} expander;

expander expander_of(const nl_graph *graph, size_t file_size);
void expander_free(expander *x);

/* Add an expression of degree 2 at most to the objective. Only once, since it makes the Hessian. */
void expand_objective(expander *x, int expression);

/* Add one of degree 1 at most to row i, whose sides take its constant. */
void expand_row(expander *x, int i, int expression);

#endif
