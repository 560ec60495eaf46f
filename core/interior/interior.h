/* An estimate of the active set, for problems whose solution is far from any vertex. */
#ifndef CORE_INTERIOR_INTERIOR_H
#define CORE_INTERIOR_INTERIOR_H

#include "core/interior/result.h"
#include "core/trace/trace.h"

typedef struct interior interior;

/* Order and analyse the KKT matrix. `convex` says that G is positive semidefinite. */
interior *interior_plan(context *c, const model *M, bool convex);

/* The predicted seconds of interior_run on a nominal machine: a function of the pattern alone. */
double interior_cost(const interior *plan);

/* The same without a plan, if the factors will be full. */
double interior_cost_if_dense(const qp *p, bool convex);

/* Once for each plan. Frees the memory that it takes. */
interior_outcome interior_run(context *c, interior *plan, trace *log, interior_result *e);

/* In place of interior_run: block exchanges alone, from the point and the active set in e. Returns
 * whether they solved the model; if not, e is unchanged. */
bool interior_resume(context *c, interior *plan, trace *log, interior_result *e);

#endif
