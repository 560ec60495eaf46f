#include "cli/job.h"

#include "cli/system/machine.h"
#include "cli/system/output.h"
#include "cli/system/paths.h"
#include "cli/system/signals.h"
#include "core/solve.h"
#include "io/html/html.h"
#include "io/solution/write.h"

#include <math.h>

bool job_read(job *j, const settings *s, const char *file, failure *f)
{
    iqp_diagnostics d;
    /* A signal during reading is kept for the solve to answer, unless no solve will follow or the
     * input is a pipe or terminal, which may never deliver. */
    if (s->check || s->info || s->write || !path_identity(file).inode)
        signals_release();
    else
        signals_catch();
    const double began = machine_now();
    const bool read = iqp_read_problem(file, s->reading, &j->problem, &d);
    j->run = (solver_run){.file = file,
                          .problem = &j->problem,
                          .result = &j->result,
                          .tolerance = s->solver.tolerance,
                          .read_seconds = machine_now() - began};
    return relay(read, &d, file, f);
}

static bool dense_factors_fit(const job *j, const iqp_options *options, failure *f)
{
    const double GIB = 1 << 30;
    const bool implied = options->textbook && options->factors == IQP_FACTORS_AUTO;
    if (options->factors != IQP_FACTORS_DENSE && !implied)
        return true;
    const double needed = iqp_dense_bytes(&j->problem), available = machine_memory();
    return needed <= available ||
           fail(f, j->run.file,
                "dense factors would take %.1f GiB of memory, and there are %.1f; "
                "use --factors sparse",
                needed / GIB, available / GIB);
}

static iqp_trace_level trace_to_record(const settings *s, bool shown)
{
    if (settings_full_trace(s))
        return IQP_TRACE_ALL;
    if (s->html)
        return IQP_TRACE_BRIEF;
    return shown ? s->report.trace : IQP_TRACE_NONE;
}

bool job_solve(job *j, const settings *s, iqp_options options, bool shown, failure *f)
{
    options.trace = trace_to_record(s, shown);
    options.time_limit = fmax(0, options.time_limit - j->run.read_seconds);
    options.interrupt = signals_flag();
    signals_catch();
    return dense_factors_fit(j, &options, f) &&
           (iqp_solve(&j->problem, &options, &j->result) || fail_memory(f, j->run.file));
}

/* Returns false for lack of memory. */
static bool write_report(FILE *out, const solver_run *run, const settings *s, save_kind kind)
{
    switch (kind) {
    case SAVE_TEXT:
        report_heading(out, run->file, run->problem);
        report_outcome(out, run, (report_options){s->report.trace, s->report.stats, false});
        break;
    case SAVE_JSON:
        solution_write_json(out, run, settings_full_trace(s));
        break;
    case SAVE_SOL:
        solution_write_sol(out, run);
        break;
    case SAVE_HTML:
        return html_write_problem(out, run->file, run->problem, run->result);
    }
    return true;
}

bool job_save(const job *j, const settings *s, save_kind kind, const char *path, failure *f)
{
    output o;
    if (!path)
        return true;
    if (!output_open(&o, path, f))
        return false;
    if (write_report(o.stream, &j->run, s, kind))
        return output_commit(&o, f);
    output_abandon(&o);
    return fail_memory(f, path);
}

void job_free(job *j)
{
    iqp_result_free(&j->result);
    iqp_problem_free(&j->problem);
}
