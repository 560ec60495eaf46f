/* A batch's page: the totals, the plots, the table of problems, and the errors. */
#include "io/report/html/html.h"

#include "io/report/html/batch/plots.h"
#include "io/report/html/layout.h"
#include "io/report/html/table.h"
#include "io/result/table/expect.h"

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
    const html_batch_row *rows;
    size_t count;
    size_t folder_length; /* of the folder that holds every file, which the page names once */
} listing;

static size_t common_folder_length(const html_batch_row *rows, size_t count)
{
    size_t length = count > 0 ? strlen(rows[0].file) : 0;
    for (size_t i = 0; i < count; i++)
        while (length > 0 && (rows[0].file[length - 1] != '/' ||
                              strncmp(rows[0].file, rows[i].file, length) != 0))
            length--;
    return length;
}

static int outcome_of(const html_batch_row *row)
{
    return row->error ? FAILED : (int)row->status;
}

static const char *outcome_name(int outcome)
{
    return outcome == FAILED ? "error" : status_name(outcome);
}

static const char *outcome_tone(int outcome)
{
    return outcome == FAILED ? "bad" : html_status_tone(outcome);
}

static bool is_marked(const html_batch_row *row, const char *mark)
{
    return row->mark && strcmp(row->mark, mark) == 0;
}

static totals add_up(const html_batch_row *rows, size_t count)
{
    totals t = {0};
    for (const html_batch_row *row = rows; row < rows + count; row++) {
        t.outcomes[outcome_of(row)]++;
        t.solved += html_is_solved(row);
        t.marked += row->mark && row->mark[0];
        t.worse += is_marked(row, EXPECT_WORSE);
        t.unfinished += row->unfinished != NULL;
        t.seconds += row->error ? 0 : row->seconds;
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

static void fill_problem(const void *data, size_t i, html_cell *cells)
{
    const listing *list = data;
    const html_batch_row *row = &list->rows[i];
    const int outcome = outcome_of(row);
    cells[0] = (html_cell){.text = row->file + list->folder_length, .link = row->page};
    cells[1] = (html_cell){.text = outcome_name(outcome), .tone = outcome_tone(outcome)};
    cells[3] = (html_cell){.text = row->mark, .tone = is_marked(row, EXPECT_WORSE) ? "bad" : NULL};
    if (row->error)
        return;
    cells[2].number = html_number(row->objective, 10);
    snprintf(cells[4].number.text, sizeof cells[4].number.text, "%.4f", row->seconds);
    cells[5].number = html_count(row->pivots);
    cells[6].number = html_count(row->variables);
    cells[7].number = html_count(row->constraints);
    cells[8].number = html_count(row->nonzeros);
    if (row->unfinished) {
        cells[9] = (html_cell){.text = row->unfinished, .tone = "warning"};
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
    for (size_t i = 0, found = 0; i < list->count; i++)
        if (list->rows[i].error)
            failures[found++] =
                (failure){list->rows[i].file + list->folder_length, list->rows[i].error};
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

bool html_write_batch(FILE *out, const html_batch_row *rows, size_t count)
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
