/* Both directions multiply by a power of ten in 128 bits. That settles all but one case in 2^60,
 * exact ties and the ends of the range, which are left to strtod. */
#include "io/text/decimal.h"

#include <float.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* bits * 2^exponent, with the top bit set. */
typedef struct {
    __uint128_t bits;
    int exponent;
} wide;

enum {
    STRIDE = 27, /* 5^26 fits in 64 bits */
    LEAST_POWER = -351,
    GREATEST_POWER = 350,
    EXACT_POWERS = 22, /* of ten, in a double */
    /* scale() cuts off three times, so it falls short by fewer units of its last bit than this. */
    SHORTFALL = 32,
    FRACTION_BITS = DBL_MANT_DIG - 1,
    BIAS = DBL_MAX_EXP - 1 + FRACTION_BITS,
};

/* 10^(LEAST_POWER + STRIDE k), rounded down. */
static const struct {
    uint64_t high, low;
    int exponent;
} coarse_powers[] = {
    {0x8049a4ac0c5811aeU, 0x205b896d777d6278U, -1293},
    {0xcf42894a5dce35eaU, 0x52064cac828675b9U, -1204},
    {0xa76c582338ed2621U, 0xaf2af2b80af6f24eU, -1114},
    {0x873e4f75e2224e68U, 0x5a7744a6e804a291U, -1024},
    {0xda7f5bf590966848U, 0xaf39a475506a899eU, -935},
    {0xb080392cc4349decU, 0xbd8d794d96aacfb3U, -845},
    {0x8e938662882af53eU, 0x547eb47b7282ee9cU, -755},
    {0xe65829b3046b0afaU, 0x0cb4a5a3112a5112U, -666},
    {0xba121a4650e4ddebU, 0x92f34d62616ce413U, -576},
    {0x964e858c91ba2655U, 0x3a6a07f8d510f86fU, -486},
    {0xf2d56790ab41c2a2U, 0xfae27299423fb9c3U, -397},
    {0xc428d05aa4751e4cU, 0xaa97e14c3c26b886U, -307},
    {0x9e74d1b791e07e48U, 0x775ea264cf55347dU, -217},
    {0x8000000000000000U, 0x0000000000000000U, -127},
    {0xcecb8f27f4200f3aU, 0x0000000000000000U, -38},
    {0xa70c3c40a64e6c51U, 0x999090b65f67d924U, 52},
    {0x86f0ac99b4e8dafdU, 0x69a028bb3ded71a3U, 142},
    {0xda01ee641a708de9U, 0xe80e6f4820cc9495U, 231},
    {0xb01ae745b101e9e4U, 0x5ec05dcff72e7f8fU, 321},
    {0x8e41ade9fbebc27dU, 0x14588f13be847307U, 411},
    {0xe5d3ef282a242e81U, 0x8f1668c8a86da5faU, 500},
    {0xb9a74a0637ce2ee1U, 0x6d953e2bd7173692U, 590},
    {0x95f83d0a1fb69cd9U, 0x4abdaf101564f98eU, 680},
    {0xf24a01a73cf2dccfU, 0xbc633b39673c8cecU, 769},
    {0xc3b8358109e84f07U, 0x0a862f80ec4700c8U, 859},
    {0x9e19db92b4e31ba9U, 0x6c07a2c26a8346d1U, 949},
};

static const uint64_t powers_of_five[STRIDE] = {
    1,
    5,
    25,
    125,
    625,
    3125,
    15625,
    78125,
    390625,
    1953125,
    9765625,
    48828125,
    244140625,
    1220703125,
    6103515625,
    30517578125,
    152587890625,
    762939453125,
    3814697265625,
    19073486328125,
    95367431640625,
    476837158203125,
    2384185791015625,
    11920928955078125,
    59604644775390625,
    298023223876953125,
    1490116119384765625,
};

