/* Reports as self-contained web pages: no network, plots in inline SVG, every name escaped.
 *
 * Both writers return false only for lack of memory. A failed write shows in ferror(out), which
 * the caller checks when it closes the file. */
#ifndef IO_REPORT_HTML_HTML_H
#define IO_REPORT_HTML_HTML_H

#include "io/result/run.h"

#include <stdio.h>

/* The page of one problem. Its plots by pivot need result->trace, so solve with
 * at least TRACE_BRIEF; without a trace they are left out. */
bool html_write_problem(FILE *out, const solver_run *run);

/* One problem of a batch. The strings belong to the caller. */
typedef struct {
    const char *file;
    const char
        *page; /* the path of its own page, relative to the batch's and not encoded; or NULL */
    const char *error; /* why it has no result, and then only `mark` counts below; or NULL */
    iqp_status status;
    double objective; /* NAN if there is none */
    int variables, constraints;
    int64_t nonzeros; /* of A and G together */
    int64_t pivots;
    double seconds;
    const char *mark; /* against the known result, such as "matched", "better", "worse"; or NULL */
    const char *unfinished; /* why its proof of a global optimum did not finish; or NULL */
    double relative_gap;    /* if so; NAN if there is none */
} html_batch_row;

bool html_write_batch(FILE *out, const html_batch_row *rows, size_t count);

#endif
