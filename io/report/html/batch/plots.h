/* The plots of a batch: problems solved against time, and time against size. */
#ifndef IO_REPORT_HTML_BATCH_PLOTS_H
#define IO_REPORT_HTML_BATCH_PLOTS_H

#include "io/report/html/html.h"

/* Whether the problem ended in a verdict, as opposed to a limit or a failure. */
static inline bool html_is_solved(const html_batch_row *row)
{
    return !row->error && status_is_verdict(row->status);
}

/* Returns false for lack of memory. */
bool html_plot_batch(FILE *out, const html_batch_row *rows, size_t count);

#endif
