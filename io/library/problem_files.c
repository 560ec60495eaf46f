/* A problem from a file, and into one. */
#include "io/library/problem.h"

#include "io/library/long_call.h"
#include "io/library/plain_locale.h"
#include "io/problem/read.h"
#include "io/problem/write.h"
#include "io/report/text/report.h"
#include "io/result/write.h"

#include <stdlib.h>
#include <string.h>

int iqp_problem_read(iqp_problem *problem, const char *path, const iqp_options *options)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (!path)
        return BAD_ARGUMENT(&problem->message, "path is NULL");
    OWN_ARITHMETIC(callers);
    long_call call;
    long_call_begin(&call, options, callers);
    read_extras extras;
    const reader_options how = {.format = call.given.format,
                                .relax = call.given.relax,
                                .stop = long_call_stop(&call),
                                .extras = &extras};
    qp read;
    io_log d;
    char *copy = strdup(path);
    if (!copy)
        return message_no_memory(&problem->message);
    const int code =
        message_relay(&problem->message, problem_from_file(copy, how, &read, &d), &d, copy);
    if (code == IQP_OK) {
        problem_replace(problem, read);
        problem->path = copy;
        problem->read_seconds = long_call_seconds(&call);
        problem->extras = extras;
        return IQP_OK;
    }
    /* Even a file that was given up may need a report, and AMPL an answer. */
    if (problem->data.n + problem->data.m == 0) {
        free(problem->path);
        problem->path = copy;
        problem->extras.heading = extras.heading;
    } else {
        free(copy);
    }
    free(extras.start);
    qp_free(&read);
    return code;
}

int iqp_problem_write(iqp_problem *problem, const char *path)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    writer_options how;
    if (!path || !writer_options_of_path(path, &how))
        return BAD_ARGUMENT(&problem->message, "path %s",
                            path ? "must end in .mps, .qps or .lp, then perhaps .gz" : "is NULL");
    OWN_ARITHMETIC(callers);
    PLAIN_LOCALE(plain);
    FILE *stream = plain ? fopen(path, "we") : NULL;
    if (!stream)
        return message_cannot_write(&problem->message, path);
    io_log d;
    const bool written = write_problem(stream, &problem->data, how, &d);
    if (!close_intact(stream) && written)
        return message_cannot_write(&problem->message, path);
    return message_relay(&problem->message, written, &d, path);
}

int iqp_problem_print(iqp_problem *problem, const char *format, const iqp_options *options,
                      FILE *stream)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (!format || !stream)
        return BAD_ARGUMENT(&problem->message, "%s is NULL", format ? "stream" : "format");
    OWN_ARITHMETIC(callers);
    PLAIN_LOCALE(plain);
    if (!plain)
        return message_no_memory(&problem->message);
    qp *p = &problem->data;
    const char *file = iqp_problem_text(problem, "file");
    const bool as_json = strcmp(format, "json") == 0;
    char ending[sizeof ".mps.gz"];
    writer_options how;
    io_log d;
    int convex;
    if (snprintf(ending, sizeof ending, ".%s", format) < (int)sizeof ending &&
        writer_options_of_path(ending, &how))
        return message_relay(&problem->message, write_problem(stream, p, how, &d), &d, NULL);
    if (strcmp(format, "heading") == 0)
        report_heading(stream, file, p);
    else if (!as_json && strcmp(format, "info") != 0)
        return BAD_ARGUMENT(
            &problem->message,
            "format must be mps, qps or lp, perhaps with .gz; or info, json or heading");
    else if (iqp_problem_test_convexity(problem, options, &convex) != IQP_OK)
        return IQP_ERROR_MEMORY;
    else
        (as_json ? solution_write_json_info : report_info)(stream, file, p, convex);
    return ferror(stream) ? message_cannot_write(&problem->message, NULL)
                          : message_clear(&problem->message);
}
