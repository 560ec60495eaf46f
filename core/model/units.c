#include "core/model/units.h"

#include "core/base/numbers.h"
#include "core/base/sets.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

#include <string.h>

/* Rounding leaves this many zeros at the end of a double once in 4096 times. */
enum { SPARE_BITS = 12 };

static double least_nonzero(double so_far, double size)
{
    return size > 0 ? smaller(so_far, size) : so_far;
}

static inline double unless_noise(double side, double noise)
{
    return fabs(side) > noise ? side : 0;
}

/* G's diagonal entry or, if that is 0, the largest of the column. */
static double own_curvature(const qp *p, const double *scale, int j)
{
    const double diagonal = fabs(sparse_entry(&p->G, j, j)) * scale[j];
    return (diagonal > 0 ? diagonal : sparse_magnitudes(&p->G, j, scale).most) * scale[j];
}

/* How far from 0 the constraints force x, or the costs draw it against the curvature. */
static double forced_length(const survey *v, const double *scale, const double *own)
{
    const qp *p = v->p;
    double length = 0, cost = 0, curvature = 0;
    for (int k = 0; k < p->n + p->m; k++) {
        const double forced = unless_noise(clamp(0, p->lower[k], p->upper[k]), v->noise[k]);
        length = larger(length, fabs(forced) / scale[k]);
    }
    for (int j = 0; j < p->n; j++) {
        const bool draws = own[j] > 0 && fabs(p->g[j]) * scale[j] > own[j] * v->noise[j] / scale[j];
        cost = larger(cost, draws ? fabs(p->g[j]) * scale[j] : 0);
        curvature = larger(curvature, own[j]);
    }
    length = larger(length, curvature > 0 ? cost / curvature : 0);
    return length > 0 ? length : 1;
}

const int *components_of(context *c, const qp *p)
{
    const int size = p->n + p->m;
    int *parent = RAW(c, int, size);
    for (int k = 0; k < size; k++)
        parent[k] = k;
    for (int j = 0; j < p->n; j++) {
        if (sparse_length(&p->A, j) == 0)
            continue;
        const int *row = p->A.index + p->A.start[j];
        parent[j] = root_of(parent, p->n + row[0]);
        join_sets(parent, parent[j], row, sparse_length(&p->A, j), p->n);
    }
    for (int k = 0; k < size; k++)
        parent[k] = root_of(parent, k);
    return parent;
}

/* Neighbours are mostly of one component, so each stretch of them is dealt with at once. */
static int stretch_end(const int *component, int first, int size)
{
    int end = first + 1;
    while (end < size && component[end] == component[first])
        end++;
    return end;
}

VECTORIZED void balance_components(context *c, const survey *v, double *scale)
{
    const qp *p = v->p;
    const int size = p->n + p->m, *component = v->component;
    const double *lower = p->lower, *upper = p->upper, *noise = v->noise;
    double *forced = NEW(c, double, 2 * (size_t)size), *nearest = forced + size;
    for (int k = 0; k < size; k++)
        nearest[k] = 1; /* a side beyond that may stand for none */
    for (int first = 0, end; first < size; first = end) {
        end = stretch_end(component, first, size);
        double most = forced[component[first]], least = nearest[component[first]];
#pragma omp simd reduction(max : most) reduction(min : least)
        for (int k = first; k < end; k++) {
            const double below = unless_noise(lower[k], noise[k]) / scale[k];
            const double above = unless_noise(upper[k], noise[k]) / scale[k];
            most = larger(most, fabs(clamp(0, below, above)));
            least =
                smaller(least, smaller(below != 0 ? fabs(below) : 1, above != 0 ? fabs(above) : 1));
        }
        forced[component[first]] = most;
        nearest[component[first]] = least;
    }
    for (int first = 0, end; first < size; first = end) {
        const int root = component[first];
        end = stretch_end(component, first, size);
        const double length = power_of_two_near(forced[root] > 0 ? forced[root] : nearest[root]);
        for (int k = first; k < end && root >= p->n; k++)
            scale[k] *= length;
    }
    memory_free(c, forced);
}

units units_of(context *c, const survey *v, const double *scale)
{
    const qp *p = v->p;
    double *own = RAW(c, double, p->n);
    for (int j = 0; j < p->n; j++)
        own[j] = own_curvature(p, scale, j);
    const double length = forced_length(v, scale, own);
    units u = {.least = INFINITY, .wide = TOL_WIDE * length, .least_cost = INFINITY};
    double log_sum = 0, count = 0;
    for (int k = 0; k < p->n + p->m; k++)
        for (int upper = 0; upper < 2 && (k >= p->n || sparse_length(&p->A, k) > 0); upper++) {
            const double side =
                fabs(unless_noise(upper ? p->upper[k] : p->lower[k], v->noise[k])) / scale[k];
            if (side > 0 && side <= u.wide) {
                u.least = smaller(u.least, side);
                log_sum += rough_log(side);
                count++;
            }
        }
    u.typical = count > 0 ? exp2(log_sum / count) : length;
    u.least = smaller(u.least, u.typical);
    for (int j = 0; j < p->n; j++) {
        u.least_cost = least_nonzero(u.least_cost, fabs(p->g[j]) * scale[j]);
        u.least_cost = least_nonzero(u.least_cost, own[j] * u.typical);
    }
    memory_free(c, own);
    if (isinf(u.least_cost))
        u.least_cost = 0;
    return u;
}

double units_rounding_miss(const units *u, double side, double terms)
{
    const double most = TOL_FAR_ROUNDING * larger(fabs(side), u->typical);
    /* No point is given to more than double-double precision. */
    return clamp(most, TOL_ROUNDING * DBL_EPSILON * terms,
                 TOL_ROUNDING * larger(terms, u->typical));
}

double units_allowed_miss(const units *u, double side, double terms, double tolerance)
{
    const double own_size = larger(fabs(side), clamp(terms, u->least, u->typical));
    return larger(tolerance * own_size, units_rounding_miss(u, side, terms));
}

bool may_be_rounded(double datum)
{
    uint64_t bits;
    memcpy(&bits, &datum, sizeof bits);
    const bool whole = fabs(datum) < 0x1p53 && datum == trunc(datum);
    return !whole && bits % (1 << SPARE_BITS) != 0;
}

bool has_rounded_entry(const sparse_matrix *a, int j, const double *v)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        if (v[a->index[e]] != 0 && may_be_rounded(a->value[e]))
            return true;
    return false;
}

bool is_rounded(const sparse_matrix *a)
{
    for (int e = 0; e < sparse_entries(a); e++)
        if (may_be_rounded(a->value[e]))
            return true;
    return false;
}
