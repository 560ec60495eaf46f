#include "core/verify/certificates.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/linalg/twofold.h"
#include "core/model/tolerances.h"

/* A solve leaves noise where a certificate should have zeros. Whatever passes the check is a proof,
 * so entries below each of these shares of the largest are removed in turn. */
static const double NOISE_LEVELS[] = {0, 1e-30, 1e-22, 1e-17, 1e-15, 1e-13, 1e-11};
enum { LEVELS = sizeof NOISE_LEVELS / sizeof *NOISE_LEVELS };

static const certificate_check NO_PROOF = {.proof = PROOF_NONE};

typedef struct {
    twofold *sum;
    double *terms;
} sums;

static sums sums_new(context *c, int count)
{
    sums s = {.sum = NEW(c, twofold, count)};
    s.terms = NEW(c, double, count);
    return s;
}

static bool normalize(double *v, int count)
{
    double largest = 0;
    for (int k = 0; k < count; k++) {
        if (!isfinite(v[k]))
            return false;
        largest = larger(largest, fabs(v[k]));
    }
    for (int k = 0; k < count && largest > 0; k++)
        v[k] /= largest;
    return largest > 0;
}

/* Returns whether there was any. */
static bool remove_noise(double *v, int count, double level)
{
    bool removed = false;
    for (int k = 0; k < count; k++)
        if (v[k] != 0 && fabs(v[k]) <= level) {
            v[k] = 0;
            removed = true;
        }
    return removed;
}

typedef struct {
    context *c;
    const qp *p;
    const double *x; /* where a ray begins */
    /* 1; or -1 if the signs were proved in rationals, and rounding need only not refute them. */
    double strictness;
} question;

typedef certificate_check checker(question q, const double *v);

static certificate_check check_cleaned(question q, double *v, int count, checker *check)
{
    context *c = q.c;
    if (!normalize(v, count))
        return NO_PROOF;
    const memory_mark mark = memory_now(c);
    double *cleaned = COPY(c, double, v, count);
    certificate_check found = NO_PROOF;
    for (int level = 0; level < LEVELS && found.proof == PROOF_NONE; level++)
        if (remove_noise(cleaned, count, NOISE_LEVELS[level]) || level == 0)
            found = check(q, cleaned);
    if (found.proof != PROOF_NONE)
        memcpy(v, cleaned, count * sizeof(double));
    memory_release(c, mark);
    return found;
}

static double weighted_side(const qp *p, int k, double weight)
{
    return weight > 0 ? p->lower[k] : p->upper[k];
}

static sums bound_weights(context *c, const qp *p, const double *y)
{
    const sums z = sums_new(c, p->n);
    twofold_add_transposed(&p->A, -1, (twofold_vector){y, NULL}, z.sum, z.terms);
    return z;
}

/* Where a bound can bear a weight, only the rounding of y itself is taken for 0. */
static double kept_weight(const qp *p, sums z, int j)
{
    const double weight = twofold_round(z.sum[j]);
    const double rounding = isinf(weighted_side(p, j, weight)) ? TOL_ROUNDING : TOL_LAST_PLACE;
    return fabs(weight) <= rounding * z.terms[j] ? 0 : weight;
}

void farkas_bound_weights(context *c, const qp *p, const double *y, double *z)
{
    const memory_mark mark = memory_now(c);
    const sums weights = bound_weights(c, p, y);
    for (int j = 0; j < p->n; j++)
        z[j] = kept_weight(p, weights, j);
    memory_release(c, mark);
}

static certificate_check weights_conflict(question q, const double *y)
{
    const qp *p = q.p;
    const sums z = bound_weights(q.c, p, y);
    double sum = 0, terms = 0, excused = 0;
    bool rounded_data = false;
    for (int k = 0; k < p->n + p->m; k++) {
        const double weight = k < p->n ? kept_weight(p, z, k) : y[k - p->n];
        const double leftover = k < p->n ? twofold_round(z.sum[k]) - weight : 0;
        if (weight != 0) {
            sum += weight * weighted_side(p, k, weight);
            terms += fabs(weight * weighted_side(p, k, weight));
        } else if (leftover != 0) {
            excused += fabs(leftover * weighted_side(p, k, leftover));
            rounded_data |= has_rounded_entry(&p->A, k, y);
        }
    }
    if (!(sum > q.strictness * TOL_FARKAS_MARGIN * terms))
        return NO_PROOF;
    return (certificate_check){PROOF_FARKAS, .wants_exact_check = excused >= sum && !rounded_data};
}

