#include "core/api/solve.h"

#include "core/api/answer.h"
#include "core/api/export.h"
#include "core/basis/factors.h"

typedef struct {
    const qp *p;
    solve_result *result;
} request;

static void solve(context *c, void *data)
{
    const request *asked = data;
    solver *s = solver_new(c, asked->p, false);
    find_answer(s);
    export_result(s, s->result.status == IQP_UNBOUNDED, asked->result);
}

bool iqp_solve(const qp *p, const solve_options *options, solve_result *result)
{
    *result = (solve_result){0};
    if (context_run(options, solve, &(request){p, result}))
        return true;
    solve_result_free(result);
    return false;
}

typedef struct {
    const qp *p;
    bool convex;
} convexity_request;

static void test_convexity(context *c, void *data)
{
    convexity_request *asked = data;
    asked->convex = problem_is_convex(c, asked->p, NULL);
}

bool qp_is_convex_under(const qp *p, const solve_options *options, bool *convex)
{
    convexity_request asked = {p, false};
    const bool done = context_run(options, test_convexity, &asked);
    *convex = asked.convex;
    return done;
}

bool qp_is_convex(const qp *p, bool *convex)
{
    const solve_options options = default_options();
    return qp_is_convex_under(p, &options, convex);
}

double qp_dense_bytes(const qp *p)
{
    return dense_factors_bytes(p->n, p->m);
}
