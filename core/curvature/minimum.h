/* From a first-order point to a proved minimizer. A first-order point of a quadratic program is a
 * local minimizer exactly when d'Gd >= 0 on its critical cone. */
#ifndef CORE_CURVATURE_MINIMUM_H
#define CORE_CURVATURE_MINIMUM_H

#include "core/pivot/tableau.h"

/* Descend; then prove the point a local minimizer, or leave it along a direction of negative
 * curvature and descend again. With OUTCOME_DONE, *proof says how it ended. */
outcome descend_to_minimum(tableau *t, proof_kind *proof);

#endif
