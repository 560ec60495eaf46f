/* What lies behind a pointer from iqp_result_new. */
#ifndef IO_LIBRARY_RESULT_H
#define IO_LIBRARY_RESULT_H

#include "io/library/options.h"
#include "io/library/problem.h"
#include "io/result/record.h"

struct iqp_result {
    solve_result data; /* an empty one keeps only its storage */
    problem_memo problem;
    result_record record; /* its names lie in `names`, and its run has no problem */
    char *names;
    size_t names_size;
    message message;
};

/* What a result that was stopped while reading has for its problem. */
#define NO_PROBLEM (&(const qp){.G.start = &(int){0}, .A.start = &(int){0}})

/* Before it is filled, and if that fails. */
void result_clear(iqp_result *result);

/* After. Returns false for lack of memory, and then it is empty. */
bool result_describe(iqp_result *result, const iqp_problem *problem, const iqp_options *options);

#endif
