/* A result's life, and its arrays. */
#include "io/library/result.h"

#include "io/library/output.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SPARE_BYTES = 256 }; /* for the name of bounds that a later change may cross */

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

/* Their memory serves again, so that a re-solve needs none. */
static bool keep_names(result_handle *h)
{
    const char **const names[] = {&h->record.problem.name, &h->record.problem.file,
                                  &h->record.crossed, NULL};
    size_t size = 0;
    for (int k = 0; names[k]; k++)
        size += *names[k] ? strlen(*names[k]) + 1 : 0;
    if (size > h->names_size) {
        free(h->names);
        h->names = malloc(size + SPARE_BYTES);
        h->names_size = h->names ? size + SPARE_BYTES : 0;
    }
    char *next = h->names;
    for (int k = 0; names[k] && next; k++)
        if (*names[k]) {
            const char *name = *names[k];
            *names[k] = next;
            next = stpcpy(next, name) + 1;
        }
    return h->names != NULL;
}

bool result_describe(result_handle *h, result_origin origin, const iqp_problem *problem,
                     const iqp_options *options)
{
    const problem_handle *source = problem_handle_of(problem);
    const bool unread = origin == RESULT_OF_STOP;
    solver_run run = {.file = source->path ? source->path : "",
                      .problem = unread ? NO_PROBLEM : problem,
                      .result = &h->check.result,
                      .check = origin == RESULT_OF_CHECK ? &h->check : NULL,
                      .options = options_values(options),
                      .unread = unread};
    run.read_seconds = unread ? run.options.time_spent : source->read_seconds;
    run.options.solver.trace = options_trace(options);
    run.options.tolerance_given &= origin == RESULT_OF_CHECK; /* nothing else heeds it */
    plain_locale locale;
    const bool described = plain_locale_take(&locale); /* for the numbers in notes */
    if (described) {
        record_fill(&h->record, &run);
        plain_locale_give_back(&locale);
    }
    h->origin = origin;
    if (!described || !keep_names(h)) {
        result_clear(h);
        return false;
    }
    h->record.run.file = h->record.problem.file;
    h->record.run.problem = NULL;
    memo_take(&h->problem, problem);
    return true;
}

int iqp_result_set_stopped(iqp_result *result, const iqp_problem *problem,
                           const iqp_options *options, int status)
{
    result_handle *h = result_handle_of(result);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (!problem)
        return BAD_ARGUMENT(&h->message, "problem is NULL");
    if (status != IQP_STATUS_TIME_LIMIT && status != IQP_STATUS_INTERRUPTED)
        return BAD_ARGUMENT(
            &h->message,
            "status is %d, but must be IQP_STATUS_TIME_LIMIT or IQP_STATUS_INTERRUPTED", status);
    result_clear(h);
    *result =
        (iqp_result){.status = status == IQP_STATUS_TIME_LIMIT ? IQP_TIME_LIMIT : IQP_INTERRUPTED,
                     .objective = NAN,
                     .residuals = {NAN, NAN, NAN},
                     .crossed = IQP_NONE,
                     .start_objective = NAN};
    return result_describe(h, RESULT_OF_STOP, problem, options) ? IQP_OK
                                                                : message_no_memory(&h->message);
}

void iqp_result_delete(iqp_result *result)
{
    result_handle *h = result_handle_of(result);
    if (!h)
        return;
    result_clear(h);
    iqp_result_room_free(&h->room);
    memo_take(&h->problem, NULL);
    free(h->names);
    free(h);
}

const char *iqp_result_message(const iqp_result *result)
{
    return result ? message_text(&result_handle_of(result)->message) : "result is NULL";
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
    const iqp_check_result *check = result_handle_of(result)->record.run.check;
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
    const int size = is_filled(result) ? h->record.problem.n + h->record.problem.m : 0;
    if (!name || k < 0 || k >= size)
        return NULL;
    if (strcmp(name, "value") == 0)
        return iqp_fraction(result, size, IQP_FRACTION_VALUE, k);
    if (strcmp(name, "multiplier") == 0)
        return iqp_fraction(result, size, IQP_FRACTION_MULTIPLIER, k);
    return strcmp(name, result->ray ? "ray" : "farkas") == 0
               ? iqp_fraction(result, size, IQP_FRACTION_CERTIFICATE, k)
               : NULL;
}
