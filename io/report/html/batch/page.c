#include "io/report/html/batch/page.h"

#include "io/report/html/batch/plots.h"
#include "io/report/html/layout.h"
#include "io/report/html/table.h"
#include "io/result/table/expect.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SHOWN_ROWS = 1000, SHOWN_ERRORS = 50 };

/* A row's outcome is its status, or this if it has none. */
enum { FAILED = STATUS_COUNT, OUTCOME_COUNT };

typedef struct {
    size_t outcomes[OUTCOME_COUNT];
    size_t solved, marked, worse, unfinished;
    double seconds;
} totals;

typedef struct {
    const summary_row *rows;
    size_t count;
    size_t folder_length; /* of the folder that holds every file, which the page names once */
} listing;

static size_t common_folder_length(const summary_row *rows, size_t count)
{
    size_t length = count > 0 ? strlen(rows[0].file) : 0;
    for (size_t i = 0; i < count; i++)
        while (length > 0 && (rows[0].file[length - 1] != '/' ||
                              strncmp(rows[0].file, rows[i].file, length) != 0))
            length--;
    return length;
}

static int outcome_of(const summary_row *row)
{
    return summary_has_result(row) ? (int)summary_status(row->status) : FAILED;
}

static const char *outcome_name(int outcome)
{
    return outcome == FAILED ? "error" : status_name(outcome);
}

static const char *outcome_tone(int outcome)
{
    return outcome == FAILED ? "bad" : html_status_tone(outcome);
}

static bool is_worse(const summary_row *row)
{
    return strcmp(row->comparison, EXPECT_WORSE) == 0;
}

static totals add_up(const summary_row *rows, size_t count)
{
    totals t = {0};
    for (const summary_row *row = rows; row < rows + count; row++) {
        t.outcomes[outcome_of(row)]++;
        t.solved += summary_has_verdict(row);
        t.marked += *row->comparison != '\0';
        t.worse += is_worse(row);
        if (summary_has_result(row)) {
            t.unfinished += summary_unfinished_proof(row) != NULL;
            t.seconds += row->seconds;
        }
    }
    return t;
}

