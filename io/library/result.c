/* A result's life, and its arrays. */
#include "io/library/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

iqp_result *iqp_result_new(void)
{
    result_handle *h = calloc(1, sizeof *h);
    return h ? &h->check.result : NULL;
}

void result_clear(result_handle *h)
{
    if (h->origin == RESULT_OF_CHECK)
        iqp_check_result_free(&h->check);
    h->origin = RESULT_EMPTY;
    message_clear(&h->message);
}

void result_describe(result_handle *h, result_origin origin, const iqp_problem *problem,
                     const option_values *options)
{
    h->origin = origin;
    h->n = problem->n;
    h->m = problem->m;
    h->options = *options;
    h->check.result.exact_asked = options->solver.exact;
    memo_take(&h->problem, problem);
}

void iqp_result_delete(iqp_result *result)
{
    result_handle *h = result_handle_of(result);
    if (!h)
        return;
    result_clear(h);
    iqp_result_room_free(&h->room);
    memo_take(&h->problem, NULL);
    free(h);
}

const char *iqp_result_message(const iqp_result *result)
{
    return result ? message_text(&result_handle_of(result)->message) : "result is NULL";
}

solver_run result_as_run(const iqp_result *result, const iqp_problem *problem)
{
    const result_handle *h = result_handle_of(result);
    const char *path = problem ? problem_handle_of(problem)->path : NULL;
    return (solver_run){.file = path ? path : "",
                        .problem = problem,
                        .result = result,
                        .check = h->origin == RESULT_OF_CHECK ? &h->check : NULL,
                        .tolerance = h->options.solver.tolerance};
}

static bool is_filled(const iqp_result *result)
{
    return result && result_handle_of(result)->origin != RESULT_EMPTY;
}

int iqp_result_status(const iqp_result *result)
{
    static const int statuses[IQP_STATUS_COUNT] = {
        [IQP_OPTIMAL] = IQP_STATUS_OPTIMAL,
        [IQP_LOCAL_OPTIMUM] = IQP_STATUS_LOCAL_OPTIMUM,
        [IQP_STATIONARY] = IQP_STATUS_STATIONARY,
        [IQP_INFEASIBLE] = IQP_STATUS_INFEASIBLE,
        [IQP_UNBOUNDED] = IQP_STATUS_UNBOUNDED,
        [IQP_TIME_LIMIT] = IQP_STATUS_TIME_LIMIT,
        [IQP_ITERATION_LIMIT] = IQP_STATUS_ITERATION_LIMIT,
        [IQP_INTERRUPTED] = IQP_STATUS_INTERRUPTED,
        [IQP_NUMERICAL_ERROR] = IQP_STATUS_NUMERICAL_ERROR};
    static const int rejections[] = {[IQP_POINT_INFEASIBLE] = IQP_STATUS_NOT_FEASIBLE,
                                     [IQP_POINT_NOT_STATIONARY] = IQP_STATUS_NOT_STATIONARY,
                                     [IQP_POINT_SADDLE] = IQP_STATUS_SADDLE};
    if (!is_filled(result))
        return IQP_STATUS_EMPTY;
    const iqp_check_result *check = result_as_run(result, NULL).check;
    return check && iqp_is_rejection(check->finding) ? rejections[check->finding]
                                                     : statuses[result->status];
}

double iqp_result_objective(const iqp_result *result)
{
    return is_filled(result) ? result->objective : NAN;
}

const double *iqp_result_values(const iqp_result *result)
{
    return is_filled(result) ? result->value : NULL;
}

const double *iqp_result_multipliers(const iqp_result *result)
{
    return is_filled(result) ? result->multiplier : NULL;
}

const int *iqp_result_states(const iqp_result *result)
{
    _Static_assert(sizeof(iqp_state) == sizeof(int) && (int)IQP_INACTIVE == IQP_STATE_INACTIVE &&
                       (int)IQP_AT_LOWER == IQP_STATE_LOWER &&
                       (int)IQP_AT_UPPER == IQP_STATE_UPPER && (int)IQP_FIXED == IQP_STATE_FIXED,
                   "states pass between the caller and the core as they are");
    return is_filled(result) ? (const int *)result->state : NULL;
}

const double *iqp_result_ray(const iqp_result *result)
{
    return is_filled(result) ? result->ray : NULL;
}

const double *iqp_result_farkas(const iqp_result *result)
{
    return is_filled(result) ? result->farkas : NULL;
}

const char *iqp_result_fraction(const iqp_result *result, const char *name, int k)
{
    const result_handle *h = result_handle_of(result);
    if (!is_filled(result) || !name || k < 0 || k >= h->n + h->m)
        return NULL;
    const int size = h->n + h->m;
    if (strcmp(name, "value") == 0)
        return iqp_fraction(result, size, IQP_FRACTION_VALUE, k);
    if (strcmp(name, "multiplier") == 0)
        return iqp_fraction(result, size, IQP_FRACTION_MULTIPLIER, k);
    return strcmp(name, result->ray ? "ray" : "farkas") == 0
               ? iqp_fraction(result, size, IQP_FRACTION_CERTIFICATE, k)
               : NULL;
}
