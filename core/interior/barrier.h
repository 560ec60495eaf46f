/* The primal-dual iteration. With v = (x, Ax), each finite side of an inequality k reads
 *
 *     sign v_k - bound = t >= 0,   sign = 1 for a lower side and -1 for an upper,
 *
 * and has a multiplier z >= 0. The iterates keep t and z positive and drive tz to zero; the
 * equations need hold only in the limit. Each Newton step is proximal: it adds rho to the diagonal
 * of the variables and -delta to that of the rows, but aims at the true residuals. */
#ifndef CORE_INTERIOR_BARRIER_H
#define CORE_INTERIOR_BARRIER_H

#include "core/interior/kkt.h"

/* Both proximal terms begin here, where their product is near the rounding unit. */
static const double FIRST_PROXIMAL = 1e-9;

typedef struct {
    double *p, *t, *z;
    double primal_step, dual_step; /* the longest that keep t and z nonnegative */
} newton_step;

typedef struct {
    kkt *system;
    int sides;
    int *owner; /* k */
    double *sign, *bound;

    double *p, *t, *z; /* the iterate; for an inequality row, p is minus the sum of sign z */
    newton_step step;  /* the last one taken, with the lengths that were used */

    /* At the iterate. */
    double *product;  /* K p */
    double *residual; /* n + m: of stationarity and of the equality rows; otherwise 0 */
    double *side_residual;
    double gap;                       /* the sum of tz */
    double objective, objective_size; /* the second is the larger of its two terms */
    double dual_bound;                /* the multipliers times their bounds */
    double primal_error, dual_error;  /* the largest residuals */
    double primal_size, dual_size;    /* the largest x; the largest multiplier or cost; or 1 */

    /* What steers the steps. */
    double rho, delta;
    double shift;       /* the multiple of the deficit that G needed for the right inertia */
    int easy_shifts;    /* how many in a row gave it at once */
    int correctors;     /* Gondzio's, for each step */
    double unmet;       /* the share of the primal residual left since the last lift */
    int short_steps;    /* in a row */
    double solve_error; /* as newton_refine returns it, measured or forecast */
    double horizon;     /* an x beyond this is taken to be on its way to infinity */

    /* For newton.c. */
    double *target;    /* what a step is to add to tz */
    double *inverse_t; /* 1 / t */
    double *give;      /* n + m, for the rows: 1 over the sum of z/t, or 0 with no sides */
    double *pull, *rhs, *change;
    newton_step trial;
} barrier;

int count_sides(const model *M);

/* Find the sides and a first iterate. False if the factorization fails or the context stops. */
bool barrier_start(context *c, kkt *system, barrier *b);

/* A barrier with no sides that stands at a given point, for the crossover to begin from. */
barrier barrier_at(context *c, kkt *system, const double *x, const double *multiplier);

/* Compute what is listed under "At the iterate". */
void barrier_measure(barrier *b);

static inline double barrier_relative_gap(const barrier *b)
{
    return b->gap / b->objective_size;
}

/* The worst of the relative gap and the two relative residuals; INFINITY after an overflow. */
double barrier_error(const barrier *b);

/* Does the dual bound dwarf the objective? It may for a while in a feasible model too. */
bool barrier_seems_infeasible(const barrier *b);

/* Do the iterates show that the model is infeasible or unbounded? Good evidence, not proof. */
bool barrier_diverges(const barrier *b);

/* One step. False, with the iterate unchanged, if there is none to take or the context stops. */
bool barrier_step(context *c, barrier *b);

#endif
