/* Comma-separated values: written as RFC 4180 has them, read as spreadsheets save them. */
#ifndef IO_RESULT_TABLE_CSV_H
#define IO_RESULT_TABLE_CSV_H

#include "io/text/load.h"

#include <stdio.h>

/* Write a field. One that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_write_text(FILE *out, const char *text);

/* Undo that apostrophe. */
const char *csv_plain_text(const char *field);

typedef struct {
    char *at;
    char separator;
    long line;     /* of at */
    bool declared; /* the file has named its separator */
} csv_reader;

/* A first line "sep=;" declares the separator. The text is changed as it is read. */
csv_reader csv_begin(loaded_text *text);

/* Unless one is declared, take whichever of comma, semicolon and tab the next line has most of. */
void csv_guess_separator(csv_reader *r);

static inline bool csv_at_end(const csv_reader *r)
{
    return !r->at || *r->at == '\0';
}

/* The next field, without its quotes or the blanks around it; *last says whether it ends its row.
 * Returns NULL, with the error set, if a quote is never closed. */
char *csv_field(csv_reader *r, bool *last, io_log *d);

/* A number with a decimal point or a decimal comma. If it has both, or one of them twice, marks
 * that group the digits are dropped. */
bool csv_number(const char *field, double *value);

#endif