certificate_check check_farkas(context *c, const qp *p, double *y, bool exact)
{
    for (int i = 0; i < p->m; i++)
        if (isinf(weighted_side(p, p->n + i, y[i])))
            y[i] = 0;
    return check_cleaned((question){c, p, NULL, exact ? -1 : 1}, y, p->m, weights_conflict);
}

static bool heads_for_a_bound(const qp *p, int k, double rate)
{
    return rate != 0 && isfinite(rate > 0 ? p->upper[k] : p->lower[k]);
}

/* *excused receives, for each row, 1 if it is kept only up to rounding. */
static bool keeps_rows(context *c, const qp *p, const double *d, double *excused)
{
    const sums rate = sums_new(c, p->m);
    twofold_add_product(&p->A, 1, (twofold_vector){d, NULL}, rate.sum, rate.terms);
    for (int i = 0; i < p->m; i++) {
        excused[i] = heads_for_a_bound(p, p->n + i, twofold_round(rate.sum[i]));
        if (excused[i] != 0 && !(fabs(twofold_round(rate.sum[i])) <= TOL_ROUNDING * rate.terms[i]))
            return false;
    }
    return true;
}

static certificate_check ray_descends(question q, const double *d)
{
    context *c = q.c;
    const qp *p = q.p;
    const double *x = q.x;
    double *excused = RAW(c, double, p->m);
    if (!keeps_rows(c, p, d, excused))
        return NO_PROOF;
    const twofold_vector along = {d, NULL};
    const sums Gd = sums_new(c, p->n);
    twofold_add_product(&p->G, 1, along, Gd.sum, Gd.terms);
    twofold rate = twofold_dot((twofold){0}, p->n, (twofold_vector){x, NULL}, Gd.sum);
    double curvature_terms = 0, slope_terms = 0, bending = 0;
    bool rounded_G = false;
    for (int j = 0; j < p->n; j++) {
        rate = twofold_plus_product(rate, p->g[j], (twofold){d[j], 0});
        curvature_terms += fabs(d[j]) * Gd.terms[j];
        slope_terms += fabs(x[j]) * Gd.terms[j] + fabs(p->g[j] * d[j]);
        bending += fabs(d[j] * twofold_round(Gd.sum[j]));
        rounded_G |= d[j] != 0 && has_rounded_entry(&p->G, j, d);
    }
    const double sense = p->maximize ? -1 : 1, slope = sense * twofold_round(rate);
    const double curvature = sense * twofold_round(twofold_dot((twofold){0}, p->n, along, Gd.sum));
    const bool curved = curvature < -TOL_ROUNDING * curvature_terms;
    /* If G is exactly what was meant, only the error of d can make a flat direction curve up. */
    const bool curves_up =
        curvature > TOL_ROUNDING * bending + TOL_REFINED * TOL_REFINED * curvature_terms;
    const bool flat = !curves_up || (rounded_G && curvature <= TOL_ROUNDING * curvature_terms);
    if (!curved && !(flat && slope < -q.strictness * TOL_ROUNDING * slope_terms) &&
        !(flat && q.strictness < 0 && slope <= 0))
        return NO_PROOF;

    bool any_excused = curvature > 0, rounded_data = rounded_G && !curved;
    for (int i = 0; i < p->m; i++)
        any_excused |= excused[i] != 0;
    for (int j = 0; j < p->n; j++)
        rounded_data |= d[j] != 0 && has_rounded_entry(&p->A, j, excused);
    return (certificate_check){curved ? PROOF_CURVED_RAY : PROOF_LINEAR_RAY,
                               any_excused && !rounded_data, curves_up};
}

certificate_check check_ray(context *c, const qp *p, const double *x, double *d, bool exact)
{
    for (int j = 0; j < p->n; j++)
        if (heads_for_a_bound(p, j, d[j]))
            d[j] = 0;
    return check_cleaned((question){c, p, x, exact ? -1 : 1}, d, p->n, ray_descends);
}

bool proves_infeasible(context *c, const model *M, double *y)
{
    const qp p = model_as_problem(M);
    return check_farkas(c, &p, y, false).proof != PROOF_NONE;
}

bool proves_unbounded(context *c, const model *M, const double *x, double *d)
{
    const qp p = model_as_problem(M);
    return check_ray(c, &p, x, d, false).proof != PROOF_NONE;
}
