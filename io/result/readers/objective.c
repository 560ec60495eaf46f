#include "io/result/readers/objective.h"

#include "io/result/readers/precision.h"
#include "io/result/same_objective.h"
#include "io/text/number.h"

#include <float.h>

void objective_note(stated_objective *o, word printed, long line)
{
    double value;
    if (!parse_number(printed.text, printed.length, &value) || !isfinite(value))
        return;
    precision printing = {0};
    precision_note(&printing, printed, value);
    *o = (stated_objective){line, value, precision_reach(&printing, value)};
}

bool objective_fits(const stated_objective *o, const qp *p, const double *x, const double *rounding,
                    double *ours)
{
    double terms = fabs(p->c0), moved = 0;
    *ours = p->c0;
    for (int j = 0; j < p->n; j++) {
        double Gx = 0, size = 0, bend = 0;
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++) {
            const int i = p->G.index[e];
            Gx += p->G.value[e] * x[i];
            size += fabs(p->G.value[e] * x[i]);
            bend += rounding ? fabs(p->G.value[e]) * rounding[i] : 0;
        }
        *ours += (p->g[j] + Gx / 2) * x[j];
        terms += (fabs(p->g[j]) + size / 2) * fabs(x[j]);
        moved += rounding ? (fabs(p->g[j] + Gx) + bend / 2) * rounding[j] : 0;
    }
    const double summing = 2 * (p->n + 1.0) * DBL_EPSILON * terms; /* theirs and ours */
    return o->line == 0 ||
           !(fabs(*ours - o->value) > same_objective_within(o->value) + o->reach + moved + summing);
}
