#include "io/text/number.h"

#include "io/text/decimal.h"
#include "io/text/unicode.h"
#include "io/text/word.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAFE_DIGITS = 19,         /* always fit in 64 bits */
    DECIDING_DIGITS = 800,    /* more than any point midway between two doubles has */
    HUGE_EXPONENT = 100000000 /* past this the value is 0 or infinite, whatever the digits */
};

static inline const char *scan_digits(const char *at, const char *end, uint64_t *digits)
{
    uint64_t sum = *digits;
    for (; at < end && is_digit(*at); at++)
        sum = 10 * sum + (uint64_t)(*at - '0');
    *digits = sum;
    return at;
}

static inline const char *scan_sign(const char *at, const char *end, bool *negative)
{
    const size_t minus = sizeof UTF8_MINUS - 1;
    *negative = false;
    if (at == end || is_digit(*at))
        return at;
    if (*at == '-' || *at == '+') {
        *negative = *at == '-';
        return at + 1;
    }
    *negative = (size_t)(end - at) >= minus && memcmp(at, UTF8_MINUS, minus) == 0;
    return *negative ? at + minus : at;
}

/* From the letter on. Returns `letter` if no digits follow it. */
static const char *scan_exponent(const char *letter, const char *end, long *exponent)
{
    bool negative;
    const char *first = scan_sign(letter + 1, end, &negative), *at = first;
    long size = 0;
    for (; at < end && is_digit(*at); at++)
        if (size < HUGE_EXPONENT)
            size = 10 * size + (*at - '0');
    *exponent += negative ? -size : size;
    return at == first ? letter : at;
}

/* The integer spelled by the digits from at to end, any point left out, times 10^exponent. */
static double convert_long(const char *at, const char *end, long exponent)
{
    char text[DECIDING_DIGITS + 32];
    size_t kept = 0;
    bool inexact = false;
    for (; at < end; at++) {
        if (*at == '.' || (*at == '0' && kept == 0))
            continue;
        if (kept < DECIDING_DIGITS) {
            text[kept++] = *at;
        } else {
            inexact |= *at != '0';
            exponent++;
        }
    }
    snprintf(text + kept, sizeof text - kept, "%de%ld", inexact, exponent - 1);
    return strtod(text, NULL);
}

static ptrdiff_t leading_zeros(const char *at, const char *end)
{
    ptrdiff_t zeros = 0;
    for (; at < end && (*at == '0' || *at == '.'); at++)
        zeros += *at == '0';
    return zeros;
}

static inline const char *scan(const char *text, const char *end, bool fortran, double *value)
{
    uint64_t digits = 0;
    const char *at = scan_digits(text, end, &digits);
    ptrdiff_t count = at - text;
    long exponent = 0;
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = scan_digits(fraction, end, &digits);
        exponent = fraction - at;
        count -= exponent;
    }
    if (count == 0)
        return text;
    const char *digits_end = at;
    if (at < end && (lower_case(*at) == 'e' || (fortran && lower_case(*at) == 'd')))
        at = scan_exponent(at, end, &exponent);
    if (count <= SAFE_DIGITS || count - leading_zeros(text, digits_end) <= SAFE_DIGITS)
        *value = decimal_to_double((decimal){digits, (int)exponent});
    else
        *value = convert_long(text, digits_end, exponent);
    return at;
}

const char *scan_decimal(const char *text, const char *end, double *value)
{
    return scan(text, end, false, value);
}

bool parse_number(const char *text, size_t length, double *value)
{
    bool negative;
    const char *end = text + length, *first = scan_sign(text, end, &negative);
    double size = INFINITY;
    if (first == end)
        return false;
    if (scan(first, end, true, &size) != end && !word_is_infinity(word_between(first, end)))
        return false;
    *value = negative ? -size : size;
    return true;
}
