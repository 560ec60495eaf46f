/* Seeded tiny problems in small integers, degenerate on purpose: many constraints pass through one
 * point, multipliers vanish, rows depend on each other and Hessians are singular. */
#ifndef TESTS_SUPPORT_TINY_H
#define TESTS_SUPPORT_TINY_H

#include "core/data/problem.h"

#include <stdint.h>

enum {
    TINY_N = 5,                   /* the most variables */
    TINY_M = 4,                   /* the most rows drawn */
    TINY_K = TINY_N + TINY_M + 1, /* room for constraints; the oracle adds one */
    TINY_OPEN = 1 << 30           /* an absent side, with its sign */
};

/* As qp, but dense and exact. */
typedef struct {
    int n, m;
    bool maximize;
    int c0, g[TINY_N], G[TINY_N][TINY_N], A[TINY_M + 1][TINY_N];
    int lower[TINY_K], upper[TINY_K];
    int anchor[TINY_N]; /* the point that most sides were drawn through; often first-order */
} tiny;

tiny tiny_random(uint64_t seed);

/* Entry k of (x, Ax). */
int tiny_value(const tiny *t, int k, const int *x);

/* Entry j of Gx + g. */
int tiny_gradient(const tiny *t, int j, const int *x);

/* A side as qp holds it. */
double tiny_side(int side);

/* Free it with qp_free. */
qp tiny_problem(const tiny *t);

#endif
