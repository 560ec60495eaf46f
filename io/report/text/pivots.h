/* The table of the paper's pivots. */
#ifndef IO_REPORT_TEXT_PIVOTS_H
#define IO_REPORT_TEXT_PIVOTS_H

#include "core/data/problem.h"
#include "io/report/text/thinning.h"

#include <stdio.h>

/* In any table of the trace, a longer name is cut. */
enum { TRACE_NAME_WIDTH = 17 };

typedef enum { PIVOT_MULTIPLIER, PIVOT_STEP, PIVOT_OBJECTIVE, PIVOT_FIGURES } pivot_figure;

typedef enum { NOTE_STARRED, NOTE_UNBLOCKED, NOTE_ROUNDED, PIVOT_NOTES } pivot_note;

typedef struct {
    FILE *out;
    const qp *problem;
    const solve_result *result;
    bool brief;
    int name_width, width[PIVOT_FIGURES];
    bool needed[PIVOT_NOTES], given[PIVOT_NOTES];
} pivot_table;

/* With columns to suit the pivots that the walk will meet. */
pivot_table pivot_table_for(FILE *out, const qp *p, event_walk walk, bool brief);

void pivot_table_head(const pivot_table *t);
void pivot_table_start(pivot_table *t);
void pivot_table_row(pivot_table *t, const pivot_record *pivot);

/* Explain the marks in the rows so far, each only once. */
void pivot_table_notes(pivot_table *t);

#endif
