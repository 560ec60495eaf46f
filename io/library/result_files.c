/* A result into a file or a stream. */
#include "io/library/result.h"

#include "io/library/arithmetic.h"
#include "io/library/plain_locale.h"
#include "io/report/html/problem/page.h"
#include "io/report/text/report.h"
#include "io/result/write.h"
#include "io/result/write_ampl.h"

#include <string.h>

static void write_text(FILE *out, const solver_run *run)
{
    if (!run->unread && !run->options.quiet)
        report_heading(out, run->file, run->problem);
    report_outcome(out, run);
}

typedef struct {
    const char *name;
    void (*write)(FILE *out, const solver_run *run);
    bool (*write_with_memory)(FILE *out, const solver_run *run); /* or this; false if it has none */
    bool is_text;
} result_format;

static const result_format FORMATS[] = {
    {"json", .write = solution_write_json},
    {"sol", .write = solution_write_sol},
    {"html", .write_with_memory = html_write_problem},
    {"text", .write = write_text, .is_text = true},
    {"outcome", .write = report_outcome, .is_text = true},
    {"ampl", .write = solution_write_ampl},
    {0},
};

/* NULL, with the message set, unless the result can be written in it. */
static const result_format *format_for(iqp_result *result, const iqp_problem *problem,
                                       const char *name)
{
    const result_format *format = FORMATS;
    while (format->name && !(name && strcmp(format->name, name) == 0))
        format++;
    const char *fault = NULL;
    if (!problem)
        fault = "problem is NULL";
    else if (!format->name)
        fault = "format must be json, sol, html, text, outcome or ampl";
    else if (result->data.status == IQP_STATUS_EMPTY)
        fault = "result is empty";
    else if (memo_changes(&result->problem, problem))
        fault = "problem is not the one that was solved, or has changed since";
    else if (format->write == solution_write_ampl && !result->record.run.unread &&
             !problem->extras.heading.known)
        fault = "format is ampl, but the problem was not read from an .nl file";
    if (fault)
        BAD_ARGUMENT(&result->message, "%s", fault);
    return fault ? NULL : format;
}

/* Returns false for lack of memory. */
static bool write_as(FILE *out, const result_format *format, solver_run run,
                     const iqp_problem *problem)
{
    OWN_ARITHMETIC(callers);
    PLAIN_LOCALE(plain);
    if (!plain)
        return false;
    run.problem = run.unread ? NO_PROBLEM : &problem->data;
    run.heading = &problem->extras.heading;
    if (!format->write)
        return format->write_with_memory(out, &run);
    format->write(out, &run);
    return true;
}

int iqp_result_write(iqp_result *result, const iqp_problem *problem, const char *format,
                     const char *path)
{
    if (!result)
        return IQP_ERROR_ARGUMENT;
    message *m = &result->message;
    if (problem && !path)
        return BAD_ARGUMENT(m, "path is NULL");
    const result_format *as = format_for(result, problem, format);
    if (!as)
        return IQP_ERROR_ARGUMENT;
    FILE *stream = fopen(path, "we");
    if (!stream)
        return message_cannot_write(m, path);
    const bool had_memory = write_as(stream, as, result->record.run, problem);
    if (!close_intact(stream))
        return message_cannot_write(m, path);
    return had_memory ? message_clear(m) : message_no_memory(m);
}

int iqp_result_print(iqp_result *result, const iqp_problem *problem, const char *format,
                     const iqp_options *options, FILE *stream)
{
    if (!result)
        return IQP_ERROR_ARGUMENT;
    message *m = &result->message;
    if (!stream)
        return BAD_ARGUMENT(m, "stream is NULL");
    const result_format *as = format_for(result, problem, format);
    if (!as)
        return IQP_ERROR_ARGUMENT;
    solver_run run = result->record.run;
    if (as->is_text) {
        const option_values shown = options_values(options);
        run.options.solver.trace = shown.solver.trace;
        run.options.stats = shown.stats;
        run.options.quiet = shown.quiet;
    }
    const bool had_memory = write_as(stream, as, run, problem);
    if (ferror(stream))
        return message_cannot_write(m, NULL);
    return had_memory ? message_clear(m) : message_no_memory(m);
}
