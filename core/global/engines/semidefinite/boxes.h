/* The engine for components without rows, whose ranges are finite. It minimizes <C, Y> over the
 * semidefinite Y with Y_00 = 1, Y_jj <= 1 and the triangle inequalities, by alternating directions.
 */
#ifndef CORE_GLOBAL_ENGINES_SEMIDEFINITE_BOXES_H
#define CORE_GLOBAL_ENGINES_SEMIDEFINITE_BOXES_H

#include "core/global/engines/engine.h"

bool box_engine_suits(const component *b);

memo_size box_memo_size(const component *b);

void bound_on_box(context *c, visit *v);

#endif
