#include "cli/commands/batch/tables.h"

#include "cli/system/output.h"
#include "io/report/html/html.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool save_summary(const char *path, summary_row *const *rows, size_t count, failure *f)
{
    output o;
    if (!output_open(&o, path, f))
        return false;
    summary_write_header(o.stream);
    for (size_t k = 0; k < count; k++)
        if (rows[k])
            summary_write_row(o.stream, rows[k]);
    return output_commit(&o, f);
}

static html_batch_row page_row(const summary_row *row)
{
    html_batch_row r = {.file = row->file, .mark = *row->comparison ? row->comparison : NULL};
    /* A worker that a signal ended before it could report has a status but no figures. */
    if (!summary_parse_status(row->status, &r.status) || isnan(row->seconds)) {
        r.error = *row->error ? row->error : row->status;
        return r;
    }
    r.objective = row->objective;
    r.pivots = (int64_t)row->iterations;
    r.seconds = row->seconds;
    r.unfinished = summary_unfinished_proof(row);
    r.relative_gap = row->relative_gap;
    if (isnan(row->variables)) /* it was stopped while reading */
        return r;
    r.variables = (int)row->variables;
    r.constraints = (int)row->constraints;
    r.nonzeros = (int64_t)(row->matrix_entries + row->hessian_entries);
    return r;
}

/* Fills page and links, and returns how many rows there are or -1 for lack of memory. */
static long page_rows(const settings *s, const input_list *inputs, summary_row *const *rows,
                      html_batch_row *page, char **links)
{
    char folder[PATH_MAX], link[PATH_MAX];
    const char *from = output_is_stdout(s->output[OUTPUT_HTML]) ? "page" : s->output[OUTPUT_HTML];
    const bool linked = s->output_dir && path_relative(from, s->output_dir, folder);
    long count = 0;
    for (size_t k = 0; k < inputs->count; k++) {
        if (!rows[k])
            continue;
        page[count] = page_row(rows[k]);
        if (linked && !page[count].error) {
            input_output_path(&inputs->items[k], folder, "html", link);
            page[count].page = links[k] = strdup(link);
            if (!links[k])
                return -1;
        }
        count++;
    }
    return count;
}

bool save_batch_page(const settings *s, const input_list *inputs, summary_row *const *rows,
                     failure *f)
{
    output o;
    if (!output_open(&o, s->output[OUTPUT_HTML], f))
        return false;
    html_batch_row *page = calloc(inputs->count + 1, sizeof *page);
    char **links = calloc(inputs->count + 1, sizeof *links);
    const long count = page && links ? page_rows(s, inputs, rows, page, links) : -1;
    const bool written = count >= 0 && html_write_batch(o.stream, page, count);
    for (size_t k = 0; links && k < inputs->count; k++)
        free(links[k]);
    free(links);
    free(page);
    if (written)
        return output_commit(&o, f);
    output_abandon(&o);
    return fail_memory(f, s->output[OUTPUT_HTML]);
}
