/* The summary of a batch: a CSV row for each problem. man/iqpsolve.1 describes the columns. */
#ifndef IO_RESULT_TABLE_SUMMARY_H
#define IO_RESULT_TABLE_SUMMARY_H

#include "core/include/iqp.h"
#include "io/result/table/columns.h"
#include "io/text/load.h"

#include <stdio.h>

/* The status of a problem that has no result. */
#define SUMMARY_ERROR "error"

summary_row summary_row_empty(void);

/* A worker that a signal ended before it could report has a status, but no result. */
bool summary_has_result(const summary_row *row);
bool summary_has_verdict(const summary_row *row);

/* Whether this is a result that a rerun would only repeat. Errors are always tried again. */
bool summary_is_final(const summary_row *row);

/* Why the row's proof of a global optimum did not finish; NULL if it did, or none was asked for. */
const char *summary_unfinished_proof(const summary_row *row);

/* A copy with strings of its own, in one chunk for free(); NULL for lack of memory. */
summary_row *summary_row_copy(const summary_row *row);

/* The status of a solve that the word names, in any case and with blanks or hyphens for _; or else
 * IQP_STATUS_EMPTY. */
iqp_status summary_status(const char *word);

void summary_write_header(FILE *out);
void summary_write_row(FILE *out, const summary_row *row);

typedef struct {
    summary_row *rows;
    size_t count;
    loaded_text text; /* holds the rows' strings */
} summary_table;

typedef enum {
    SUMMARY_WHOLE,  /* every column that a summary has */
    SUMMARY_RESULTS /* file, problem, status and objective; the others may hold anything */
} summary_part;

/* Read a summary, or any table with some of its columns, as a spreadsheet may have saved it.
 * *d is overwritten. On failure the table is zeroed. */
bool summary_read(const char *path, stop_test stop, summary_part part, summary_table *table,
                  io_log *d);
bool summary_read_bytes(const void *bytes, size_t size, summary_part part, summary_table *table,
                        io_log *d);

void summary_table_free(summary_table *table);

#endif
