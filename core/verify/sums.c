#include "core/verify/sums.h"

#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"

/* So many columns over the same rows share the loads and the stores of the sums. */
enum { TOGETHER = 3 };

static inline void add_run(sums s, int first, int length, int count, const double *const *column,
                           const twofold *factor)
{
    double *restrict high = s.high + first, *restrict low = s.low + first;
    double *restrict terms = s.terms + first;
#pragma omp simd
    for (int e = 0; e < length; e++) {
        twofold sum = {high[e], low[e]};
        double size = terms[e];
        for (int k = 0; k < count; k++) {
            sum = twofold_plus_product(sum, column[k][e], factor[k]);
            size += fabs(column[k][e] * factor[k].high);
        }
        high[e] = sum.high;
        low[e] = sum.low;
        terms[e] = size;
    }
}

static inline void add_scattered(sums s, const sparse_matrix *a, int j, twofold factor)
{
    for (int e = a->start[j], end = a->start[j + 1]; e < end; e++) {
        const int i = a->index[e];
        const twofold sum =
            twofold_plus_product((twofold){s.high[i], s.low[i]}, a->value[e], factor);
        s.high[i] = sum.high;
        s.low[i] = sum.low;
        s.terms[i] += fabs(a->value[e] * factor.high);
    }
}

static inline bool covers(const sparse_matrix *a, int j, int first, int length)
{
    const int *index = a->index + a->start[j];
    return sparse_length(a, j) == length && index[0] == first &&
           index[length - 1] == first + length - 1;
}

VECTORIZED void sums_add_product(sums s, const sparse_matrix *a, double sign, twofold_vector x)
{
    for (int j = 0; j < a->cols; j++) {
        if (x.high[j] == 0)
            continue;
        const int length = sparse_length(a, j), first = length > 0 ? a->index[a->start[j]] : 0;
        const double *column[TOGETHER];
        twofold factor[TOGETHER];
        int count = 0;
        for (int k = j; length >= VECTOR_LENGTH && count < TOGETHER && k < a->cols &&
                        x.high[k] != 0 && covers(a, k, first, length);
             k++) {
            column[count] = sparse_values(a, k);
            factor[count++] = (twofold){sign * x.high[k], sign * twofold_at(x, k).low};
        }
        if (count == TOGETHER) {
            add_run(s, first, length, TOGETHER, column, factor);
            j += TOGETHER - 1;
        } else if (count > 0) {
            add_run(s, first, length, 1, column, factor);
        } else {
            add_scattered(s, a, j, (twofold){sign * x.high[j], sign * twofold_at(x, j).low});
        }
    }
}

/* A sum that has overflowed does no harm where x is 0. */
static inline twofold add_term(twofold total, double x, double high, double low)
{
    const twofold entry = {x != 0 ? high : 0, x != 0 ? low : 0};
    return twofold_plus_product(total, x, twofold_normalize(entry));
}

VECTORIZED twofold sums_dot(twofold total, int length, twofold_vector x, sums s)
{
    double high[VECTOR_LENGTH] = {0}, low[VECTOR_LENGTH] = {0};
    int done = 0;
    for (; done + VECTOR_LENGTH <= length; done += VECTOR_LENGTH)
#pragma omp simd
        for (int k = 0; k < VECTOR_LENGTH; k++) {
            const int j = done + k;
            const twofold sum =
                add_term((twofold){high[k], low[k]}, x.high[j], s.high[j], s.low[j]);
            high[k] = sum.high;
            low[k] = sum.low;
        }
    for (int k = 0; k < VECTOR_LENGTH; k++)
        total = twofold_plus((twofold){total.high, total.low + low[k]}, high[k]);
    for (; done < length; done++)
        total = add_term(total, x.high[done], s.high[done], s.low[done]);
    for (int j = 0; j < length && x.low; j++)
        total.low += x.high[j] != 0 ? x.low[j] * (s.high[j] + s.low[j]) : 0;
    return total;
}
