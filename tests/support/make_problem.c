#include "tests/support/make_problem.h"

#include <stdlib.h>
#include <string.h>

static void copy_if_given(double *to, const double *from, int count)
{
    if (from)
        memcpy(to, from, count * sizeof *to);
}

static void add_dense_parts(draft *d, const dense_spec *spec)
{
    const int n = spec->n;
    d->problem.maximize = spec->maximize;
    d->problem.c0 = spec->c0;
    copy_if_given(d->problem.g, spec->g, n);
    copy_if_given(d->problem.lower, spec->lower, n + spec->m);
    copy_if_given(d->problem.upper, spec->upper, n + spec->m);
    for (int i = 0; spec->G && i < n; i++)
        for (int j = 0; j <= i; j++)
            draft_add_G(d, i, j, spec->G[i * n + j]);
    for (int i = 0; spec->A && i < spec->m; i++)
        for (int j = 0; j < n; j++)
            draft_add_A(d, i, j, spec->A[i * n + j]);
}

qp problem_from_triplets(const dense_spec *spec, const triplet *G, int G_count, const triplet *A,
                         int A_count)
{
    draft d;
    if (!draft_begin(&d, "test", spec->n, spec->m))
        abort();
    add_dense_parts(&d, spec);
    for (int e = 0; e < G_count; e++)
        draft_add_G(&d, G[e].row, G[e].col, G[e].value);
    for (int e = 0; e < A_count; e++)
        draft_add_A(&d, A[e].row, A[e].col, A[e].value);
    qp p;
    if (!draft_finish(&d, &p))
        abort();
    return p;
}

qp problem_from_dense(const dense_spec *spec)
{
    return problem_from_triplets(spec, NULL, 0, NULL, 0);
}
