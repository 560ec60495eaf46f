#include "core/verify/claim.h"

#include "core/base/numbers.h"
#include "core/model/tolerances.h"

claim claim_new(context *c, const qp *p)
{
    const int size = p->n + p->m;
    claim k = {.at = point_new(c, size)};
    k.value_low = RAW(c, double, size);
    k.multiplier_low = RAW(c, double, size);
    k.certificate = NEW(c, double, size);
    if (c->options->exact)
        k.fraction = NEW(c, size_t, fraction_count(size));
    for (int j = 0; j < p->n; j++)
        k.at.value[j] = clamp(0, p->lower[j], p->upper[j]);
    return k;
}

static double without_dust(double x, double dust)
{
    return fabs(x) > dust && isfinite(x) ? x : 0;
}

/* A variable that only rounding keeps from its bound is put on it. */
static double tidy_value(double x, double lower, double upper, double dust)
{
    const double bound = x - lower < upper - x ? lower : upper;
    return isfinite(bound) && fabs(x - bound) <= TOL_LAST_PLACE * fabs(bound)
               ? bound
               : without_dust(x, dust);
}

void claim_set_point(claim *k, const model *M, point at)
{
    k->proof = PROOF_NONE;
    k->level_edges = k->rows_eased = false;
    k->precision = PRECISION_DOUBLE;
    for (int i = 0; i < M->n + M->m; i++) {
        const double lambda =
            without_dust(at.multiplier[i], TOL_REFINED_DUST * smaller(1, M->units.least_cost));
        const double dust = TOL_REFINED_DUST * smaller(1, M->units.least);
        k->at.value[i] = tidy_value(at.value[i], M->lower[i], M->upper[i], dust) * M->scale[i];
        k->at.multiplier[i] = lambda != 0 ? lambda / (M->cost_scale * M->scale[i]) : 0;
        k->at.state[i] = at.state[i];
    }
}

void claim_set_twofold_point(claim *k, const model *M, point at, const double *value_low,
                             const double *multiplier_low)
{
    k->proof = PROOF_NONE;
    k->level_edges = k->rows_eased = false;
    k->precision = PRECISION_DOUBLE_DOUBLE;
    for (int i = 0; i < M->n + M->m; i++) {
        const double x = without_dust(at.value[i], TOL_TWOFOLD_DUST * M->units.least);
        const double lambda =
            without_dust(at.multiplier[i], TOL_TWOFOLD_DUST * M->units.least_cost);
        const double cost_unit = M->cost_scale * M->scale[i];
        k->at.value[i] = x * M->scale[i];
        k->value_low[i] = x != 0 ? value_low[i] * M->scale[i] : 0;
        k->at.multiplier[i] = lambda != 0 ? lambda / cost_unit : 0;
        k->multiplier_low[i] = lambda != 0 ? multiplier_low[i] / cost_unit : 0;
        k->at.state[i] = at.state[i];
    }
}

void claim_set_ray(claim *k, const model *M, const double *d)
{
    k->proof = PROOF_LINEAR_RAY; /* the verdict tells the two kinds apart */
    for (int j = 0; j < M->n; j++)
        k->certificate[j] = d[j] * M->scale[j];
}

void claim_set_farkas(claim *k, const model *M, const double *y)
{
    k->proof = PROOF_FARKAS;
    for (int i = 0; i < M->n + M->m; i++)
        k->certificate[i] = i < M->n ? 0 : y[i - M->n] / M->scale[i];
}

void drop_wrong_signs(const qp *p, point at)
{
    for (int k = 0; k < p->n + p->m; k++) {
        const double lambda = at.multiplier[k];
        const constraint_state named = (lambda > 0) != p->maximize ? STATE_LOWER : STATE_UPPER;
        const bool kept = at.state[k] == STATE_FIXED || at.state[k] == named;
        at.multiplier[k] = kept && lambda != 0 && isfinite(lambda) ? lambda : 0;
        if (at.state[k] == STATE_TEMPORARY)
            at.state[k] = STATE_INACTIVE;
    }
}
