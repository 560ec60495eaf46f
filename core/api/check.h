/* The verdict on a point that came from elsewhere. It needs the same evidence as one of our own.
 * Where the point alone leaves that in doubt, a solve from it shows what there is to gain. */
#ifndef CORE_API_CHECK_H
#define CORE_API_CHECK_H

#include "core/data/options.h"
#include "core/data/problem.h"

/* Every x_j must be finite. The result and a failure are as for session_solve. */
bool check_user_point(const qp *p, const user_point *given, const solve_options *options,
                      solve_result *result);

#endif
