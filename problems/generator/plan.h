/* What the generator's steps share. The notation is that of generator.h. */
#ifndef PROBLEMS_GENERATOR_PLAN_H
#define PROBLEMS_GENERATOR_PLAN_H

#include "core/base/random.h"
#include "problems/generator/draft.h"
#include "problems/generator/generator.h"

typedef struct {
    const family *family;
    int n, m;
    random_stream random;
    draft draft;
    double *x, *w;
} plan;

/* A multiple of 1/8 in [least, most], which are such multiples themselves. */
static inline double draw(plan *p, double least, double most)
{
    return least + random_below(&p->random, (int)(8 * (most - least)) + 1) / 8.0;
}

static inline double draw_sign(plan *p)
{
    return random_below(&p->random, 2) ? 1 : -1;
}

/* Of either sign, from 1/8 to 1 in size. */
static inline double draw_entry(plan *p)
{
    const double sign = draw_sign(p);
    return sign * draw(p, 0.125, 1);
}

/* The k-th companion of variable j in a sparse row. */
static inline int draw_neighbour(plan *p, int j, int k)
{
    return p->family->pattern == PATTERN_BANDED ? (j + k < p->n ? j + k : j)
                                                : random_below(&p->random, p->n);
}

/* Draw x*, A, the sides and w. */
void plan_constraints(plan *p);

/* Then draw G, and raise each |w_j| as far as c_j requires. False for lack of memory. */
bool plan_hessian(plan *p);

#endif
