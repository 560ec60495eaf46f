/* A range for each constraint, numbered as in problem.h: the variables, then the rows. */
#ifndef CORE_GLOBAL_REGION_BOX_H
#define CORE_GLOBAL_REGION_BOX_H

#include "core/base/context.h"
#include "core/linalg/interval.h"

typedef struct {
    interval *range;
    /* Two for each constraint, the lower side first: the side follows from the others, so it helps
     * a bound no further. Only speed depends on these. */
    bool *implied;
} box;

/* Not initialized. */
box box_raw(context *c, int size);
void box_free(context *c, box b);
void box_copy(int size, box from, box to);

static inline size_t box_bytes(int size)
{
    return size * (sizeof(interval) + 2 * sizeof(bool));
}

static inline double side_of(interval range, bool upper)
{
    return upper ? range.high : range.low;
}

/* Are the first `count` ranges finite? */
bool box_is_finite(box b, int count);

/* Is the range so narrow that it stands for one number? `unit` is a size that is ordinary. */
bool is_thin(interval range, double unit);

/* Move a side of k in to `value`, if that gains more than rounding. A value beyond the other side
 * stops there, so the range is never empty. Returns the share of the range that went: 1 if the side
 * was infinite. */
double box_narrow(box b, int k, bool upper, double value, bool implied);

#endif
