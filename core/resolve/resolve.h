/* Re-solves, on what has been kept. Each claim is judged afresh on the data as they now stand. */
#ifndef CORE_RESOLVE_RESOLVE_H
#define CORE_RESOLVE_RESOLVE_H

#include "core/resolve/kept.h"

typedef enum {
    RESOLVE_ANSWERED, /* with a verdict, or a stop */
    RESOLVE_FAILED,
    RESOLVE_TOO_SLOW
} resolve_outcome;

typedef struct {
    kept_work *kept;
    const user_point *from; /* where to begin if no active set is kept */
    double seconds;         /* nominal, after which the pivots give up */

    solver s; /* has the result and the trace, whose memory lasts until resolve_end */
    resolve_outcome outcome;
    memory_mark scratch;
    bool on_gram; /* it began there, so any tableau lies in its own memory */
} resolution;

/* Fill in the first three fields. No sides may cross. */
void resolve(context *c, resolution *r, const qp *p);

/* Few pivots afford only a short test of that. So after an earlier solve has found it, give a local
 * verdict the full test, which may make it `optimal`. */
void retest_convexity_on_equalities(solver *s);

/* Free its memory, and drop whatever is kept that does not stand at the answer. */
void resolve_end(context *c, const resolution *r);

#endif
