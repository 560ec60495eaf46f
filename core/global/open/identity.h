/* A bound that needs no ranges. If the objective less a constant is a sum of products of slacks,
 * with weights that are not negative, then that constant is a bound. The weights solve a linear
 * program with an equation for each monomial. On an infinite range the least error in one of them
 * would spoil the bound, so the program is finished in rationals. */
#ifndef CORE_GLOBAL_OPEN_IDENTITY_H
#define CORE_GLOBAL_OPEN_IDENTITY_H

#include "core/global/region/component.h"

/* Begin with the component, a bound of -INFINITY, and zeros. */
typedef struct {
    component component; /* its costs are single numbers, and its sides are as read */
    double bound;
    bool ended;
    int pairing, products; /* the next kind of program, and the size of the last */
} identity_search;

/* Try ever more kinds of product, until the bound reaches the target or so many nominal seconds are
 * spent. Another call takes up the program that was cut short. */
void seek_identity(context *c, identity_search *s, double target, double seconds);

#endif
