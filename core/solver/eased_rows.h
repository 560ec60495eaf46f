/* Answers that rest on the last digits of the rows. Rows that were meant to meet may contradict
 * each other by less than they are allowed to be missed. And equalities that repeat others up to
 * their last written digits make further constraints of their differences, which are only noise:
 * the multipliers are then huge, or there is no feasible point. The user meant neither. */
#ifndef CORE_SOLVER_EASED_ROWS_H
#define CORE_SOLVER_EASED_ROWS_H

#include "core/solver/solver.h"

/* If the solver's answer is of that kind, solve again with the repeats left out and the sides in
 * conflict moved. The new answer replaces the old only if it is verified on the problem as read. */
void solve_with_eased_rows(solver *s);

#endif
