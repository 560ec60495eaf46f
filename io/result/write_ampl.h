/* The solution file of AMPL's protocol; man/iqpsolve.1 describes it. */
#ifndef IO_RESULT_WRITE_AMPL_H
#define IO_RESULT_WRITE_AMPL_H

#include "io/result/run.h"

#include <stdio.h>

/* AMPL's solve_result_num, whose hundreds give the kind of outcome. */
int ampl_result_number(iqp_status status);

/* Answer the .nl file that had the run's heading. Nothing is allocated, and a failed write shows in
 * ferror(out). */
void solution_write_ampl(FILE *out, const solver_run *run);

#endif
