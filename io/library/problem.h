/* What lies behind a pointer from iqp_problem_new: the problem, and when each part was last set. */
#ifndef IO_LIBRARY_PROBLEM_H
#define IO_LIBRARY_PROBLEM_H

#include "core/include/session.h"
#include "io/library/message.h"
#include "io/problem/options.h"

typedef struct {
    iqp_problem data;
    char *path; /* that it was read from, or NULL */
    double read_seconds;
    iqp_read_extras extras;
    bool convexity_known, convex;
    uint64_t revision, revision_of[IQP_PART_COUNT];
    /* A handle outlives its data while a solver or a result remembers it, so that no later problem
     * can be taken for it by its address. */
    atomic_int holders;
    message message;
} problem_handle;

static inline problem_handle *problem_handle_of(const iqp_problem *problem)
{
    return (problem_handle *)problem;
}

void problem_note_change(problem_handle *h, iqp_part part);

/* Put `data` in place of all that the handle has. */
void problem_replace(problem_handle *h, iqp_problem data);

/* Give p the names x1, x2, ... and c1, c2, ... Returns false for lack of memory. */
bool problem_invent_names(iqp_problem *p);

/* A problem as it was at some time. Zeroed, it is of none. */
typedef struct {
    problem_handle *of;
    uint64_t revision;
} problem_memo;

/* The parts that have changed since, as a set for session.h; all of them for another problem. */
unsigned memo_changes(const problem_memo *memo, const iqp_problem *problem);

/* Remember the problem as it is now, or nothing if it is NULL. */
void memo_take(problem_memo *memo, const iqp_problem *problem);

#endif
