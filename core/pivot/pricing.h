/* Step 2: which constraint to release. Each has a score, 0 unless its multiplier has the wrong
 * sign. The best is kept by a two-level tournament, so a pivot pays only for what it changes. */
#ifndef CORE_PIVOT_PRICING_H
#define CORE_PIVOT_PRICING_H

#include "core/base/tournament.h"
#include "core/linalg/rates.h"
#include "core/pivot/observer.h"

typedef struct {
    int size;
    const constraint_state *state; /* these three are the tableau's */
    const double *multiplier, *dual_tol;
    pricing_rule rule;
    bool least_index; /* Bland's rule overrides the other */
    tournament scores;
    double *weight; /* Devex: estimates |T e_k|^2; rule (23): when k joined the active set */
    unsigned char *reference; /* Devex: the constraints in which that length is measured */
    double released_weight, joined;
    int misjudged;
} pricing;

pricing pricing_new(context *c, int size, pricing_rule rule, const constraint_state *state,
                    const double *multiplier, const double *dual_tol);

/* Forget the weights. */
void pricing_reset(pricing *p);

/* Score every constraint, or one whose state has changed. */
void pricing_renew(pricing *p);
void pricing_note_state(pricing *p, int k);

/* After a step along d, and before any state changes. */
void pricing_note_step(pricing *p, const direction *d, pivot_made made);

/* Let Bland's rule override the other, or no longer. */
void pricing_use_least_index(pricing *p, bool least_index);

/* How many multipliers have the wrong sign. */
int pricing_count_wrong(const pricing *p);

/* The constraint to release, or NONE at a first-order point. */
int pricing_choose(pricing *p);

#endif
