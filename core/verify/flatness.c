#include "core/verify/flatness.h"

#include "core/linalg/sparse.h"
#include "core/linalg/twofold.h"
#include "core/model/tolerances.h"
#include "core/model/units.h"

bool is_level_edge(context *c, const qp *p, const double *x, const double *y, const double *d)
{
    const memory_mark mark = memory_now(c);
    twofold *Gd = NEW(c, twofold, p->n), curvature = {0}, slope = {0};
    double *Gd_terms = NEW(c, double, p->n), curvature_terms = 0, slope_terms = 0;
    twofold_add_product(&p->G, 1, (twofold_vector){d, NULL}, Gd, Gd_terms);
    bool rounded_data = false;
    for (int j = 0; j < p->n; j++) {
        if (fabs(twofold_round(Gd[j])) > TOL_ROUNDING * Gd_terms[j]) {
            slope = twofold_plus_product(slope, x[j], Gd[j]);
            slope_terms += fabs(x[j]) * Gd_terms[j];
            rounded_data |= may_be_rounded(x[j]) && (x[j] == p->lower[j] || x[j] == p->upper[j]);
        }
        if (d[j] == 0)
            continue;
        double linear = fabs(p->g[j]);
        sparse_dot_sized(&p->A, j, y, &linear);
        slope = twofold_plus_product(slope, d[j], (twofold){p->g[j], 0});
        slope_terms += fabs(d[j]) * linear;
        curvature = twofold_plus_product(curvature, d[j], Gd[j]);
        curvature_terms += fabs(d[j]) * Gd_terms[j];
        rounded_data |= may_be_rounded(p->g[j]) || has_rounded_entry(&p->G, j, d) ||
                        has_rounded_entry(&p->G, j, x) || has_rounded_entry(&p->A, j, y);
    }
    memory_release(c, mark);
    return rounded_data && fabs(twofold_round(curvature)) <= TOL_ROUNDING * curvature_terms &&
           fabs(twofold_round(slope)) <= TOL_ROUNDING * slope_terms;
}
