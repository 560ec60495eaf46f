/* Scalar helpers. Unlike fmax and fmin these compile to one instruction. */
#ifndef CORE_BASE_NUMBERS_H
#define CORE_BASE_NUMBERS_H

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

/* Compile a function for several instruction sets; the loader picks the best. */
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__clang__) ||                           \
    defined(__SANITIZE_THREAD__)
#define VECTORIZED
#elif __GNUC__ >= 12
#define VECTORIZED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
/* An older GCC can choose by one feature, but not by a level. Both have a fused multiply. */
#define VECTORIZED __attribute__((target_clones("avx512f", "fma", "default")))
#endif

/* Clang warns of each simd loop that takes a maximum, which it leaves scalar. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#endif

static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

static inline double clamp(double x, double lower, double upper)
{
    return smaller(larger(x, lower), upper);
}

/* The power of two nearest to x, but within 2^+-200, so that its products with data cannot
 * overflow. */
static inline double power_of_two_near(double x)
{
    x = clamp(x, 0x1p-200, 0x1p200) * M_SQRT2;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    bits &= ~UINT64_C(0) << (DBL_MANT_DIG - 1);
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Within 0.09 of log2 |x|, and exact at powers of two. */
static inline double rough_log(double x)
{
    int64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (double)(bits & INT64_MAX) * 0x1p-52 - (DBL_MAX_EXP - 1);
}

static inline int larger_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int smaller_int(int a, int b)
{
    return a < b ? a : b;
}

/* For qsort, of doubles. */
static inline int by_value(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

#endif
