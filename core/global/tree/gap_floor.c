#include "core/global/tree/gap_floor.h"

#include "core/linalg/sparse.h"

#include <stdlib.h>

/* The length over which x_j can act. Propagation narrows a variable in no row to where it is best,
 * which says nothing of the region. */
static double length_of(const model *M, const component *whole, box narrowed, int j)
{
    const interval given = whole->sides.range[j];
    const interval range = sparse_length(&whole->A, j) > 0 ? narrowed.range[j] : given;
    if (given.low == given.high)
        return fabs(given.low);
    const bool telling = interval_width(range) <= M->units.wide && !is_thin(range, whole->unit);
    return telling ? interval_width(range) : M->units.typical;
}

/* The median is deaf to a few heavy penalties, and to a few costs that are noise. */
gap_floors own_gap_floors(context *c, const model *M, const component *whole, box narrowed,
                          const double *x)
{
    const memory_mark mark = memory_now(c);
    double *length = RAW(c, double, M->n), *effect = RAW(c, double, M->n);
    for (int j = 0; j < M->n; j++)
        length[j] = length_of(M, whole, narrowed, j);
    int count = 0;
    for (int j = 0; j < M->n; j++) {
        double slope = fabs(M->g[j]);
        sparse_dot_sized(&M->G, j, length, &slope);
        effect[count] = slope * length[j];
        count += effect[count] > 0 && M->lower[j] < M->upper[j];
    }
    qsort(effect, count, sizeof *effect, by_value);
    const double median = count > 0 ? effect[(count - 1) / 2] : 0;
    memory_release(c, mark);
    const double terms = fabs(M->c0 * M->cost_scale) + component_objective_terms(whole, x);
    const double usual = TOL_GAP_FLOOR * larger(median, terms);
    return (gap_floors){usual, larger(usual, TOL_GAP_FLOOR_AT_ZERO * median)};
}
