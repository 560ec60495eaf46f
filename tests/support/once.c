#include "tests/support/once.h"

#include "io/library/result.h"

/* A check, if a point is given. */
static bool call(const qp *p, const user_point *given, const solve_options *asked,
                 solve_result *out)
{
    atomic_int identity = 1;
    const iqp_problem problem = {.data = *p, .identity = &identity};
    const iqp_options options = {.values.solver = *asked};
    iqp_solver *solver = iqp_solver_new();
    iqp_result *result = iqp_result_new();
    const bool done =
        given ? !iqp_solver_set_point(solver, &problem, given->x, given->multiplier, NULL) &&
                    !iqp_solver_check(solver, &problem, &options, result)
              : !iqp_solver_solve(solver, &problem, &options, result);
    *out = (solve_result){0};
    if (done) {
        *out = result->data;
        result->data.storage = NULL;
    }
    iqp_result_delete(result);
    iqp_solver_delete(solver);
    return done;
}

bool solve_once(const qp *p, const solve_options *options, solve_result *result)
{
    return call(p, NULL, options, result);
}

bool check_once(const qp *p, const user_point *given, const solve_options *options,
                solve_result *result)
{
    return call(p, given, options, result);
}
