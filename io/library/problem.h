/* What lies behind a pointer from iqp_problem_new: the problem, and when each part was last set. */
#ifndef IO_LIBRARY_PROBLEM_H
#define IO_LIBRARY_PROBLEM_H

#include "core/api/session.h"
#include "io/library/message.h"
#include "io/problem/options.h"

struct iqp_problem {
    qp data;
    char *path; /* that it was read from, or NULL */
    double read_seconds;
    read_extras extras;
    bool convexity_known, convex;
    uint64_t revision, revision_of[PART_COUNT];
    /* A count of those who remember this problem. It lives as long as they do, so that no later
     * problem can have its address. */
    atomic_int *identity;
    message message;
};

void problem_note_change(iqp_problem *problem, qp_part part);

/* Put `data` in place of all that the problem has. */
void problem_replace(iqp_problem *problem, qp data);

/* Give p the names x1, x2, ... and c1, c2, ... Returns false for lack of memory. */
bool problem_invent_names(qp *p);

/* A problem as it was at some time. Zeroed, it is of none. */
typedef struct {
    atomic_int *of; /* its identity */
    uint64_t revision;
} problem_memo;

/* The parts that have changed since, as a set for session.h; all of them for another problem. */
unsigned memo_changes(const problem_memo *memo, const iqp_problem *problem);

/* Remember the problem as it is now, or nothing if it is NULL. */
void memo_take(problem_memo *memo, const iqp_problem *problem);

#endif
