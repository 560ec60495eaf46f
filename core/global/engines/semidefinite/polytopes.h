/* The engine for components with rows, whose ranges are finite. It minimizes <C, Y> over the
 * semidefinite Y in which no product of two slacks is negative, by alternating directions. */
#ifndef CORE_GLOBAL_ENGINES_SEMIDEFINITE_POLYTOPES_H
#define CORE_GLOBAL_ENGINES_SEMIDEFINITE_POLYTOPES_H

#include "core/global/engines/engine.h"

bool polytope_engine_suits(const component *b);

memo_size polytope_memo_size(const component *b);

void bound_on_polytope(context *c, visit *v);

#endif
