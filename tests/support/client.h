/* A caller of the library, which follows a trial's problem through a random sequence of changes. */
#ifndef TESTS_SUPPORT_CLIENT_H
#define TESTS_SUPPORT_CLIENT_H

#include "io/library/result.h"
#include "tests/support/trial.h"

typedef struct {
    iqp_problem *problem;
    iqp_options *options;
    iqp_solver *solver;
    iqp_result *result;
} client;

/* These call nothing but the library. A call that lacks memory is made once more, since the objects
 * must have stayed usable. They return false if it fails again, or in another way. */
bool client_open(client *c);
bool client_set_options(const client *c, const solve_options *like);
bool client_set_problem(const client *c, const qp *p); /* sets only what differs */
bool client_solve(const client *c);
void client_close(const client *c);

/* Change a little or much of a tiny problem's costs, sides or, with `matrices`, anything. */
void change_tiny(trial *t, bool matrices);

/* The same for a planted problem, whose truth is then unknown. It stays convex if it was. */
void change_planted(trial *t, bool matrices);

/* What the checker and the oracle have against the client's result, or NULL. */
const char *client_tiny_fault(const client *c, const trial *t);

/* What the checker and a cold solve have against it, or NULL. */
const char *client_cold_fault(const client *c, const trial *t);

/* Solve a sequence of `steps` problems, at times from a random active set. Returns the first fault
 * of any, or NULL. */
const char *follow_changes(trial *t, bool is_planted, int steps);

#endif
