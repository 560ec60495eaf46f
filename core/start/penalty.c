/* The augmented Lagrangian method. With v = (x, Ax) and multipliers w, a round minimizes over x
 *
 *     f(x) + sigma/2 sum over k of dist(v_k - w_k / sigma, the bounds of k)^2,
 *
 * and the pull of each penalty becomes the new w_k. That function is piecewise quadratic: Newton's
 * method finds its piece, and conjugate gradients find each Newton step. A round solves for the
 * change from the last point, whose residuals are taken in double-double, so the rounds are also
 * steps of iterative refinement and reach full accuracy. */
#include "core/start/penalty.h"

#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/verify/claim.h"
#include "core/verify/evidence.h"

/* Rounding can keep each of the four nested loops from its goal, so each has a limit. */
enum { MOST_ROUNDS = 100, NEWTON_STEPS = 30, LINE_STEPS = 12, MOST_PRODUCTS = 2000 };

/* A larger sigma needs fewer rounds and more products in each. It rises by a factor after a round
 * that leaves more than a share of the violation. */
static const double FIRST_SIGMA = 2, SIGMA_RISE = 3, MOST_SIGMA = 1e6, SLOW_ROUND = 0.2;

/* A proximal term of this over sigma keeps the Newton equations definite. */
static const double PROXIMAL = 1e-4;

/* A round may leave this share of the change in w, over the root of sigma, in the gradient; a
 * Newton step this share of the gradient; and a line search this share of the slope. */
static const double ROUND_ERROR = 0.5, STEP_ERROR = 0.1, LINE_ERROR = 0.05;

static const double ENTRY_SECONDS = 1.5e-9, CONSTRAINT_SECONDS = 6e-9; /* in one product */

typedef struct {
    context *c;
    const model *M;
    int n, size;
    double sigma, products_left, product_seconds;
    point at;

    /* Of the round. */
    double *below, *above; /* size: the sides, less the values at its start */
    double *residual;      /* n: Gx + g - A'y - z there */
    double *moved;         /* size: the change in v so far */
    double *curved;        /* n: G times the change in x, with the proximal term */

    /* Of the Newton step. */
    double *change;    /* size: in w, if the round ended here */
    double *stiffness; /* size: sigma where a penalty is felt, else 0 */
    double *gradient, *inverse_diagonal, *direction, *image; /* n; the last two have size */
    double *step;                                            /* size */
} penalties;

static void spend(penalties *p, int products)
{
    p->products_left -= products;
    context_charge(p->c, products * p->product_seconds);
}

/* The change in w_k if v_k has moved by `moved`; *felt says whether its penalty pulls. */
static inline double change_at(const penalties *p, int k, double moved, bool *felt)
{
    const double w = p->at.multiplier[k];
    const double up = p->sigma * (p->below[k] - moved), down = p->sigma * (p->above[k] - moved);
    *felt = w + up >= 0 || w + down <= 0;
    return w + up >= 0 ? up : w + down <= 0 ? down : -w;
}

static double norm(int count, const double *x)
{
    return sqrt(dense_dot(count, x, x));
}

static void find_gradient(penalties *p)
{
    for (int k = 0; k < p->size; k++) {
        bool felt;
        p->change[k] = change_at(p, k, p->moved[k], &felt);
        p->stiffness[k] = felt ? p->sigma : 0;
    }
    for (int j = 0; j < p->n; j++)
        p->gradient[j] = p->residual[j] + p->curved[j] - p->change[j] -
                         sparse_dot_column(&p->M->A, j, p->change + p->n);
}

static void find_diagonal(penalties *p)
{
    const sparse_matrix *A = &p->M->A;
    for (int j = 0; j < p->n; j++) {
        double sum = sparse_entry(&p->M->G, j, j) + PROXIMAL / p->sigma + p->stiffness[j];
        for (int e = A->start[j]; e < A->start[j + 1]; e++)
            sum += p->stiffness[p->n + A->index[e]] * A->value[e] * A->value[e];
        p->inverse_diagonal[j] = 1 / sum;
    }
}

