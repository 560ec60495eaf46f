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
    const check_result *check; /* if the point came from elsewhere; result is then its own */
    const nl_heading *heading; /* for the answer to AMPL alone */
    option_values options;
    double read_seconds;
    bool unread; /* it was stopped while reading, and the problem stands empty */
} solver_run;

/* The status, or for a checked point that was rejected the reason. */
static inline const char *run_status_name(const solver_run *run)
{
    static const char *const rejections[] = {[POINT_INFEASIBLE] = "not_feasible",
                                             [POINT_NOT_STATIONARY] = "not_stationary",
                                             [POINT_SADDLE] = "saddle"};
    if (run->check && is_rejection(run->check->finding))
        return rejections[run->check->finding];
    return status_name(run->result->status);
}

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

/* Whether the status is one of the five that were verified. */
static inline bool status_is_verdict(iqp_status status)
{
    return status <= IQP_UNBOUNDED;
}

/* Whether it claims a point that meets the first-order conditions. */
static inline bool status_is_solved(iqp_status status)
{
    return status <= IQP_STATIONARY;
}

#endif
