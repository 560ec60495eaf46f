#include "core/model/model.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"

VECTORIZED void model_take_vectors(model *M, const qp *p)
{
    M->c0 = p->c0;
    dense_scale(M->n, M->cost_scale, M->scale, p->g, M->g);
    for (int k = 0; k < M->n + M->m; k++) {
        M->lower[k] = p->lower[k] / M->scale[k];
        M->upper[k] = p->upper[k] / M->scale[k];
    }
}

void model_take_units(context *c, model *M, const survey *v)
{
    M->units = units_of(c, v, M->scale);
    M->units.least_cost *= fabs(M->cost_scale);
}

model model_new(context *c, const survey *v, scaling how)
{
    const qp *p = v->p;
    const int n = p->n, m = p->m;
    model M = {.n = n, .m = m, .scale = choose_scale(c, v, how)};
    const double *column = M.scale;
    double *row = RAW(c, double, m);
    for (int i = 0; i < m; i++)
        row[i] = 1 / M.scale[n + i];
    M.cost_scale = (p->maximize ? -1 : 1) * (how == SCALING_NONE ? 1 : cost_factor(p, column));
    M.G = sparse_scaled(c, &p->G, column, column, M.cost_scale);
    M.A = sparse_scaled(c, &p->A, row, column, 1);
    M.At = sparse_scaled(c, &v->At, column, row, 1);
    memory_free(c, row);
    M.g = RAW(c, double, n);
    M.lower = RAW(c, double, n + m);
    M.upper = RAW(c, double, n + m);
    model_take_vectors(&M, p);
    model_take_units(c, &M, v);
    return M;
}

qp model_as_problem(const model *M)
{
    return (qp){.n = M->n,
                .m = M->m,
                .c0 = M->c0 * M->cost_scale,
                .g = M->g,
                .G = M->G,
                .A = M->A,
                .lower = M->lower,
                .upper = M->upper};
}

int count_free_variables(const model *M)
{
    int count = 0;
    for (int j = 0; j < M->n; j++)
        count += isinf(M->lower[j]) && isinf(M->upper[j]);
    return count;
}

bool model_has_wide_sides(const model *M)
{
    bool any = false;
    for (int k = 0; k < M->n + M->m; k++)
        any |= near_side(M, M->lower[k]) != M->lower[k] || near_side(M, M->upper[k]) != M->upper[k];
    return any;
}

model model_without_wide_sides(context *c, const model *M)
{
    model near = *M;
    near.lower = RAW(c, double, M->n + M->m);
    near.upper = RAW(c, double, M->n + M->m);
    for (int k = 0; k < M->n + M->m; k++) {
        near.lower[k] = near_side(M, M->lower[k]);
        near.upper[k] = near_side(M, M->upper[k]);
    }
    return near;
}

double model_objective(const model *M, const double *x)
{
    double sum = 0;
    for (int j = 0; j < M->n; j++)
        if (x[j] != 0)
            sum += x[j] * (M->g[j] + sparse_dot_column(&M->G, j, x) / 2);
    return sum;
}
