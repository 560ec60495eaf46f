/* The bounds and rows that matter to a section, weightiest first. */
#ifndef IO_REPORT_HTML_PROBLEM_RANKING_H
#define IO_REPORT_HTML_PROBLEM_RANKING_H

#include "io/report/html/problem/sections.h"
#include "io/report/html/table.h"

typedef struct {
    int k;
    double weight;
} html_ranked;

typedef struct {
    const html_report *report;
    html_ranked *entry; /* the caller frees it */
    int count;
} html_ranking;

typedef double html_weigher(const html_report *report, int k);

/* List each k < n + m whose weight is not zero, by falling magnitude and then by k.
 * Returns false for lack of memory. */
bool html_rank(const html_report *report, html_weigher *weigh, html_ranking *ranking);

/* Fill in the two cells that say which entry it is. */
void html_name_cells(const html_ranking *ranking, size_t row, html_cell *name, html_cell *kind);

/* A cell that shows `value`, over a bar for the entry's weight beside the greatest. */
html_cell html_weight_cell(const html_ranking *ranking, size_t row, double value);

#endif
