#include "tests/support/disguise.h"

#include "tests/support/make_problem.h"

/* Powers of two. */
enum { SHRINK = 10, GROW_VARIABLE = 10, GROW_ROW = 20, OBJECTIVE_REACH = 6, EXTREME = 60 };

static double draw_factor(random_stream *r, unsigned kinds, int least, int most)
{
    double factor = 1;
    if (kinds & (DISGUISE_SCALE | DISGUISE_SCALE_EXACTLY))
        factor = ldexp(1, least + random_below(r, most - least + 1));
    if (kinds & DISGUISE_EXTREME_UNITS)
        factor = ldexp(1, random_below(r, 2 * EXTREME + 1) - EXTREME);
    if (kinds & DISGUISE_SCALE)
        factor *= 1 + random_unit(r);
    return (kinds & DISGUISE_NEGATE) && random_below(r, 2) ? -factor : factor;
}

static void shuffle(random_stream *r, int *item, int count)
{
    for (int k = count - 1; k > 0; k--) {
        const int other = random_below(r, k + 1), kept = item[k];
        item[k] = item[other];
        item[other] = kept;
    }
}

static bool is_empty_row(const tiny *t, int k)
{
    bool empty = true;
    for (int j = 0; j < t->n; j++) {
        int unit[TINY_N] = {0};
        unit[j] = 1;
        empty &= tiny_value(t, k, unit) == 0;
    }
    return empty;
}

disguise disguise_random(const tiny *t, unsigned kinds, random_stream *r)
{
    const int count = t->n + t->m;
    const int copies = kinds & DISGUISE_REPEAT ? 1 + random_below(r, DISGUISE_COPIES) : 0;
    disguise d = {.n = t->n, .m = t->m + copies};
    d.weight = draw_factor(r, kinds, -OBJECTIVE_REACH, OBJECTIVE_REACH);
    for (int k = 0; k < count + copies; k++) {
        d.source[k] = k < count ? k : random_below(r, count);
        d.factor[k] = draw_factor(r, kinds, -SHRINK, k < t->n ? GROW_VARIABLE : GROW_ROW);
        /* No coefficient would show the units of an empty row, so a tiny side there is noise. */
        if (is_empty_row(t, d.source[k]))
            d.factor[k] = copysign(fmax(fabs(d.factor[k]), ldexp(1, -SHRINK)), d.factor[k]);
    }
    if (kinds & DISGUISE_PERMUTE) {
        shuffle(r, d.source, d.n);
        shuffle(r, d.source + d.n, d.m);
    }
    return d;
}

qp disguise_problem(const disguise *d, const tiny *t)
{
    const int n = d->n;
    double g[TINY_N], G[TINY_N * TINY_N], A[DISGUISE_K * TINY_N];
    double lower[DISGUISE_K], upper[DISGUISE_K];
    for (int j = 0; j < n; j++) {
        int unit[TINY_N] = {0};
        unit[d->source[j]] = 1;
        g[j] = d->weight * t->g[d->source[j]] / d->factor[j];
        for (int i = 0; i < n; i++)
            G[i * n + j] =
                d->weight * t->G[d->source[i]][d->source[j]] / (d->factor[i] * d->factor[j]);
        for (int k = n; k < n + d->m; k++)
            A[(k - n) * n + j] = d->factor[k] * tiny_value(t, d->source[k], unit) / d->factor[j];
    }
    for (int k = 0; k < n + d->m; k++) {
        const bool flipped = d->factor[k] < 0;
        lower[k] = d->factor[k] * tiny_side((flipped ? t->upper : t->lower)[d->source[k]]);
        upper[k] = d->factor[k] * tiny_side((flipped ? t->lower : t->upper)[d->source[k]]);
    }
    return problem_from_dense(&(dense_spec){n, d->m, t->maximize != (d->weight < 0),
                                            d->weight * t->c0, g, G, A, lower, upper});
}

void disguise_point(const disguise *d, const double *original_x, double *x)
{
    for (int j = 0; j < d->n; j++)
        x[j] = d->factor[j] * original_x[d->source[j]];
}

void disguise_undo(const disguise *d, const double *x, const double *w, double *original_x,
                   double *original_w)
{
    for (int j = 0; j < d->n; j++)
        original_x[d->source[j]] = x[j] / d->factor[j];
    for (int k = 0; k < d->n + d->m; k++)
        original_w[d->source[k]] += w[k] * d->factor[k] / d->weight;
}
