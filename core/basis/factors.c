#include "core/basis/factors.h"

/* Dense factors pay when the data fill this share of the n by n arrays that a pivot sweeps. */
static const double DENSE_FILL = 0.08;
static const double DENSE_MOST_BYTES = 1e9;

bool suits_dense_factors(const qp *p)
{
    const double entries = sparse_entries(&p->G) + (double)sparse_entries(&p->A);
    return entries >= DENSE_FILL * p->n * (p->n + p->m) &&
           dense_factors_bytes(p->n, p->m) <= DENSE_MOST_BYTES;
}

factors *factors_new(context *c, const model *M, factors_kind kind)
{
    const qp p = model_as_problem(M);
    const bool dense = kind == FACTORS_AUTO ? suits_dense_factors(&p) : kind == FACTORS_DENSE;
    return dense ? null_factors_new(c, M) : sparse_factors_new(c, M);
}
