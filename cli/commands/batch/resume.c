#include "cli/commands/batch/resume.h"

#include "cli/commands/batch/hash.h"
#include "cli/system/program.h"
#include "io/library/options.h"
#include "io/problem/format.h"
#include "io/problem/nl/names.h"
#include "io/text/escape.h"
#include "io/text/names.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Threads and jobs are left out: the answer does not depend on them. */
static uint64_t hash_options(const char *path, const settings *s)
{
    const option_values values = options_values(s->solver);
    const iqp_options *o = &values.solver;
    char text[512];
    snprintf(text, sizeof text,
             "%s %d %d %d %d %d %d %d %d %a %a %" PRId64 " %a %" PRId64 " %" PRIu64 " %d %d %d",
             PROGRAM_VERSION, iqp_format_of_path(path), values.format, values.relax, o->pricing,
             o->factors, o->start, o->textbook, o->presolve, o->tolerance, o->time_limit,
             o->iteration_limit, o->search_seconds, o->search_starts, o->seed, s->report.trace,
             s->report.stats, o->exact);
    if (o->global)
        snprintf(text + strlen(text), sizeof text - strlen(text), " %a %a", o->gap, o->gap_floor);
    if (o->global && o->gap_floor_given && o->gap_floor == iqp_default_options().gap_floor)
        snprintf(text + strlen(text), sizeof text - strlen(text), " given");
    /* Only if it is set, so that results that were stored without one still match. */
    if (isfinite(o->work_limit))
        snprintf(text + strlen(text), sizeof text - strlen(text), " work %a", o->work_limit);
    if (o->absolute_tolerance > 0)
        snprintf(text + strlen(text), sizeof text - strlen(text), " miss %a",
                 o->absolute_tolerance);
    return hash_text(text);
}

/* Returns whether all of it could be read before the stop. */
static bool hash_file(uint64_t *hash, const char *path, iqp_stop *stop)
{
    FILE *file = path_identity(path).inode ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char block[1 << 14];
    iqp_diagnostics unused;
    while (!feof(file) && !ferror(file) && iqp_proceed(stop, sizeof block, &unused))
        *hash = hash_bytes(*hash, block, fread(block, 1, sizeof block, file));
    const bool whole = feof(file) && !ferror(file);
    fclose(file);
    return whole;
}

static bool hash_names(uint64_t *hash, const char *model, const char *extension, iqp_stop *stop)
{
    char path[PATH_MAX];
    if (!nl_find_names(model, extension, path))
        return true;
    *hash = hash_bytes(*hash, extension, strlen(extension));
    return hash_file(hash, path, stop);
}

fingerprint fingerprint_of(const char *path, const settings *s, iqp_stop stop)
{
    fingerprint print = {""};
    uint64_t hash = hash_options(path, s);
    /* The letter keeps a spreadsheet from taking it for a number. */
    if (hash_file(&hash, path, &stop) && hash_names(&hash, path, ".col", &stop) &&
        hash_names(&hash, path, ".row", &stop))
        snprintf(print.text, sizeof print.text, "h%016" PRIx64, hash);
    return print;
}

bool resume_is_final(const summary_row *row)
{
    iqp_status status;
    return summary_parse_status(row->status, &status) && status != IQP_INTERRUPTED && !*row->error;
}

static summary_row *reuse(const summary_row *earlier, const input *in, const settings *s)
{
    if (!resume_is_final(earlier) || !*earlier->fingerprint ||
        strcmp(earlier->fingerprint, fingerprint_of(in->path, s, (iqp_stop){0}).text) != 0)
        return NULL;
    char file[PATH_MAX];
    const summary_row empty = summary_row_empty();
    summary_row row = *earlier;
    iqp_escape(file, sizeof file, in->path);
    row.file = file;
    row.expected_status = row.comparison = empty.comparison;
    row.expected_objective = empty.expected_objective;
    return summary_row_copy(&row);
}

/* A copy from another machine may have been cut short. */
static bool output_ends_with(const input *in, const settings *s, const char *extension,
                             const char *ending)
{
    char path[PATH_MAX], tail[8] = "";
    const size_t length = strlen(ending);
    input_output_path(in, s->output_dir, extension, path);
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const bool read =
        fseek(file, -(long)length, SEEK_END) == 0 && fread(tail, 1, length, file) == length;
    fclose(file);
    return read && strcmp(tail, ending) == 0;
}

static summary_row *from_record(const input *in, const settings *s)
{
    char path[PATH_MAX];
    summary_table record;
    iqp_diagnostics d;
    input_output_path(in, s->output_dir, RECORD_EXTENSION, path);
    if (!summary_read(path, (iqp_stop){0}, SUMMARY_WHOLE, &record, &d))
        return NULL;
    const bool whole = record.count == 1 && output_ends_with(in, s, "json", "\n}\n") &&
                       output_ends_with(in, s, "txt", "\n") &&
                       (!s->html || output_ends_with(in, s, "html", "\n"));
    summary_row *row = whole ? reuse(record.rows, in, s) : NULL;
    summary_table_free(&record);
    return row;
}

static void from_summary(const input_list *inputs, const settings *s, summary_row **rows)
{
    summary_table table;
    iqp_diagnostics d;
    if (!path_identity(s->summary).inode ||
        !summary_read(s->summary, (iqp_stop){0}, SUMMARY_WHOLE, &table, &d))
        return;
    /* Pack the rows so that a file's number among the names is its row. */
    iqp_names files = {0};
    for (size_t r = 0; r < table.count; r++) {
        const int number = iqp_names_add(&files, table.rows[r].file, strlen(table.rows[r].file));
        if (number >= 0)
            table.rows[number] = table.rows[r];
    }
    for (size_t k = 0; k < inputs->count; k++) {
        char file[PATH_MAX];
        iqp_escape(file, sizeof file, inputs->items[k].path);
        const int number = iqp_names_find(&files, file, strlen(file));
        if (number >= 0)
            rows[k] = reuse(&table.rows[number], &inputs->items[k], s);
    }
    iqp_names_free(&files);
    summary_table_free(&table);
}

void resume_collect(const input_list *inputs, const settings *s, summary_row **rows)
{
    if (!s->output_dir)
        from_summary(inputs, s, rows);
    else
        for (size_t k = 0; k < inputs->count; k++)
            rows[k] = from_record(&inputs->items[k], s);
}
