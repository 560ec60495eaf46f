#include "core/driver/strategy.h"

#include "core/driver/diagnose.h"

#include <math.h>

/* Up to this many variables and constraints, the start is always GLPK's vertex. */
enum { ALWAYS_VERTEX = 1000 };

/* The work that the pivots may try for each nominal second of a dear interior run: about half
 * of what they would do in that time. */
static const double WORK_PER_SECOND = 4.5e8;

static const double WARM_LEAST_SECONDS = 0.2, WARM_PATIENCE = 2;

/* A try at the pivots that costs little if it comes to nothing. */
static const double BRIEF_SECONDS = 0.2;

static route route_of(iqp_start start, scaling units, phase1_method phase1)
{
    return (route){.start = start, .scaling = units, .phase1 = phase1, .work_limit = INFINITY};
}

static bool try_vertex(const job *j, double work_limit)
{
    route way = route_of(IQP_START_VERTEX, SCALING_ROWS_FIRST, PHASE1_CRASHED);
    way.work_limit = work_limit;
    return follow_route(j, way);
}

static bool try_interior(const job *j, double *declined_cost)
{
    route way = route_of(IQP_START_INTERIOR, SCALING_JOINT, PHASE1_NONE);
    way.interior_cost = declined_cost;
    return follow_route(j, way);
}

iqp_start choose_start(const iqp_problem *p, const iqp_options *o)
{
    const bool small = o->start == IQP_START_AUTO && p->n + p->m <= ALWAYS_VERTEX;
    return o->textbook || small ? IQP_START_VERTEX : o->start;
}

/* Local minima of a nonconvex problem tend to lie near vertices. So where the interior method
 * would be dear, the pivots go first, for a part of the time that it would take. */
static bool try_automatic(const job *j)
{
    if (j->p->n + j->p->m <= ALWAYS_VERTEX)
        return try_vertex(j, INFINITY) || try_interior(j, NULL);
    double declined = 0;
    if (try_interior(j, j->convex ? NULL : &declined))
        return true;
    if (declined > 0 && (try_vertex(j, declined * WORK_PER_SECOND) || try_interior(j, NULL)))
        return true;
    /* The problem is probably infeasible or unbounded. The pivots give the shorter certificate. */
    route programs = route_of(IQP_START_INTERIOR, SCALING_JOINT, PHASE1_NONE);
    programs.work_limit = BRIEF_SECONDS * WORK_PER_SECOND;
    return try_vertex(j, programs.work_limit) || diagnose(j, programs) || try_vertex(j, INFINITY);
}

/* On a large convex problem, block exchanges go first, and the pivots are given up once they have
 * cost several times what a cold start would. */
static bool try_warm(const job *j, iqp_start start)
{
    route pivots = route_of(IQP_START_WARM, SCALING_ROWS_FIRST, PHASE1_NONE);
    if (start != IQP_START_VERTEX && j->convex) {
        double cold = 0;
        route blocks = route_of(IQP_START_WARM, SCALING_JOINT, PHASE1_NONE);
        blocks.interior_cost = &cold;
        if (follow_route(j, blocks))
            return true;
        pivots.work_limit = WORK_PER_SECOND * (WARM_LEAST_SECONDS + WARM_PATIENCE * cold);
    }
    return follow_route(j, pivots);
}

/* When all else has failed: other units, other ways through phase 1, stabler factors. */
static bool try_recovery(const job *j)
{
    route ways[] = {route_of(IQP_START_VERTEX, SCALING_JOINT, PHASE1_STANDARD),
                    route_of(IQP_START_VERTEX, SCALING_ROWS_FIRST, PHASE1_NONE),
                    route_of(IQP_START_VERTEX, SCALING_NONE, PHASE1_STANDARD),
                    route_of(IQP_START_INTERIOR, SCALING_ROWS_FIRST, PHASE1_NONE)};
    for (size_t k = 0; k < sizeof ways / sizeof *ways; k++) {
        ways[k].careful = true;
        if (follow_route(j, ways[k]))
            return true;
    }
    return false;
}

bool try_routes(const job *j, iqp_start start)
{
    if (j->warm && try_warm(j, start))
        return true;
    if (j->c->options->textbook &&
        follow_route(j, route_of(IQP_START_VERTEX, SCALING_NONE, PHASE1_STANDARD)))
        return true;
    if (start == IQP_START_INTERIOR && try_interior(j, NULL))
        return true;
    return (start == IQP_START_AUTO ? try_automatic(j) : try_vertex(j, INFINITY)) ||
           try_recovery(j);
}
