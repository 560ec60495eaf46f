/* A table that can be sorted and filtered, at any length. Its first rows are plain HTML. All of
 * them follow as JSON, which tables.js parses only when the reader asks for another view, so the
 * time to open a page hardly depends on the number of rows. */
#ifndef IO_REPORT_HTML_TABLE_H
#define IO_REPORT_HTML_TABLE_H

#include "io/report/html/text.h"

#include <stdbool.h>

enum { HTML_MOST_COLUMNS = 11 };

typedef enum {
    HTML_NAME,     /* searched by the filter */
    HTML_CATEGORY, /* one of a few words, which the filter offers in a menu */
    HTML_NUMBER
} html_column_kind;

typedef struct {
    const char *title; /* NULL leaves the column out */
    html_column_kind kind;
} html_column;

typedef struct {
    const char *text; /* not yet escaped; if NULL, the cell shows `number` */
    html_word number;
    const char *link; /* a path, or NULL */
    const char *tone; /* a class of report.css, or NULL */
    int bar;          /* the length of a bar behind the text, in percent */
} html_cell;

typedef struct {
    html_column columns[HTML_MOST_COLUMNS];
    size_t rows;
    size_t shown; /* rows visible at first */
    bool filter;  /* offer the filter even if every row is visible */
    /* Fill in the cells of a row, which arrive zeroed. */
    void (*fill)(const void *data, size_t row, html_cell *cells);
    const void *data;
} html_table;

void html_write_table(FILE *out, const html_table *table);

#endif
