/* Error-free sums need each operation rounded as it is written, and a missing bound is an infinity.
 * The Makefile puts this before every file, so that no object compiled otherwise is left behind. */
#ifndef CORE_BASE_IEEE_H
#define CORE_BASE_IEEE_H

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    __FINITE_MATH_ONLY__
#error "iqpsolve needs IEEE arithmetic: build it without -Ofast, -ffast-math or their parts"
#endif

#endif
