/* From an interior iterate to an exact solution: hold a guess of the active set as equalities,
 * solve, and exchange the constraints that prove wrong, all at once. */
#ifndef CORE_INTERIOR_CROSSOVER_H
#define CORE_INTERIOR_CROSSOVER_H

#include "core/base/numbers.h"
#include "core/interior/barrier.h"
#include "core/interior/result.h"
#include "core/trace/trace.h"

typedef struct {
    const barrier *from;
    constraint_state *state, *better; /* the guess, and what its solution suggests */
    double *p, *product;              /* that solution, and K p */
    double *residual, *weight;        /* of the equalities; weight makes a residual relative */
    double error, gap;                /* the largest relative residual; the sum of |y residual| */
    double rho, delta;
    int late_tries;
    bool in_doubt; /* the solution meets the tolerance, but the gain that is left is not yet known
                      to */
    trace *log;
} crossover;

/* The multiplier, or 0 if the state does not allow its sign. */
static inline double crossover_signed(constraint_state state, double multiplier)
{
    return clamp(multiplier, state == STATE_FIXED || state == STATE_UPPER ? -INFINITY : 0,
                 state == STATE_FIXED || state == STATE_LOWER ? INFINITY : 0);
}

crossover crossover_new(context *c, const barrier *b, trace *log);

/* Set f->state from the iterate. Returns how many sides are still in doubt. */
int crossover_guess(crossover *f);

/* Is the gap so small that further steps will hardly improve the guess? */
bool crossover_is_late(const crossover *f);

/* Begin with f->state. On success e is as INTERIOR_SOLVED promises; otherwise it is unchanged. */
bool crossover_try(context *c, crossover *f, interior_result *e);

#endif
