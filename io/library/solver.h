/* What lies behind a pointer from iqp_solver_new. */
#ifndef IO_LIBRARY_SOLVER_H
#define IO_LIBRARY_SOLVER_H

#include "io/library/problem.h"

struct iqp_solver {
    solve_session *session;
    problem_memo solved; /* the problem as the session last saw it */

    /* For the next solve or check. Its arrays are from malloc, and its x is NULL if there is none.
     */
    user_point given;
    int n, m;
    bool x_is_made_up; /* only multipliers or states were given */

    message message;
};

#endif
