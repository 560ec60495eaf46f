#include "core/solve.h"

#include "core/driver/strategy.h"
#include "core/driver/verdict.h"
#include "core/second_order/convexity.h"

#include <string.h>

typedef struct {
    const iqp_problem *p;
    iqp_result *result;
} request;

static void attach_trace(const context *c, const trace *log, iqp_result *r)
{
    r->iterations = c->iterations;
    r->trace = log->entry;
    r->trace_length = log->length;
    r->start_objective = log->start_objective;
    r->start_active = log->start_active;
    memcpy(r->start_x, log->start_x, sizeof r->start_x);
}

static void solve(context *c, void *data)
{
    const request *asked = data;
    const iqp_problem *p = asked->p;
    iqp_result r = result_new(c, p);
    trace log = trace_new(c);
    job j = {.c = c, .p = p, .warm = c->options->warm, .trace = &log, .result = &r};
    if (claim_crossed_bounds(p, &r)) {
        measure_point(c, p, &r);
        claim_crossed_bounds(p, &r);
    } else {
        context_enter(c, IQP_PHASE_CONVEXITY);
        j.convex = problem_is_convex(c, p);
        try_routes(&j, c->options->textbook ? IQP_START_VERTEX : c->options->start);
    }
    attach_trace(c, &log, &r);
    export_result(c, p, &r, r.status == IQP_UNBOUNDED, asked->result);
}

bool iqp_solve(const iqp_problem *p, const iqp_options *options, iqp_result *result)
{
    *result = (iqp_result){0};
    if (context_run(options, solve, &(request){p, result}))
        return true;
    iqp_result_free(result);
    return false;
}

typedef struct {
    const iqp_problem *p;
    bool convex;
} convexity_request;

static void test_convexity(context *c, void *data)
{
    convexity_request *asked = data;
    asked->convex = problem_is_convex(c, asked->p);
}

bool iqp_is_convex(const iqp_problem *p, bool *convex)
{
    const iqp_options options = iqp_default_options();
    convexity_request asked = {p, false};
    const bool done = context_run(&options, test_convexity, &asked);
    *convex = asked.convex;
    return done;
}

double iqp_dense_bytes(const iqp_problem *p)
{
    return dense_factors_bytes(p->n, p->m);
}
