/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef CORE_BASE_RANDOM_H
#define CORE_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} random_stream;

static inline uint64_t random_bits(random_stream *r)
{
    uint64_t z = r->state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* In [0, 1). */
static inline double random_unit(random_stream *r)
{
    return (double)(random_bits(r) >> 11) * 0x1p-53;
}

/* In [0, count). */
static inline int random_below(random_stream *r, int count)
{
    return (int)(((random_bits(r) >> 32) * (uint64_t)count) >> 32);
}

#endif
