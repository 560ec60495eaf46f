#include "core/global/scored_point.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

#include <string.h>

scored_point scored_point_new(context *c, int size)
{
    scored_point s = {.objective = INFINITY};
    s.value = RAW(c, double, size);
    s.state = RAW(c, constraint_state, size);
    return s;
}

void scored_point_copy(int size, const scored_point *from, scored_point *to)
{
    memcpy(to->value, from->value, size * sizeof(double));
    memcpy(to->state, from->state, size * sizeof(constraint_state));
    to->objective = from->objective;
}

/* Append to the group the entries of a column that are still open. */
static int spread(const sparse_matrix *a, int column, int offset, bool *open, int *group, int count)
{
    for (int e = a->start[column]; e < a->start[column + 1]; e++)
        if (open[offset + a->index[e]]) {
            open[offset + a->index[e]] = false;
            group[count++] = offset + a->index[e];
        }
    return count;
}

/* List the group of `seed`, rows included. Returns its change in the objective: the step times the
 * gradient at the midpoint. */
static double collect_group(const tableau *t, const scored_point *base, int seed, bool *open,
                            int *group, int *count)
{
    const model *M = t->M;
    double change = 0;
    group[0] = seed;
    open[seed] = false;
    *count = 1;
    for (int next = 0; next < *count; next++) {
        const int k = group[next];
        if (k >= t->n) {
            *count = spread(&M->At, k - t->n, 0, open, group, *count);
            continue;
        }
        *count = spread(&M->G, k, 0, open, group, *count);
        *count = spread(&M->A, k, t->n, open, group, *count);
        const double twice =
            sparse_dot_column(&M->G, k, t->value) + sparse_dot_column(&M->G, k, base->value);
        change += (t->value[k] - base->value[k]) * (M->g[k] + twice / 2);
    }
    return change;
}

recombination keep_gains(const tableau *t, const scored_point *base, scored_point *mixed)
{
    const memory_mark mark = memory_now(t->c);
    bool *open = RAW(t->c, bool, t->size);
    int *group = RAW(t->c, int, t->size);
    for (int k = 0; k < t->size; k++)
        open[k] = k >= t->n ||
                  fabs(t->value[k] - base->value[k]) > TOL_COARSE * (1 + fabs(base->value[k]));
    const scored_point here = scored_point_of(t);
    scored_point_copy(t->size, &here, mixed);
    bool gained = false, lost = false;
    for (int seed = 0; seed < t->n; seed++) {
        if (!open[seed])
            continue;
        int count;
        const double after = base->objective + collect_group(t, base, seed, open, group, &count);
        gained |= clearly_lower(after, base->objective);
        if (!clearly_lower(base->objective, after))
            continue;
        lost = true;
        for (int e = 0; e < count; e++) {
            mixed->value[group[e]] = base->value[group[e]];
            mixed->state[group[e]] = base->state[group[e]];
        }
    }
    memory_release(t->c, mark);
    return !lost ? KEPT_ALL : gained ? KEPT_SOME : KEPT_NOTHING;
}
