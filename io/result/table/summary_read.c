#include "io/result/table/summary.h"

#include "io/result/table/csv.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Rows with text, up to the header: room for a title and notes, but not for another kind of file.
 */
enum { MOST_HEADING_ROWS = 50 };

typedef struct {
    csv_reader csv;
    summary_part part;
    long place[SUMMARY_COLUMNS]; /* of each of our columns in the file, from 1; 0 if absent */
    long width;                  /* of the header */
    io_log *d;
} table_reader;

static bool is_key(const summary_column *c)
{
    return c->field == offsetof(summary_row, file) || c->field == offsetof(summary_row, problem);
}

static bool is_result(const summary_column *c)
{
    return c->field == offsetof(summary_row, status) ||
           c->field == offsetof(summary_row, objective);
}

static void place_column(table_reader *r, const char *title, long place)
{
    static const char *const synonyms[][2] = {{"name", "problem"},
                                              {"instance", "problem"},
                                              {"model", "problem"},
                                              {"filename", "file"},
                                              {"path", "file"}};
    for (size_t k = 0; k < sizeof synonyms / sizeof *synonyms; k++)
        if (strcasecmp(title, synonyms[k][0]) == 0)
            title = synonyms[k][1];
    for (int c = 0; c < SUMMARY_COLUMNS; c++) {
        const summary_column *column = &summary_columns[c];
        const bool wanted = r->part == SUMMARY_WHOLE || is_key(column) || is_result(column);
        if (wanted && !r->place[c] && strcasecmp(title, column->name) == 0)
            r->place[c] = place;
    }
}

static bool has_column(const table_reader *r, bool (*kind)(const summary_column *))
{
    for (int c = 0; c < SUMMARY_COLUMNS; c++)
        if (r->place[c] && kind(&summary_columns[c]))
            return true;
    return false;
}

/* Take the next row for the header. */
static bool read_titles(table_reader *r, bool *empty)
{
    memset(r->place, 0, sizeof r->place);
    csv_guess_separator(&r->csv);
    r->width = 0;
    *empty = true;
    for (bool last = false; !last;) {
        const char *title = csv_field(&r->csv, &last, r->d);
        if (!title)
            return false;
        place_column(r, title, ++r->width);
        *empty &= !*title;
    }
    return true;
}

/* The first row that has the columns needed. Failing that, the nearest miss is blamed. */
static bool read_header(table_reader *r)
{
    long blamed = 0;
    bool has_key = false, has_result = false;
    for (int tried = 0; tried < MOST_HEADING_ROWS && !csv_at_end(&r->csv);) {
        const long line = r->csv.line;
        bool empty;
        if (!read_titles(r, &empty))
            return false;
        const bool key = has_column(r, is_key), result = has_column(r, is_result);
        if (key && result)
            return true;
        tried += !empty;
        if (!empty && (blamed == 0 || key + result > has_key + has_result)) {
            blamed = line;
            has_key = key;
            has_result = result;
        }
    }
    if (blamed == 0)
        return log_fail(r->d, 0, "the table is empty");
    return log_fail(r->d, blamed, "the header has no column %s",
                    has_key ? "'status' or 'objective'" : "'file', 'problem' or 'name'");
}

static bool read_cell(const table_reader *r, summary_row *row, long place, const char *field)
{
    /* Most likely a decimal comma without quotes, which would be misread in silence. */
    if (place > r->width)
        return log_fail(r->d, row->line, "this row has more cells than the header: %s",
                        quote_text(field, strlen(field)).text);
    for (int c = 0; c < SUMMARY_COLUMNS; c++) {
        const summary_column *column = &summary_columns[c];
        if (r->place[c] != place)
            continue;
        if (column->is_text)
            *text_cell(row, column) = csv_plain_text(field);
        else if (!csv_number(csv_plain_text(field), number_cell(row, column)))
            return log_fail(r->d, row->line, "%s %s is not a number", column->name,
                            quote_text(field, strlen(field)).text);
    }
    return true;
}

static bool read_row(table_reader *r, summary_row *row)
{
    *row = summary_row_empty();
    row->line = r->csv.line;
    bool last = false;
    for (long place = 1; !last; place++) {
        const char *field = csv_field(&r->csv, &last, r->d);
        if (!field || (*field && !read_cell(r, row, place, field)))
            return false;
    }
    return true;
}

static bool read_rows(table_reader *r, stop_test stop, summary_table *table)
{
    for (size_t capacity = 0; !csv_at_end(&r->csv);) {
        if (table->count == capacity) {
            capacity = 2 * capacity + 1;
            summary_row *rows = reallocarray(table->rows, capacity, sizeof *rows);
            if (!rows)
                return log_no_memory(r->d);
            table->rows = rows;
        }
        summary_row *row = &table->rows[table->count];
        if (!read_row(r, row) || !may_proceed(&stop, ITEM_WORK, r->d))
            return false;
        table->count += *row->file || *row->problem;
    }
    return true;
}

static bool parse(summary_table *table, stop_test stop, summary_part part, io_log *d)
{
    table_reader r = {.csv = csv_begin(&table->text), .part = part, .d = d};
    if (read_header(&r) && read_rows(&r, stop, table))
        return true;
    summary_table_free(table);
    return false;
}

bool summary_read(const char *path, stop_test stop, summary_part part, summary_table *table,
                  io_log *d)
{
    *d = (io_log){0};
    *table = (summary_table){0};
    return text_load(path, stop, &table->text, d) && parse(table, stop, part, d);
}

bool summary_read_bytes(const void *bytes, size_t size, summary_part part, summary_table *table,
                        io_log *d)
{
    *d = (io_log){0};
    *table = (summary_table){0};
    return text_decode(bytes, size, &table->text, d) && parse(table, (stop_test){0}, part, d);
}

void summary_table_free(summary_table *table)
{
    free(table->rows);
    text_free(&table->text);
    *table = (summary_table){0};
}
