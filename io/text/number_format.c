#include "io/text/number.h"

#include "io/text/decimal.h"

#include <math.h>
#include <string.h>

/* Numbers from 10^-4 up to, but not including, 10^16 are written without an exponent. */
enum { LEAST_PLAIN = -4, GREATEST_PLAIN = 15, MOST_DIGITS = 20 };

static char *put(char *out, const char *text, int length)
{
    memcpy(out, text, length);
    return out + length;
}

static char *put_zeros(char *out, int count)
{
    memset(out, '0', count);
    return out + count;
}

/* The digits, with a point after `whole` of them if any are left. */
static char *put_digits(char *out, const char *digits, int count, int whole)
{
    if (whole >= count)
        return put_zeros(put(out, digits, count), whole - count);
    out = put(out, digits, whole);
    *out++ = '.';
    return put(out, digits + whole, count - whole);
}

static char *put_exponent(char *out, int exponent)
{
    const int size = exponent < 0 ? -exponent : exponent;
    out = put(out, exponent < 0 ? "e-" : "e+", 2);
    if (size >= 100)
        *out++ = (char)('0' + size / 100);
    *out++ = (char)('0' + size / 10 % 10);
    *out++ = (char)('0' + size % 10);
    return out;
}

static char *put_decimal(char *out, decimal d)
{
    char buffer[MOST_DIGITS];
    int count = 0;
    do {
        buffer[MOST_DIGITS - ++count] = (char)('0' + d.digits % 10);
        d.digits /= 10;
    } while (d.digits);
    const char *digits = buffer + MOST_DIGITS - count;
    const int exponent = d.exponent + count - 1;
    if (exponent < LEAST_PLAIN || exponent > GREATEST_PLAIN)
        return put_exponent(put_digits(out, digits, count, 1), exponent);
    if (exponent >= 0)
        return put_digits(out, digits, count, exponent + 1);
    return put(put_zeros(put(out, "0.", 2), -exponent - 1), digits, count);
}

size_t format_number(double value, char out[NUMBER_SIZE])
{
    char *end = out;
    if (signbit(value) && !isnan(value))
        *end++ = '-';
    const double size = fabs(value);
    if (!isfinite(size))
        end = put(end, isnan(size) ? "nan" : "inf", 3);
    else if (size < 0x1p53 && size == (double)(int64_t)size)
        end = put_decimal(end, (decimal){.digits = (uint64_t)size});
    else
        end = put_decimal(end, decimal_from_double(size));
    *end = '\0';
    return end - out;
}
