#include "problems/generator/generator.h"

#include "core/linalg/sparse.h"
#include "problems/generator/plan.h"

#include <stdio.h>
#include <stdlib.h>

/* g = A'y + z - Gx*. */
static void plant_costs(planted *s)
{
    qp *p = &s->problem;
    for (int j = 0; j < p->n; j++) {
        const double Gx = sparse_dot_column(&p->G, j, s->x);
        p->g[j] = sparse_dot_column(&p->A, j, s->multiplier + p->n) + s->multiplier[j] - Gx;
        s->objective += (p->g[j] + Gx / 2) * s->x[j];
    }
}

bool generate(const family *f, int n, uint64_t seed, planted *result)
{
    char name[80];
    snprintf(name, sizeof name, "%s-%d-%llu", f->name, n, (unsigned long long)seed);
    const int m = f->variables_per_row ? n / f->variables_per_row : 0;
    plan p = {.family = f, .n = n, .m = m, .random = {seed}};
    *result = (planted){0};
    result->x = p.x = calloc(n, sizeof *p.x);
    result->multiplier = p.w = calloc((size_t)n + m, sizeof *p.w);
    bool done = p.x && p.w && draft_begin(&p.draft, name, n, m);
    if (done) {
        plan_constraints(&p);
        done = plan_hessian(&p);
        done = draft_finish(&p.draft, &result->problem) && done;
    }
    if (done)
        plant_costs(result);
    else
        planted_free(result);
    return done;
}

void planted_free(planted *p)
{
    qp_free(&p->problem);
    free(p->x);
    free(p->multiplier);
    *p = (planted){0};
}
