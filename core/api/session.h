/* Solving one problem again and again as its data change. A session keeps what still holds. */
#ifndef CORE_API_SESSION_H
#define CORE_API_SESSION_H

#include "core/data/options.h"
#include "core/data/problem.h"

typedef struct solve_session solve_session;

/* NULL for lack of memory. */
solve_session *session_new(void);
void session_free(solve_session *session);

/* Free all that it keeps, so that the next solve is cold. */
void session_forget(solve_session *session);

/* `changes` is the set of the parts of p that differ from the last call's. Without options->warm,
 * it goes on from the last answer. The result is zeroed, or an earlier one whose memory serves
 * again. Returns false for lack of memory. The session has then forgotten everything, and the
 * result means nothing, but must still be freed. */
bool session_solve(solve_session *session, const qp *p, unsigned changes,
                   const solve_options *options, solve_result *result);

#endif
