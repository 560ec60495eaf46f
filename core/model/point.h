/* A point with its multipliers and its active set, in the numbering of problem.h. */
#ifndef CORE_MODEL_POINT_H
#define CORE_MODEL_POINT_H

#include "core/base/context.h"

#include <string.h>

typedef struct {
    double *value; /* x, then Ax */
    double *multiplier;
    constraint_state *state;
} point;

/* Not initialized. */
static inline point point_raw(context *c, int size)
{
    point at = {.value = RAW(c, double, size)};
    at.multiplier = RAW(c, double, size);
    at.state = RAW(c, constraint_state, size);
    return at;
}

/* All zeros, and inactive. */
static inline point point_new(context *c, int size)
{
    point at = {.value = NEW(c, double, size)};
    at.multiplier = NEW(c, double, size);
    at.state = NEW(c, constraint_state, size);
    return at;
}

static inline void point_copy(int size, point from, point to)
{
    memcpy(to.value, from.value, size * sizeof(double));
    memcpy(to.multiplier, from.multiplier, size * sizeof(double));
    memcpy(to.state, from.state, size * sizeof(constraint_state));
}

/* The state of a constraint with these sides once it has reached the upper one, or the lower. */
static inline constraint_state state_at_side(double lower, double upper, bool at_upper)
{
    return lower == upper ? STATE_FIXED : at_upper ? STATE_UPPER : STATE_LOWER;
}

#endif
