#include "cli/commands/batch/resume.h"

#include "cli/commands/batch/hash.h"
#include "cli/options/table.h"
#include "io/problem/format.h"
#include "io/problem/nl/names.h"
#include "io/text/escape.h"
#include "io/text/names.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* A batch that was begun with this release, or a later one, can be resumed. */
static const char OLDEST_KEPT[] = "1.1.0";

/* Stored fingerprints were made from these, in this order and in the form of put_value. */
static const char *const FIRST_OPTIONS[] = {
    "format",   "relax",     "pricing",    "factors",         "start",  "textbook",
    "presolve", "tolerance", "time_limit", "iteration_limit", "search", "starts",
    "seed",     "trace",     "stats",      "exact",           NULL};

/* The answer and its files do not depend on the first two, and the rest are hashed otherwise. */
static const char *const PASSED_OVER[] = {"threads", "quiet",     "no_presolve", "global",
                                          "gap",     "gap_floor", NULL};

static int place_of_choice(const settings *s, const char *name)
{
    const char *choices = iqp_option_about(name, "range"),
               *chosen = iqp_options_text(s->solver, name);
    int place = 0;
    for (size_t length;
         !words_equal((word){choices, length = strcspn(choices, "|")}, word_of(chosen)); place++)
        choices += length + 1;
    return place;
}

static void put_value(FILE *out, const settings *s, const char *name)
{
    const char *given = iqp_options_given(s->solver, name);
    const double value = settings_number(s, name);
    if (iqp_option_type(name) == IQP_TYPE_TEXT)
        fprintf(out, " %d", place_of_choice(s, name));
    else if (iqp_option_type(name) == IQP_TYPE_REAL)
        fprintf(out, " %a", value);
    else if (given) /* it may have more digits than a double */
        fprintf(out, " %s", given);
    else
        fprintf(out, " %" PRId64, isinf(value) ? INT64_MAX : (int64_t)value);
}

static bool hash_options(uint64_t *hash, const char *path, const settings *s)
{
    char text[4096] = "";
    FILE *out = fmemopen(text, sizeof text - 1, "w");
    if (!out)
        return false;
    fprintf(out, "%s %d", OLDEST_KEPT, format_of_path(path));
    for (int k = 0; FIRST_OPTIONS[k]; k++)
        put_value(out, s, FIRST_OPTIONS[k]);
    if (settings_on(s, "global")) {
        put_value(out, s, "gap");
        put_value(out, s, "gap_floor");
        if (iqp_options_given(s->solver, "gap_floor") && !settings_changed(s, "gap_floor"))
            fputs(" given", out);
    }
    /* A later option counts only if it is changed, so that results stored without it still match.
     */
    const char *name;
    for (int k = 0; (name = iqp_option_name(k)); k++)
        if (option_is_shared(name) && settings_changed(s, name) &&
            !word_is_one_of(word_of(name), FIRST_OPTIONS) &&
            !word_is_one_of(word_of(name), PASSED_OVER))
            fprintf(out, " %s=%s", name, iqp_options_given(s->solver, name));
    const bool whole = fclose(out) == 0;
    *hash = hash_text(text);
    return whole;
}

/* Returns whether all of it could be read before the stop. */
static bool hash_file(uint64_t *hash, const char *path, stop_test *stop)
{
    FILE *file = path_identity(path).inode ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char chunk[1 << 14];
    io_log unused;
    while (!feof(file) && !ferror(file) && may_proceed(stop, sizeof chunk, &unused))
        *hash = hash_bytes(*hash, chunk, fread(chunk, 1, sizeof chunk, file));
    const bool whole = feof(file) && !ferror(file);
    fclose(file);
    return whole;
}

static bool hash_names(uint64_t *hash, const char *model, const char *extension, stop_test *stop)
{
    char path[PATH_MAX];
    if (!nl_find_names(model, extension, path))
        return true;
    *hash = hash_bytes(*hash, extension, strlen(extension));
    return hash_file(hash, path, stop);
}

fingerprint fingerprint_of(const char *path, const settings *s, stop_test stop)
{
    fingerprint print = {""};
    uint64_t hash;
    /* The letter keeps a spreadsheet from taking it for a number. */
    if (hash_options(&hash, path, s) && hash_file(&hash, path, &stop) &&
        hash_names(&hash, path, ".col", &stop) && hash_names(&hash, path, ".row", &stop))
        snprintf(print.text, sizeof print.text, "h%016" PRIx64, hash);
    return print;
}

static summary_row *reuse(const summary_row *earlier, const input *in, const settings *s)
{
    if (!summary_is_final(earlier) || !*earlier->fingerprint ||
        strcmp(earlier->fingerprint, fingerprint_of(in->path, s, (stop_test){0}).text) != 0)
        return NULL;
    char file[PATH_MAX];
    const summary_row empty = summary_row_empty();
    summary_row row = *earlier;
    escape_text(file, sizeof file, in->path);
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
    io_log d;
    input_output_path(in, s->output_dir, RECORD_EXTENSION, path);
    if (!summary_read(path, (stop_test){0}, SUMMARY_WHOLE, &record, &d))
        return NULL;
    const bool whole = record.count == 1 && output_ends_with(in, s, "json", "\n}\n") &&
                       output_ends_with(in, s, "txt", "\n") &&
                       (!s->output[OUTPUT_HTML] || output_ends_with(in, s, "html", "\n"));
    summary_row *row = whole ? reuse(record.rows, in, s) : NULL;
    summary_table_free(&record);
    return row;
}

static void from_summary(const input_list *inputs, const settings *s, summary_row **rows)
{
    summary_table table;
    io_log d;
    if (!path_identity(s->output[OUTPUT_SUMMARY]).inode ||
        !summary_read(s->output[OUTPUT_SUMMARY], (stop_test){0}, SUMMARY_WHOLE, &table, &d))
        return;
    /* Pack the rows so that a file's number among the names is its row. */
    name_table files = {0};
    for (size_t r = 0; r < table.count; r++) {
        const int number = names_add(&files, table.rows[r].file, strlen(table.rows[r].file));
        if (number >= 0)
            table.rows[number] = table.rows[r];
    }
    for (size_t k = 0; k < inputs->count; k++) {
        char file[PATH_MAX];
        escape_text(file, sizeof file, inputs->items[k].path);
        const int number = names_find(&files, file, strlen(file));
        if (number >= 0)
            rows[k] = reuse(&table.rows[number], &inputs->items[k], s);
    }
    names_free(&files);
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
