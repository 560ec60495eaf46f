#include "cli/commands/batch/tables.h"

#include "cli/system/output.h"
#include "io/report/html/batch/page.h"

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

/* Copy the rows that exist into `page`, each with its link, which is kept in `links`. Returns false
 * for lack of memory. */
static bool write_page(FILE *out, const settings *s, const input_list *inputs,
                       summary_row *const *rows, summary_row *page, char **links)
{
    char folder[PATH_MAX], link[PATH_MAX];
    const char *from = output_is_stdout(s->output[OUTPUT_HTML]) ? "page" : s->output[OUTPUT_HTML];
    const bool linked = s->output_dir && path_relative(from, s->output_dir, folder);
    size_t count = 0;
    for (size_t k = 0; k < inputs->count; k++) {
        if (!rows[k])
            continue;
        if (linked && summary_has_result(rows[k])) {
            input_output_path(&inputs->items[k], folder, "html", link);
            links[k] = strdup(link);
            if (!links[k])
                return false;
        }
        page[count] = *rows[k];
        page[count++].page = links[k];
    }
    return html_write_batch(out, page, count);
}

bool save_batch_page(const settings *s, const input_list *inputs, summary_row *const *rows,
                     failure *f)
{
    output o;
    if (!output_open(&o, s->output[OUTPUT_HTML], f))
        return false;
    summary_row *page = calloc(inputs->count + 1, sizeof *page);
    char **links = calloc(inputs->count + 1, sizeof *links);
    const bool written = page && links && write_page(o.stream, s, inputs, rows, page, links);
    for (size_t k = 0; links && k < inputs->count; k++)
        free(links[k]);
    free(links);
    free(page);
    if (written)
        return output_commit(&o, f);
    output_abandon(&o);
    return fail_memory(f, s->output[OUTPUT_HTML]);
}
