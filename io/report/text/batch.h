/* A batch as text: a line for each problem, then totals. */
#ifndef IO_REPORT_TEXT_BATCH_H
#define IO_REPORT_TEXT_BATCH_H

#include "io/result/table/summary.h"

typedef struct {
    int name_width;
    bool compared; /* with known results */
    bool global;   /* proofs were asked for */
} batch_layout;

/* Make room for a name. */
void report_batch_fit(batch_layout *layout, const char *name);

void report_batch_header(FILE *out, batch_layout layout);
void report_batch_line(FILE *out, batch_layout layout, const char *name, const summary_row *row);

typedef struct {
    summary_row *const *rows; /* NULL for a problem that was never started */
    size_t count, resumed;
    double wall_seconds;
} batch_totals;

void report_batch_totals(FILE *out, batch_layout layout, batch_totals totals);

#endif
