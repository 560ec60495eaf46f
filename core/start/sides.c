/* One greedy pass. A variable whose turn has not come stands as near to 0 as it can. */
#include "core/start/sides.h"

#include "core/linalg/sparse.h"
#include "core/verify/residuals.h"

/* The sum of the squared misses of the rows of column j, were x_j to change by `move`. */
static double squared_miss(const model *M, const double *value, int j, double move)
{
    double sum = 0;
    for (int e = M->A.start[j]; e < M->A.start[j + 1]; e++) {
        const int k = M->n + M->A.index[e];
        const double v = value[k] + move * M->A.value[e];
        const double miss = v - clamp(v, M->lower[k], M->upper[k]);
        sum += miss * miss;
    }
    return sum;
}

static bool upper_is_better(const model *M, const double *value, int j)
{
    const double down = M->lower[j] - value[j], up = M->upper[j] - value[j];
    const double below = squared_miss(M, value, j, down), above = squared_miss(M, value, j, up);
    if (below != above)
        return above < below;
    const double slope = M->g[j] + sparse_dot_column(&M->G, j, value);
    return slope + sparse_entry(&M->G, j, j) * (up + down) / 2 < 0;
}

bool choose_sides(tableau *t, const model *sides)
{
    double *value = t->work.residual;
    for (int j = 0; j < t->n; j++)
        value[j] = t->state[j] == STATE_TEMPORARY ? 0
                   : isinf(sides->upper[j])       ? sides->lower[j]
                   : isinf(sides->lower[j])       ? sides->upper[j]
                                                  : clamp(0, sides->lower[j], sides->upper[j]);
    constraint_values(&sides->A, value, value, NULL);
    bool moved = false;
    for (int j = 0; j < t->n; j++) {
        if (t->state[j] == STATE_FIXED || isinf(sides->upper[j] - sides->lower[j]))
            continue;
        const bool upper = upper_is_better(sides, value, j);
        const double x = upper ? sides->upper[j] : sides->lower[j];
        sparse_add_column(&sides->A, j, x - value[j], value + t->n);
        value[j] = x;
        moved |= upper != (t->state[j] == STATE_UPPER);
        tableau_set_state(t, j, upper ? STATE_UPPER : STATE_LOWER);
    }
    return moved;
}
