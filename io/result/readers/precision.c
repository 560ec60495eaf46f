#include "io/result/readers/precision.h"

#include <float.h>
#include <math.h>

/* A person who types 0.5 means more than one digit of it. */
enum { FEWEST_DIGITS = 6 };

void precision_note(precision *p, word printed, double value)
{
    int digits = 0, decimals = 0;
    bool after_point = false;
    const char *at = printed.text;
    for (; at < word_end(printed) && !is_letter(*at); at++) {
        digits += is_digit(*at) && (digits > 0 || *at != '0');
        decimals += is_digit(*at) && after_point;
        after_point |= *at == '.';
    }
    const bool has_exponent = at < word_end(printed);
    p->floating |= has_exponent || decimals == 0 || (p->decimals > 0 && decimals != p->decimals);
    p->decimals = decimals;
    p->digits = digits > p->digits ? digits : p->digits;
    p->largest = fmax(p->largest, fabs(value));
}

/* Under a few fixed decimals, one large value has many digits while the others have few. */
bool precision_is_full(const precision *p)
{
    return p->exact ||
           (p->digits > DBL_DIG && p->grain == 0 && (p->floating || p->decimals >= DBL_DIG));
}

/* A unit in the last of these significant digits. */
static double last_unit(double value, int digits)
{
    return value == 0 ? 0 : pow(10, floor(log10(fabs(value))) - digits + 1);
}

static double from_digits(const precision *p, double value)
{
    const int digits = p->digits > FEWEST_DIGITS ? p->digits : FEWEST_DIGITS;
    if (p->floating)
        return last_unit(value, digits);
    /* Fixed decimals cut every value, zeros too, where they cut the largest. A few may be equal by
     * chance, as in 100000.0 and 0.5, and then each value is held to its own six digits. */
    const double common = last_unit(p->largest, digits);
    return p->decimals >= FEWEST_DIGITS ? common : fmin(common, last_unit(value, FEWEST_DIGITS));
}

double precision_reach(const precision *p, double value)
{
    if (isnan(value))
        return p->zero;
    return fmax(from_digits(p, value), fmax(p->grain, value == 0 ? p->zero : 0));
}
