/* The end of every route that needs pivots. Each returns as follow_route does. */
#ifndef CORE_DRIVER_PIVOTING_H
#define CORE_DRIVER_PIVOTING_H

#include "core/driver/route.h"

/* A tableau with the job's options and trace. */
tableau *job_tableau(const job *j, const model *M);

/* From a started tableau. */
bool pivot_to_verdict(const job *j, tableau *t, route way);

/* From a tableau whose values and states are a guess. */
bool pivot_from_guess(const job *j, tableau *t, route way);

/* From the job's warm start. */
bool pivot_from_point(const job *j, const model *M, route way);

#endif
