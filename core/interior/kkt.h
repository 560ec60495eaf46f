/* The linear systems of the interior start. A point is p = (x, -y), with n + m entries, and
 *
 *     K = [G A'; A 0],   so that   K p = (Gx - A'y, Ax).
 *
 * Every system is K plus a diagonal, so one analysis serves them all. */
#ifndef CORE_INTERIOR_KKT_H
#define CORE_INTERIOR_KKT_H

#include "core/interior/parts.h"
#include "core/linalg/ldl/ldl.h"
#include "core/model/model.h"

#include <math.h>

/* The most directions of the Krylov method. Each keeps two vectors. */
enum { KRYLOV_DEPTH = 24 };

/* A figure for the rows, where primal residuals and y live, and one for the variables. */
typedef struct {
    double rows, variables;
} block_pair;

typedef struct {
    const model *M;
    int n, size; /* size is n + m */
    bool convex;
    sparse_matrix K;
    sparse_matrix pattern; /* K without the fixed variables and the free rows */
    ldl *factors;
    parts parts;
    /* The diagonal that kkt_factor adds: positive for a variable, negative for a row, and infinite
     * to strike either out, as the fixed variables and the free rows must be. */
    double *added;
    double *curvature; /* n: the diagonal of G */
    double *deficit;   /* n: what makes G diagonally dominant; zeros if it is convex */
    double *work;
    double *direction[KRYLOV_DEPTH], *image[KRYLOV_DEPTH]; /* made when first needed */
} kkt;

/* Order quickly, and analyse. *s must not move afterwards. */
void kkt_plan(context *c, kkt *s, const model *M, bool convex);
void kkt_prepare(context *c, kkt *s);

/* Factor K + diag(added). Only if the model is not convex can the inertia be wrong. */
ldl_status kkt_factor(context *c, kkt *s);

/* product = K p. */
void kkt_multiply(const kkt *s, const double *p, double *product);

/* The largest magnitudes in v. */
block_pair kkt_largest(const kkt *s, const double *v);

/* A residual r, to be reduced in the 2-norm of diag(weight) r. */
typedef struct {
    bool regularized;     /* the matrix is K + diag(added), and not K */
    const double *weight; /* positive */
    double *residual;     /* is overwritten */
    double goal;          /* the factor to reduce it by */
    int solves;           /* the most to spend; at most KRYLOV_DEPTH */
} krylov_task;

/* Correct p, with the factors as preconditioner. What is struck out stays as it is. */
void kkt_krylov(context *c, kkt *s, krylov_task task, double *p);

static inline bool is_equality(const model *M, int k)
{
    return M->lower[k] == M->upper[k];
}

static inline bool is_unbounded(const model *M, int k)
{
    return M->lower[k] == -INFINITY && M->upper[k] == INFINITY;
}

/* The nominal seconds of all that follows one factorization, if a solve takes `solve`. */
double kkt_use_seconds(double solve, double size, double entries);

#endif
