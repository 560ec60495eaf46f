/* Two questions about a cone that the pivots themselves answer. u = 0 is a feasible start. */
#include "core/curvature/cone.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/safeguard/rounds.h"

#include <string.h>

/* Random starts of a local search for a way down, before the faces are searched one by one. */
enum { DESCENTS = 12 };

/* The cone cut off by |u_k| <= 1, with no costs yet. */
static model model_over_cone(context *c, const cone *K)
{
    const sparse_matrix *At = &K->normals;
    const int n = At->rows, m = At->cols;
    model M = {.n = n, .m = m, .At = *At, .A = sparse_transpose(c, At), .cost_scale = 1};
    M.units = (units){.least = 1, .typical = 1, .wide = INFINITY, .least_cost = 1};
    M.G = sparse_new(c, n, n, 0);
    M.g = NEW(c, double, n);
    M.lower = NEW(c, double, n + m);
    M.upper = RAW(c, double, n + m);
    M.scale = RAW(c, double, n + m);
    for (int k = 0; k < n + m; k++) {
        M.scale[k] = 1;
        M.upper[k] = k < n ? 1 : K->equality[k - n] ? 0 : INFINITY;
        if (k < n && K->free[k])
            M.lower[k] = -1;
    }
    return M;
}

static tableau *tableau_at_apex(context *c, const model *M, const cone *K, bool convex,
                                const cone_effort *effort)
{
    tableau *t =
        watched_tableau_new(c, M, convex, factors_new(c, M, FACTORS_AUTO), PRICING_AUTO, NULL);
    tableau_standard_basis(t, M);
    for (int k = 0; k < K->S.cols; k++)
        if (K->free[k])
            tableau_set_state(t, k, STATE_TEMPORARY);
    tableau_set_budget(t, effort->budget / 2);
    return t;
}

static bool descend_again(tableau *t)
{
    tableau_start(t, BASIS_TRUSTED);
    return descend(t) == OUTCOME_DONE;
}

/* A random pull takes u away from the apex; without it, u falls back there or finds a way down. */
bool cone_descents(context *c, const cone *K, cone_effort *effort, double *u)
{
    const memory_mark mark = memory_now(c);
    model M = model_over_cone(c, K);
    M.G = K->S;
    tableau *t = tableau_at_apex(c, &M, K, false, effort);
    random_stream random = {0};
    bool found = false, sound = true;
    for (int attempt = 0; attempt < DESCENTS && sound && !found; attempt++)
        for (int pulled = 1; pulled >= 0 && sound && !found; pulled--) {
            for (int k = 0; k < M.n; k++)
                M.g[k] = pulled * (random_unit(&random) - (attempt % 2 ? 0.3 : 0.7));
            sound = descend_again(t);
            found = sound && cone_is_way_down(K, t->value);
        }
    memcpy(u, t->value, M.n * sizeof(double));
    effort->budget -= t->F->work;
    memory_release(c, mark);
    return found;
}

/* Maximize the sum of the inequalities' slacks over the cone cut off by a box. Those that come out
 * positive are no equalities; go on with the others until their sum stays 0. */
bool cone_tighten(context *c, const cone *K, cone_effort *effort, bool *alive)
{
    const memory_mark mark = memory_now(c);
    const model M = model_over_cone(c, K);
    const int n = M.n, size = n + M.m;
    tableau *t = tableau_at_apex(c, &M, K, true, effort);
    bool *tight = RAW(c, bool, size);
    for (int k = 0; k < size; k++)
        tight[k] = k < n ? !K->free[k] : !K->equality[k - n];
    bool sound = true, loosened = true;
    while (sound && loosened) {
        for (int k = 0; k < n; k++)
            M.g[k] = -tight[k];
        for (int i = 0; i < M.m; i++)
            if (tight[n + i])
                sparse_add_column(&M.At, i, -1, M.g);
        sound = descend_again(t);
        loosened = false;
        for (int k = 0; k < size; k++)
            if (tight[k] && t->value[k] > TOL_CONE_SLACK) {
                tight[k] = false;
                loosened = true;
            }
    }
    bool any = false;
    for (int k = 0; sound && t->objective >= -TOL_CONE && k < size; k++) {
        any |= tight[k];
        if (k < n)
            alive[k] = !tight[k];
        else
            K->equality[k - n] |= tight[k];
    }
    effort->budget -= t->F->work;
    memory_release(c, mark);
    return any;
}
