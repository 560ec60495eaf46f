/* The plots of a batch: problems solved against time, and time against size. */
#ifndef IO_REPORT_HTML_BATCH_PLOTS_H
#define IO_REPORT_HTML_BATCH_PLOTS_H

#include "io/result/table/summary.h"

/* Returns false for lack of memory. */
bool html_plot_batch(FILE *out, const summary_row *rows, size_t count);

#endif
