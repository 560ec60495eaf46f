#include "cli/commands/commands.h"

#include "cli/commands/run.h"
#include "cli/system/output.h"
#include "cli/system/paths.h"
#include "cli/system/progress.h"
#include "cli/system/signals.h"
#include "io/report/layout.h"
#include "io/report/text/report.h"

#include <math.h>
#include <string.h>

/* A solve that ends sooner shows no progress. */
#define PROGRESS_DELAY_SECONDS 0.5

typedef struct {
    file_run run;
    bool shown; /* standard output is free for the text report */
} single;

static exit_code code_of(const solver_run *run)
{
    if (run->check && iqp_is_rejection(run->check->finding))
        return CODE_REJECTED;
    switch (run->result->status) {
    case IQP_INFEASIBLE:
        return CODE_INFEASIBLE;
    case IQP_UNBOUNDED:
        return CODE_UNBOUNDED;
    case IQP_NUMERICAL_ERROR:
        return CODE_NUMERICAL_ERROR;
    default:
        return status_is_solved(run->result->status) ? CODE_OK : CODE_STOPPED;
    }
}

/* The bar shows how much of the nearest limit is spent; with no limit it only shows life. */
static int show_progress(void *data, const iqp_notice *now)
{
    const iqp_options *options = data;
    const double seconds = iqp_notice_number(now, "seconds");
    if (seconds < PROGRESS_DELAY_SECONDS)
        return 0;
    const char *phase = iqp_notice_text(now, "phase");
    const double search = strcmp(phase, "search") == 0 ? iqp_options_number(options, "search") : 0;
    const double limit =
        fmin(iqp_options_number(options, "time_limit"), search > 0 ? search : INFINITY);
    const double done = isfinite(limit) ? seconds / limit : fmod(seconds / 2, 1);
    const double objective = iqp_notice_number(now, "objective");
    if (strcmp(phase, "global") != 0) {
        progress_draw(done, "%.1f s  %s  %s  objective %s", seconds, phase,
                      layout_count(iqp_notice_number(now, "iterations"), "pivot").text,
                      layout_number(objective, 8).text);
        return 0;
    }
    const double bound = iqp_notice_number(now, "bound");
    const double gap = fabs(objective - bound) / (objective != 0 ? fabs(objective) : 1);
    progress_draw(done, "%.0f s  %s  best %s  bound %s  gap %s", seconds,
                  layout_count(iqp_notice_number(now, "nodes"), "node").text,
                  layout_number(objective, 6).text, layout_number(bound, 6).text,
                  layout_number(gap, 2).text);
    return 0;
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
static const char *unless_precious(const single *w, const settings *s, const char *path)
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
                !run_save(&w->run, output_format(kind), unless_precious(w, s, s->output[kind]), &f))
                delivered = print_failure(&f);
    if (!w->shown)
        return delivered;
    run_print_outcome(stdout, &w->run);
    return (output_flush_stdout(&f) || print_failure(&f)) && delivered;
}

static bool work(single *w, const settings *s, failure *f)
{
    if (!prepare(w, s, f))
        return run_settle_stop(&w->run, f);
    if (w->shown && !settings_on(s, "quiet"))
        report_heading(stdout, w->run.subject.file, w->run.problem);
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
        code = s->ampl.on ? CODE_OK : code_of(&w.run.subject);
    run_free(&w.run);
    return code;
}
