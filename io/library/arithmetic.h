/* The library computes in IEEE's default mode, whatever its caller's: rounding to nearest, with
 * subnormal numbers and without traps. A thread begins in the mode of the one that starts it. */
#ifndef IO_LIBRARY_ARITHMETIC_H
#define IO_LIBRARY_ARITHMETIC_H

#include <fenv.h>

/* Returns the caller's mode. */
static inline femode_t arithmetic_take(void)
{
    femode_t callers;
    fegetmode(&callers);
    fesetmode(FE_DFL_MODE);
    return callers;
}

static inline void arithmetic_give_back(const femode_t *callers)
{
    fesetmode(callers);
}

/* Our mode holds until the scope is left. Meanwhile the variable `callers` has theirs. */
#define OWN_ARITHMETIC(callers)                                                                    \
    __attribute__((cleanup(arithmetic_give_back), unused)) const femode_t callers =                \
        arithmetic_take()

#endif
