/* What the two kinds of dense factors share. Each factors a complementary basis only. While the
 * tableau is not complementary, a_q stays in the factors and each blocking a_p joins them, so that
 * Z'GZ is always positive definite. */
#ifndef CORE_BASIS_DENSE_H
#define CORE_BASIS_DENSE_H

#include "core/basis/factors.h"
#include "core/linalg/dense/view.h"

/* Why a system is being solved; a kind may keep what the next exchange would compute again. */
typedef enum {
    FOR_REFINEMENT,
    FOR_VALUE,      /* the value of a held constraint moves */
    FOR_MULTIPLIER, /* that of another constraint moves */
    FOR_DEPENDENT   /* likewise, but its normal depends on those held, so x stays */
} solve_purpose;

typedef struct dense_factors dense_factors;

typedef struct {
    /* As in factors.h, on constraints. Each returns false if the result would be singular. */
    bool (*factor)(dense_factors *f, constraint_state *state, basis_trust trust);
    bool (*hold)(dense_factors *f, int k); /* if it fails, nothing has changed */
    bool (*let_go)(dense_factors *f, int k);
    bool (*swap)(dense_factors *f, int leaving, int entering);

    /* Solve (*) for the right-hand side f->rhs, given the rates of the held variables in f->value,
     * which is otherwise 0. Sets the rest of f->value, and f->multiplier. k is what moves. */
    void (*solve)(dense_factors *f, solve_purpose purpose, int k);
} dense_kind;

struct dense_factors {
    factors base;
    const dense_kind *kind;
    context *c;
    const model *M;
    int size;
    dense_view A;
    int released; /* q, while the tableau is not complementary; else NONE */
    int waiting;  /* a dependent p that will take the place of q; else NONE */
    int exchanges;
    bool valid;
    double *value, *multiplier, *rhs; /* size */
};

/* Entries that dense kernels stream through in one unit of work, and those of a tiled product. */
static const double STREAMED_PER_WORK = 4, TILED_PER_WORK = 12;

dense_factors dense_factors_of_kind(context *c, const model *M, const dense_kind *kind);

/* From dx, the rates of all rows, (8). */
void dense_solve_for_rows(dense_factors *f);

#endif
