/* A problem as a self-contained web page: no network, plots in inline SVG, every name escaped. */
#ifndef IO_REPORT_HTML_PROBLEM_PAGE_H
#define IO_REPORT_HTML_PROBLEM_PAGE_H

#include "io/result/run.h"

/* Without a trace, the plots by pivot are left out. Returns false only for lack of memory; a failed
 * write shows in ferror(out). */
bool html_write_problem(FILE *out, const solver_run *run);

#endif
