/* The size against which the gap is measured where the objective itself is about 0. */
#ifndef CORE_GLOBAL_TREE_GAP_FLOOR_H
#define CORE_GLOBAL_TREE_GAP_FLOOR_H

#include "core/global/region/component.h"
#include "core/model/tolerances.h"

/* The second is for an objective that is 0 to within the usual gap of it. */
typedef struct {
    double usual, at_zero;
} gap_floors;

static inline double floor_for(gap_floors floors, double objective)
{
    const bool zero = fabs(objective) <= TOL_GAP * floors.at_zero;
    return larger(floors.usual, zero ? floors.at_zero : 0);
}

static inline double size_for_gap(gap_floors floors, double objective)
{
    return larger(fabs(objective), floor_for(floors, objective));
}

/* In the units of the model, of which `whole` is the component. `narrowed` is its box after
 * propagation, and x is the best point known. */
gap_floors own_gap_floors(context *c, const model *M, const component *whole, box narrowed,
                          const double *x);

#endif
