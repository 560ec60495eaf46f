/* Many problems: started in order, solved side by side, and reported in order. Only a row for each
 * is kept here; the results themselves never leave their workers. */
#include "cli/commands/commands.h"

#include "cli/commands/batch/tables.h"
#include "cli/commands/batch/workers.h"
#include "cli/system/machine.h"
#include "cli/system/output.h"
#include "cli/system/progress.h"
#include "cli/system/signals.h"
#include "cli/system/watch.h"
#include "io/report/text/batch.h"
#include "io/result/table/expect.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REDRAW_SECONDS 0.1
/* The summary is saved as the batch goes, after a pause this many times as long as saving takes. */
#define CHECKPOINT_PAUSE 50

typedef struct {
    const settings *s;
    input_list inputs;
    expectations known;
    summary_row **rows; /* one for each input; NULL until it has ended */
    size_t ended, resumed, printed, saved;
    batch_layout layout;
    bool shown; /* standard output is free for the text */
    bool progress;
    double began, next_redraw, next_checkpoint;
} batch;

static bool read_expectations(batch *b, failure *f)
{
    io_log d;
    summary_table table;
    reading_watch limit = watch_start(settings_number(b->s, "time_limit"));
    if (summary_read(b->s->expect, watch_stop(&limit), SUMMARY_RESULTS, &table, &d) &&
        expect_index(&b->known, table, &d))
        return true;
    char error[PLACED_SIZE];
    place_error(error, b->s->expect, &d.error);
    return watch_relay(&limit, d.stopped ? IQP_ERROR_STOPPED : IQP_ERROR_FILE, error, b->s->expect,
                       f);
}

static bool make_output_dir(const char *folder, failure *f)
{
    return (path_make_folder(folder) && access(folder, W_OK | X_OK) == 0) ||
           fail_errno(f, folder, "write in this folder");
}

static bool prepare(batch *b, failure *f)
{
    const settings *s = b->s;
    if ((s->expect && !read_expectations(b, f)) ||
        (s->output_dir && !make_output_dir(s->output_dir, f)) || !inputs_gather(&b->inputs, s, f) ||
        !inputs_protect(&b->inputs, s->output[OUTPUT_SUMMARY], f) ||
        !inputs_protect(&b->inputs, s->output[OUTPUT_HTML], f) ||
        !outputs_check(s->output, OUTPUT_COUNT, NULL, 0, f))
        return false;
    b->rows = calloc(b->inputs.count + 1, sizeof(summary_row *));
    if (!b->rows)
        return fail_memory(f, NULL);
    b->shown = settings_show_text(s);
    b->progress = progress_wanted(settings_on(s, "quiet"));
    b->layout.compared = s->expect != NULL;
    b->layout.global = settings_on(s, "global");
    for (size_t k = 0; k < b->inputs.count; k++)
        report_batch_fit(&b->layout, input_label(&b->inputs.items[k]));
    return true;
}

static void count_row(batch *b, size_t index)
{
    if (b->s->expect)
        expect_compare(&b->known, b->rows[index]);
    b->ended++;
}

static void resume(batch *b)
{
    resume_collect(&b->inputs, b->s, b->rows);
    for (size_t k = 0; k < b->inputs.count; k++)
        if (b->rows[k])
            count_row(b, k);
    b->resumed = b->ended;
}

/* Print the lines whose turn has come; at the end, pass over problems that never started. */
static void print_lines(batch *b, bool at_end)
{
    if (!b->shown || settings_on(b->s, "quiet") || !(at_end || b->rows[b->printed]))
        return;
    if (b->progress) {
        fputs(progress_eraser(), stderr);
        b->next_redraw = 0;
    }
    for (; b->printed < b->inputs.count && (at_end || b->rows[b->printed]); b->printed++) {
        if (b->printed == 0)
            report_batch_header(stdout, b->layout);
        if (b->rows[b->printed])
            report_batch_line(stdout, b->layout, input_label(&b->inputs.items[b->printed]),
                              b->rows[b->printed]);
    }
    fflush(stdout);
}

static void draw_progress(batch *b, int running)
{
    const double now = machine_now();
    if (!b->progress || now < b->next_redraw)
        return;
    progress_draw((double)b->ended / (double)b->inputs.count, "%zu of %zu done, %d running, %.0f s",
                  b->ended, b->inputs.count, running, now - b->began);
    b->next_redraw = now + REDRAW_SECONDS;
}

