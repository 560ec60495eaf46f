#include "core/curvature/weak.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

/* A multiplier within this many of its tolerances of 0 is in doubt. To take noise for positive
 * would shrink the critical cone, and might pass a saddle for a minimum. */
static const double WEAK_THRESHOLDS = 10;

/* The largest terms of the gradient, in the model's units, and in the problem's but for the cost
 * scale. */
typedef struct {
    double scaled, as_read;
} gradient_size;

static gradient_size size_of_gradient(const tableau *t)
{
    double *terms = NEW(t->c, double, t->n);
    sparse_add_product(&t->M->G, t->value, NEW(t->c, double, t->n), terms);
    gradient_size size = {0, fabs(t->M->cost_scale)};
    for (int j = 0; j < t->n; j++) {
        terms[j] += fabs(t->M->g[j]);
        size.scaled = larger(size.scaled, terms[j]);
        size.as_read = larger(size.as_read, terms[j] / t->M->scale[j]);
    }
    return size;
}

/* The largest entry of lambda_k a_k, likewise as read. */
static double force_as_read(const tableau *t, int k)
{
    const model *M = t->M;
    if (k < t->n)
        return fabs(t->multiplier[k]) / M->scale[k];
    double largest = 0;
    for (int e = M->At.start[k - t->n]; e < M->At.start[k - t->n + 1]; e++)
        largest = larger(largest, fabs(M->At.value[e]) / M->scale[M->At.index[e]]);
    return fabs(t->multiplier[k]) * largest;
}

/* Where x is itself what refinement leaves of 0, so are a multiplier's own terms. */
static bool is_dust(const tableau *t, int k)
{
    return fabs(t->multiplier[k]) <= TOL_REFINED_DUST * t->M->units.least_cost;
}

edges weak_constraints(const tableau *t, const weak_rule *rule)
{
    const gradient_size size = rule->include_small ? size_of_gradient(t) : (gradient_size){0};
    const double noise = TOL_FAINT_MULTIPLIER * size.scaled;
    const double noise_as_read = TOL_FAINT_MULTIPLIER * size.as_read;
    edges E = {.constraint = RAW(t->c, int, t->size)};
    for (int k = 0; k < t->size; k++) {
        const constraint_state state = t->state[k];
        if (state == STATE_INACTIVE || state == STATE_FIXED || rule->strongly_active[k])
            continue;
        if (state == STATE_TEMPORARY || is_dust(t, k) ||
            fabs(t->multiplier[k]) <= larger(noise, WEAK_THRESHOLDS * t->tol.dual[k]) ||
            force_as_read(t, k) < noise_as_read)
            E.constraint[E.count++] = k;
    }
    return E;
}

static bool is_real(const tableau *t, int k)
{
    double terms = t->tol.dual[k] / t->tol.accuracy.multiplier;
    if (k < t->n && sparse_length(&t->M->A, k) == 0) {
        terms = fabs(t->M->g[k]);
        sparse_dot_sized(&t->M->G, k, t->value, &terms);
    }
    return t->state[k] != STATE_TEMPORARY && !is_dust(t, k) &&
           fabs(t->multiplier[k]) > TOL_REAL_MULTIPLIER * terms;
}

bool multipliers_outweigh(const tableau *t, const edges *E, const double *u, double gain,
                          const weak_rule *rule)
{
    double total = 0, largest = 0;
    for (int e = 0; e < E->count; e++)
        if (is_real(t, E->constraint[e])) {
            total += u[e] * t->multiplier[E->constraint[e]];
            largest = larger(largest, u[e] * t->multiplier[E->constraint[e]]);
        }
    if (!(total > gain))
        return false;
    for (int e = 0; e < E->count; e++) {
        const int k = E->constraint[e];
        rule->strongly_active[k] |= is_real(t, k) && u[e] * t->multiplier[k] >= largest / 2;
    }
    return true;
}
