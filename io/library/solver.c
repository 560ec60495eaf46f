/* A solver's life, solving and checking. */
#include "io/library/solver.h"

#include "core/api/check.h"
#include "io/library/long_call.h"
#include "io/library/result.h"
#include "io/result/read.h"

#include <math.h>
#include <stdlib.h>

iqp_solver *iqp_solver_new(void)
{
    iqp_solver *solver = calloc(1, sizeof *solver);
    if (!solver)
        return NULL;
    solver->session = session_new();
    if (solver->session)
        return solver;
    free(solver);
    return NULL;
}

int iqp_solver_reset(iqp_solver *solver)
{
    if (!solver)
        return IQP_ERROR_ARGUMENT;
    session_forget(solver->session);
    memo_take(&solver->solved, NULL);
    solution_point_free(&solver->given);
    return message_clear(&solver->message);
}

void iqp_solver_delete(iqp_solver *solver)
{
    if (iqp_solver_reset(solver) == IQP_OK)
        session_free(solver->session);
    free(solver);
}

const char *iqp_solver_message(const iqp_solver *solver)
{
    return solver ? message_text(&solver->message) : "solver is NULL";
}

/* Empty the result, and check what solving and checking both need. */
static int prepare(iqp_solver *solver, const iqp_problem *problem, iqp_result *result)
{
    if (result)
        result_clear(result);
    if (!solver)
        return IQP_ERROR_ARGUMENT;
    message *m = &solver->message;
    if (!problem || !result)
        return BAD_ARGUMENT(m, "%s is NULL", problem ? "result" : "problem");
    if (solver->given.x && (solver->n != problem->data.n || solver->m != problem->data.m))
        return BAD_ARGUMENT(m,
                            "problem has %d variables and %d rows, but the point that was given "
                            "has %d and %d",
                            problem->data.n, problem->data.m, solver->n, solver->m);
    return message_clear(m);
}

/* A point that was given is used up, unless the work was not done. */
static int conclude(iqp_solver *solver, bool done, const iqp_problem *problem,
                    const iqp_options *options, iqp_result *result)
{
    if (done && solver->given.x)
        solution_point_free(&solver->given);
    if (done && result_describe(result, problem, options))
        return IQP_OK;
    result_clear(result);
    return message_no_memory(&solver->message);
}

int iqp_solver_solve(iqp_solver *solver, const iqp_problem *problem, const iqp_options *options,
                     iqp_result *result)
{
    if (prepare(solver, problem, result) != IQP_OK)
        return IQP_ERROR_ARGUMENT;
    OWN_ARITHMETIC(callers);
    long_call call;
    long_call_begin(&call, options, callers);
    const solve_options *asked = &call.given.solver;
    if (asked->textbook && (asked->start > START_VERTEX || solver->given.x))
        return BAD_ARGUMENT(&solver->message, "options: textbook always starts from GLPK's vertex");
    solve_options *o = long_call_solver_options(&call, problem->data.n);
    const unsigned changes = memo_changes(&solver->solved, problem);
    const user_point initial = {.x = problem->extras.start};
    if (solver->given.x)
        o->warm = &solver->given;
    else if (initial.x && (changes & part_set(PART_WHOLE)) && o->start == START_AUTO &&
             !o->textbook)
        o->warm = &initial;
    const bool solved = session_solve(solver->session, &problem->data, changes, o, &result->data);
    memo_take(&solver->solved, solved ? problem : NULL);
    return conclude(solver, solved, problem, options, result);
}

int iqp_solver_check(iqp_solver *solver, const iqp_problem *problem, const iqp_options *options,
                     iqp_result *result)
{
    if (prepare(solver, problem, result) != IQP_OK)
        return IQP_ERROR_ARGUMENT;
    user_point given = solver->given;
    if (!given.x || solver->x_is_made_up)
        return BAD_ARGUMENT(&solver->message, "solver has been given no x to check");
    for (int j = 0; j < problem->data.n; j++)
        if (!isfinite(given.x[j]))
            return BAD_ARGUMENT(&solver->message, "the point that was given lacks x[%d]", j);
    OWN_ARITHMETIC(callers);
    long_call call;
    long_call_begin(&call, options, callers);
    if (call.given.tolerance_given)
        given.rounding = NULL;
    const solve_options *o = long_call_solver_options(&call, problem->data.n);
    return conclude(solver, check_user_point(&problem->data, &given, o, &result->data), problem,
                    options, result);
}
