/* Questions about directions. Each is a tiny problem over a cone, whose objective either is least
 * at the apex or is unbounded. */
#include "tests/support/oracle.h"

#include <math.h>
#include <string.h>

/* d'Gd/2 over all directions d. */
static tiny open_cone(const tiny *t)
{
    tiny cone = *t;
    memset(cone.g, 0, sizeof cone.g);
    for (int k = 0; k < TINY_K; k++) {
        cone.lower[k] = -TINY_OPEN;
        cone.upper[k] = TINY_OPEN;
    }
    return cone;
}

static void close_sides(tiny *cone, int k, bool lower, bool upper)
{
    if (lower)
        cone->lower[k] = 0;
    if (upper)
        cone->upper[k] = 0;
}

static bool never_improves(const tiny *cone)
{
    return oracle_solve(cone).outcome == ORACLE_ATTAINED;
}

bool oracle_is_convex(const tiny *t)
{
    tiny cone = open_cone(t);
    for (int k = 0; k < t->n + t->m; k++)
        if (t->lower[k] == t->upper[k])
            close_sides(&cone, k, true, true);
    return never_improves(&cone);
}

bool oracle_is_local_optimum(const tiny *t, const double *x, const double *w, double zero)
{
    tiny cone = open_cone(t);
    for (int k = 0; k < t->n + t->m; k++) {
        double value = k < t->n ? x[k] : 0;
        for (int j = 0; k >= t->n && j < t->n; j++)
            value += t->A[k - t->n][j] * x[j];
        const bool lower = value - tiny_side(t->lower[k]) <= zero;
        const bool upper = tiny_side(t->upper[k]) - value <= zero;
        const bool held = (lower || upper) && fabs(w[k]) > zero;
        close_sides(&cone, k, lower || held, upper || held);
    }
    return never_improves(&cone);
}

iqp_status oracle_judge(const tiny *t, const int *x)
{
    tiny cone = open_cone(t);
    for (int k = 0; k < t->n + t->m; k++) {
        const int value = tiny_value(t, k, x);
        if (value < t->lower[k] || value > t->upper[k])
            return IQP_STATUS_NOT_FEASIBLE;
        close_sides(&cone, k, value == t->lower[k], value == t->upper[k]);
    }
    tiny slope = cone;
    memset(slope.G, 0, sizeof slope.G);
    for (int j = 0; j < t->n; j++)
        slope.g[j] = cone.A[t->m][j] = tiny_gradient(t, j, x);
    if (!never_improves(&slope))
        return IQP_STATUS_NOT_STATIONARY;
    close_sides(&cone, t->n + cone.m++, true, true); /* The gradient is one more equality. */
    return never_improves(&cone) ? IQP_STATUS_LOCAL_OPTIMUM : IQP_STATUS_SADDLE;
}
