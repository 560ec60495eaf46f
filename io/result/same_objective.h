/* When an objective from elsewhere counts as ours. */
#ifndef IO_RESULT_SAME_OBJECTIVE_H
#define IO_RESULT_SAME_OBJECTIVE_H

#include <math.h>

/* Published tables give about eight digits, and other solvers stop at 1e-6, absolute near 0. */
#define TOL_SAME_OBJECTIVE 1e-6

static inline double same_objective_within(double theirs)
{
    return TOL_SAME_OBJECTIVE * fmax(1, fabs(theirs));
}

#endif
