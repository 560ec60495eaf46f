/* The entries of a matrix as a file lists them: in any order, and perhaps repeated. */
#ifndef IO_PROBLEM_ENTRIES_H
#define IO_PROBLEM_ENTRIES_H

#include "core/data/problem.h"

typedef struct {
    int i, j;
    double value;
    long line;
} entry;

typedef struct {
    entry *at;
    size_t count, capacity;
} entry_list;

/* The functions that return bool fail only for lack of memory. */

/* Order by j < cols, then i < rows, keeping the order of repeats. Takes linear time. */
bool entries_sort(entry_list *list, int rows, int cols);

/* In a sorted list, add each repeat to the entry before it, which takes its line. Returns how many
 * there were, and sets *first to the one with the earliest line, if any. */
size_t entries_merge(entry_list *list, entry *first);

/* From a sorted, merged list, leaving out zeros. If symmetric, the list is the lower triangle.
 * After a failure the caller still frees the matrix's arrays. */
bool entries_compress(const entry_list *list, int rows, int cols, bool symmetric, sparse_matrix *a);

#endif
