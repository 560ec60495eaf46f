/* One problem and what became of it: the subject of every report. It owns nothing. */
#ifndef IO_RESULT_RUN_H
#define IO_RESULT_RUN_H

#include "core/data/problem.h"
#include "core/data/result.h"
#include "io/options/table.h"

typedef struct {
    const char *file; /* as the user gave it, so perhaps not UTF-8 */
    const qp *problem;
    const solve_result *result;
    const nl_heading *heading; /* for the answer to AMPL alone */
    option_values options;
    double read_seconds;
    bool unread; /* it was stopped while reading, and the problem stands empty */
} solver_run;

/* Under --exact, a number of the result as a fraction; otherwise NULL. */
static inline const char *run_fraction(const solver_run *run, fraction_kind kind, int k)
{
    return result_fraction(run->result, run->problem->n + run->problem->m, kind, k);
}

/* Of constraint k in the numbering of problem.h, with n variables; NULL for NONE. */
static inline const char *kind_name(int n, int k)
{
    return k == NONE ? NULL : k < n ? "variable" : "constraint";
}

#endif
