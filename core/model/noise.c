#include "core/model/noise.h"

#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

/* People write 1e6 to 1e19 for "no bound". So beyond this, the larger a number is, the less it says
 * of the size of x. */
static const double MOST_CREDIBLE = 1e5;

static double credible(double size)
{
    size = fabs(size);
    return size <= MOST_CREDIBLE ? size : MOST_CREDIBLE * MOST_CREDIBLE / size;
}

static double size_of_sides(const qp *p, int k)
{
    return larger(credible(p->lower[k]), credible(p->upper[k]));
}

/* `least` is the size that the rows' sides give x_j. */
static double size_of_variable(const qp *p, int j, double least)
{
    const double curvature = fabs(sparse_entry(&p->G, j, j)), range = p->upper[j] - p->lower[j];
    const double drawn = curvature > 0 ? smaller(fabs(p->g[j]) / curvature, range) : 0;
    const double size = larger(least, larger(size_of_sides(p, j), credible(drawn)));
    /* In the last step of a Newton method, all of these may be noise. A variable in such small
     * units would have a huge curvature. */
    const bool all_noise =
        size <= TOL_ALL_NOISE && isinf(range) && curvature > 0 && curvature <= MOST_CREDIBLE;
    return all_noise ? 1 : size;
}

void estimate_noise(context *c, const survey *v)
{
    const qp *p = v->p;
    const int n = p->n, count = n + p->m;
    double *size = v->noise, *in_component = NEW(c, double, count), largest = 0;
    for (int k = n; k < count; k++)
        in_component[v->component[k]] =
            larger(in_component[v->component[k]], size_of_sides(p, k) / v->scale[k]);
    for (int k = 0; k < count; k++) {
        size[k] = k < n ? size_of_variable(p, k, in_component[v->component[k]] * v->scale[k])
                        : sparse_magnitudes(&v->At, k - n, size).most;
        largest = larger(largest, credible(size[k]));
    }
    for (int k = 0; k < count; k++) {
        /* An empty row has no units, so any other size may be its own. */
        if (k >= n && sparse_length(&v->At, k - n) == 0)
            size[k] = largest > 0 ? largest : 1;
        /* The primal residual would not allow more than the tolerance. */
        size[k] = smaller(TOL_REFINED * size[k], c->options->tolerance);
    }
    memory_free(c, in_component);
}