/* Keep the summary up to date, in case the batch is killed. A failure here will come again at the
 * end, and is reported then. */
static void checkpoint(batch *b)
{
    const char *path = b->s->output[OUTPUT_SUMMARY];
    const double now = machine_now();
    if (!path || b->saved == b->ended || now < b->next_checkpoint)
        return;
    failure ignored;
    if (output_is_replaced(path))
        save_summary(path, b->rows, b->inputs.count, &ignored);
    b->saved = b->ended;
    b->next_checkpoint = now + CHECKPOINT_PAUSE * (machine_now() - now);
}

/* Fill the free slots. If the system has no process to spare, those that run must end first. */
static bool start_workers(batch *b, workers *w, size_t *next, failure *f)
{
    for (; *next < b->inputs.count && w->running < w->size; ++*next)
        if (!b->rows[*next] && !workers_start(w, *next))
            return w->running > 0 || fail_errno(f, NULL, "start a process");
    return true;
}

static bool solve_all(batch *b, workers *w, failure *f)
{
    size_t next = 0;
    for (bool stopping = false;;) {
        if (!stopping && signals_raised()) {
            stopping = true;
            workers_interrupt(w);
        }
        if (!stopping && !start_workers(b, w, &next, f))
            return false;
        if (w->running == 0)
            return true;
        print_lines(b, false);
        checkpoint(b);
        draw_progress(b, w->running);
        const worker_slot *slot = workers_wait(w);
        if (!slot)
            continue;
        b->rows[slot->index] = summary_row_copy(&slot->report.row);
        if (!b->rows[slot->index])
            return fail_memory(f, NULL);
        count_row(b, slot->index);
    }
}

static bool run(batch *b, failure *f)
{
    workers w;
    if (!workers_open(&w, b->s, &b->inputs, b->inputs.count - b->ended, f))
        return false;
    signals_catch();
    const bool ran = solve_all(b, &w, f);
    workers_close(&w);
    if (b->progress)
        fputs(progress_eraser(), stderr);
    return ran;
}

static bool deliver(batch *b)
{
    const settings *s = b->s;
    bool delivered = true;
    failure f;
    if (s->output[OUTPUT_SUMMARY] &&
        !save_summary(s->output[OUTPUT_SUMMARY], b->rows, b->inputs.count, &f))
        delivered = print_failure(&f);
    if (s->output[OUTPUT_HTML] && !save_batch_page(s, &b->inputs, b->rows, &f))
        delivered = print_failure(&f);
    if (!b->shown)
        return delivered;
    print_lines(b, true);
    if (b->printed > 0)
        putchar('\n');
    report_batch_totals(
        stdout, b->layout,
        (batch_totals){b->rows, b->inputs.count, b->resumed, machine_now() - b->began});
    return (output_flush_stdout(&f) || print_failure(&f)) && delivered;
}

static bool all_succeeded(const batch *b)
{
    size_t unlisted = 0, good = 0;
    for (size_t k = 0; k < b->inputs.count; k++) {
        const summary_row *row = b->rows[k];
        if (!row)
            continue;
        if (expect_is_contradicted(row))
            complain(b->inputs.items[k].path,
                     "warning: the objective %.10g beats %.10g, which is recorded as optimal; "
                     "one of the two is wrong",
                     row->objective, row->expected_objective);
        unlisted += strcmp(row->comparison, EXPECT_UNLISTED) == 0;
        good += summary_has_verdict(row) && strcmp(row->comparison, EXPECT_WORSE) != 0;
    }
    if (unlisted > 0)
        complain(b->s->expect, "warning: no known result for %zu of the %zu problems", unlisted,
                 b->inputs.count);
    return good == b->inputs.count;
}

static bool work(batch *b)
{
    failure f;
    if (!prepare(b, &f))
        return print_failure(&f);
    if (b->s->resume)
        resume(b);
    const bool ran = run(b, &f) || print_failure(&f);
    const bool delivered = deliver(b);
    return all_succeeded(b) && ran && delivered;
}

exit_code command_batch(const settings *s)
{
    batch b = {.s = s, .began = machine_now()};
    const bool succeeded = work(&b);
    for (size_t k = 0; b.rows && k < b.inputs.count; k++)
        free(b.rows[k]);
    free(b.rows);
    expect_free(&b.known);
    inputs_free(&b.inputs);
    return succeeded ? CODE_OK : CODE_FAILURE;
}
