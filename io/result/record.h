/* The result's fields: one table, in the order of the JSON. man/iqpsolve.1 says what they mean. */
#ifndef IO_RESULT_RECORD_H
#define IO_RESULT_RECORD_H

#include "io/result/field.h"
#include "io/result/notes.h"
#include "io/result/run.h"

/* Raised only when a field changes its meaning or goes; new fields leave it alone. */
enum { SOLUTION_FORMAT = 1 };

typedef struct {
    const char *name, *file;
    bool maximize;
    int n, m, matrix_entries, hessian_entries;
} problem_outline;

problem_outline outline_of(const qp *p, const char *file);

/* All that the table reads. It never looks at run.problem, which a result may outlive. */
typedef struct result_record {
    solver_run run;
    problem_outline problem;
    const char *crossed; /* the name of the constraint whose bounds cross, or NULL */
    int note_count;
    note notes[MOST_NOTES];
} result_record;

void record_fill(result_record *record, const solver_run *run);

/* The fields that come first, which tell of the problem alone. */
void offer_outline(field_reader *to, const problem_outline *problem);

/* All of them, the absent ones too. */
void offer_record(field_reader *to, const result_record *record);

#endif
