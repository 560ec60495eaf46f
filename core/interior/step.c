/* Choosing a step: its aim, its length, and the proximal terms of the next. */
#include "core/base/numbers.h"
#include "core/interior/newton.h"

/* The share of the way to the boundary: it nears the most as the gap closes, and is the least
 * after a short step or while G is shifted. */
static const double LEAST_FRACTION = 0.9, USUAL_FRACTION = 0.99, MOST_FRACTION = 0.999;

/* The second-order term is that of a full step, and misleads after one shorter than this. */
static const double BLOCKED_STEP = 0.05;

/* Gondzio's correctors bring the products tz to within this factor of their aim. */
static const double CENTRAL_SPREAD = 10;

/* The primal and the dual length add up to at most 2. One more corrector is tried below the
 * first figure, and none above the second. */
static const double POOR_REACH = 1, GOOD_REACH = 1.8;

/* While G is shifted the gap is held at this multiple of the descent that the shift withholds,
 * within these shares of the last gap. */
static const double GAP_PER_DESCENT = 10, LEAST_SHARE = 0.1, MOST_SHARE = 0.95;

/* A proximal term does harm if it causes this share of its residual and this share of the gap.
 * It then falls by a factor, and the other rises to keep the factorization stable. */
static const double HARMFUL_RESIDUAL = 0.1, HARMFUL_GAP = 1e-3, PROXIMAL_FALL = 30;
static const double LEAST_PROXIMAL = 1e-16, MOST_PROXIMAL = 1e-6, STABLE_PRODUCT = 1e-18;

/* A step whose solve is this many times worse than bearable is found again, with both proximal
 * terms larger by a factor. From one step to the next the error seldom grows by more than the
 * last figure, so while it is far smaller it goes unmeasured. */
static const double UNBEARABLE = 10, PROXIMAL_RISE = 100, ERROR_GROWTH = 1e3;

/* So many steps this short, with this share of the infeasibility unmet, call for a lift. */
static const double SHORT_STEP = 0.2, STILL_INFEASIBLE = 1e-4;
enum { SHORT_STEPS = 3, MOST_RETRIES = 3 };

static double reach(const newton_step *d)
{
    return smaller(d->primal_step, 1) + smaller(d->dual_step, 1);
}

VECTORIZED static void aim_at_mu(const barrier *b, const aim *a, part q)
{
    const double mu = a->mu;
    for (int i = q.first_side; i < q.end_side; i++)
        b->target[i] = mu - b->t[i] * b->z[i];
}

VECTORIZED static void add_second_order(const barrier *b, const aim *a, part q)
{
    const double mu = a->mu, trust = a->trust;
    for (int i = q.first_side; i < q.end_side; i++)
        b->target[i] += mu - trust * b->step.t[i] * b->step.z[i];
}

VECTORIZED static tally gap_after_step(const void *data, part q)
{
    const barrier *b = data;
    const newton_step *d = &b->step;
    const double primal = smaller(d->primal_step, 1), dual = smaller(d->dual_step, 1);
    double gap = 0;
#pragma omp simd reduction(+ : gap)
    for (int i = q.first_side; i < q.end_side; i++)
        gap += (b->t[i] + primal * d->t[i]) * (b->z[i] + dual * d->z[i]);
    return (tally){.sum = {gap}};
}

/* Mehrotra: the affine step sets the aim and gives a second-order term. Returns the aim. */
static double predict_and_correct(barrier *b)
{
    newton_step *d = &b->step;
    newton_solve(b, (aim){aim_at_mu, .mu = 0}, d);
    const double gap = parts_each(&b->system->parts, gap_after_step, b).sum[0];
    const double ratio = smaller(gap / b->gap, 1), mu = ratio * ratio * ratio * b->gap / b->sides;
    const double trust = smaller(1, smaller(d->primal_step, d->dual_step) / BLOCKED_STEP);
    newton_solve(b, (aim){add_second_order, mu, .trust = trust}, d);
    return mu;
}

/* On a shifted Hessian x moves slowly, and a gap that closed faster would pin it to its bounds. */
static double shifted_step(barrier *b)
{
    const kkt *s = b->system;
    double withheld = 0;
    for (int j = 0; j < s->n; j++)
        withheld += s->deficit[j] * b->step.p[j] * b->step.p[j];
    const double gap =
        clamp(GAP_PER_DESCENT * b->shift * withheld, LEAST_SHARE * b->gap, MOST_SHARE * b->gap);
    newton_solve(b, (aim){aim_at_mu, .mu = gap / b->sides}, &b->step);
    return gap / b->sides;
}

VECTORIZED static void correct_outliers(const barrier *b, const aim *a, part q)
{
    const newton_step *d = &b->step;
    const double low = a->mu / CENTRAL_SPREAD, high = a->mu * CENTRAL_SPREAD;
    const double primal = a->primal, dual = a->dual;
#pragma omp simd
    for (int i = q.first_side; i < q.end_side; i++) {
        const double product = (b->t[i] + primal * d->t[i]) * (b->z[i] + dual * d->z[i]);
        b->target[i] += larger(clamp(product, low, high) - product, -high);
    }
}

