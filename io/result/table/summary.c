#include "io/result/table/summary.h"

#include "core/data/result.h"
#include "io/result/table/csv.h"
#include "io/text/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

summary_row summary_row_empty(void)
{
    summary_row row = {0};
    for (const summary_column *c = summary_columns; c < summary_columns + SUMMARY_COLUMNS; c++) {
        if (c->is_text)
            *text_cell(&row, c) = "";
        else
            *number_cell(&row, c) = NAN;
    }
    return row;
}

bool summary_has_result(const summary_row *row)
{
    return summary_status(row->status) != IQP_STATUS_EMPTY && !isnan(row->seconds);
}

bool summary_has_verdict(const summary_row *row)
{
    return status_is_verdict(summary_status(row->status));
}

bool summary_is_final(const summary_row *row)
{
    const iqp_status status = summary_status(row->status);
    return status != IQP_STATUS_EMPTY && status != IQP_STATUS_INTERRUPTED && !*row->error;
}

const char *summary_unfinished_proof(const summary_row *row)
{
    const iqp_status status = summary_status(row->status);
    const bool settled = status_is_verdict(status) && status != IQP_STATUS_LOCAL_OPTIMUM &&
                         status != IQP_STATUS_STATIONARY;
    if (isnan(row->nodes) || settled)
        return NULL;
    return *row->ending ? row->ending : "unknown"; /* a summary need not have that column */
}

summary_row *summary_row_copy(const summary_row *row)
{
    summary_row cells = *row;
    size_t size = sizeof cells;
    for (int c = 0; c < SUMMARY_COLUMNS; c++)
        if (summary_columns[c].is_text)
            size += strlen(*text_cell(&cells, &summary_columns[c])) + 1;
    summary_row *copy = malloc(size);
    if (!copy)
        return NULL;
    char *next = (char *)(copy + 1);
    for (int c = 0; c < SUMMARY_COLUMNS; c++) {
        if (!summary_columns[c].is_text)
            continue;
        const char **cell = text_cell(&cells, &summary_columns[c]), *text = *cell;
        *cell = next;
        next = stpcpy(next, text) + 1;
    }
    *copy = cells;
    return copy;
}

static bool spells(const char *word, const char *name)
{
    for (; *word && *name; word++, name++)
        if (tolower((unsigned char)*word) != *name && !(*name == '_' && strchr(" -", *word)))
            return false;
    return !*word && !*name;
}

iqp_status summary_status(const char *word)
{
    iqp_status status = IQP_STATUS_NUMERICAL_ERROR;
    while (status != IQP_STATUS_EMPTY && !spells(word, status_name(status)))
        status--;
    return status;
}

static const char *after_column(int c)
{
    return c + 1 < SUMMARY_COLUMNS ? "," : "\r\n";
}

void summary_write_header(FILE *out)
{
    for (int c = 0; c < SUMMARY_COLUMNS; c++)
        fprintf(out, "%s%s", summary_columns[c].name, after_column(c));
}

void summary_write_row(FILE *out, const summary_row *row)
{
    summary_row cells = *row;
    for (int c = 0; c < SUMMARY_COLUMNS; c++) {
        const summary_column *column = &summary_columns[c];
        char digits[NUMBER_SIZE];
        if (column->is_text)
            csv_write_text(out, *text_cell(&cells, column));
        else if (isfinite(*number_cell(&cells, column)))
            fwrite(digits, 1, format_number(*number_cell(&cells, column) + 0.0, digits), out);
        fputs(after_column(c), out);
    }
}