/* p->image = the Hessian of the present piece times p->direction. */
static void multiply(penalties *p)
{
    const model *M = p->M;
    const double *d = p->direction, proximal = PROXIMAL / p->sigma;
    double *pull = p->image + p->n;
    for (int i = 0; i < M->m; i++)
        pull[i] = p->stiffness[p->n + i] > 0 ? p->sigma * sparse_dot_column(&M->At, i, d) : 0;
    for (int j = 0; j < p->n; j++)
        p->image[j] = sparse_dot_column(&M->G, j, d) + sparse_dot_column(&M->A, j, pull) +
                      (proximal + p->stiffness[j]) * d[j];
    spend(p, 1);
}

static bool may_go_on(penalties *p)
{
    return p->products_left > 0 && !context_stopped(p->c);
}

/* Conjugate gradients, with the diagonal as preconditioner. The gradient is overwritten. */
static void find_step(penalties *p, double goal)
{
    const int n = p->n;
    double *r = p->gradient, *d = p->direction, before = INFINITY;
    find_diagonal(p);
    memset(p->step, 0, n * sizeof(double));
    memset(d, 0, n * sizeof(double));
    for (int k = 0; k < MOST_PRODUCTS && norm(n, r) > goal && may_go_on(p); k++) {
        dense_scale(n, -1, p->inverse_diagonal, r, p->image);
        const double now = -dense_dot(n, r, p->image);
        for (int j = 0; j < n; j++)
            d[j] = p->image[j] + now / before * d[j];
        before = now;
        multiply(p);
        const double length = now / dense_dot(n, d, p->image);
        if (!(length > 0 && isfinite(length)))
            break;
        dense_add(n, length, d, p->step);
        dense_add(n, length, p->image, r);
    }
    sparse_multiply_transposed(&p->M->At, p->step, p->step + n);
}

/* The least point along the step: Newton's method on the slope, within a shrinking bracket. */
static double search_line(const penalties *p, double smooth_slope, double smooth_curvature)
{
    double length = 0, short_of = 0, beyond = INFINITY, first = 0;
    for (int k = 0; k < LINE_STEPS; k++) {
        double slope = smooth_slope + length * smooth_curvature, curvature = smooth_curvature;
        for (int i = 0; i < p->size; i++) {
            bool felt;
            slope -= p->step[i] * change_at(p, i, p->moved[i] + length * p->step[i], &felt);
            curvature += felt * p->sigma * p->step[i] * p->step[i];
        }
        first = k == 0 ? slope : first;
        if (!(first < 0) || fabs(slope) <= -LINE_ERROR * first)
            return length;
        *(slope < 0 ? &short_of : &beyond) = length;
        length -= slope / curvature;
        if (!(length > short_of && length < beyond))
            length = isinf(beyond) ? short_of : (short_of + beyond) / 2;
    }
    return short_of;
}

static void take_step(penalties *p)
{
    const int n = p->n;
    double *bend = p->image;
    sparse_multiply_transposed(&p->M->G, p->step, bend);
    dense_add(n, PROXIMAL / p->sigma, p->step, bend);
    const double slope = dense_dot(n, p->step, p->residual) + dense_dot(n, p->step, p->curved);
    const double length = search_line(p, slope, dense_dot(n, p->step, bend));
    dense_add(p->size, length, p->step, p->moved);
    dense_add(n, length, bend, p->curved);
    spend(p, 4);
}

static void begin_round(penalties *p)
{
    const model *M = p->M;
    const memory_mark mark = memory_now(p->c);
    const measurement at = model_measure(p->c, M, (twofold_vector){p->at.value, NULL},
                                         (twofold_vector){p->at.multiplier, NULL});
    for (int k = 0; k < p->size; k++) {
        p->below[k] = isinf(M->lower[k]) ? -INFINITY : -distance_above(&at, k, M->lower[k]);
        p->above[k] = isinf(M->upper[k]) ? INFINITY : -distance_above(&at, k, M->upper[k]);
        p->moved[k] = 0;
    }
    for (int j = 0; j < p->n; j++) {
        p->residual[j] = twofold_round(twofold_plus(at.reduced[j], -p->at.multiplier[j]));
        p->curved[j] = 0;
    }
    memory_release(p->c, mark);
    spend(p, 4);
}

