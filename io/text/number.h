/* Numbers as text, exactly and in any locale. */
#ifndef IO_TEXT_NUMBER_H
#define IO_TEXT_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the whole word is a number, and if so the nearest double: 1. .5 +2e3 1.5D+02, and Inf
 * or Infinity in any case; U+2212 is a minus. Overflow gives an infinity. Never 6,5 or NaN or
 * hexadecimal. The word needs no NUL. */
bool parse_number(const char *text, size_t length, double *value);

/* Read the longest unsigned decimal number, with e or E for an exponent, that starts at text and
 * stops by end. Returns its end: text itself if there is none. */
const char *scan_decimal(const char *text, const char *end, double *value);

enum { NUMBER_SIZE = 32 };

/* Write the fewest digits that read back to value, then a NUL, and return the length: 0, -0, 12,
 * 0.25, 1.5e-07, 1e+21. All are JSON numbers, except inf, -inf and nan. */
size_t format_number(double value, char out[NUMBER_SIZE]);

#endif
