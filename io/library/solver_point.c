/* The point that a solver is given, to start from or to check. */
#include "io/library/solver.h"

#include "io/library/long_call.h"
#include "io/result/read.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void take_point(iqp_solver *solver, const iqp_problem *problem, user_point point)
{
    solution_point_free(&solver->given);
    solver->given = point;
    solver->n = problem->data.n;
    solver->m = problem->data.m;
    solver->x_is_made_up = false;
}

static int check_finite(message *m, const char *name, int count, const double *array)
{
    for (int k = 0; k < count && array; k++)
        if (!isfinite(array[k]))
            return message_not_finite(m, name, k, array[k]);
    return IQP_OK;
}

/* Zeros, if there is no source. */
static void *copy_of(const void *source, size_t count, size_t size)
{
    void *copy = calloc(count + 1, size);
    return copy && source ? memcpy(copy, source, count * size) : copy;
}

int iqp_solver_set_point(iqp_solver *solver, const iqp_problem *problem, const double *x,
                         const double *multipliers, const int *states)
{
    if (!solver)
        return IQP_ERROR_ARGUMENT;
    message *m = &solver->message;
    if (!problem)
        return BAD_ARGUMENT(m, "problem is NULL");
    const int size = problem->data.n + problem->data.m;
    if (check_finite(m, "x", problem->data.n, x) ||
        check_finite(m, "multipliers", size, multipliers))
        return IQP_ERROR_ARGUMENT;
    for (int k = 0; k < size && states; k++)
        if (states[k] < IQP_STATE_INACTIVE || states[k] > IQP_STATE_FIXED)
            return BAD_ARGUMENT(m, "states[%d] is %d, which is no IQP_STATE_ constant", k,
                                states[k]);
    user_point point = {0};
    const bool implied = multipliers && !x && !states;
    if (((x || multipliers || states) && !(point.x = copy_of(x, problem->data.n, sizeof *x))) ||
        (multipliers && !(point.multiplier = copy_of(multipliers, size, sizeof *multipliers))) ||
        ((states || implied) && !(point.state = copy_of(states, size, sizeof *states)))) {
        solution_point_free(&point);
        return message_no_memory(m);
    }
    for (int k = 0; k < size && implied; k++)
        if (multipliers[k] != 0)
            point.state[k] =
                (multipliers[k] > 0) != problem->data.maximize ? STATE_LOWER : STATE_UPPER;
    take_point(solver, problem, point);
    solver->x_is_made_up = !x && problem->data.n > 0;
    return message_clear(m);
}

int iqp_solver_read_point(iqp_solver *solver, const iqp_problem *problem, const char *path,
                          int purpose, const iqp_options *options)
{
    if (!solver)
        return IQP_ERROR_ARGUMENT;
    message *m = &solver->message;
    if (!problem || !path)
        return BAD_ARGUMENT(m, "%s is NULL", problem ? "path" : "problem");
    if (purpose != IQP_FOR_SOLVE && purpose != IQP_FOR_CHECK)
        return BAD_ARGUMENT(m, "purpose is %d, but must be IQP_FOR_SOLVE or IQP_FOR_CHECK",
                            purpose);
    OWN_ARITHMETIC(callers);
    long_call call;
    long_call_begin(&call, options, callers);
    const point_use use = purpose == IQP_FOR_CHECK ? POINT_TO_CHECK : POINT_TO_START_FROM;
    user_point point;
    io_log d;
    const bool nameless = problem->extras.nameless;
    const bool read =
        solution_read(path, long_call_stop(&call), &problem->data, nameless, use, &point, &d);
    const int code = message_relay(m, read, &d, path);
    if (code == IQP_OK)
        take_point(solver, problem, point);
    else
        solution_point_free(&point);
    return code;
}
