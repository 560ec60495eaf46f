#include "core/linalg/twofold.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"

VECTORIZED twofold twofold_dot(twofold sum, int length, twofold_vector u, const twofold *v)
{
    for (int k = 0; k < length; k++) {
        if (u.high[k] == 0)
            continue;
        const twofold entry = twofold_normalize(v[k]);
        sum = twofold_plus_product(sum, u.high[k], entry);
        sum.low += u.low ? u.low[k] * entry.high : 0;
    }
    return sum;
}

VECTORIZED twofold twofold_dot_column(const sparse_matrix *a, int j, const double *x, double *terms)
{
    twofold sum = {0};
    double size = 0;
    for (int e = a->start[j], end = a->start[j + 1]; e < end; e++) {
        sum = twofold_plus_product(sum, a->value[e], (twofold){x[a->index[e]], 0});
        size += fabs(a->value[e] * x[a->index[e]]);
    }
    *terms += size;
    return sum;
}

/* total + sign a'x over a run, in several sums side by side. */
static inline twofold add_run(twofold total, int length, const double *a, double sign,
                              const double *x, double *size)
{
    /* Independent sums, to fill two vector registers. */
    enum { LANES = 8 };
    double high[LANES] = {0}, low[LANES] = {0};
    int done = 0;
    for (; done + LANES <= length; done += LANES)
#pragma omp simd
        for (int k = 0; k < LANES; k++) {
            const twofold sum = twofold_plus_product((twofold){high[k], low[k]}, a[done + k],
                                                     (twofold){x[done + k], 0});
            high[k] = sum.high;
            low[k] = sum.low;
        }
    for (int k = 0; k < LANES; k++)
        total = twofold_plus((twofold){total.high, total.low + sign * low[k]}, sign * high[k]);
    for (; done < length; done++)
        total = twofold_plus_product(total, sign * a[done], (twofold){x[done], 0});
    dense_dot_sized(length, a, x, size);
    return total;
}

VECTORIZED void twofold_add_transposed(const sparse_matrix *a, double sign, twofold_vector x,
                                       twofold *sum, double *terms)
{
    for (int j = 0; j < a->cols; j++) {
        const int run = x.low ? NONE : sparse_run(a, j);
        twofold total = sum[j];
        double size = 0;
        if (run != NONE)
            total =
                add_run(total, sparse_length(a, j), sparse_values(a, j), sign, x.high + run, &size);
        else
            for (int e = a->start[j], end = a->start[j + 1]; e < end; e++) {
                total = twofold_plus_product(total, sign * a->value[e], twofold_at(x, a->index[e]));
                size += fabs(a->value[e] * x.high[a->index[e]]);
            }
        sum[j] = total;
        terms[j] += size;
    }
}

VECTORIZED void twofold_add_product(const sparse_matrix *a, double sign, twofold_vector x,
                                    twofold *restrict sum, double *restrict terms)
{
    for (int j = 0; j < a->cols; j++) {
        if (x.high[j] == 0)
            continue;
        const twofold factor = {sign * x.high[j], sign * twofold_at(x, j).low};
        const double *value = sparse_values(a, j);
        const int *index = a->index + a->start[j], length = sparse_length(a, j);
        const int run = sparse_run(a, j);
        if (run != NONE)
            for (int e = 0; e < length; e++) {
                sum[run + e] = twofold_plus_product(sum[run + e], value[e], factor);
                terms[run + e] += fabs(value[e] * factor.high);
            }
        else
            for (int e = 0; e < length; e++) {
                sum[index[e]] = twofold_plus_product(sum[index[e]], value[e], factor);
                terms[index[e]] += fabs(value[e] * factor.high);
            }
    }
}
