#include "core/include/solve.h"

#include "core/api/answer.h"
#include "core/api/export.h"
#include "core/basis/factors.h"

typedef struct {
    const iqp_problem *p;
    iqp_result *result;
} request;

static void solve(context *c, void *data)
{
    const request *asked = data;
    solver *s = solver_new(c, asked->p, false);
    find_answer(s);
    export_result(s, s->result.status == IQP_UNBOUNDED, asked->result);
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
    asked->convex = problem_is_convex(c, asked->p, NULL);
}

bool iqp_is_convex_under(const iqp_problem *p, const iqp_options *options, bool *convex)
{
    convexity_request asked = {p, false};
    const bool done = context_run(options, test_convexity, &asked);
    *convex = asked.convex;
    return done;
}

bool iqp_is_convex(const iqp_problem *p, bool *convex)
{
    const iqp_options options = iqp_default_options();
    return iqp_is_convex_under(p, &options, convex);
}

double iqp_dense_bytes(const iqp_problem *p)
{
    return dense_factors_bytes(p->n, p->m);
}
