#include "tests/support/tiny.h"

#include "core/base/random.h"
#include "tests/support/make_problem.h"

#include <stdlib.h>

static int between(random_stream *r, int least, int most)
{
    return least + random_below(r, most - least + 1);
}

static bool one_in(random_stream *r, int count)
{
    return random_below(r, count) == 0;
}

static int often_zero(random_stream *r, int reach)
{
    return one_in(r, 4) ? 0 : between(r, -reach, reach);
}

/* G += sign v v', for a random v. */
static void add_square(tiny *t, random_stream *r, int sign)
{
    int v[TINY_N];
    for (int i = 0; i < t->n; i++) {
        v[i] = often_zero(r, 2);
        for (int j = 0; j <= i; j++)
            t->G[j][i] = t->G[i][j] += sign * v[i] * v[j];
    }
}

static void draw_hessian(tiny *t, random_stream *r)
{
    enum { ZERO, DIAGONAL, BILINEAR, ANY, NONNEGATIVE, CONVEX, CONCAVE, ONE_NEGATIVE, KINDS };
    const int kind = random_below(r, KINDS), reach = between(r, 1, 3);
    for (int i = 0; i < t->n; i++)
        for (int j = 0; j <= i; j++)
            if (kind == ANY || kind == (i == j ? DIAGONAL : BILINEAR))
                t->G[i][j] = t->G[j][i] = often_zero(r, reach);
            else if (kind == NONNEGATIVE) /* nearly: copositive or just not */
                t->G[i][j] = t->G[j][i] = between(r, i == j ? 0 : -1, reach);
    for (int rank = kind >= CONVEX ? between(r, 1, t->n) : 0; rank > 0; rank--)
        add_square(t, r, kind == CONCAVE || (kind == ONE_NEGATIVE && rank == 1) ? -1 : 1);
}

static void draw_row(tiny *t, random_stream *r, int i)
{
    const int reach = between(r, 1, 3);
    if (i == 0 || !one_in(r, 4)) {
        for (int j = 0; j < t->n; j++)
            t->A[i][j] = often_zero(r, reach);
        return;
    }
    const int first = random_below(r, i), second = random_below(r, i);
    const int a = one_in(r, 2) ? 1 : -1, b = between(r, -1, 1);
    for (int j = 0; j < t->n; j++)
        t->A[i][j] = a * t->A[first][j] + b * t->A[second][j];
}

/* Sides at or near `centre`. */
static void draw_sides(tiny *t, random_stream *r, int k, int centre, bool boxed)
{
    enum { FREE, EQUAL, LOWER, UPPER, BOTH };
    static const int kinds[] = {FREE, EQUAL, LOWER, LOWER, LOWER, UPPER, UPPER, BOTH, BOTH};
    int kind = kinds[random_below(r, sizeof kinds / sizeof *kinds)];
    if (boxed && kind != EQUAL)
        kind = BOTH;
    else if (kind == (k < t->n ? EQUAL : FREE) && !one_in(r, 3))
        kind = k < t->n ? FREE : EQUAL; /* Fixed variables and free rows are the rarer. */
    const int below = one_in(r, 2) ? 0 : between(r, 1, 3);
    const int above = (below > 0 || kind == UPPER) && one_in(r, 2) ? 0 : between(r, 1, 3);
    t->lower[k] = kind == FREE || kind == UPPER ? -TINY_OPEN : centre - below;
    t->upper[k] = kind == FREE || kind == LOWER ? TINY_OPEN : centre + above;
    if (kind == EQUAL)
        t->lower[k] = t->upper[k] = centre;
    if (kind == BOTH && one_in(r, 400))
        t->lower[k] = t->upper[k] + 1;
}

/* Choose g so that the anchor meets the first-order conditions, with many zero multipliers. */
static void plant_costs(tiny *t, random_stream *r)
{
    for (int j = 0; j < t->n; j++)
        t->g[j] = -tiny_gradient(t, j, t->anchor);
    for (int k = 0; k < t->n + t->m; k++) {
        const int value = tiny_value(t, k, t->anchor);
        const int w = one_in(r, 2)
                          ? 0
                          : between(r, value == t->upper[k] ? -2 : 0, value == t->lower[k] ? 2 : 0);
        for (int j = 0; j < t->n; j++)
            t->g[j] += w * (k < t->n ? k == j : t->A[k - t->n][j]);
    }
}

static void negate_objective(tiny *t)
{
    t->maximize = !t->maximize;
    for (int i = 0; i < t->n; i++) {
        t->g[i] = -t->g[i];
        for (int j = 0; j < t->n; j++)
            t->G[i][j] = -t->G[i][j];
    }
}

tiny tiny_random(uint64_t seed)
{
    random_stream stream = {seed}, *r = &stream;
    tiny t = {0};
    t.n = one_in(r, 16) ? 1 : between(r, 2, TINY_N);
    t.m = between(r, 0, TINY_M);
    t.c0 = often_zero(r, 3);
    const bool at_origin = one_in(r, 3), boxed = one_in(r, 3), displaced = one_in(r, 4);
    for (int j = 0; j < t.n; j++)
        t.anchor[j] = at_origin ? 0 : between(r, -2, 2);
    draw_hessian(&t, r);
    for (int i = 0; i < t.m; i++)
        draw_row(&t, r, i);
    for (int k = 0; k < t.n + t.m; k++) {
        const int miss = displaced && k >= t.n ? between(r, -4, 4) : 0;
        draw_sides(&t, r, k, tiny_value(&t, k, t.anchor) + miss, boxed && k < t.n);
    }
    if (one_in(r, 2))
        plant_costs(&t, r);
    else if (!one_in(r, 8))
        for (int j = 0; j < t.n; j++)
            t.g[j] = often_zero(r, 4);
    if (one_in(r, 4))
        negate_objective(&t);
    return t;
}

static int dot(const int *a, const int *x, int n)
{
    int sum = 0;
    for (int j = 0; j < n; j++)
        sum += a[j] * x[j];
    return sum;
}

int tiny_value(const tiny *t, int k, const int *x)
{
    return k < t->n ? x[k] : dot(t->A[k - t->n], x, t->n);
}

int tiny_gradient(const tiny *t, int j, const int *x)
{
    return t->g[j] + dot(t->G[j], x, t->n);
}

double tiny_side(int side)
{
    return abs(side) == TINY_OPEN ? copysign(INFINITY, side) : side;
}

qp tiny_problem(const tiny *t)
{
    double g[TINY_N], G[TINY_N * TINY_N], A[TINY_K * TINY_N], lower[TINY_K], upper[TINY_K];
    for (int j = 0; j < t->n; j++) {
        g[j] = t->g[j];
        for (int i = 0; i < t->n; i++)
            G[i * t->n + j] = t->G[i][j];
        for (int i = 0; i < t->m; i++)
            A[i * t->n + j] = t->A[i][j];
    }
    for (int k = 0; k < t->n + t->m; k++) {
        lower[k] = tiny_side(t->lower[k]);
        upper[k] = tiny_side(t->upper[k]);
    }
    return problem_from_dense(&(dense_spec){t->n, t->m, t->maximize, t->c0, g, G, A, lower, upper});
}
