/* A problem from a file, and into one. */
#include "io/library/problem.h"

#include "io/library/errand.h"
#include "io/library/output.h"
#include "io/problem/read.h"
#include "io/problem/write.h"
#include "io/report/text/report.h"
#include "io/result/write.h"

#include <stdlib.h>
#include <string.h>

int iqp_problem_read(iqp_problem *problem, const char *path, const iqp_options *options)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (!path)
        return BAD_ARGUMENT(&h->message, "path is NULL");
    OWN_ARITHMETIC(callers);
    errand e;
    errand_begin(&e, options, callers);
    iqp_read_extras extras;
    const iqp_read_options how = {.format = e.given.format,
                                  .relax = e.given.relax,
                                  .stop = errand_stop(&e),
                                  .extras = &extras};
    iqp_problem read;
    iqp_diagnostics d;
    char *copy = strdup(path);
    if (!copy)
        return message_no_memory(&h->message);
    const int code = message_relay(&h->message, iqp_read_problem(copy, how, &read, &d), &d, copy);
    if (code == IQP_OK) {
        problem_replace(h, read);
        h->path = copy;
        h->read_seconds = errand_seconds(&e);
        h->extras = extras;
        return IQP_OK;
    }
    /* Even a file that was given up may need a report, and AMPL an answer. */
    if (problem->n + problem->m == 0) {
        free(h->path);
        h->path = copy;
        h->extras.heading = extras.heading;
    } else {
        free(copy);
    }
    free(extras.start);
    iqp_problem_free(&read);
    return code;
}

int iqp_problem_write(iqp_problem *problem, const char *path)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    iqp_write_options how;
    if (!path || !iqp_write_options_of_path(path, &how))
        return BAD_ARGUMENT(&h->message, "path %s",
                            path ? "must end in .mps, .qps or .lp, then perhaps .gz" : "is NULL");
    OWN_ARITHMETIC(callers);
    output_file out;
    if (!output_file_open(&out, path))
        return message_cannot_write(&h->message, path);
    iqp_diagnostics d;
    const bool written = iqp_write_problem(out.stream, problem, how, &d);
    if (!output_file_close(&out) && written)
        return message_cannot_write(&h->message, path);
    return message_relay(&h->message, written, &d, path);
}

static int print(problem_handle *h, const char *format, const iqp_options *options, FILE *stream)
{
    iqp_problem *p = &h->data;
    const char *file = iqp_problem_text(p, "file");
    const bool as_json = strcmp(format, "json") == 0;
    char ending[sizeof ".mps.gz"];
    iqp_write_options how;
    iqp_diagnostics d;
    int convex;
    if (snprintf(ending, sizeof ending, ".%s", format) < (int)sizeof ending &&
        iqp_write_options_of_path(ending, &how))
        return message_relay(&h->message, iqp_write_problem(stream, p, how, &d), &d, NULL);
    if (strcmp(format, "heading") == 0)
        report_heading(stream, file, p);
    else if (!as_json && strcmp(format, "info") != 0)
        return BAD_ARGUMENT(
            &h->message,
            "format must be mps, qps or lp, perhaps with .gz; or info, json or heading");
    else if (iqp_problem_test_convexity(p, options, &convex) != IQP_OK)
        return IQP_ERROR_MEMORY;
    else
        (as_json ? solution_write_json_info : report_info)(stream, file, p, convex);
    return ferror(stream) ? message_cannot_write(&h->message, NULL) : message_clear(&h->message);
}

int iqp_problem_print(iqp_problem *problem, const char *format, const iqp_options *options,
                      FILE *stream)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (!format || !stream)
        return BAD_ARGUMENT(&h->message, "%s is NULL", format ? "stream" : "format");
    OWN_ARITHMETIC(callers);
    plain_locale locale;
    if (!plain_locale_take(&locale))
        return message_no_memory(&h->message);
    const int code = print(h, format, options, stream);
    plain_locale_give_back(&locale);
    return code;
}
