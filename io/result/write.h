/* Results for programs to read; man/iqpsolve.1 describes them. Every number reads back to the
 * same double. Nothing is allocated, and a failed write shows in ferror(out). */
#ifndef IO_RESULT_WRITE_H
#define IO_RESULT_WRITE_H

#include "io/result/run.h"

#include <stdio.h>

/* It has the trace if all of that was recorded. */
void solution_write_json(FILE *out, const solver_run *run);

/* The facts of a problem that was not solved. */
void solution_write_json_info(FILE *out, const char *file, const qp *p, bool convex);

/* `name value` lines under # comments; an infeasible problem gets the comments alone. */
void solution_write_sol(FILE *out, const solver_run *run);

#endif
