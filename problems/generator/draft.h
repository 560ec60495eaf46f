/* A problem under construction. Its vectors are written in place and its matrix entries may come
 * in any order; entries at one position add up. Lack of memory shows at the two ends only. */
#ifndef PROBLEMS_GENERATOR_DRAFT_H
#define PROBLEMS_GENERATOR_DRAFT_H

#include "core/data/problem.h"

typedef struct {
    int row, col;
    double value;
} triplet;

typedef struct {
    triplet *entry;
    size_t count, capacity;
    bool failed;
} triplet_list;

typedef struct {
    qp problem; /* complete but for G and A */
    triplet_list G, A;
} draft;

/* Begin with a zero objective, no finite side, and the names x1, x2, ..., c1, c2, ...
 * Returns false for lack of memory, with nothing to free. */
bool draft_begin(draft *d, const char *name, int n, int m);

/* Add to G(i, j) and, off the diagonal, to G(j, i). */
void draft_add_G(draft *d, int i, int j, double value);

void draft_add_A(draft *d, int i, int j, double value);

/* Move the problem into p, in linear time. The draft is freed whatever the outcome. */
bool draft_finish(draft *d, qp *p);

#endif
