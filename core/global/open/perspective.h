/* A region without ranges, seen in perspective. With t > 0 and z = t x, the objective is at least a
 * target wherever
 *
 *     z'Gz/2 + t g'z - target t^2  >=  0,     t lower <= (z, Az) <= t upper.                   (1)
 *
 * Both are homogeneous, so it is enough to look at one cut through that cone. The cut gives a range
 * to each variable that has a side, and its points with t = 0 are the region's rays. So branch and
 * bound can prove (1) if the objective curves up along every ray. */
#ifndef CORE_GLOBAL_OPEN_PERSPECTIVE_H
#define CORE_GLOBAL_OPEN_PERSPECTIVE_H

#include "core/global/tree/forest.h"

typedef enum {
    PERSPECTIVE_PROVED,
    PERSPECTIVE_POINT, /* x has been replaced by a point that may be better, or lie on a ray */
    PERSPECTIVE_FAILED
} perspective_outcome;

/* Try to prove that no point of the task's component, whose model is M, lies below the target. The
 * observer is told of the nodes, and of no bound. */
perspective_outcome prove_in_perspective(context *c, const model *M, const forest_task *task,
                                         double target);

#endif
