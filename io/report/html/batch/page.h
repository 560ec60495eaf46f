/* A batch as a web page: the totals, the plots, the table of problems, and the errors. */
#ifndef IO_REPORT_HTML_BATCH_PAGE_H
#define IO_REPORT_HTML_BATCH_PAGE_H

#include "io/result/table/summary.h"

/* Returns false only for lack of memory; a failed write shows in ferror(out). */
bool html_write_batch(FILE *out, const summary_row *rows, size_t count);

#endif
