#include "cli/commands/run.h"

#include "cli/system/machine.h"
#include "cli/system/output.h"
#include "cli/system/signals.h"

void run_begin(file_run *r, const settings *s, const char *file)
{
    r->watch = watch_start(settings_number(s, "time_limit"));
    r->file = file;
}

static const iqp_options *with_time_spent(const file_run *r)
{
    iqp_options_set_number(r->options, "time_spent", watch_seconds(&r->watch));
    return r->options;
}

bool run_read(file_run *r, const settings *s, failure *f)
{
    const char *file = r->file;
    r->problem = iqp_problem_new();
    r->options = iqp_options_new();
    r->solver = iqp_solver_new();
    r->result = iqp_result_new();
    if (!r->problem || !r->options || !r->solver || !r->result)
        return fail_memory(f, file);
    iqp_options_copy(r->options, s->solver);
    iqp_options_set_interrupt(r->options, (const volatile int *)signals_flag());
    const int code = iqp_problem_read(r->problem, file, with_time_spent(r));
    return watch_relay(&r->watch, code, iqp_problem_message(r->problem), file, f);
}

bool run_read_point(file_run *r, const char *path, int purpose, failure *f)
{
    const int code =
        iqp_solver_read_point(r->solver, r->problem, path, purpose, with_time_spent(r));
    return watch_relay(&r->watch, code, iqp_solver_message(r->solver), path, f);
}

bool run_settle_stop(file_run *r, failure *f)
{
    if (!r->watch.stopped)
        return false;
    print_failure(f);
    return iqp_result_set_stopped(r->result, r->problem, with_time_spent(r), r->watch.reason) ==
               IQP_OK ||
           fail_memory(f, r->file);
}

static bool dense_factors_fit(const file_run *r, const settings *s, failure *f)
{
    const double GIB = 1 << 30;
    if (!settings_is(s, "factors", "dense") &&
        !(settings_on(s, "textbook") && settings_is(s, "factors", "auto")))
        return true;
    const double needed = iqp_problem_number(r->problem, "dense_bytes");
    const double available = machine_memory();
    return needed <= available ||
           fail(f, r->file,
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

static bool has_result(const file_run *r, int code, failure *f)
{
    return code == IQP_OK || fail(f, r->file, "%s", iqp_solver_message(r->solver));
}

bool run_solve(file_run *r, const settings *s, bool shown, failure *f)
{
    if (!dense_factors_fit(r, s, f))
        return false;
    iqp_options_set_text(r->options, "trace", trace_to_record(s, shown));
    const int code = iqp_solver_solve(r->solver, r->problem, with_time_spent(r), r->result);
    iqp_options_set_text(r->options, "trace", iqp_options_text(s->solver, "trace"));
    return has_result(r, code, f);
}

bool run_check(file_run *r, failure *f)
{
    signals_release(); /* a check has nothing to report before its end */
    iqp_options_set_interrupt(r->options, NULL);
    return has_result(r, iqp_solver_check(r->solver, r->problem, with_time_spent(r), r->result), f);
}

bool run_save(const file_run *r, const char *format, const char *path, failure *f)
{
    output o;
    if (!path)
        return true;
    if (!output_open(&o, path, f))
        return false;
    /* A failed write shows again in the commit, which can name the file. */
    if (iqp_result_print(r->result, r->problem, format, r->options, o.stream) != IQP_ERROR_MEMORY)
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
