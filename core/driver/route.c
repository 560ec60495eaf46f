#include "core/driver/route.h"

#include "core/base/numbers.h"
#include "core/driver/from_interior.h"
#include "core/driver/pivoting.h"
#include "core/driver/verdict.h"
#include "core/start/blocks.h"

/* One of GLPK's iterations costs about this much work for each constraint. */
static const double GLPK_WORK = 8;

static bool from_vertex(const job *j, const model *M, route way)
{
    tableau *t = job_tableau(j, M);
    const double affordable = smaller(way.work_limit / (GLPK_WORK * (t->size + 1)), 1e18);
    t->F->careful = way.careful;
    t->F->work_limit = way.work_limit;
    const vertex_outcome found =
        find_vertex(t, way.phase1, (int64_t)affordable, &j->result->phase1_iterations);
    if (found == VERTEX_TOO_SLOW || j->c->stopped)
        return false;
    context_enter(j->c, IQP_PHASE_PIVOTS);
    if (found == VERTEX_FAILED && j->convex)
        start_relaxed(t);
    else
        tableau_start(t, BASIS_TRUSTED);
    if (way.phase1 == PHASE1_CRASHED && j->convex)
        j->result->block_exchanges += release_temporaries(t);
    return pivot_to_verdict(j, t, way);
}

static bool start_route(const job *j, route way)
{
    context *c = j->c;
    context_enter(c, IQP_PHASE_PREPARE);
    const model M = model_new(c, j->p, way.scaling);
    if (context_stopped(c))
        return false;
    j->result->start = way.start;
    j->result->factors = IQP_FACTORS_AUTO;
    if (j->trace && c->iterations == 0)
        j->trace->begun = false;
    if (way.start == IQP_START_VERTEX)
        return from_vertex(j, &M, way);
    if (way.start == IQP_START_INTERIOR)
        return from_interior(j, &M, way);
    return way.interior_cost ? exchange_from_point(j, &M, way) : pivot_from_point(j, &M, way);
}

bool follow_route(const job *j, route way)
{
    context *c = j->c;
    iqp_result *r = j->result;
    const memory_mark mark = memory_now(c);
    const bool final = !context_stopped(c) && start_route(j, way);
    memory_release(c, mark);
    if (r->status == IQP_NUMERICAL_ERROR && c->stopped) {
        if (isnan(r->objective))
            measure_point(c, j->p, r);
        r->status = c->stop_reason;
    }
    return final || c->stopped;
}
