/* Narrowing a box by interval arithmetic alone. */
#ifndef CORE_GLOBAL_REGION_PROPAGATE_H
#define CORE_GLOBAL_REGION_PROPAGATE_H

#include "core/global/region/component.h"

/* For each feasible point of the box, one that is no worse stays in it. Rows narrow their variables
 * and the reverse, and a variable in no row is confined to where it is best for some values of the
 * others. Returns false if a row shows that there is no feasible point. Its work is bounded, and it
 * ends early if the context stops. */
bool propagate(context *c, const component *b, box ranges);

#endif
