/* Components: sets of variables and rows that no entry of G or of A joins to the rest. */
#ifndef CORE_MODEL_SPLIT_H
#define CORE_MODEL_SPLIT_H

#include "core/model/presolve.h"

typedef struct {
    int count;
    int *start;  /* count + 1: where each component's members begin */
    int *member; /* n + m: the constraints, component by component and ascending within each */
    int *place;  /* n + m: by constraint, its number in its component */
} split;

/* Components too small to be worth a solve of their own share one. Returns false unless that leaves
 * at least two. */
bool split_problem(context *c, const survey *v, split *out);

/* One of them, with no constant. */
qp component_problem(context *c, const qp *p, const split *s, int component);

/* `whole` is NULL if p is the problem as read. */
origins component_origins(context *c, const origins *whole, const split *s, int component);

#endif
