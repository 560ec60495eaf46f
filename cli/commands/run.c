#include "cli/commands/run.h"

#include "cli/system/machine.h"
#include "cli/system/output.h"
#include "cli/system/program.h"
#include "cli/system/signals.h"
#include "core/include/solve.h"
#include "io/library/options.h"
#include "io/library/result.h"
#include "io/report/html/html.h"
#include "io/report/layout.h"
#include "io/report/text/report.h"
#include "io/result/write.h"
#include "io/result/write_ampl.h"

#include <math.h>
#include <string.h>

void run_begin(file_run *r, const settings *s, const char *file)
{
    r->watch = watch_start(settings_number(s, "time_limit"));
    r->subject = (solver_run){.file = file, .options = options_values(s->solver)};
    r->subject.options.tolerance_given &= s->check != NULL;
    if (settings_on(s, "textbook"))
        r->subject.options.solver.trace = IQP_TRACE_ALL;
}

static const iqp_options *with_time_left(const file_run *r)
{
    iqp_options_set_number(r->options, "time_limit", watch_seconds_left(&r->watch));
    return r->options;
}

bool run_read(file_run *r, const settings *s, failure *f)
{
    const char *file = r->subject.file;
    r->subject.problem = r->problem = iqp_problem_new();
    r->options = iqp_options_new();
    r->solver = iqp_solver_new();
    r->subject.result = r->result = iqp_result_new();
    if (!r->problem || !r->options || !r->solver || !r->result)
        return fail_memory(f, file);
    iqp_options_copy(r->options, s->solver);
    iqp_options_set_interrupt(r->options, (const volatile int *)signals_flag());
    const double began = machine_now();
    const int code = iqp_problem_read(r->problem, file, with_time_left(r));
    r->subject.read_seconds = machine_now() - began;
    r->heading = problem_handle_of(r->problem)->extras.heading;
    return watch_relay_message(&r->watch, code, iqp_problem_message(r->problem), file, f);
}

bool run_read_point(file_run *r, const char *path, int purpose, failure *f)
{
    const int code = iqp_solver_read_point(r->solver, r->problem, path, purpose, with_time_left(r));
    return watch_relay_message(&r->watch, code, iqp_solver_message(r->solver), path, f);
}

bool run_settle_stop(file_run *r, failure *f)
{
    if (!r->watch.stopped)
        return false;
    print_failure(f);
    r->unread = (iqp_result){.status = r->watch.reason,
                             .objective = NAN,
                             .residuals = {NAN, NAN, NAN},
                             .crossed = IQP_NONE,
                             .start_objective = NAN};
    r->subject.result = &r->unread;
    r->subject.read_seconds = machine_now() - r->watch.began;
    return iqp_problem_reset(r->problem, 0, 0) == IQP_OK || fail_memory(f, r->subject.file);
}

static bool dense_factors_fit(const file_run *r, const settings *s, failure *f)
{
    const double GIB = 1 << 30;
    const char *factors = iqp_options_text(s->solver, "factors");
    if (strcmp(factors, "dense") != 0 &&
        !(settings_on(s, "textbook") && strcmp(factors, "auto") == 0))
        return true;
    const double needed = iqp_dense_bytes(r->problem), available = machine_memory();
    return needed <= available ||
           fail(f, r->subject.file,
                "dense factors would take %.1f GiB of memory, and there are %.1f; "
                "use --factors sparse",
                needed / GIB, available / GIB);
}

/* The JSON of --textbook and a page's plots need their traces, whatever the text shows. */
static const char *trace_to_record(const settings *s, bool shown)
{
    if (settings_on(s, "textbook") || settings_is(s, "trace", "all"))
        return "all";
    return s->output[OUTPUT_HTML] || (shown && settings_is(s, "trace", "brief")) ? "brief" : "none";
}

static bool has_result(file_run *r, int code, failure *f)
{
    r->subject.check = result_handle_of(r->result)->record.run.check;
    return code == IQP_OK || fail(f, r->subject.file, "%s", iqp_solver_message(r->solver));
}

bool run_solve(file_run *r, const settings *s, bool shown, failure *f)
{
    if (!dense_factors_fit(r, s, f))
        return false;
    iqp_options_set_text(r->options, "trace", trace_to_record(s, shown));
    const int code = iqp_solver_solve(r->solver, r->problem, with_time_left(r), r->result);
    iqp_options_set_text(r->options, "trace", iqp_options_text(s->solver, "trace"));
    return has_result(r, code, f);
}

bool run_check(file_run *r, failure *f)
{
    signals_release(); /* a check has nothing to report before its end */
    iqp_options_set_interrupt(r->options, NULL);
    return has_result(r, iqp_solver_check(r->solver, r->problem, with_time_left(r), r->result), f);
}

void run_print_outcome(FILE *out, const file_run *r)
{
    const option_values v = options_values(r->options);
    if (!r->watch.stopped) {
        report_outcome(out, &r->subject, (report_options){v.solver.trace, v.stats, v.quiet});
        return;
    }
    layout_field(out, "Status", "%s: stopped while reading, so there is no point to report",
                 run_status_name(&r->subject));
    layout_field(out, "Time", "%s to read", layout_seconds(r->subject.read_seconds).text);
}

/* Returns false for lack of memory. */
static bool write_report(FILE *out, const file_run *r, const char *format)
{
    const solver_run *run = &r->subject;
    if (strcmp(format, "text") == 0) {
        if (!r->watch.stopped)
            report_heading(out, run->file, run->problem);
        run_print_outcome(out, r);
    } else if (strcmp(format, "json") == 0) {
        solution_write_json(out, run);
    } else if (strcmp(format, "sol") == 0) {
        solution_write_sol(out, run);
    } else if (strcmp(format, "ampl") == 0) {
        solution_write_ampl(out, run, &r->heading, PROGRAM_NAME " " PROGRAM_VERSION);
    } else {
        return html_write_problem(out, run);
    }
    return true;
}

bool run_save(const file_run *r, const char *format, const char *path, failure *f)
{
    output o;
    if (!path)
        return true;
    if (!output_open(&o, path, f))
        return false;
    if (write_report(o.stream, r, format))
        return output_commit(&o, f);
    output_abandon(&o);
    return fail_memory(f, path);
}

void run_free(file_run *r)
{
    iqp_result_delete(r->result);
    iqp_solver_delete(r->solver);
    iqp_options_delete(r->options);
    iqp_problem_delete(r->problem);
}
