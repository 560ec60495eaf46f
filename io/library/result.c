/* A result's life, and its arrays. */
#include "io/library/result.h"

#include "io/library/plain_locale.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SPARE_BYTES = 256 }; /* for the name of bounds that a later change may cross */

iqp_result *iqp_result_new(void)
{
    iqp_result *result = calloc(1, sizeof *result);
    if (result)
        result_clear(result);
    return result;
}

void result_clear(iqp_result *result)
{
    result->data = (solve_result){.objective = NAN, .storage = result->data.storage};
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

bool result_describe(iqp_result *result, const iqp_problem *problem, const iqp_options *options)
{
    const bool unread = !result->data.value;
    solver_run run = {.file = problem->path ? problem->path : "",
                      .problem = unread ? NO_PROBLEM : &problem->data,
                      .result = &result->data,
                      .options = options_values(options),
                      .unread = unread};
    run.read_seconds = unread ? run.options.time_spent : problem->read_seconds;
    run.options.solver.trace = options_trace(options);
    run.options.tolerance_given &= result->data.check.ran; /* nothing else heeds it */
    PLAIN_LOCALE(plain);                                   /* for the numbers in notes */
    record_fill(&result->record, &run);
    if (!plain || !keep_names(result)) {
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
    result->data.residuals = (residual_sizes){NAN, NAN, NAN};
    result->data.crossed = NONE;
    result->data.start_objective = NAN;
    result_set_status(&result->data, status, PROOF_NONE);
    return result_describe(result, problem, options) ? IQP_OK : message_no_memory(&result->message);
}

void iqp_result_delete(iqp_result *result)
{
    if (!result)
        return;
    message_clear(&result->message);
    solve_result_free(&result->data);
    memo_take(&result->problem, NULL);
    free(result->names);
    free(result);
}

const char *iqp_result_message(const iqp_result *result)
{
    return result ? message_text(&result->message) : "result is NULL";
}

int iqp_result_status(const iqp_result *result)
{
    return result ? (int)result->data.status : IQP_STATUS_EMPTY;
}

double iqp_result_objective(const iqp_result *result)
{
    return result ? result->data.objective : NAN;
}

const double *iqp_result_values(const iqp_result *result)
{
    return result ? result->data.value : NULL;
}

const double *iqp_result_multipliers(const iqp_result *result)
{
    return result ? result->data.multiplier : NULL;
}

const int *iqp_result_states(const iqp_result *result)
{
    _Static_assert(sizeof(constraint_state) == sizeof(int) &&
                       (int)STATE_INACTIVE == IQP_STATE_INACTIVE &&
                       (int)STATE_LOWER == IQP_STATE_LOWER && (int)STATE_UPPER == IQP_STATE_UPPER &&
                       (int)STATE_FIXED == IQP_STATE_FIXED,
                   "states pass between the caller and the core as they are");
    return result ? (const int *)result->data.state : NULL;
}

const double *iqp_result_ray(const iqp_result *result)
{
    return result ? result->data.ray : NULL;
}

const double *iqp_result_farkas(const iqp_result *result)
{
    return result ? result->data.farkas : NULL;
}

const char *iqp_result_fraction(const iqp_result *result, const char *name, int k)
{
    const int size = result ? result->record.problem.n + result->record.problem.m : 0;
    if (!name || k < 0 || k >= size)
        return NULL;
    if (strcmp(name, "value") == 0)
        return result_fraction(&result->data, size, FRACTION_VALUE, k);
    if (strcmp(name, "multiplier") == 0)
        return result_fraction(&result->data, size, FRACTION_MULTIPLIER, k);
    return strcmp(name, result->data.ray ? "ray" : "farkas") == 0
               ? result_fraction(&result->data, size, FRACTION_CERTIFICATE, k)
               : NULL;
}
