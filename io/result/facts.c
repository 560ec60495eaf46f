#include "io/result/facts.h"

#include <math.h>

side_counts facts_count_sides(const qp *p, int first, int count)
{
    side_counts counts = {0};
    for (int k = first; k < first + count; k++) {
        const bool lower = isfinite(p->lower[k]), upper = isfinite(p->upper[k]);
        if (p->lower[k] == p->upper[k])
            counts.fixed++;
        else if (lower && upper)
            counts.two_sided++;
        else if (lower || upper)
            counts.one_sided++;
        else
            counts.free++;
    }
    return counts;
}

static magnitudes widen(magnitudes range, const double *values, int first, int count)
{
    for (int k = first; k < first + count; k++) {
        const double size = fabs(values[k]);
        if (size > 0 && isfinite(size))
            range = (magnitudes){fmin(range.least, size), fmax(range.greatest, size)};
    }
    return range;
}

static double density(const sparse_matrix *a)
{
    return sparse_entries(a) ? sparse_entries(a) / ((double)a->rows * a->cols) : 0;
}

problem_facts facts_of(const qp *p)
{
    const magnitudes none = {NAN, NAN};
    return (problem_facts){.variables = facts_count_sides(p, 0, p->n),
                           .constraints = facts_count_sides(p, p->n, p->m),
                           .density_A = density(&p->A),
                           .density_G = density(&p->G),
                           .A = widen(none, p->A.value, 0, sparse_entries(&p->A)),
                           .G = widen(none, p->G.value, 0, sparse_entries(&p->G)),
                           .g = widen(none, p->g, 0, p->n),
                           .bounds = widen(widen(none, p->lower, 0, p->n), p->upper, 0, p->n),
                           .sides = widen(widen(none, p->lower, p->n, p->m), p->upper, p->n, p->m)};
}

double conflict_weight(const qp *p, const double *farkas, int k)
{
    /* A variable's weight is the sum -A'y. Below this share of its terms, they cancel. */
    const double CANCELLED = 1e-12;
    if (!farkas || isinf(conflict_side(p, k, farkas[k])))
        return 0;
    double terms = 0;
    if (k < p->n)
        for (int e = p->A.start[k]; e < p->A.start[k + 1]; e++)
            terms += fabs(p->A.value[e] * farkas[p->n + p->A.index[e]]);
    return fabs(farkas[k]) > CANCELLED * terms ? farkas[k] : 0;
}
