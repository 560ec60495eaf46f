/* The library prints numbers as the C locale does, whatever locale its caller has chosen. */
#ifndef IO_LIBRARY_PLAIN_LOCALE_H
#define IO_LIBRARY_PLAIN_LOCALE_H

#include <locale.h>

/* Returns the thread's own locale, or 0 for lack of memory. */
static inline locale_t plain_locale_take(void)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : plain;
}

static inline void plain_locale_give_back(const locale_t *callers)
{
    if (*callers)
        freelocale(uselocale(*callers));
}

/* It holds until the scope is left, unless the variable `taken` is 0. */
#define PLAIN_LOCALE(taken)                                                                        \
    __attribute__((cleanup(plain_locale_give_back))) const locale_t taken = plain_locale_take()

#endif
