#include "cli/commands/commands.h"

#include "cli/commands/progress.h"
#include "cli/commands/run.h"
#include "cli/system/output.h"
#include "cli/system/paths.h"
#include "cli/system/progress.h"
#include "cli/system/signals.h"

typedef struct {
    file_run run;
    bool shown; /* standard output is free for the text report */
} single;

static exit_code code_of(const iqp_result *result)
{
    switch (iqp_result_status(result)) {
    case IQP_STATUS_OPTIMAL:
    case IQP_STATUS_LOCAL_OPTIMUM:
    case IQP_STATUS_STATIONARY:
        return CODE_OK;
    case IQP_STATUS_INFEASIBLE:
        return CODE_INFEASIBLE;
    case IQP_STATUS_UNBOUNDED:
        return CODE_UNBOUNDED;
    case IQP_STATUS_TIME_LIMIT:
    case IQP_STATUS_ITERATION_LIMIT:
    case IQP_STATUS_INTERRUPTED:
        return CODE_STOPPED;
    case IQP_STATUS_NOT_FEASIBLE:
    case IQP_STATUS_NOT_STATIONARY:
    case IQP_STATUS_SADDLE:
        return CODE_REJECTED;
    default:
        return CODE_NUMERICAL_ERROR;
    }
}

static bool solve(single *w, const settings *s, failure *f)
{
    const bool with_progress = progress_wanted(settings_on(s, "quiet"));
    if (with_progress)
        iqp_options_set_progress(w->run.options, show_progress, w->run.options);
    const bool solved = run_solve(&w->run, s, w->shown && !settings_on(s, "quiet"), f);
    if (with_progress)
        fputs(progress_eraser(), stderr);
    return solved;
}

static bool prepare(single *w, const settings *s, failure *f)
{
    const char *file = s->operands[0];
    /* --warm-start is no input here: a solve may replace the solution that it began from. */
    const char *const inputs[] = {file, s->check};
    if (!outputs_check(s->output, OUTPUT_COUNT, inputs, 2, f))
        return false;
    w->shown = settings_show_text(s);
    signals_catch();
    run_begin(&w->run, s, file);
    return run_read(&w->run, s, f) &&
           (!s->check || run_read_point(&w->run, s->check, IQP_FOR_CHECK, f)) &&
           (!s->warm_start || run_read_point(&w->run, s->warm_start, IQP_FOR_SOLVE, f));
}

/* A result with no point must not take the place of the one that the solve was to begin from. */
static const char *unless_it_holds_the_start(const single *w, const settings *s, const char *path)
{
    if (!w->run.watch.stopped || !path || !s->warm_start || !paths_share_file(path, s->warm_start))
        return path;
    complain(path, "warning: left as it was, since there is no new point");
    return NULL;
}

/* Files come first, in case a pager holds standard output up, and one failure stops no other. */
static bool deliver(const single *w, const settings *s)
{
    bool delivered = true;
    failure f;
    for (int to_stdout = 0; to_stdout <= 1; to_stdout++)
        for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
            if (output_is_stdout(s->output[kind]) == to_stdout &&
                !run_save(&w->run, output_format(kind),
                          unless_it_holds_the_start(w, s, s->output[kind]), &f))
                delivered = print_failure(&f);
    if (!w->shown)
        return delivered;
    iqp_result_print(w->run.result, w->run.problem, "outcome", s->solver, stdout);
    return (output_flush_stdout(&f) || print_failure(&f)) && delivered;
}

static bool work(single *w, const settings *s, failure *f)
{
    if (!prepare(w, s, f))
        return run_settle_stop(&w->run, f);
    if (w->shown && !settings_on(s, "quiet"))
        iqp_problem_print(w->run.problem, "heading", NULL, stdout);
    return s->check ? run_check(&w->run, f) : solve(w, s, f);
}

exit_code command_solve(const settings *s)
{
    single w = {0};
    failure f;
    exit_code code = CODE_FAILURE;
    if (!work(&w, s, &f))
        print_failure(&f);
    else if (deliver(&w, s)) /* AMPL and its like read the solution only after exit code 0 */
        code = s->ampl.on ? CODE_OK : code_of(w.run.result);
    run_free(&w.run);
    return code;
}
