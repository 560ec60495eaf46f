/* What lies behind a pointer from iqp_result_new. */
#ifndef IO_LIBRARY_RESULT_H
#define IO_LIBRARY_RESULT_H

#include "io/library/options.h"
#include "io/library/problem.h"
#include "io/result/record.h"

typedef enum { RESULT_EMPTY, RESULT_OF_SOLVE, RESULT_OF_CHECK, RESULT_OF_STOP } result_origin;

struct iqp_result {
    result_origin origin;
    check_result check; /* after a solve, only its result counts, whose arrays lie in `room` */
    result_room room;
    problem_memo problem;
    result_record record; /* its names lie in `names`, and its run has no problem */
    char *names;
    size_t names_size;
    message message;
};

/* What a result that was stopped while reading has for its problem. */
#define NO_PROBLEM (&(const qp){.G.start = &(int){0}, .A.start = &(int){0}})

/* Before it is filled. */
void result_clear(iqp_result *result);

/* After. Returns false for lack of memory, and then it is empty. */
bool result_describe(iqp_result *result, result_origin origin, const iqp_problem *problem,
                     const iqp_options *options);

#endif
