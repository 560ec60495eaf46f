#include "core/interior/newton.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

#include <string.h>

/* The shift falls ever faster while the inertia is right, to nothing below the least. At 1 the
 * Hessian is convex, so only rounding can drive it to the most. */
static const double SHIFT_FALL = 1.3, SHIFT_RISE = 3;
static const double FIRST_SHIFT = 0.1, LEAST_SHIFT = 1e-4, MOST_SHIFT = 1e3;

/* A solve may leave this share of the residual, or this share of the relative gap, or dust. */
static const double BEARABLE_OF_RESIDUAL = 0.1, BEARABLE_OF_GAP = 1e-4;

/* If so many do not mend a step, larger proximal terms are the cheaper cure. */
enum { REFINING_SOLVES = 4 };

VECTORIZED static tally set_diagonal(const void *data, part q)
{
    const barrier *b = data;
    const kkt *s = b->system;
    const model *M = s->M;
    double *theta = s->added;
    memset(theta + q.begin, 0, (q.end - q.begin) * sizeof *theta);
    for (int i = q.first_side; i < q.end_side; i++)
        b->inverse_t[i] = 1 / b->t[i];
    for (int i = q.first_side; i < q.end_side; i++)
        theta[b->owner[i]] += b->z[i] * b->inverse_t[i];
    const double rho = b->rho, delta = b->delta;
    for (int j = q.begin; j < q.rows; j++)
        theta[j] += is_equality(M, j) ? INFINITY : rho;
    if (b->shift > 0)
        dense_add(q.rows - q.begin, b->shift, s->deficit + smaller_int(q.begin, s->n),
                  theta + q.begin);
    for (int k = q.rows; k < q.end; k++) {
        const double inverse = 1 / theta[k];
        b->give[k] = theta[k] > 0 ? inverse : 0;
        theta[k] = -delta - (is_equality(M, k) ? 0 : inverse);
    }
    return (tally){0};
}

bool newton_factor(context *c, barrier *b)
{
    b->shift /= pow(SHIFT_FALL, b->easy_shifts++);
    if (!(b->shift >= LEAST_SHIFT))
        b->shift = 0;
    for (;;) {
        parts_each(&b->system->parts, set_diagonal, b);
        const ldl_status status = kkt_factor(c, b->system);
        if (status != LDL_WRONG_INERTIA || b->shift > MOST_SHIFT)
            return status == LDL_DONE;
        b->shift = b->shift > 0 ? SHIFT_RISE * b->shift : FIRST_SHIFT;
        b->easy_shifts = 0;
    }
}

typedef struct {
    const barrier *b;
    aim aim;
    const newton_step *d;
} solving;

/* The right-hand side. A multiplier changes by pull minus its sum of z/t times dv. */
VECTORIZED static tally reduce(const void *data, part q)
{
    const solving *task = data;
    const barrier *b = task->b;
    task->aim.set(b, &task->aim, q);
    double *restrict pull = b->pull;
    memset(pull + q.begin, 0, (q.end - q.begin) * sizeof *pull);
    for (int i = q.first_side; i < q.end_side; i++)
        pull[b->owner[i]] +=
            b->sign[i] * (b->target[i] - b->z[i] * b->side_residual[i]) * b->inverse_t[i];
    for (int j = q.begin; j < q.rows; j++)
        b->rhs[j] = b->residual[j] + pull[j];
    for (int k = q.rows; k < q.end; k++)
        b->rhs[k] = b->residual[k] + pull[k] * b->give[k];
    return (tally){0};
}

/* Finds how fast, for their sizes, any t and any z fall. */
VECTORIZED static tally expand_part(const void *data, part q)
{
    const barrier *b = ((const solving *)data)->b;
    const newton_step *d = ((const solving *)data)->d;
    memcpy(b->change + q.begin, d->p + q.begin, (q.rows - q.begin) * sizeof *b->change);
    for (int k = q.rows; k < q.end; k++)
        b->change[k] = (b->pull[k] + d->p[k]) * b->give[k];
    double t_rate = DBL_EPSILON, z_rate = DBL_EPSILON; /* so that no step is infinite */
#pragma omp simd reduction(max : t_rate, z_rate)
    for (int i = q.first_side; i < q.end_side; i++) {
        const double dt = b->sign[i] * b->change[b->owner[i]] + b->side_residual[i];
        const double dz = (b->target[i] - b->z[i] * dt) * b->inverse_t[i];
        d->t[i] = dt;
        d->z[i] = dz;
        t_rate = larger(t_rate, -dt * b->inverse_t[i]);
        z_rate = larger(z_rate, -dz / b->z[i]);
    }
    return (tally){.most = {t_rate, z_rate}};
}

/* From dp to dt, dz and the longest steps. */
static void expand(const barrier *b, newton_step *d)
{
    const tally rate = parts_each(&b->system->parts, expand_part, &(solving){b, .d = d});
    d->primal_step = 1 / rate.most[0];
    d->dual_step = 1 / rate.most[1];
}

void newton_solve(barrier *b, aim a, newton_step *d)
{
    parts_each(&b->system->parts, reduce, &(solving){b, a, d});
    ldl_solve(b->system->factors, b->rhs, d->p);
    expand(b, d);
}

/* What b->step leaves of the right-hand side goes to b->trial.p. Finds its largest entry among
 * the variables, and among the rows. */
VECTORIZED static tally measure_solve(const void *data, part q)
{
    const barrier *b = data;
    const kkt *s = b->system;
    double *r = b->trial.p;
    for (int k = q.begin; k < q.end; k++)
        r[k] = sparse_dot_column(&s->K, k, b->step.p);
    for (int k = q.begin; k < q.end; k++) {
        const double left = b->rhs[k] - r[k] - s->added[k] * b->step.p[k];
        r[k] = fabs(s->added[k]) == INFINITY ? 0 : left;
    }
    return (tally){.most = {dense_magnitudes(q.rows - q.begin, r + q.begin, NULL).most,
                            dense_magnitudes(q.end - q.rows, r + q.rows, NULL).most}};
}

static double solve_error(const barrier *b, block_pair bearable)
{
    const tally error = parts_each(&b->system->parts, measure_solve, b);
    return larger(error.most[0] / bearable.variables, error.most[1] / bearable.rows);
}

/* The last solve may have been for a corrector that was turned down. */
VECTORIZED static void aim_as_before(const barrier *b, const aim *a, part q)
{
    (void)a;
    for (int i = q.first_side; i < q.end_side; i++)
        b->target[i] = b->z[i] * b->step.t[i] + b->t[i] * b->step.z[i];
}

double newton_refine(context *c, barrier *b)
{
    kkt *s = b->system;
    const double least = larger(TOL_DUST, BEARABLE_OF_GAP * smaller(barrier_relative_gap(b), 1));
    const block_pair bearable = {
        larger(BEARABLE_OF_RESIDUAL * b->primal_error, least * b->primal_size),
        larger(BEARABLE_OF_RESIDUAL * b->dual_error, least * b->dual_size)};
    parts_each(&s->parts, reduce, &(solving){b, .aim.set = aim_as_before});
    double *r = b->trial.p, *weight = b->change;
    const double error = solve_error(b, bearable);
    if (error <= 1)
        return error;
    for (int k = 0; k < s->size; k++)
        weight[k] = 1 / (k < s->n ? bearable.variables : bearable.rows);
    kkt_krylov(c, s, (krylov_task){true, weight, r, 0.3 / error, REFINING_SOLVES}, b->step.p);
    expand(b, &b->step);
    return solve_error(b, bearable);
}
