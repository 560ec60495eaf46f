#ifndef CORE_DRIVER_REDUCED_H
#define CORE_DRIVER_REDUCED_H

#include "core/driver/route.h"

/* Presolve, solve what is left, and verify the answer on the job's own problem. Returns false if
 * presolve does not pay or the answer does not carry over. */
bool solve_reduced(const job *j, iqp_start start);

#endif
