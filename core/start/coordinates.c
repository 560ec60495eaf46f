#include "core/start/coordinates.h"

#include "core/base/numbers.h"
#include "core/basis/factors.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"
#include "core/verify/convexity.h"

/* Sweeps only guess the active set. They end when so many in a row change no state, and give way to
 * another start if that is slow to come. */
enum { SWEEPS = 60, QUIET_SWEEPS = 3 };

/* The least point of slope s + curvature s^2 / 2 over x + s within the bounds. Where there is
 * none, or none short of a wide bound, x stays, and the pivots find the way. */
static double line_minimum(const model *M, int j, double x, double slope, double curvature)
{
    if (curvature > 0)
        return clamp(x - slope / curvature, M->lower[j], M->upper[j]);
    const double lower = near_side(M, M->lower[j]), upper = near_side(M, M->upper[j]);
    if (isinf(lower) || isinf(upper)) {
        const double downhill = slope > 0 ? lower : upper;
        return isfinite(downhill) ? downhill : x;
    }
    const double mean_slope = slope + curvature * ((lower + upper) / 2 - x);
    return mean_slope > 0 ? lower : mean_slope < 0 || x == upper ? upper : lower;
}

static constraint_state state_of(double x, double lower, double upper)
{
    if (lower == upper)
        return STATE_FIXED;
    return x == lower ? STATE_LOWER : x == upper ? STATE_UPPER : STATE_INACTIVE;
}

interior_outcome coordinate_descent(context *c, const model *M, trace *log, interior_result *e)
{
    const int n = M->n;
    double *x = e->at.value, *gradient = e->at.multiplier, *diagonal = RAW(c, double, n);
    for (int j = 0; j < n; j++) {
        const double middle = near_side(M, M->lower[j]) / 2 + near_side(M, M->upper[j]) / 2;
        x[j] = isfinite(middle) ? middle : clamp(0, M->lower[j], M->upper[j]);
        diagonal[j] = sparse_entry(&M->G, j, j);
    }
    for (int j = 0; j < n; j++)
        gradient[j] = M->g[j] + sparse_dot_column(&M->G, j, x);
    for (int sweep = 0, quiet = 0; quiet < QUIET_SWEEPS; sweep++, quiet++) {
        context_charge(c, ((double)n + sparse_entries(&M->G)) / WORK_PER_SECOND);
        if (context_stopped(c))
            return INTERIOR_STOPPED;
        if (sweep == SWEEPS)
            return INTERIOR_FAILED;
        int changed = 0;
        for (int j = 0; j < n; j++) {
            const double to = line_minimum(M, j, x[j], gradient[j], diagonal[j]);
            if (!isfinite(to))
                return INTERIOR_FAILED;
            if (to != x[j])
                sparse_add_column(&M->G, j, to - x[j], gradient);
            x[j] = to;
            const constraint_state state = state_of(to, M->lower[j], M->upper[j]);
            changed += state != e->at.state[j];
            e->at.state[j] = state;
        }
        quiet = changed > 0 ? -1 : quiet;
        const double objective = (dense_dot(n, x, gradient) + dense_dot(n, x, M->g)) / 2;
        trace_exchange(log, M, EVENT_COORDINATE_SWEEP, objective, changed);
    }
    /* Sweeps creep away from a saddle too slowly to be of use. */
    bool *moves = RAW(c, bool, n);
    for (int j = 0; j < n; j++)
        moves[j] = e->at.state[j] == STATE_INACTIVE;
    return is_convex_on(c, &M->G, 1, moves) ? INTERIOR_ROUGH : INTERIOR_FAILED;
}
