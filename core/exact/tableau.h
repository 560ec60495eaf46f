/* The paper's tableau in rationals. The equations, the variables and their numbering are those of
 * the floating-point one: constraint k owns a value, numbered k, and a multiplier, numbered
 * size + k. M_B is kept as the elimination of a complementary basis and one column for each
 * exchange since. There are no tolerances: the equations hold exactly between calls. */
#ifndef CORE_EXACT_TABLEAU_H
#define CORE_EXACT_TABLEAU_H

#include "core/exact/elimination.h"
#include "core/model/point.h"

typedef struct exchange_column exchange_column;

typedef struct {
    arithmetic *a;
    const rational_program *q;
    int n, size;
    constraint_state *state;
    rational *value, *multiplier; /* size each, and the second follows the first */
    rational *rate;               /* 2 size: the last direction */

    elimination *factors;
    int *basic, *position; /* the variable at each position; the position of each, or NONE */
    exchange_column *exchanges;
    int exchange_count, exchange_capacity;
    double factor_work, exchange_work;
    rational *column, *product; /* size each, for solves */
} exact_tableau;

/* Begin from a guess, in the units of the problem, and call exact_factor. */
exact_tableau exact_tableau_new(arithmetic *a, const rational_program *q, point guess);

/* Factor the complementary basis of the states, changed as little as will make it nonsingular with
 * Z'GZ positive definite; move the active constraints to their sides; solve for the rest. */
void exact_factor(exact_tableau *t);

/* Factor afresh if the exchanges have become a burden. The basis is complementary. */
void exact_refresh(exact_tableau *t);

/* Set t->rate: how all variables move when the nonbasic `entering` moves at `sign`, 1 or -1. */
void exact_direct(exact_tableau *t, int entering, int sign);

/* Go `length` along t->rate. */
void exact_move(exact_tableau *t, const rational *length);

/* The variable of the last direction replaces `leaving` in the basis. */
void exact_exchange(exact_tableau *t, int entering, int leaving);

static inline constraint_state exact_state_at(const exact_tableau *t, int k, bool upper)
{
    return state_at_side(t->q->p->lower[k], t->q->p->upper[k], upper);
}

/* 1 if constraint k stands at its lower side, -1 if at its upper, else 0. */
int exact_side_reached(const exact_tableau *t, int k);

/* The first constraint that blocks values which move at `rate`, the least of those that tie, with
 * the step to it in *length; or NONE. */
int exact_first_blocking(const exact_tableau *t, const rational *rate, rational *length);

#endif
