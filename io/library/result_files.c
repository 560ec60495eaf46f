/* A result into a file. */
#include "io/library/result.h"

#include "io/library/arithmetic.h"
#include "io/library/output.h"
#include "io/report/html/html.h"
#include "io/report/text/report.h"
#include "io/result/write.h"

#include <string.h>

typedef enum { TO_JSON, TO_SOL, TO_HTML, TO_TEXT, FORMAT_COUNT } result_format;

static result_format format_named(const char *name)
{
    static const char *const names[FORMAT_COUNT] = {"json", "sol", "html", "text"};
    result_format format = 0;
    while (format < FORMAT_COUNT && !(name && strcmp(names[format], name) == 0))
        format++;
    return format;
}

/* Returns false for lack of memory. */
static bool write_as(FILE *out, result_format format, const solver_run *run, report_options how)
{
    if (format == TO_HTML)
        return html_write_problem(out, run);
    if (format == TO_JSON) {
        solution_write_json(out, run);
    } else if (format == TO_SOL) {
        solution_write_sol(out, run);
    } else {
        if (!how.quiet)
            report_heading(out, run->file, run->problem);
        report_outcome(out, run, how);
    }
    return true;
}

int iqp_result_write(iqp_result *result, const iqp_problem *problem, const char *format,
                     const char *path)
{
    result_handle *h = result_handle_of(result);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    message *m = &h->message;
    if (!problem || !path)
        return BAD_ARGUMENT(m, "%s is NULL", problem ? "path" : "problem");
    if (format_named(format) == FORMAT_COUNT)
        return BAD_ARGUMENT(m, "format must be json, sol, html or text");
    if (h->origin == RESULT_EMPTY)
        return BAD_ARGUMENT(m, "result is empty");
    if (memo_changes(&h->problem, problem))
        return BAD_ARGUMENT(m, "problem is not the one that was solved, or has changed since");
    OWN_ARITHMETIC(callers);
    output_file out;
    if (!output_file_open(&out, path))
        return message_cannot_write(m, path);
    solver_run run = h->record.run;
    run.problem = problem;
    const bool had_memory =
        write_as(out.stream, format_named(format), &run,
                 (report_options){run.options.solver.trace, run.options.stats, run.options.quiet});
    if (!output_file_close(&out))
        return message_cannot_write(m, path);
    return had_memory ? message_clear(m) : message_no_memory(m);
}