static const double exact_powers[EXACT_POWERS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

static inline wide multiply(wide a, uint64_t factor)
{
    const int shift = __builtin_clzll(factor);
    const __uint128_t f = factor << shift;
    const __uint128_t bits = (uint64_t)(a.bits >> 64) * f + (((uint64_t)a.bits * f) >> 64);
    const int slack = !(bits >> 127);
    return (wide){bits << slack, a.exponent + 64 - shift - slack};
}

/* factor * 10^power, for factor > 0. */
static inline wide scale(uint64_t factor, int power)
{
    const int k = (power - LEAST_POWER) / STRIDE, rest = (power - LEAST_POWER) % STRIDE;
    const wide coarse = {(__uint128_t)coarse_powers[k].high << 64 | coarse_powers[k].low,
                         coarse_powers[k].exponent + rest};
    return multiply(multiply(coarse, powers_of_five[rest]), factor);
}

/* Without a decimal point, strtod does not depend on the locale. */
static double convert_slowly(decimal number)
{
    char text[40];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", number.digits, number.exponent);
    return strtod(text, NULL);
}

static double convert_wide(decimal number)
{
    if (number.exponent < LEAST_POWER || number.exponent > GREATEST_POWER)
        return convert_slowly(number);
    enum { DROPPED = 128 - DBL_MANT_DIG };
    const wide w = scale(number.digits, number.exponent);
    const __uint128_t half = (__uint128_t)1 << (DROPPED - 1), rest = w.bits & (2 * half - 1);
    const int biased = w.exponent + DROPPED + BIAS;
    if (half - rest <= SHORTFALL || biased < 1 || biased > 2 * (DBL_MAX_EXP - 1))
        return convert_slowly(number);
    /* The leading bit, and any carry from rounding, add to the exponent. */
    const uint64_t bits =
        ((uint64_t)(biased - 1) << FRACTION_BITS) + (uint64_t)(w.bits >> DROPPED) + (rest > half);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

double decimal_to_double(decimal number)
{
    if (number.digits == 0)
        return 0;
    if (number.digits >> DBL_MANT_DIG || number.exponent < -EXACT_POWERS ||
        number.exponent > EXACT_POWERS)
        return convert_wide(number);
    /* Both operands are exact, so the one rounding is the right one. */
    const double digits = (double)number.digits;
    return number.exponent < 0 ? digits / exact_powers[-number.exponent]
                               : digits * exact_powers[number.exponent];
}

static decimal without_zeros(decimal d)
{
    for (; d.digits % 10000 == 0; d.exponent += 4)
        d.digits /= 10000;
    for (; d.digits % 10 == 0; d.exponent++)
        d.digits /= 10;
    return d;
}

/* With value = m 2^e and 10^k <= 2^e < 10^(k+1), the numbers that round to value include at most
 * one multiple of 10^(k+1), and at least one of 10^k. At a power of two they span only 3/4 of
 * 2^e, and k may have to fall by one more. Each candidate is tested by reading it back. */
decimal decimal_from_double(double value)
{
    uint64_t m;
    memcpy(&m, &value, sizeof m);
    const int biased = (int)(m >> FRACTION_BITS), e = (biased ? biased : 1) - BIAS;
    m -= (uint64_t)(biased ? biased - 1 : 0) << FRACTION_BITS;
    /* 78913 / 2^18 is log10(2), closely enough for the floor to be right at every e. */
    for (int k = (e * 78913) >> 18;; k--) {
        const wide w = scale(m, -k);
        const __uint128_t fixed = w.bits >> (-64 - w.exponent - e); /* 2^64 value / 10^k */
        const uint64_t below = (uint64_t)(fixed >> 64), fraction = (uint64_t)fixed;
        const bool up = fraction >> 63, tens_up = below % 10 >= 5;
        const decimal candidates[] = {{below / 10 + tens_up, k + 1},
                                      {below / 10 + !tens_up, k + 1},
                                      {below + up, k},
                                      {below + !up, k}};
        for (size_t c = 0; c < sizeof candidates / sizeof *candidates; c++)
            if (decimal_to_double(candidates[c]) == value)
                return without_zeros(candidates[c]);
    }
}
