/* The problems that branch and bound sets the solver. This is its only way to the pivots and to the
 * interior method, and it believes nothing that they say. */
#ifndef CORE_GLOBAL_PROGRAMS_PROGRAM_H
#define CORE_GLOBAL_PROGRAMS_PROGRAM_H

#include "core/pivot/tableau.h"

typedef enum {
    PROGRAM_SOLVED,
    PROGRAM_EMPTY,     /* the rows' multipliers are Farkas weights */
    PROGRAM_UNBOUNDED, /* the first n values are a ray */
    PROGRAM_FAILED
} program_outcome;

typedef struct {
    context *c;
    qp problem; /* a minimization */
    point at;   /* the last answer, in the problem's units */

    survey survey;
    model M;
    tableau *t;
    bool started;
} program;

/* The problem's arrays must outlive the program. If it is not convex, minima are local. */
program *program_of(context *c, qp problem, bool convex);

/* Begin the next solve at x, with these states or, if NULL, with the constraints that x meets. */
void program_start_at(program *p, const double *x, const constraint_state *state);

/* For a linear program that has been started. The basis and its factors are kept. */
void program_set_costs(program *p, const double *g);

program_outcome program_solve(program *p);

#endif
