/* Solving one problem again and again as its data change. A session keeps what still holds. */
#ifndef CORE_API_SESSION_H
#define CORE_API_SESSION_H

#include "core/api/solve.h"

typedef struct solve_session solve_session;

/* NULL for lack of memory. */
solve_session *session_new(void);
void session_free(solve_session *session);

/* Free all that it keeps, so that the next solve is cold. */
void session_forget(solve_session *session);

/* As iqp_solve, but the result's arrays belong to the room. `changes` is the set of the parts of p
 * that differ from the last call's. Without options->warm, it goes on from the last answer. After a
 * failure it has forgotten everything. */
bool session_solve(solve_session *session, const qp *p, unsigned changes,
                   const solve_options *options, result_room *room, solve_result *result);

#endif
