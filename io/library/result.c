/* A result's life, and its arrays. */
#include "io/library/result.h"

#include "io/library/output.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SPARE_BYTES = 256 }; /* for the name of bounds that a later change may cross */

iqp_result *iqp_result_new(void)
{
    return calloc(1, sizeof(iqp_result));
}

void result_clear(iqp_result *result)
{
    if (result->origin == RESULT_OF_CHECK)
        check_result_free(&result->check);
    result->origin = RESULT_EMPTY;
    message_clear(&result->message);
}

/* Their memory serves again, so that a re-solve needs none. */
static bool keep_names(iqp_result *result)
{
    const char **const names[] = {&result->record.problem.name, &result->record.problem.file,
                                  &result->record.crossed, NULL};
    size_t size = 0;
    for (int k = 0; names[k]; k++)
        size += *names[k] ? strlen(*names[k]) + 1 : 0;
    if (size > result->names_size) {
        free(result->names);
        result->names = malloc(size + SPARE_BYTES);
        result->names_size = result->names ? size + SPARE_BYTES : 0;
    }
    char *next = result->names;
    for (int k = 0; names[k] && next; k++)
        if (*names[k]) {
            const char *name = *names[k];
            *names[k] = next;
            next = stpcpy(next, name) + 1;
        }
    return result->names != NULL;
}

bool result_describe(iqp_result *result, result_origin origin, const iqp_problem *problem,
                     const iqp_options *options)
{
    const bool unread = origin == RESULT_OF_STOP;
    solver_run run = {.file = problem->path ? problem->path : "",
                      .problem = unread ? NO_PROBLEM : &problem->data,
                      .result = &result->check.result,
                      .check = origin == RESULT_OF_CHECK ? &result->check : NULL,
                      .options = options_values(options),
                      .unread = unread};
    run.read_seconds = unread ? run.options.time_spent : problem->read_seconds;
    run.options.solver.trace = options_trace(options);
    run.options.tolerance_given &= origin == RESULT_OF_CHECK; /* nothing else heeds it */
    plain_locale locale;
    const bool described = plain_locale_take(&locale); /* for the numbers in notes */
    if (described) {
        record_fill(&result->record, &run);
        plain_locale_give_back(&locale);
    }
    result->origin = origin;
    if (!described || !keep_names(result)) {
        result_clear(result);
        return false;
    }
    result->record.run.file = result->record.problem.file;
    result->record.run.problem = NULL;
    memo_take(&result->problem, problem);
    return true;
}

int iqp_result_set_stopped(iqp_result *result, const iqp_problem *problem,
                           const iqp_options *options, int status)
{
    if (!result)
        return IQP_ERROR_ARGUMENT;
    if (!problem)
        return BAD_ARGUMENT(&result->message, "problem is NULL");
    if (status != IQP_STATUS_TIME_LIMIT && status != IQP_STATUS_INTERRUPTED)
        return BAD_ARGUMENT(
            &result->message,
            "status is %d, but must be IQP_STATUS_TIME_LIMIT or IQP_STATUS_INTERRUPTED", status);
    result_clear(result);
    result->check.result =
        (solve_result){.status = status == IQP_STATUS_TIME_LIMIT ? IQP_TIME_LIMIT : IQP_INTERRUPTED,
                       .objective = NAN,
                       .residuals = {NAN, NAN, NAN},
                       .crossed = NONE,
                       .start_objective = NAN};
    return result_describe(result, RESULT_OF_STOP, problem, options)
               ? IQP_OK
               : message_no_memory(&result->message);
}

void iqp_result_delete(iqp_result *result)
{
    if (!result)
        return;
    result_clear(result);
    result_room_free(&result->room);
    memo_take(&result->problem, NULL);
    free(result->names);
    free(result);
}

const char *iqp_result_message(const iqp_result *result)
{
    return result ? message_text(&result->message) : "result is NULL";
}

static bool is_filled(const iqp_result *result)
{
    return result && result->origin != RESULT_EMPTY;
}

int iqp_result_status(const iqp_result *result)
{
    static const int statuses[STATUS_COUNT] = {[IQP_OPTIMAL] = IQP_STATUS_OPTIMAL,
                                               [IQP_LOCAL_OPTIMUM] = IQP_STATUS_LOCAL_OPTIMUM,
                                               [IQP_STATIONARY] = IQP_STATUS_STATIONARY,
                                               [IQP_INFEASIBLE] = IQP_STATUS_INFEASIBLE,
                                               [IQP_UNBOUNDED] = IQP_STATUS_UNBOUNDED,
                                               [IQP_TIME_LIMIT] = IQP_STATUS_TIME_LIMIT,
                                               [IQP_ITERATION_LIMIT] = IQP_STATUS_ITERATION_LIMIT,
                                               [IQP_INTERRUPTED] = IQP_STATUS_INTERRUPTED,
                                               [IQP_NUMERICAL_ERROR] = IQP_STATUS_NUMERICAL_ERROR};
    static const int rejections[] = {[POINT_INFEASIBLE] = IQP_STATUS_NOT_FEASIBLE,
                                     [POINT_NOT_STATIONARY] = IQP_STATUS_NOT_STATIONARY,
                                     [POINT_SADDLE] = IQP_STATUS_SADDLE};
    if (!is_filled(result))
        return IQP_STATUS_EMPTY;
    const check_result *check = result->record.run.check;
    return check && is_rejection(check->finding) ? rejections[check->finding]
                                                 : statuses[result->check.result.status];
}

double iqp_result_objective(const iqp_result *result)
{
    return is_filled(result) ? result->check.result.objective : NAN;
}

const double *iqp_result_values(const iqp_result *result)
{
    return is_filled(result) ? result->check.result.value : NULL;
}

const double *iqp_result_multipliers(const iqp_result *result)
{
    return is_filled(result) ? result->check.result.multiplier : NULL;
}

const int *iqp_result_states(const iqp_result *result)
{
    _Static_assert(sizeof(constraint_state) == sizeof(int) &&
                       (int)STATE_INACTIVE == IQP_STATE_INACTIVE &&
                       (int)STATE_LOWER == IQP_STATE_LOWER && (int)STATE_UPPER == IQP_STATE_UPPER &&
                       (int)STATE_FIXED == IQP_STATE_FIXED,
                   "states pass between the caller and the core as they are");
    return is_filled(result) ? (const int *)result->check.result.state : NULL;
}

const double *iqp_result_ray(const iqp_result *result)
{
    return is_filled(result) ? result->check.result.ray : NULL;
}

const double *iqp_result_farkas(const iqp_result *result)
{
    return is_filled(result) ? result->check.result.farkas : NULL;
}

const char *iqp_result_fraction(const iqp_result *result, const char *name, int k)
{
    const int size = is_filled(result) ? result->record.problem.n + result->record.problem.m : 0;
    if (!name || k < 0 || k >= size)
        return NULL;
    if (strcmp(name, "value") == 0)
        return result_fraction(&result->check.result, size, FRACTION_VALUE, k);
    if (strcmp(name, "multiplier") == 0)
        return result_fraction(&result->check.result, size, FRACTION_MULTIPLIER, k);
    return strcmp(name, result->check.result.ray ? "ray" : "farkas") == 0
               ? result_fraction(&result->check.result, size, FRACTION_CERTIFICATE, k)
               : NULL;
}
