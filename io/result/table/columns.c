#include "io/result/table/columns.h"

#include <assert.h>

#define TEXT(name) #name, offsetof(summary_row, name), true
#define NUMBER(name) #name, offsetof(summary_row, name), false

const summary_column summary_columns[] = {
    {TEXT(file)},
    {TEXT(status)},
    {NUMBER(objective)},
    {NUMBER(iterations)},
    {NUMBER(seconds)},
    {TEXT(problem)},
    {TEXT(sense)},
    {NUMBER(variables)},
    {NUMBER(constraints)},
    {NUMBER(matrix_entries)},
    {NUMBER(hessian_entries)},
    {NUMBER(primal_residual)},
    {NUMBER(dual_residual)},
    {NUMBER(gap_residual)},
    {TEXT(proof)},
    {TEXT(start)},
    {NUMBER(read_seconds)},
    {TEXT(expected_status)},
    {NUMBER(expected_objective)},
    {TEXT(comparison)},
    {TEXT(error)},
    {TEXT(fingerprint)},
    {NUMBER(bound)},
    {NUMBER(gap)},
    {NUMBER(relative_gap)},
    {NUMBER(nodes)},
    {TEXT(ending)},
};

static_assert(sizeof summary_columns / sizeof *summary_columns == SUMMARY_COLUMNS,
              "update SUMMARY_COLUMNS");
