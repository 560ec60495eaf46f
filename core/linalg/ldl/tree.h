/* The elimination tree of an ordered matrix, and the size of its factor. */
#ifndef CORE_LINALG_LDL_TREE_H
#define CORE_LINALG_LDL_TREE_H

#include "core/base/context.h"
#include "core/data/problem.h"

/* Column j of L belongs to node order[j] of the matrix. A parent follows its children. */
typedef struct {
    int n;
    int *order;
    int *parent;              /* n for a root */
    int *count;               /* entries below the diagonal */
    double entries, products; /* of L, and the multiplications that compute it */
} elimination_tree;

/* The tree keeps `order`. Takes time almost linear in the entries of S. */
elimination_tree tree_new(context *c, const sparse_matrix *S, int *order);

/* Renumber, with no change in fill: first the columns whose whole subtrees are thin, as factors.h
 * has it, then the rest in postorder, the longest child last. Returns how many came first. */
int tree_arrange(context *c, elimination_tree *t);

int *inverse_permutation(context *c, const int *order, int n);

#endif
