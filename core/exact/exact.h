/* The last rung of precision: the paper's method in rationals, from the basis that another reached.
 */
#ifndef CORE_EXACT_EXACT_H
#define CORE_EXACT_EXACT_H

#include "core/trace/trace.h"
#include "core/verify/claim.h"
#include "core/verify/evidence.h"

/* Nominal: the budget of a finish that a proof needs, but that nobody asked for. */
static const double EXACT_FINISH_SECONDS = 3;

typedef struct {
    const qp *p;
    const verifier *lenient;           /* or NULL, to take the data exactly as they stand */
    bool convex, convex_on_equalities; /* as doubles have found it, so to within rounding */
    trace *trace;
    double budget; /* in nominal nanoseconds; lowered by the work done */
} exact_task;

/* Go on from found->at, whatever it is, and put the answer in its place. Returns false, with no
 * proof claimed, if the budget runs out or the context stops. Under the option `exact`, each datum
 * means its shortest decimal. */
bool exact_solve(context *c, exact_task *task, claim *found);

#endif
