/* Conversions between doubles and decimal numbers, apart from how those are spelled. */
#ifndef IO_TEXT_DECIMAL_H
#define IO_TEXT_DECIMAL_H

#include <stdint.h>

/* digits * 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

/* The nearest double, ties to even. */
double decimal_to_double(decimal number);

/* Of the shortest decimals that read back to value, finite and positive, the nearest. */
decimal decimal_from_double(double value);

#endif
