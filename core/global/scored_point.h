/* A remembered point of the search, and how two of them are combined. */
#ifndef CORE_GLOBAL_SCORED_POINT_H
#define CORE_GLOBAL_SCORED_POINT_H

#include "core/model/tolerances.h"
#include "core/pivot/tableau.h"

typedef struct {
    double *value;
    constraint_state *state;
    double objective;
} scored_point;

scored_point scored_point_new(context *c, int size);
void scored_point_copy(int size, const scored_point *from, scored_point *to);

/* The tableau's own arrays, seen as one. */
static inline scored_point scored_point_of(const tableau *t)
{
    return (scored_point){t->value, t->state, t->objective};
}

static inline bool clearly_lower(double objective, double than)
{
    return objective < than - TOL_VERDICT * (1e-3 + __builtin_fabs(than));
}

typedef enum { KEPT_NOTHING, KEPT_ALL, KEPT_SOME } recombination;

/* The variables in which the tableau's point differs from `base` fall into groups that neither G
 * nor a row ties together, so each group's change is feasible alone and has a gain of its own.
 * `mixed` receives the tableau's point with the groups that lose undone. This is what searches
 * independent components separately, and distant parts of one sparse component too. */
recombination keep_gains(const tableau *t, const scored_point *base, scored_point *mixed);

#endif
