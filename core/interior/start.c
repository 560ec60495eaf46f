/* The first iterate, after Mehrotra: the least x that meets the rows and the least multipliers
 * that meet stationarity, moved well inside their bounds. */
#include "core/base/numbers.h"
#include "core/base/random.h"
#include "core/interior/barrier.h"

/* The spring on a free variable, where those on the inequalities have strength 1. */
static const double FREE_SPRING = 1e-4;

/* A side this many times farther than the others does not count as their scale. */
static const double FAR_SIDE = 1e6;

/* Slacks of a nonconvex model vary by this share, lest symmetry hold the iterates on a saddle. */
static const double JITTER = 0.2;

/* The horizon is this many times the first x, or the farthest bound. */
static const double HORIZON_OVER_START = 1e12, HORIZON_OVER_BOUND = 1e3;

static newton_step newton_step_new(context *c, int size, int sides)
{
    return (newton_step){
        .p = NEW(c, double, size), .t = NEW(c, double, sides), .z = NEW(c, double, sides)};
}

static void allocate(context *c, barrier *b, int sides)
{
    const int size = b->system->size;
    double **const by_side[] = {&b->sign,          &b->bound,  &b->t,        &b->z,
                                &b->side_residual, &b->target, &b->inverse_t};
    for (size_t a = 0; a < sizeof by_side / sizeof *by_side; a++)
        *by_side[a] = RAW(c, double, sides);
    double **const by_constraint[] = {&b->product, &b->residual, &b->give,
                                      &b->pull,    &b->rhs,      &b->change};
    for (size_t a = 0; a < sizeof by_constraint / sizeof *by_constraint; a++)
        *by_constraint[a] = RAW(c, double, size);
    b->step = newton_step_new(c, size, sides);
    b->trial = newton_step_new(c, size, sides);
    b->owner = RAW(c, int, sides);
}

static void list_sides(barrier *b, const part *q, double sign, const double *bound)
{
    for (int k = q->begin; k < q->end; k++) {
        if (isinf(bound[k]) || is_equality(b->system->M, k))
            continue;
        b->owner[b->sides] = k;
        b->sign[b->sides] = sign;
        b->bound[b->sides++] = sign * bound[k];
        b->horizon = larger(b->horizon, HORIZON_OVER_BOUND * fabs(bound[k]));
    }
}

static double anchor(const model *M, int k)
{
    return clamp(0, M->lower[k], M->upper[k]);
}

/* Every inequality is drawn to its anchor by a spring, and G is made convex. */
static bool factor_springs(context *c, barrier *b)
{
    kkt *s = b->system;
    const model *M = s->M;
    for (int j = 0; j < s->n; j++)
        s->added[j] = s->deficit[j] + (is_equality(M, j)    ? INFINITY
                                       : is_unbounded(M, j) ? FREE_SPRING
                                                            : 1);
    for (int k = s->n; k < s->size; k++)
        s->added[k] = is_equality(M, k) ? -b->delta : is_unbounded(M, k) ? -INFINITY : -1;
    return kkt_factor(c, s) == LDL_DONE;
}

static void estimate_point(barrier *b)
{
    const kkt *s = b->system;
    const model *M = s->M;
    const int n = s->n;
    double *move = b->rhs, *dual = b->change;
    kkt_multiply(s, b->p, b->product);
    for (int k = 0; k < s->size; k++)
        move[k] = k < n ? 0 : anchor(M, k) - b->product[k];
    ldl_solve(s->factors, move, move);
    for (int j = 0; j < n; j++)
        b->p[j] += move[j];
    kkt_multiply(s, b->p, b->product);
    for (int k = 0; k < s->size; k++)
        dual[k] = k < n ? -b->product[k] - M->g[k] : 0;
    ldl_solve(s->factors, dual, dual);
    for (int k = n; k < s->size; k++)
        b->p[k] = dual[k];
    for (int i = 0; i < b->sides; i++) {
        const int k = b->owner[i];
        b->t[i] = b->sign[i] * (k < n ? b->p[k] : b->product[k]) - b->bound[i];
        b->z[i] = -b->sign[i] * dual[k];
        if (isfinite(M->upper[k] - M->lower[k]))
            b->z[i] = larger(b->z[i], 0);
    }
}

static void move_inside(barrier *b)
{
    double t_shift = 1, z_shift = 1, t_sum = 0, z_sum = 0, gap = 0;
    for (int i = 0; i < b->sides; i++) {
        t_shift = larger(t_shift, -1.5 * b->t[i]);
        z_shift = larger(z_shift, -1.5 * b->z[i]);
    }
    const double far = FAR_SIDE * t_shift;
    for (int i = 0; i < b->sides; i++) {
        const double t = smaller(b->t[i] + t_shift, far), z = b->z[i] + z_shift;
        t_sum += t;
        z_sum += z;
        gap += t * z;
    }
    t_shift += gap / z_sum / 2;
    z_shift += gap / t_sum / 2;
    random_stream random = {1};
    for (int i = 0; i < b->sides; i++) {
        b->t[i] += t_shift * (b->system->convex ? 1 : 1 + JITTER * random_unit(&random));
        b->z[i] = (b->z[i] + z_shift) * smaller(1, far / b->t[i]);
    }
}

/* The largest cost or right-hand side, or 1. */
static double data_size(const model *M)
{
    double size = 1;
    for (int k = 0; k < M->n + M->m; k++)
        size = larger(size, is_equality(M, k) ? fabs(M->lower[k]) : k < M->n ? fabs(M->g[k]) : 0);
    return size;
}

/* Each corrector costs a solve, so the costlier a factorization the more of them pay. */
static int affordable_correctors(const ldl *factors)
{
    const double solves = ldl_factor_seconds(factors) / ldl_solve_seconds(factors);
    return (solves > 5) + (solves > 10) + (solves > 25);
}

bool barrier_start(context *c, kkt *system, barrier *b)
{
    const model *M = system->M;
    *b = (barrier){.system = system,
                   .p = NEW(c, double, system->size),
                   .objective_size = 1,
                   .rho = FIRST_PROXIMAL,
                   .delta = FIRST_PROXIMAL,
                   .correctors = affordable_correctors(system->factors),
                   .unmet = 1,
                   .solve_error = 1};
    for (int j = 0; j < system->n; j++)
        b->p[j] = anchor(M, j);
    const int sides = count_sides(M);
    if (sides == 0) {
        b->primal_size = data_size(M);
        return true;
    }
    allocate(c, b, sides);
    for (part *q = system->parts.part; q < system->parts.part + system->parts.count; q++) {
        q->first_side = b->sides;
        list_sides(b, q, 1, M->lower);
        list_sides(b, q, -1, M->upper);
        q->end_side = b->sides;
    }
    if (!factor_springs(c, b))
        return false;
    estimate_point(b);
    move_inside(b);
    barrier_measure(b);
    b->horizon = larger(b->horizon, HORIZON_OVER_START * b->primal_size);
    return true;
}

barrier barrier_at(context *c, kkt *system, const double *x, const double *multiplier)
{
    const model *M = system->M;
    barrier b = {.system = system,
                 .p = RAW(c, double, system->size),
                 .rho = FIRST_PROXIMAL,
                 .delta = FIRST_PROXIMAL};
    for (int k = 0; k < system->size; k++)
        b.p[k] = k < M->n ? x[k] : -multiplier[k];
    b.objective_size = larger(1, fabs(model_objective(M, x)));
    b.primal_size = larger(data_size(M), kkt_largest(system, b.p).variables);
    return b;
}