static void write_outcomes(FILE *out, const totals *t)
{
    fputs("<div class=\"shares\">", out);
    for (int outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        if (t->outcomes[outcome] > 0)
            fprintf(out, "<span class=\"%s\" style=\"flex:%zu\"></span>", outcome_tone(outcome),
                    t->outcomes[outcome]);
    fputs("</div>\n<dl class=\"figures\">\n", out);
    for (int outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        if (t->outcomes[outcome] > 0)
            fprintf(out, "<div><dt><span class=\"key %s\"></span> %s</dt><dd>%s</dd></div>\n",
                    outcome_tone(outcome), outcome_name(outcome),
                    html_count(t->outcomes[outcome]).text);
    html_fact(out, "Solving time in all", html_duration(t->seconds).text);
    fputs("</dl>\n", out);
}

static void write_totals(FILE *out, const totals *t, size_t count)
{
    fprintf(out,
            "<section id=\"verdict\" class=\"%s\">\n"
            "<p class=\"sentence\"><b>%s of %s</b> problem%s ended in a verified verdict.",
            t->solved == count && t->worse + t->unfinished == 0 ? "good" : "warning",
            html_count(t->solved).text, html_count(count).text, html_plural(count));
    if (t->unfinished > 0)
        fprintf(out, " For %s the proof of a global optimum is unfinished.",
                html_count(t->unfinished).text);
    if (t->marked > 0)
        fprintf(out, " %s did worse than expected.", t->worse ? html_count(t->worse).text : "None");
    fputs("</p>\n", out);
    write_outcomes(out, t);
    html_end_section(out);
}

/* A problem that was stopped while reading has no sizes. */
static html_word count_cell(double count)
{
    return html_count(isnan(count) ? 0 : (int64_t)count);
}

static void fill_problem(const void *data, size_t i, html_cell *cells)
{
    const listing *list = data;
    const summary_row *row = &list->rows[i];
    const int outcome = outcome_of(row);
    cells[0] = (html_cell){.text = row->file + list->folder_length, .link = row->page};
    cells[1] = (html_cell){.text = outcome_name(outcome), .tone = outcome_tone(outcome)};
    cells[3] = (html_cell){.text = *row->comparison ? row->comparison : NULL,
                           .tone = is_worse(row) ? "bad" : NULL};
    if (outcome == FAILED)
        return;
    cells[2].number = html_number(row->objective, 10);
    snprintf(cells[4].number.text, sizeof cells[4].number.text, "%.4f", row->seconds);
    cells[5].number = count_cell(row->iterations);
    cells[6].number = count_cell(row->variables);
    cells[7].number = count_cell(row->constraints);
    cells[8].number = count_cell(row->matrix_entries + row->hessian_entries);
    const char *unfinished = summary_unfinished_proof(row);
    if (unfinished) {
        cells[9] = (html_cell){.text = unfinished, .tone = "warning"};
        cells[10].number = html_number(row->relative_gap, 2);
    }
}

static void write_problems(FILE *out, const listing *list, const totals *t)
{
    const html_table table = {
        .columns = {{"File", HTML_NAME},
                    {"Status", HTML_CATEGORY},
                    {"Objective", HTML_NUMBER},
                    {t->marked ? "Expected" : NULL, HTML_CATEGORY},
                    {"Seconds", HTML_NUMBER},
                    {"Pivots", HTML_NUMBER},
                    {"Variables", HTML_NUMBER},
                    {"Constraints", HTML_NUMBER},
                    {"Nonzeros", HTML_NUMBER},
                    {t->unfinished ? "Unfinished proof" : NULL, HTML_CATEGORY},
                    {t->unfinished ? "Gap" : NULL, HTML_NUMBER}},
        .rows = list->count,
        .shown = SHOWN_ROWS,
        .filter = true,
        .fill = fill_problem,
        .data = list};
    html_begin_section(out, "problems", "Problems");
    html_write_table(out, &table);
    html_end_section(out);
}

typedef struct {
    const char *file, *message;
} failure;

static void fill_failure(const void *data, size_t i, html_cell *cells)
{
    const failure *failures = data;
    cells[0] = (html_cell){.text = failures[i].file, .tone = "prose"};
    cells[1] = (html_cell){.text = failures[i].message, .tone = "prose"};
}

static bool write_errors(FILE *out, const listing *list, size_t errors)
{
    if (errors == 0)
        return true;
    failure *failures = calloc(errors, sizeof *failures);
    if (!failures)
        return false;
    failure *next = failures;
    for (const summary_row *row = list->rows; row < list->rows + list->count; row++)
        if (!summary_has_result(row))
            *next++ =
                (failure){row->file + list->folder_length, *row->error ? row->error : row->status};
    const html_table table = {.columns = {{"File", HTML_NAME}, {"What went wrong", HTML_NAME}},
                              .rows = errors,
                              .shown = SHOWN_ERRORS,
                              .fill = fill_failure,
                              .data = failures};
    html_begin_section(out, "errors", "Errors");
    html_write_table(out, &table);
    html_end_section(out);
    free(failures);
    return true;
}

bool html_write_batch(FILE *out, const summary_row *rows, size_t count)
{
    const totals t = add_up(rows, count);
    const listing list = {rows, count, common_folder_length(rows, count)};
    char *folder = strndup(count > 0 ? rows[0].file : "", list.folder_length);
    if (!folder)
        return false;
    char title[64];
    snprintf(title, sizeof title, "A batch of %s problem%s", html_count(count).text,
             html_plural(count));
    html_begin_page(out, title, folder[0] ? folder : NULL);
    free(folder);
    write_totals(out, &t, count);
    if (!html_plot_batch(out, rows, count))
        return false;
    write_problems(out, &list, &t);
    if (!write_errors(out, &list, t.outcomes[FAILED]))
        return false;
    html_end_page(out);
    return true;
}
