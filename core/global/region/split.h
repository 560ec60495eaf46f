/* Taking out the variables that are settled, and splitting the rest into components. */
#ifndef CORE_GLOBAL_REGION_SPLIT_H
#define CORE_GLOBAL_REGION_SPLIT_H

#include "core/global/region/component.h"

/* On the whole's box, its objective is `constant` plus those of the components. */
typedef struct {
    component *components;
    int count;
    int settled; /* variables in no component */
    interval constant;
} partition;

/* A variable is settled if its range is thin. Rows that cannot bind are left out. */
partition split_component(context *c, const component *whole);

#endif
