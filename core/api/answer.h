/* All that the options ask for, from a new solver to a result that is ready for export. */
#ifndef CORE_API_ANSWER_H
#define CORE_API_ANSWER_H

#include "core/solver/solver.h"

void find_answer(solver *s);

/* Do they ask for more than a local verdict in doubles, or for the textbook's own way to it? */
bool needs_the_plan(const solve_options *o);

/* The end of find_answer, for a solver that has its result without the plan. */
void complete_answer(solver *s);

#endif
