/* The paper's factors. A variable at a bound needs no row of Q, so they cover the free variables
 * alone. With A1 the normals of the active rows, cut down to those variables,
 *
 *     A1 = Y R,   [Y Z] orthogonal,   R upper triangular,                                    (15)
 *     Z'GZ = L D L' = C'C,            C = D^(1/2) L' upper triangular.
 *
 * Every operation costs O(n^2), and none allocates. */
#ifndef CORE_BASIS_NULLSPACE_H
#define CORE_BASIS_NULLSPACE_H

#include "core/linalg/dense/view.h"
#include "core/model/model.h"

typedef struct {
    const model *M;
    int free_count, row_count, nullity; /* the lengths of a column, of Y and of Z */
    int curved;               /* C covers this many columns of Z: all or none, but for the newest */
    int *variable;            /* by slot; the first free_count are free */
    int *slot;                /* by variable */
    int *row;                 /* the row of A behind each column of R */
    double **Y, **Z, **spare; /* columns, by slot */
    double **R, **C;          /* rows */
    dense_view G;
    double **free_G; /* G on the free variables, by slot, if G is dense; else NULL */
    double *a, *w, *cosine, *sine;
    double *work; /* the count that each operation adds to */
} nullspace;

nullspace nullspace_new(context *c, const model *M, double *work);

/* Start again with no rows, the inactive variables free, Z = I and no C. */
void nullspace_reset(nullspace *f, const constraint_state *state);

/* Append constraint k to the active set, (24)-(29). Z loses a column. Returns false, having changed
 * nothing, if |Z'a| <= negligible |a|. */
bool nullspace_add(nullspace *f, int k, double negligible);

/* Delete constraint k, (20)-(22). Z gains a last column, (30), which C does not cover yet. */
void nullspace_delete(nullspace *f, int k);

/* Extend C to the next column z of Z, (32), given `column` = C^-T Z'Gz from (33) and the pivot d of
 * (34), which is positive. */
void nullspace_extend(nullspace *f, const double *column, double pivot);

/* Replace `leaving` by `entering`, whose normal depends on those held. Z and C do not change.
 * Returns false if the new normals are dependent. */
bool nullspace_swap(nullspace *f, int leaving, int entering);

#endif
