/* The tolerances that more than one part of the core shares. One that a single file uses stands
 * at the top of that file. Unless it says otherwise, each applies to the scaled model. */
#ifndef CORE_BASE_TOLERANCES_H
#define CORE_BASE_TOLERANCES_H

/* The default bound on the three relative residuals of the problem as read. */
#define TOL_VERDICT 1e-9

/* Where a slack and its multiplier both tend to 0, an interior method leaves each near the square
 * root of its gap. Below this, neither is known to be positive. */
#define TOL_INTERIOR_BLUR 1e-5

#endif
