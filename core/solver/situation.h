/* What is known of a problem that bears on the choice of a method. */
#ifndef CORE_SOLVER_SITUATION_H
#define CORE_SOLVER_SITUATION_H

#include "core/solver/attempts.h"

/* What the pattern foretells, and what the plan has learnt from the outcomes of its attempts. */
typedef struct {
    solver *s;
    split components; /* its count is 0 unless there are several */
    interior_memo interior;
    bool interior_waits;    /* it is so costly that the pivots go first */
    bool wide_sides_matter; /* the interior method failed without them */
    bool trusts_start;      /* the warm start is a first-order point */
    point unfinished;       /* where rationals set out and ran out of budget; else no arrays */
    bool no_start_is_left;
    attempt_outcome last;
} planner;

typedef enum {
    ALWAYS = 1 << 0,
    WARM = 1 << 1,
    WARM_LARGE_CONVEX = 1 << 2,
    TEXTBOOK = 1 << 3,
    ASKED_INTERIOR = 1 << 4,
    LARGE = 1 << 5,      /* and the choice of start is ours */
    SEPARABLE = 1 << 6,  /* into independent components */
    DUAL_SUITS = 1 << 7, /* it was asked for, or a large problem has dense rows and definite G */
    COSTLY_ORDERING = 1 << 8, /* in a nonconvex problem */
    INTERIOR_FIRST = 1 << 9,
    PIVOTS_FIRST = 1 << 10, /* the interior method is too costly to try first */
    RUINOUS_FILL = 1 << 11, /* in a convex problem */
    WIDE_SIDES_MATTER = 1 << 12,
    EXACT_AFFORDABLE = 1 << 13,
    FEW_ENTRIES = 1 << 14,
    IMPERFECT_FIT = 1 << 15,   /* the objective's terms cancel, but not to within their rounding */
    BEYOND_DOUBLES = 1 << 16,  /* and a basis there is too ill conditioned to refine */
    MINIMUM_CLAIMED = 1 << 17, /* in doubles */
    WORTH_REFINING = FEW_ENTRIES | IMPERFECT_FIT,
    INTERIOR_IS_DUE = PIVOTS_FIRST | ASKED_INTERIOR
} situation;

/* Before any attempt, learn what the pattern alone says of the methods' costs. */
void foresee(planner *P);

/* Is the solver now in any of these situations? */
bool is_in_any(const planner *P, unsigned situations);

#endif
