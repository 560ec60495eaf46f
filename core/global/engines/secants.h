/* The engine for every component. Convex terms stay as they are, a concave one gives way to its
 * secant, and a product to McCormick's two planes. That leaves a convex program for the pivots. */
#ifndef CORE_GLOBAL_ENGINES_SECANTS_H
#define CORE_GLOBAL_ENGINES_SECANTS_H

#include "core/global/engines/engine.h"

memo_size secants_memo_size(const prepared_component *subject);

/* If it works `alone`, it takes more trouble. */
void bound_by_secants(context *c, visit *v, bool alone);

/* The same terms with no program: a bound for one pass over the data. */
void bound_cheaply(context *c, visit *v);

/* Choose the split that promises most, with no relaxation to go by. */
void split_blindly(context *c, visit *v);

#endif
