/* Solves that fail the test unless the checker bears out their verdicts. */
#ifndef TESTS_SUPPORT_CHECKED_H
#define TESTS_SUPPORT_CHECKED_H

#include "problems/generator/generator.h"
#include "tests/support/once.h"

solve_result solved(const qp *p, solve_options o);

/* A problem of the family with that name. */
planted plant(const char *name, int n);

solve_options from_start(start_kind start);

/* The result must be a minimum with that objective, from that start. */
void assert_minimum(const solve_result *r, double objective, start_kind start);

/* The same for a planted problem. */
void assert_finds_plant(const char *name, int n, solve_options o, start_kind start);

/* How many attempts of this name the trace shows. */
int count_attempts(const solve_result *r, const char *name);

#endif
