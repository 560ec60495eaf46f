#include "cli/commands/batch/worker.h"

#include "cli/commands/run.h"
#include "cli/system/output.h"
#include "cli/system/replace.h"
#include "io/text/escape.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

/* A worker that is this far past its time limit, stuck on a dead mount, say, dies of SIGALRM. */
enum { GRACE_SECONDS = 10, LONGEST_ALARM = 1 << 30 };

enum { FILE_RECORD, FILE_TEXT, FILE_JSON, FILE_HTML, FILE_COUNT };

typedef struct {
    char path[FILE_COUNT][PATH_MAX];
} own_files;

void worker_prepare(worker_report *report, const input *in)
{
    escape_text(report->file, sizeof report->file, in->path);
    report->row = summary_row_empty();
    report->row.file = report->file;
    report->complete = false;
}

void worker_mark_failed(worker_report *report)
{
    report->row.status = SUMMARY_ERROR;
    report->row.error = report->error.text;
    print_failure(&report->error);
}

/* Clear what an earlier run left, its record first, so that nothing stale passes for new. */
static bool claim_files(own_files *files, const input_list *inputs, const input *in,
                        const char *folder, failure *f)
{
    static const char *const extensions[FILE_COUNT] = {RECORD_EXTENSION, "txt", "json", "html"};
    for (int k = 0; k < FILE_COUNT; k++) {
        input_output_path(in, folder, extensions[k], files->path[k]);
        if (!inputs_protect(inputs, files->path[k], f))
            return false;
        if (!replace_clear(files->path[k]))
            return fail_errno(f, files->path[k], "write");
    }
    return true;
}

/* From the result, or if that is NULL from the problem. */
static void fill_columns(summary_row *row, const iqp_problem *problem, const iqp_result *result)
{
    for (const summary_column *c = summary_columns; c < summary_columns + SUMMARY_COLUMNS; c++) {
        const char *name = result ? c->of_result : c->of_problem;
        const char *text = result ? iqp_result_text(result, name) : iqp_problem_text(problem, name);
        if (text)
            *text_cell(row, c) = text;
        else if (name && !c->is_text)
            *number_cell(row, c) =
                result ? iqp_result_number(result, name) : iqp_problem_number(problem, name);
    }
}

static bool solve(file_run *r, worker_report *report, const settings *s, int threads)
{
    iqp_options_set_number(r->options, "threads", threads);
    escape_text(report->problem, sizeof report->problem, iqp_problem_text(r->problem, "problem"));
    report->row.problem = report->problem;
    fill_columns(&report->row, r->problem, NULL);
    return run_solve(r, s, s->output_dir != NULL, &report->error);
}

static bool work(file_run *r, worker_report *report, const char *path, const settings *s,
                 int threads)
{
    failure *f = &report->error;
    run_begin(r, s, path);
    if (settings_number(s, "time_limit") < LONGEST_ALARM)
        alarm((unsigned)ceil(settings_number(s, "time_limit")) + GRACE_SECONDS);
    if (s->output_dir || s->output[OUTPUT_SUMMARY]) {
        report->fingerprint = fingerprint_of(path, s, watch_stop(&r->watch));
        report->row.fingerprint = report->fingerprint.text;
    }
    if (!(run_read(r, s, f) ? solve(r, report, s, threads) : run_settle_stop(r, f)))
        return false;
    alarm(0);
    fill_columns(&report->row, r->problem, r->result);
    /* Its status is a local verdict, but --resume should take the proof up again. */
    if (strcmp(report->row.ending, "interrupted") == 0)
        report->row.fingerprint = "";
    return true;
}

static bool save_record(const summary_row *row, const char *path, failure *f)
{
    output o;
    if (!output_open(&o, path, f))
        return false;
    summary_write_header(o.stream);
    summary_write_row(o.stream, row);
    return output_commit(&o, f);
}

static bool save(const file_run *r, worker_report *report, const own_files *files,
                 const settings *s)
{
    failure *f = &report->error;
    iqp_options_set_number(r->options, "quiet", 0); /* that is for the batch's own lines */
    return run_save(r, "text", files->path[FILE_TEXT], f) &&
           run_save(r, "json", files->path[FILE_JSON], f) &&
           run_save(r, "html", s->output[OUTPUT_HTML] ? files->path[FILE_HTML] : NULL, f) &&
           (!summary_is_final(&report->row) ||
            save_record(&report->row, files->path[FILE_RECORD], f));
}

void worker_run(worker_report *report, const input_list *inputs, const input *in, const settings *s,
                int threads)
{
    file_run r = {0};
    own_files files;
    const bool done =
        (!s->output_dir || claim_files(&files, inputs, in, s->output_dir, &report->error)) &&
        work(&r, report, in->path, s, threads) && (!s->output_dir || save(&r, report, &files, s));
    if (!done)
        worker_mark_failed(report);
    report->complete = true;
    run_free(&r);
}
