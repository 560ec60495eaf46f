/* Dual pivots for a dense definite G, on a tableau that is written out. With N = [I; A] and
 * multipliers w, the values of all constraints at the minimum of the Lagrangian are
 *
 *     v = v0 + K w,   where K = N G^-1 N'  and  v0 = -N G^-1 g.
 *
 * The Gram matrix K depends on neither costs nor sides. Each column costs a solve with G, once; a
 * pivot then touches only the columns of the active set, and neither G nor A. That pays when one
 * problem is solved many times. K squares the condition of the active normals, so whatever is
 * delicate is left to the paper's tableau. */
#ifndef CORE_RESOLVE_GRAM_H
#define CORE_RESOLVE_GRAM_H

#include "core/trace/trace.h"
#include "core/verify/convexity.h"

typedef struct gram gram;

bool gram_suits(const model *M, const hessian_factor *G);

/* The model's costs and sides may change between the calls below. It has no active set yet. */
gram *gram_new(context *c, const model *M, const hessian_factor *G);

/* Take as much of this active set as is independent. */
void gram_start(gram *k, point at);

typedef enum { GRAM_SOLVED, GRAM_CONFLICT, GRAM_GAVE_UP } gram_outcome;

/* Pivot on from the last active set. It also gives up if the context stops. */
gram_outcome gram_solve(gram *k, trace *log);

/* After GRAM_SOLVED: a step of refinement, with the residual in double-double. */
void gram_refine(gram *k);

/* The point reached. After GRAM_CONFLICT, its multipliers are Farkas weights. */
point gram_point(const gram *k);

#endif