/* Gondzio: look further than the step can go, and correct the products that are outliers there. */
static bool correct_centrality(barrier *b, double mu)
{
    const newton_step d = b->step;
    const aim further = {correct_outliers, mu, .primal = smaller(1, 1.5 * d.primal_step + 0.1),
                         .dual = smaller(1, 1.5 * d.dual_step + 0.1)};
    newton_solve(b, further, &b->trial);
    if (!(reach(&b->trial) > 1.01 * reach(&d)))
        return false;
    b->step = b->trial;
    b->trial = d;
    return true;
}

static bool wants_corrector(const barrier *b, int made)
{
    const double now = reach(&b->step);
    return now < GOOD_REACH && made < b->correctors + (now < POOR_REACH) + (b->shift > 0);
}

static bool find_step(context *c, barrier *b)
{
    for (int retries = 0; retries <= MOST_RETRIES && newton_factor(c, b); retries++) {
        const double mu = b->shift > 0 ? shifted_step(b) : predict_and_correct(b);
        for (int made = 0; wants_corrector(b, made) && correct_centrality(b, mu); made++)
            continue;
        b->solve_error *= ERROR_GROWTH;
        if (!b->system->convex || !(b->solve_error > 0 && b->solve_error < 1))
            b->solve_error = newton_refine(c, b);
        if (b->solve_error < UNBEARABLE)
            return true;
        b->rho *= PROXIMAL_RISE;
        b->delta *= PROXIMAL_RISE;
    }
    return false;
}

/* Move entries begin up to end of p. Finds their largest step, and the sum of |step times p|. */
static inline void move(const barrier *b, int begin, int end, double length, double *most,
                        double *work)
{
    double largest = 0, sum = 0;
#pragma omp simd reduction(max : largest) reduction(+ : sum)
    for (int k = begin; k < end; k++) {
        b->p[k] += length * b->step.p[k];
        largest = larger(largest, fabs(b->step.p[k]));
        sum += fabs(b->step.p[k] * b->p[k]);
    }
    *most = largest;
    *work = sum;
}

enum { OF_VARIABLES, OF_ROWS };

VECTORIZED static tally advance_part(const void *data, part q)
{
    const barrier *b = data;
    const double primal = b->step.primal_step, dual = b->step.dual_step;
    tally moved = {0};
    move(b, q.begin, q.rows, primal, &moved.most[OF_VARIABLES], &moved.sum[OF_VARIABLES]);
    move(b, q.rows, q.end, dual, &moved.most[OF_ROWS], &moved.sum[OF_ROWS]);
#pragma omp simd
    for (int i = q.first_side; i < q.end_side; i++) {
        b->t[i] += primal * b->step.t[i];
        b->z[i] += dual * b->step.z[i];
    }
    return moved;
}

static tally advance(barrier *b)
{
    newton_step *d = &b->step;
    const double fraction = b->shift > 0 || reach(d) < POOR_REACH
                                ? LEAST_FRACTION
                                : clamp(1 - barrier_relative_gap(b), USUAL_FRACTION, MOST_FRACTION);
    d->primal_step = smaller(1, fraction * d->primal_step);
    d->dual_step = smaller(1, fraction * d->dual_step);
    return parts_each(&b->system->parts, advance_part, b);
}

/* An infeasible iteration stalls if it began on a smaller scale than the solution's. By now the
 * iterate shows that scale, so move away from the boundary by as much. */
static void lift_if_stalling(barrier *b)
{
    b->unmet *= 1 - b->step.primal_step;
    const bool stalling = b->shift == 0 && b->unmet > STILL_INFEASIBLE &&
                          larger(b->step.primal_step, b->step.dual_step) < SHORT_STEP;
    b->short_steps = stalling ? b->short_steps + 1 : 0;
    if (b->short_steps < SHORT_STEPS)
        return;
    b->short_steps = 0;
    b->unmet = 1;
    for (int i = 0; i < b->sides; i++) {
        b->t[i] += b->primal_size;
        b->z[i] += 10 * b->dual_size;
    }
}

/* A proximal term leaves its multiple of the step in the residual of its block. Above 1, that
 * holds the iteration back. */
static double harm(const barrier *b, double term, const tally *moved, int block, double error)
{
    const double most = moved->most[block], work = moved->sum[block];
    return most == 0
               ? 0
               : term * smaller(most / (HARMFUL_RESIDUAL * error), work / (HARMFUL_GAP * b->gap));
}

static void relieve(double *term, double *other, double other_harm)
{
    *term = larger(*term / PROXIMAL_FALL, LEAST_PROXIMAL);
    if (other_harm * PROXIMAL_FALL < 1)
        *other = larger(*other, smaller(STABLE_PRODUCT / *term, MOST_PROXIMAL));
}

bool barrier_step(context *c, barrier *b)
{
    if (!find_step(c, b))
        return false;
    const tally moved = advance(b);
    lift_if_stalling(b);
    barrier_measure(b);
    const double rho_harm = harm(b, b->rho, &moved, OF_VARIABLES, b->dual_error);
    const double delta_harm = harm(b, b->delta, &moved, OF_ROWS, b->primal_error);
    if (delta_harm > 1)
        relieve(&b->delta, &b->rho, rho_harm);
    if (rho_harm > 1)
        relieve(&b->rho, &b->delta, delta_harm);
    return true;
}
