/* The problem in rationals, as a minimization. */
#ifndef CORE_EXACT_PROGRAM_H
#define CORE_EXACT_PROGRAM_H

#include "core/exact/rational.h"

/* K = [G A'; A 0], by columns. */
typedef struct {
    int *start, *index;
    rational *value;
} rational_matrix;

typedef struct {
    const qp *p; /* which says what sides there are */
    int n, size; /* size is n + m */
    rational_matrix K;
    rational *g, *c0;
    rational *lower, *upper; /* size */
} rational_program;

/* With `decimal`, each number means the shortest decimal that reads back to it. */
rational_program program_new(arithmetic *a, const qp *p, bool decimal);

/* sum += sign x (column k of K). */
void program_add_column(arithmetic *a, const rational_program *q, int k, int sign,
                        const rational *x, rational *sum);

/* c0 + g'x + x'Gx/2. */
void program_objective(arithmetic *a, const rational_program *q, const rational *x, rational *to);

/* The upper or the lower side of constraint k; NULL if it has none. */
static inline rational *program_side(const rational_program *q, int k, bool upper)
{
    return isinf(upper ? q->p->upper[k] : q->p->lower[k]) ? NULL
                                                          : &(upper ? q->upper : q->lower)[k];
}

static inline bool program_is_equality(const rational_program *q, int k)
{
    return q->p->lower[k] == q->p->upper[k];
}

#endif
