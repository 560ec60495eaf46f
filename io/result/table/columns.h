/* The summary's columns, in order. New ones go at the end. */
#ifndef IO_RESULT_TABLE_COLUMNS_H
#define IO_RESULT_TABLE_COLUMNS_H

#include <stdbool.h>
#include <stddef.h>

/* An empty cell is "" or NAN. Text is already escaped as io/text/escape.h does it. */
typedef struct {
    const char *file, *problem, *status, *sense, *proof, *start;
    double objective, iterations, seconds, read_seconds;
    double variables, constraints, matrix_entries, hessian_entries;
    double primal_residual, dual_residual, gap_residual;
    const char *expected_status, *comparison;
    double expected_objective;
    const char *error;
    const char *fingerprint;                /* of the input and the options */
    double bound, gap, relative_gap, nodes; /* under --global */
    const char *ending;                     /* likewise */
    const char
        *page; /* for the page of a batch: the path of its own, relative and not encoded; or NULL */
    long line; /* where a row that was read stood */
} summary_row;

typedef struct {
    const char *name;
    size_t field; /* offset in summary_row */
    bool is_text;
    /* The field that fills it once the problem is read, or has a result; or NULL. A text must be
     * one of the library's own words, which outlive the object. */
    const char *of_problem, *of_result;
} summary_column;

enum { SUMMARY_COLUMNS = 27 };
extern const summary_column summary_columns[];

static inline const char **text_cell(summary_row *row, const summary_column *column)
{
    return (void *)((char *)row + column->field);
}

static inline double *number_cell(summary_row *row, const summary_column *column)
{
    return (void *)((char *)row + column->field);
}

#endif
