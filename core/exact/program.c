#include "core/exact/program.h"

#include "core/linalg/sparse.h"

static rational *converted(arithmetic *a, const double *x, int count, bool decimal)
{
    rational *to = rationals_new(a, count);
    for (int k = 0; k < count; k++)
        if (isfinite(x[k]) && x[k] != 0)
            (decimal ? rational_set_decimal : rational_set_double)(a, &to[k], x[k]);
    return to;
}

rational_program program_new(arithmetic *a, const qp *p, bool decimal)
{
    const int n = p->n, size = n + p->m;
    const sparse_matrix At = sparse_transpose(a->c, &p->A);
    const sparse_matrix K = sparse_kkt(a->c, &p->G, &p->A, &At);
    rational_program q = {.p = p, .n = n, .size = size, .K = {K.start, K.index, NULL}};
    q.K.value = converted(a, K.value, sparse_entries(&K), decimal);
    q.g = converted(a, p->g, n, decimal);
    q.c0 = converted(a, &p->c0, 1, decimal);
    q.lower = converted(a, p->lower, size, decimal);
    q.upper = converted(a, p->upper, size, decimal);
    if (!p->maximize)
        return q;
    rational_negate(q.c0);
    for (int j = 0; j < n; j++) {
        rational_negate(&q.g[j]);
        for (int e = K.start[j]; e < K.start[j + 1] && K.index[e] < n; e++)
            rational_negate(&q.K.value[e]);
    }
    return q;
}

void program_add_column(arithmetic *a, const rational_program *q, int k, int sign,
                        const rational *x, rational *sum)
{
    for (int e = q->K.start[k]; e < q->K.start[k + 1] && rational_sign(x) != 0; e++)
        rational_add_product(a, &sum[q->K.index[e]], sign, &q->K.value[e], x);
}

void program_objective(arithmetic *a, const rational_program *q, const rational *x, rational *to)
{
    rational *Kx = rationals_new(a, q->size + 1), *half = Kx + q->size;
    for (int j = 0; j < q->n; j++)
        program_add_column(a, q, j, 1, &x[j], Kx);
    rational_set_double(a, half, 0.5);
    rational_set(a, to, q->c0);
    for (int j = 0; j < q->n; j++) {
        rational_multiply(a, &Kx[j], &Kx[j], half);
        rational_add(a, &Kx[j], &Kx[j], &q->g[j]);
        rational_add_product(a, to, 1, &Kx[j], &x[j]);
    }
    rationals_free(a, Kx, q->size + 1);
}
