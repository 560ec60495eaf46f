/* Reports for people to read, 100 columns wide, with every name escaped for a terminal.
 * Nothing is allocated, and a failed write shows in ferror(out). */
#ifndef IO_REPORT_TEXT_REPORT_H
#define IO_REPORT_TEXT_REPORT_H

#include "io/result/run.h"

#include <stdio.h>

/* The problem's name and size: what is known before the solve. */
void report_heading(FILE *out, const char *file, const qp *p);

/* What follows the heading, for a solve or a checked point. The run's trace, stats and quiet say
 * how much is shown. */
void report_outcome(FILE *out, const solver_run *run);

/* Sizes, density, magnitudes and convexity. */
void report_info(FILE *out, const char *file, const qp *p, bool convex);

#endif
