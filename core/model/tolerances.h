/* The tolerances that decide a verdict or the state of a constraint, from the smallest to the
 * largest. Each is a pure number: a share of the quantity that its comment names. Constants that
 * only tune a method's speed or its linear algebra stand at the top of that method's file. */
#ifndef CORE_MODEL_TOLERANCES_H
#define CORE_MODEL_TOLERANCES_H

#include "core/data/options.h" /* for the two that are defaults of options */

#include <float.h>

/* Of the least size that the data suggest: what refinement in double-double leaves of a zero. It
 * is reported as 0. */
#define TOL_TWOFOLD_DUST 1e-28

/* Of the gradient's terms: a multiplier that is noise even in double-double. It must stay below
 * TOL_VERDICT times DBL_EPSILON, which is the least that a verdict can ask for. */
#define TOL_TWOFOLD_NOISE 1e-27

/* Of the least size that the data suggest: what refinement in doubles leaves of a zero. It is
 * reported as 0. */
#define TOL_REFINED_DUST 1e-24

/* Of a quantity, or of a sum's terms: a unit or two in the last place. Presolve takes sides that
 * differ by no more to be equal. */
#define TOL_LAST_PLACE (2 * DBL_EPSILON)

/* Of the terms of two edges: the coupling between them that is the rounding of the solves. It must
 * stay well below TOL_CURVATURE. */
#define TOL_EDGE_NOISE 1e-15

/* Of |Gz|: a pivot of Z'GZ that is no curvature, in a basis that pivots have reached. */
#define TOL_FLAT 1e-15

/* Of a sum's terms: what is left of an exact zero once the data and the answer have been rounded
 * to doubles. This is the size that a verdict takes for zero. */
#define TOL_ROUNDING (8 * DBL_EPSILON)

/* Of its own terms: a multiplier above this is real, and may outweigh negative curvature. */
#define TOL_REAL_MULTIPLIER 1e-14

/* Of a direction's largest entry: the noise that a solve leaves in its other entries, and that
 * leaks from the multipliers' rates into the values'. */
#define TOL_RATE_NOISE 1e-14

/* Of 1: if nothing gives a variable of ordinary curvature a larger size, all that does is noise. */
#define TOL_ALL_NOISE 1e-14

/* Of the terms of d'Gd: negative curvature that a second-order test takes for the error of its own
 * arithmetic. It must stay above TOL_ROUNDING. */
#define TOL_CURVATURE 3e-14

/* Of the data's own sizes: what an iterative method leaves of a residual, a value or a multiplier
 * that should be 0. If a point is in doubt, it is tried without them. */
#define TOL_DUST 1e-13

/* Of the terms of a Farkas sum: the least contradiction that counts. It is well above rounding, so
 * that a user who adds the terms up in plain doubles finds it too. */
#define TOL_FARKAS_MARGIN 2e-13

/* Of the terms of a row or of the gradient: what the last rounds of pivots and the block exchanges
 * aim at. It is far below TOL_VERDICT, because huge multipliers can turn a small violation into a
 * wrong objective. A row that is missed by more gets a note. It is also the noise that a side may
 * carry, since in a control loop the last answer's error is in the next side. */
#define TOL_REFINED 1e-12

/* Of the largest terms of the gradient: a multiplier below this may be real, but a reader would
 * take it for noise, so a second-order proof does without it if it can. */
#define TOL_FAINT_MULTIPLIER 1e-12

/* Of a normal's length: if its part outside the span of the active normals is less, it depends on
 * them. */
#define TOL_DEPENDENT 1e-12

/* In the model's units: a step that moves no value further is degenerate. */
#define TOL_MOVED 1e-12

/* Of its ends, or of the least side of the problem: a range that branch and bound treats as one
 * number. Its width is still counted in every bound. */
#define TOL_THIN_RANGE 1e-11

/* Of a direction's largest rate: a smaller one is never a pivot. */
#define TOL_PIVOT 1e-11

/* Of its terms: an inactive constraint this near a side stands at it, for the critical cone. It
 * must stay above TOL_REFINED. */
#define TOL_ACTIVE_CONE 1e-11

/* For vectors of size 1: a rate that does not leave the critical cone. It must stay above
 * TOL_PIVOT. */
#define TOL_CONE 1e-10

/* Of the terms of d'Gd, or of the largest entry: curvature or an entry below this is faint. A
 * plainer ray is looked for, a proof gets a second opinion, and the dual start does not invert the
 * Hessian. The test of inertia shifts G by this, and then looks for what that may hide. */
#define TOL_PLAIN_CURVATURE 1e-10

/* Of their terms, in the first round of pivots: the ratio test's overshoot, and a multiplier that
 * counts as 0. The rounding of a few hundred updates stays below it, so if refinement ends with a
 * larger correction, the factors are not to be believed. */
#define TOL_COARSE 1e-9

/* Of its terms: curvature below this may be the error of a solve that was not refined. It does not
 * justify a release while a basis is being found, nor a basis that was guessed. */
#define TOL_CLEARLY_CURVED 1e-9

/* Like TOL_DEPENDENT, for the squares of lengths in a Gram matrix, whose inverse loses twice the
 * digits. Active constraints that it misses by this share show that the inverse has decayed. */
#define TOL_DEPENDENT_IN_GRAM 1e-9

/* Like TOL_DEPENDENT, for a basis that was guessed and must prove itself. */
#define TOL_DEPENDENT_IN_GUESS 1e-8

/* For vectors of size 1: a slack that shows an inequality of the cone to be no equality. A smaller
 * rate along an edge is refined before it is believed. An inequality that a way down leaves more
 * slowly is worth closing, since its far side would be met only after an absurd step. */
#define TOL_CONE_SLACK 1e-7

/* Of a row's own size: the most that rounding may excuse. The terms of a far-away x round so
 * coarsely that they would hide a real conflict. */
#define TOL_FAR_ROUNDING 1e-6

/* Of a range: a side that can move in by no more than this binds as it stands, and is left. */
#define TOL_NARROWED 1e-6

/* Of the objective's terms, or of what an ordinary variable can do to it: the default floor of the
 * gap. Times TOL_GAP it must stay well above TOL_ROUNDING. */
#define TOL_GAP_FLOOR 1e-5

/* Of their terms: where a slack and its multiplier both tend to 0, an interior method leaves each
 * near the square root of its gap. Below this, neither is known to be positive. */
#define TOL_INTERIOR_BLUR 1e-5

/* Of an entry: what writing it to five or six digits does to it. A Hessian that is indefinite by
 * no more gets a note, but no lenience. */
#define TOL_WRITTEN_DIGITS 1e-5

/* Of the objective: a rise far beyond what updates and widened bounds explain. */
#define TOL_RELAPSE 1e-4

/* Of what an ordinary variable can do to the objective: that floor if the objective is 0. Such
 * optima are often degenerate, and the engines then come no nearer than TOL_GAP of this. */
#define TOL_GAP_FLOOR_AT_ZERO 1e-2

/* Of --tolerance: the most that one constraint or multiplier may take during the pivots. */
#define TOL_SHARE_OF_VERDICT 0.3

/* Of the distance that the data call for: a side beyond this probably stands for none. */
#define TOL_WIDE 1e4

/* Of the gradient's terms, or of the objective: multipliers, or other terms, this many times larger
 * cancel each other. */
#define TOL_INFLATED 1e6

#endif
