/* Making a complementary tableau feasible, by the mirror image of the paper's pivots. */
#ifndef CORE_SAFEGUARD_DUAL_PIVOTS_H
#define CORE_SAFEGUARD_DUAL_PIVOTS_H

#include "core/safeguard/watch.h"

/* The constraint that is furthest beyond its allowance, or NONE. */
int most_violated(const tableau *t);

/* A search for a feasible point that takes more pivots than this has stalled. */
static inline int64_t feasibility_patience(const tableau *t)
{
    return 20 * (int64_t)t->size + 1000;
}

/* Raise the multiplier of each violated constraint until the constraint holds, and take it in.
 * Z'GZ stays positive definite whatever G is. Multipliers of the wrong sign are hidden for the
 * time being by a change of costs. With `may_drop`, a constraint leaves when its multiplier reaches
 * 0, which usually ends nearer the optimum; without, it leaves only to make room for another,
 * which is certain to end at a feasible point of the true costs' active set. */
outcome dual_pivots(tableau *t, bool may_drop);

/* The same without drops, for a tableau whose point has jumped away from the feasible point `from`
 * (size entries, overwritten): constraints are taken in as the way from there meets them. */
outcome dual_pivots_along_path(tableau *t, double *from);

/* Make the inactive constraint p active at a bound where it already stands, if it is independent of
 * those held or, with `may_replace`, of the equalities alone. False if the factors are lost. */
bool activate_constraint(tableau *t, int p, bool may_replace);

/* If releasing k has positive curvature, make it inactive where it stands; its multiplier must be
 * negligible. False if the factors are lost. */
bool drop_if_curved(tableau *t, int k);

#endif
