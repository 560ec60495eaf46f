/* A quadratic program as its file states it:
 *
 *     minimize or maximize  c0 + g'x + x'Gx/2   subject to  lower <= (x, Ax) <= upper.
 *
 * Bounds and rows share one numbering: constraint k < n bounds x_k, and constraint n + i bounds
 * row i of A. An absent side is -INFINITY or INFINITY. Sides may cross. */
#ifndef CORE_DATA_PROBLEM_H
#define CORE_DATA_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>

/* Compressed columns. Within a column the indices ascend; every value is finite and nonzero. */
typedef struct {
    int rows, cols;
    int *start; /* cols + 1 */
    int *index;
    double *value;
} sparse_matrix;

typedef struct {
    char *name; /* UTF-8, perhaps empty */
    int n, m;
    bool maximize;
    double c0;
    double *g;             /* n */
    sparse_matrix G;       /* n by n, symmetric, both triangles stored */
    sparse_matrix A;       /* m by n */
    double *lower, *upper; /* n + m */
    char *name_text;       /* the UTF-8 names, each ended by NUL; the solver never reads them */
    size_t *name_start;    /* n + m offsets into name_text */
} qp;

static inline const char *qp_name(const qp *p, int k)
{
    return p->name_text + p->name_start[k];
}

static inline int sparse_entries(const sparse_matrix *a)
{
    return a->start[a->cols];
}

void sparse_matrix_free(const sparse_matrix *a);

/* Free every array with free() and zero the struct. Safe on a half-built problem. */
void qp_free(qp *p);

/* In order of how much a change spoils. */
typedef enum {
    PART_COSTS,   /* g and c0, in place */
    PART_SIDES,   /* in place */
    PART_ROWS,    /* A */
    PART_HESSIAN, /* G, or the sense */
    PART_WHOLE,   /* it is another problem */
    PART_COUNT
} qp_part;

static inline unsigned part_set(qp_part which)
{
    return 1U << which;
}

#endif
