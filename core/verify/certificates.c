#include "core/verify/certificates.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"

#include <float.h>

/* What should be 0 in a certificate of size 1 may be this large, relative to its terms. */
static const double LEFTOVER = 1e-10;

/* What should be nonzero must clear this share of its terms. */
static const double MARGIN = 2e-12;

/* Entries below this share of the largest are rounding. */
static const double NOISE = 1e-30;

static bool normalize(double *v, int count)
{
    double largest = 0;
    for (int k = 0; k < count; k++) {
        if (!isfinite(v[k]))
            return false;
        largest = larger(largest, fabs(v[k]));
    }
    for (int k = 0; k < count && largest > 0; k++)
        v[k] = fabs(v[k]) > NOISE * largest ? v[k] / largest : 0;
    return largest > 0;
}

static double side_named(const model *M, int k, double weight)
{
    return weight > 0 ? M->lower[k] : M->upper[k];
}

double farkas_column(const model *M, int j, const double *y)
{
    double terms = 0;
    const double sum = sparse_dot_sized(&M->A, j, y, &terms);
    const double noise =
        isinf(side_named(M, j, -sum)) ? LEFTOVER * larger(1, terms) : 4 * DBL_EPSILON * terms;
    return fabs(sum) > noise ? sum : 0;
}

bool proves_infeasible(const model *M, double *y)
{
    for (int i = 0; i < M->m; i++)
        if (isinf(side_named(M, M->n + i, y[i])))
            y[i] = 0;
    if (!normalize(y, M->m))
        return false;
    double sum = 0, terms = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        const double weight = k < M->n ? -sparse_dot_column(&M->A, k, y) : y[k - M->n];
        const double side = side_named(M, k, weight);
        if (isfinite(side)) {
            sum += weight * side;
            terms += fabs(weight * side);
        } else if (k < M->n && farkas_column(M, k, y) != 0) {
            return false;
        }
    }
    return sum > MARGIN * terms;
}

static bool heads_for_a_bound(const model *M, int k, double rate)
{
    return rate != 0 && isfinite(rate > 0 ? M->upper[k] : M->lower[k]);
}

iqp_proof proves_unbounded(const model *M, const double *x, double *d)
{
    for (int j = 0; j < M->n; j++)
        if (heads_for_a_bound(M, j, d[j]))
            d[j] = 0;
    if (!normalize(d, M->n))
        return IQP_PROOF_NONE;
    for (int i = 0; i < M->m; i++) {
        double terms = 0;
        const double rate = sparse_dot_sized(&M->At, i, d, &terms);
        if (fabs(rate) > LEFTOVER * larger(1, terms) && heads_for_a_bound(M, M->n + i, rate))
            return IQP_PROOF_NONE;
    }
    double curvature = 0, curvature_terms = 0, slope = 0, slope_terms = 0;
    for (int j = 0; j < M->n; j++) {
        if (d[j] == 0)
            continue;
        double along = 0, at_x = fabs(M->g[j]);
        curvature += d[j] * sparse_dot_sized(&M->G, j, d, &along);
        slope += d[j] * (sparse_dot_sized(&M->G, j, x, &at_x) + M->g[j]);
        curvature_terms += fabs(d[j]) * along;
        slope_terms += fabs(d[j]) * at_x;
    }
    const double flat = MARGIN * (curvature_terms + MARGIN * sparse_largest(&M->G));
    if (curvature < -flat)
        return IQP_PROOF_CURVED_RAY;
    return curvature <= flat / 8 && slope < -MARGIN * slope_terms ? IQP_PROOF_LINEAR_RAY
                                                                  : IQP_PROOF_NONE;
}