/* Returns how many states change. */
static int play_round(penalties *p)
{
    begin_round(p);
    find_gradient(p);
    const double first = norm(p->n, p->gradient);
    for (int steps = 0; steps < NEWTON_STEPS && may_go_on(p); steps++) {
        const double error = norm(p->n, p->gradient);
        const double enough =
            larger(ROUND_ERROR * norm(p->size, p->change) / sqrt(p->sigma), TOL_COARSE * first);
        if (steps > 0 && error <= enough)
            break;
        find_step(p, larger(STEP_ERROR * error, smaller(enough, error) / 2));
        take_step(p);
        find_gradient(p);
    }
    int changed = 0;
    for (int k = 0; k < p->size; k++) {
        p->at.value[k] += p->moved[k];
        const double w = p->at.multiplier[k] += p->change[k];
        const constraint_state state = p->M->lower[k] == p->M->upper[k] || w != 0
                                           ? model_state_at(p->M, k, w < 0)
                                           : STATE_INACTIVE;
        changed += state != p->at.state[k];
        p->at.state[k] = state;
    }
    return changed;
}

/* Put the point into `out`, with x on its active bounds. Does it have the evidence? */
static bool is_minimum(const penalties *p, point out)
{
    const model *M = p->M;
    point_copy(p->size, p->at, out);
    for (int j = 0; j < p->n; j++)
        out.value[j] = out.state[j] == STATE_INACTIVE
                           ? clamp(out.value[j], M->lower[j], M->upper[j])
                       : out.state[j] == STATE_UPPER ? M->upper[j]
                                                     : M->lower[j];
    const memory_mark mark = memory_now(p->c);
    const measurement at = model_measure(p->c, M, (twofold_vector){out.value, NULL},
                                         (twofold_vector){out.multiplier, NULL});
    for (int k = p->n; k < p->size; k++)
        out.value[k] = twofold_round(at.value[k]);
    const double tolerance = smaller(TOL_REFINED, TOL_SHARE_OF_VERDICT * p->c->options->tolerance);
    const bool found = residuals_within(model_residuals(M, &at, out.multiplier), tolerance) &&
                       model_bound_gain(p->c, M, &at, out.multiplier) != GAIN_IN_DOUBT;
    memory_release(p->c, mark);
    return found;
}

static penalties penalties_new(context *c, const model *M, double seconds)
{
    const int size = M->n + M->m;
    const double entries = sparse_entries(&M->G) + 2.0 * sparse_entries(&M->A);
    penalties p = {.c = c, .M = M, .n = M->n, .size = size, .sigma = FIRST_SIGMA};
    p.product_seconds = ENTRY_SECONDS * entries + CONSTRAINT_SECONDS * size;
    p.products_left = seconds / p.product_seconds;
    p.at = point_new(c, size);
    double **const vectors[] = {&p.below,     &p.above,  &p.residual,  &p.moved,
                                &p.curved,    &p.change, &p.stiffness, &p.gradient,
                                &p.direction, &p.image,  &p.step,      &p.inverse_diagonal};
    for (size_t v = 0; v < sizeof vectors / sizeof *vectors; v++)
        *vectors[v] = RAW(c, double, size);
    for (int j = 0; j < M->n; j++)
        p.at.value[j] = clamp(0, M->lower[j], M->upper[j]);
    return p;
}

bool minimize_by_penalties(context *c, const model *M, double seconds, trace *log, point at)
{
    penalties p = penalties_new(c, M, seconds);
    double before = INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const int changed = play_round(&p);
        trace_exchange(log, M, EVENT_BLOCK_EXCHANGE, model_objective(M, p.at.value), changed);
        if (is_minimum(&p, at))
            return true;
        const double violation = norm(p.size, p.change) / p.sigma;
        if (!isfinite(violation) || !may_go_on(&p))
            break;
        if (violation > SLOW_ROUND * before && violation > TOL_REFINED)
            p.sigma = smaller(SIGMA_RISE * p.sigma, MOST_SIGMA);
        before = violation;
    }
    return false;
}
