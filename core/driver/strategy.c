#include "core/driver/strategy.h"

#include <math.h>

/* Up to this many variables and constraints, the start is always GLPK's vertex. */
enum { ALWAYS_VERTEX = 1000 };

static const route VERTEX = {IQP_START_VERTEX, SCALING_ROWS_FIRST, PHASE1_CRASHED, false, INFINITY};
static const route TEXTBOOK = {IQP_START_VERTEX, SCALING_NONE, PHASE1_STANDARD, false, INFINITY};
static const route INTERIOR = {IQP_START_INTERIOR, SCALING_JOINT, PHASE1_NONE, false, INFINITY};
static const route WARM = {IQP_START_WARM, SCALING_ROWS_FIRST, PHASE1_NONE, false, INFINITY};

/* When all else has failed: other units, other phase 1 methods, stabler factors. */
static const route RECOVERY[] = {
    {IQP_START_VERTEX, SCALING_JOINT, PHASE1_STANDARD, true, INFINITY},
    {IQP_START_VERTEX, SCALING_ROWS_FIRST, PHASE1_NONE, true, INFINITY},
    {IQP_START_VERTEX, SCALING_NONE, PHASE1_STANDARD, true, INFINITY},
};

iqp_start choose_start(const iqp_problem *p, const iqp_options *o)
{
    const bool small = o->start == IQP_START_AUTO && p->n + p->m <= ALWAYS_VERTEX;
    return o->textbook || small ? IQP_START_VERTEX : o->start;
}

static bool try_automatic(const job *j)
{
    if (j->p->n + j->p->m <= ALWAYS_VERTEX || (!j->convex && j->p->m > 0))
        return follow_route(j, VERTEX) || follow_route(j, INTERIOR);
    return follow_route(j, INTERIOR) || follow_route(j, VERTEX);
}

bool try_routes(const job *j, iqp_start start)
{
    if (j->warm && follow_route(j, WARM))
        return true;
    if (j->c->options->textbook && follow_route(j, TEXTBOOK))
        return true;
    if (start == IQP_START_INTERIOR && follow_route(j, INTERIOR))
        return true;
    if (start == IQP_START_AUTO ? try_automatic(j) : follow_route(j, VERTEX))
        return true;
    for (size_t k = 0; k < sizeof RECOVERY / sizeof *RECOVERY; k++)
        if (follow_route(j, RECOVERY[k]))
            return true;
    return false;
}
