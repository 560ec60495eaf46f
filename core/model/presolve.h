/* Presolve. Every reduction leaves the feasible set and the objective on it as they were, so local
 * minima, convexity and rays carry over unchanged. It removes
 *
 *     fixed variables;
 *     rows that the variables' bounds imply, among them empty and free rows;
 *     forcing rows, which only one choice of bounds can meet, with their variables;
 *     singleton rows, which become bounds, and rows parallel to another, which tighten it. */
#ifndef CORE_MODEL_PRESOLVE_H
#define CORE_MODEL_PRESOLVE_H

#include "core/data/problem.h"
#include "core/model/point.h"
#include "core/model/scaling.h"

/* Where one side of a constraint comes from: `constraint` moves by `factor` times as much. */
typedef struct {
    int constraint;
    double factor;
} side_origin;

/* How the constraints of a part of a problem are known in the whole. */
typedef struct {
    side_origin *side[2]; /* by constraint: where its lower and its upper side come from */
    int *fixed;           /* the variables that presolve has fixed */
    int fixed_count;
} origins;

typedef enum { REMOVED_FIXED, REMOVED_IMPLIED, REMOVED_FORCING, REMOVED_MERGED } removal_kind;

typedef struct {
    removal_kind kind;
    int constraint;
    int into;        /* merged: the bound or row that stands for it */
    double factor;   /* merged: its normal over that one's; forcing: 1 at its lower side, else -1 */
    bool tighter[2]; /* merged: whether it gave that one its lower, its upper side */
} removal;

typedef struct {
    const qp *full;
    sparse_matrix At;
    qp reduced;
    int *kept; /* by constraint of the reduced problem: its number in the full one */
    origins origins;
    removal *removed;
    int removals;
    bool made_equalities; /* out of inequalities */
    int *removed_at;      /* by full constraint: its place among the removals, or INT_MAX */
    double *x;            /* the values of the removed variables */
} presolved;

/* Returns false if too little can be removed to pay, or if the problem looks infeasible, which is
 * left for the pivots to prove. */
bool presolve(context *c, const survey *v, presolved *out);

/* Extend the reduced problem's x, multipliers and states to the full problem's. */
void postsolve_point(context *c, const presolved *ps, point reduced, point full);

/* Extend n + m Farkas weights. */
void postsolve_farkas(context *c, const presolved *ps, const double *reduced, double *full);

/* Extend n + m entries by zeros. */
void postsolve_vector(const presolved *ps, const double *reduced, double *full);

#endif
