/* One way from a problem to a verdict: a start, a scaling, pivots, and verification. */
#ifndef CORE_DRIVER_ROUTE_H
#define CORE_DRIVER_ROUTE_H

#include "core/pivot/tableau.h"
#include "core/start/vertex.h"

/* What the routes taken on one problem share. The result's arrays belong to the context. */
typedef struct {
    context *c;
    const iqp_problem *p;
    bool convex;
    const iqp_point *warm;
    bool warm_is_stationary;
    trace *trace; /* or NULL */
    iqp_result *result;
} job;

typedef struct {
    iqp_start start;
    scaling scaling;
    phase1_method phase1;
    bool careful;
    double work_limit; /* after which the pivots give up */
    /* If set, it receives the nominal seconds of an interior run: from an interior route that gives
     * up at once because they are many, or from a warm route, which then makes block exchanges. */
    double *interior_cost;
} route;

/* Returns true if the result is final: a verified verdict, or a stop. Otherwise it holds the point
 * reached, with the status IQP_NUMERICAL_ERROR. */
bool follow_route(const job *j, route way);

#endif
