/* All that goes on around the paper's pivots: counting, tracing, limits, and the defences against
 * rounding and degeneracy. The pivots only call these. */
#ifndef CORE_PIVOT_OBSERVER_H
#define CORE_PIVOT_OBSERVER_H

#include <stdbool.h>

struct tableau;

/* How a stage of the method ended. */
typedef enum {
    OUTCOME_DONE,
    OUTCOME_INFEASIBLE, /* there are Farkas weights */
    OUTCOME_UNBOUNDED,  /* the tableau's ray holds the direction */
    OUTCOME_STOPPED,    /* by the context, whose stop_reason says why */
    OUTCOME_TOO_SLOW,   /* the budget of work was passed */
    OUTCOME_BREAKDOWN,  /* the factors are not to be believed */
    OUTCOME_STALLED     /* the pivots gain nothing at this accuracy */
} outcome;

/* The end of a ratio test. */
typedef struct {
    double length; /* INFINITY if nothing ends the step */
    int blocking;  /* the constraint whose value reaches a bound, or NONE */
    double pivot;  /* the rate of the variable that leaves */
} step;

typedef struct {
    int q, entering;
    double lambda; /* lambda_q before it */
    step step;
} pivot_made;

/* Each that returns an outcome returns OUTCOME_DONE to let the pivots go on. */
typedef struct {
    outcome (*poll)(struct tableau *t);
    void (*bounds_restored)(struct tableau *t);
    void (*descent_begins)(struct tableau *t);
    outcome (*before_pricing)(struct tableau *t); /* it may recompute the point */
    outcome (*before_pivot)(struct tableau *t);
    void (*pivoted)(struct tableau *t, pivot_made made);
    void (*released)(struct tableau *t, int q); /* it may widen bounds or change the rule */
} observer;

#endif
