/* People compute their sides: a limit less the present state, a residual, 0.3 - 0.1 - 0.2. Such a
 * side carries the rounding of numbers that the problem does not show, so their size is taken from
 * what it does show: the ranges of the variables, how far the costs draw them against the
 * curvature, and the other sides. A row in small units has small coefficients too, and so it has
 * little noise. */
#ifndef CORE_MODEL_NOISE_H
#define CORE_MODEL_NOISE_H

#include "core/model/survey.h"

/* Set v->noise from the sides and the costs as they now stand. */
void estimate_noise(context *c, const survey *v);

#endif
