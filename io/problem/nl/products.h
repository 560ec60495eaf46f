/* A sum of products of linear factors, and its Hessian G = F'WF: row f of F holds the coefficients
 * of factor f, and the symmetric W the weights of the products. G may be far larger than both, so
 * it is counted first and then written straight into its place. */
#ifndef IO_PROBLEM_NL_PRODUCTS_H
#define IO_PROBLEM_NL_PRODUCTS_H

#include "io/problem/draft.h"

typedef struct {
    int expression;
    double weight;
} nl_term;

typedef struct {
    nl_term *at;
    size_t count, capacity;
} term_list;

typedef struct {
    int first, count; /* its terms, which are distinct variables in falling order */
    double constant;
    double largest; /* of their weights, in size */
} nl_factor;

/* Zeroed, it is the empty sum. */
typedef struct {
    term_list terms;
    nl_factor *factors;
    size_t factor_count, factor_capacity;
    entry_list weights; /* the lower triangle of W */

    sparse_matrix F, W;
    int *rows, *seen; /* of the column at hand; for each row, the last column that had it, plus 1 */
    double *sums;     /* in that column, by row */
    int *next; /* for each column of G, its count of entries, and later its next free place */
} product_sum;

/* Call once, when the sum is whole. Returns the entries in a triangle of G, but stops counting
 * beyond `most`. */
size_t products_count(draft *d, product_sum *s, size_t most);

/* After a count that did not stop: make the draft's hessian. */
void products_multiply(draft *d, product_sum *s);

void products_free(const product_sum *s);

#endif
