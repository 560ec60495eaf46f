#include "io/result/table/columns.h"

#include <assert.h>

#define TEXT(name) #name, offsetof(summary_row, name), .is_text = true
#define NUMBER(name) #name, offsetof(summary_row, name), .is_text = false

const summary_column summary_columns[] = {
    {TEXT(file)},
    {TEXT(status), .of_result = "status"},
    {NUMBER(objective), .of_result = "objective"},
    {NUMBER(iterations), .of_result = "iterations"},
    {NUMBER(seconds), .of_result = "seconds.solve"},
    {TEXT(problem)},
    {TEXT(sense), .of_problem = "sense"},
    {NUMBER(variables), .of_problem = "size.variables"},
    {NUMBER(constraints), .of_problem = "size.constraints"},
    {NUMBER(matrix_entries), .of_problem = "size.matrix_entries"},
    {NUMBER(hessian_entries), .of_problem = "size.hessian_entries"},
    {NUMBER(primal_residual), .of_result = "residuals.primal"},
    {NUMBER(dual_residual), .of_result = "residuals.dual"},
    {NUMBER(gap_residual), .of_result = "residuals.gap"},
    {TEXT(proof), .of_result = "proof"},
    {TEXT(start), .of_result = "start"},
    {NUMBER(read_seconds), .of_problem = "seconds.read", .of_result = "seconds.read"},
    {TEXT(expected_status)},
    {NUMBER(expected_objective)},
    {TEXT(comparison)},
    {TEXT(error)},
    {TEXT(fingerprint)},
    {NUMBER(bound), .of_result = "bound"},
    {NUMBER(gap), .of_result = "global.gap"},
    {NUMBER(relative_gap), .of_result = "global.relative_gap"},
    {NUMBER(nodes), .of_result = "global.nodes"},
    {TEXT(ending), .of_result = "global.ending"},
};

static_assert(sizeof summary_columns / sizeof *summary_columns == SUMMARY_COLUMNS,
              "update SUMMARY_COLUMNS");
