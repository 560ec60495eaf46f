/* With W the active set and b its sides, H = K_WW^-1 is kept as it is, so that an exchange changes
 * it by a matrix of rank one and no step waits on a triangular solve. The multipliers that would
 * hold W are the target, H (b - v0_W). */
#include "core/resolve/gram.h"

#include "core/linalg/dense/cholesky.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/verify/residuals.h"

enum {
    MOST_CONSTRAINTS = 2000, /* so that K takes at most 32 MB */
    FEW_VARIABLES = 40,      /* up to which K's own columns apply G^-1 sooner than its factor */
    PIVOTS_EACH = 5,         /* for each constraint, after which it must be cycling */
    MOST_MENDINGS = 4,
    POLL_INTERVAL = 16,
    LANES = 4
};

struct gram {
    context *c;
    const model *M;
    int n, size;
    double *const *L;
    double *unit; /* n: the model's G is diag(unit)^-1 L L' diag(unit)^-1 */
    double **K;
    bool *known; /* size: which columns of K are */

    int count;
    int *held;        /* W */
    double **columns; /* those of K for W */
    double **H;
    bool is_fresh;  /* no exchange has changed H since it was formed */
    double *sign;   /* that each multiplier must have; 0 for either */
    double *lambda; /* W's multipliers, which always have those signs */
    double *target;
    double *step, *spare; /* n, padded */
    double *free_values;  /* size: v0 */
    point at;
};

bool gram_suits(const model *M, const hessian_factor *G)
{
    return G->definite && M->n > 0 && M->n + M->m <= MOST_CONSTRAINTS;
}

gram *gram_new(context *c, const model *M, const hessian_factor *G)
{
    const int n = M->n, size = n + M->m;
    gram *k = NEW(c, gram, 1);
    *k = (gram){c, M, n, size, G->L, RAW(c, double, n), .at = point_new(c, size)};
    for (int j = 0; j < n; j++)
        k->unit[j] = G->scale[j] / (M->scale[j] * sqrt(fabs(M->cost_scale)));
    k->K = rows_new(c, size, size);
    k->known = NEW(c, bool, size);
    k->held = RAW(c, int, n);
    k->columns = RAW(c, double *, n);
    k->H = rows_new(c, n, n);
    k->sign = RAW(c, double, n);
    k->target = NEW(c, double, n);
    k->lambda = RAW(c, double, n);
    k->step = RAW(c, double, n + LANES);
    k->spare = RAW(c, double, n + LANES);
    k->free_values = NEW(c, double, size);
    return k;
}

/* v = N G^-1 f, where f is in the first n entries of v. */
static void respond(const gram *k, double *v)
{
    dense_scale(k->n, 1, k->unit, v, v);
    cholesky_forward(k->n, k->L, v);
    cholesky_backward(k->n, k->L, v);
    dense_scale(k->n, 1, k->unit, v, v);
    constraint_values(&k->M->A, v, v, NULL);
}

static double *column_of(gram *k, int p)
{
    double *v = k->K[p];
    if (k->known[p])
        return v;
    memset(v, 0, k->n * sizeof *v);
    if (p < k->n)
        v[p] = 1;
    else
        sparse_add_column(&k->M->At, p - k->n, 1, v);
    respond(k, v);
    k->known[p] = true;
    return v;
}

/* v = -N G^-1 gradient. */
static void descend(gram *k, const double *gradient, double *v)
{
    if (k->n > FEW_VARIABLES) {
        dense_scale(k->n, -1, NULL, gradient, v);
        respond(k, v);
        return;
    }
    for (int j = 0; j < k->n; j++) {
        column_of(k, j);
        k->step[j] = -gradient[j];
    }
    dense_combine(k->size, k->n, k->K, k->step, memset(v, 0, k->size * sizeof *v));
}

static double side_held_at(const gram *k, int p)
{
    return k->at.state[p] == STATE_UPPER ? k->M->upper[p] : k->M->lower[p];
}

static void hold_at_side(gram *k, int r, bool upper)
{
    const int p = k->held[r];
    k->at.state[p] = model_state_at(k->M, p, upper);
    k->sign[r] = k->at.state[p] == STATE_FIXED ? 0 : upper ? -1 : 1;
}

/* out = H in. */
static void apply_inverse(const gram *k, const double *in, double *out)
{
    dense_combine(k->count, k->count, k->H, in, memset(out, 0, k->count * sizeof *out));
}

/* H += factor u u'. The rows are padded, so whole groups of entries are done. */
VECTORIZED static void update_inverse(const gram *k, double factor, double *restrict u)
{
    const int count = k->count, padded = (count + LANES - 1) / LANES * LANES;
    for (int r = count; r < padded; r++)
        u[r] = 0;
    for (int r = 0; r < count; r++) {
        double *restrict row = k->H[r];
        const double weight = factor * u[r];
        for (int first = 0; first < padded; first += LANES)
#pragma omp simd
            for (int e = 0; e < LANES; e++)
                row[first + e] += weight * u[first + e];
    }
}

/* k->step = H K_Wp, the weights of the held normals in that of p. Returns the rate at which v_p
 * follows its own multiplier while W is held; 0 if they span its normal. */
static double examine(gram *k, int p)
{
    const double *column = column_of(k, p);
    for (int r = 0; r < k->count; r++)
        k->spare[r] = column[k->held[r]];
    apply_inverse(k, k->spare, k->step);
    const double rate = column[p] - dense_dot(k->count, k->spare, k->step);
    return k->count < k->n && rate > TOL_DEPENDENT_IN_GRAM * column[p] ? rate : 0;
}

/* After examine. */
static void hold(gram *k, int p, bool upper, double rate, double lambda)
{
    const int last = k->count++;
    k->held[last] = p;
    k->columns[last] = k->K[p];
    k->lambda[last] = lambda;
    hold_at_side(k, last, upper);
    const double reached = k->free_values[p] + dense_dot(last, k->spare, k->target);
    k->step[last] = -1;
    k->target[last] = 0;
    dense_add(k->count, (reached - side_held_at(k, p)) / rate, k->step, k->target);
    row_clear(k->H[last], k->n);
    for (int r = 0; r < last; r++)
        k->H[r][last] = 0;
    update_inverse(k, 1 / rate, k->step);
    k->is_fresh = false;
}

/* The last of W takes the place of the q-th. */
static void let_go(gram *k, int q)
{
    double *row = k->H[q];
    const double pivot = row[q];
    memcpy(k->spare, row, k->count * sizeof *row);
    dense_add(k->count, -k->target[q] / pivot, k->spare, k->target);
    update_inverse(k, -1 / pivot, k->spare);
    k->at.state[k->held[q]] = STATE_INACTIVE;
    const int last = --k->count;
    k->H[q] = k->H[last];
    k->H[last] = row;
    for (int r = 0; r < last; r++)
        k->H[r][q] = k->H[r][last];
    k->held[q] = k->held[last];
    k->columns[q] = k->columns[last];
    k->lambda[q] = k->lambda[last];
    k->target[q] = k->target[last];
    k->sign[q] = k->sign[last];
    k->is_fresh = false;
}

void gram_start(gram *k, point at)
{
    k->count = 0;
    for (int p = 0; p < k->size; p++) {
        const constraint_state state = at.state[p];
        const double rate = state == STATE_INACTIVE || context_stopped(k->c) ? 0 : examine(k, p);
        k->at.state[p] = STATE_INACTIVE;
        if (rate > 0)
            hold(k, p, state == STATE_UPPER, rate, at.multiplier[p]);
    }
    k->is_fresh = true;
}

/* Bring W and the target up to date with the costs and the sides. */
static void aim(gram *k)
{
    for (int r = k->count - 1; r >= 0; r--) {
        const int p = k->held[r];
        hold_at_side(k, r, k->sign[r] == 0 ? k->lambda[r] < 0 : k->sign[r] < 0);
        if (isinf(side_held_at(k, p)))
            let_go(k, r);
        else if (k->sign[r] * k->lambda[r] < 0)
            k->lambda[r] = 0;
    }
    for (int r = 0; r < k->count; r++)
        k->spare[r] = side_held_at(k, k->held[r]) - k->free_values[k->held[r]];
    apply_inverse(k, k->spare, k->target);
}

/* The dual ratio test: move lambda along k->step, by at most *length, which is then how far it
 * went. Returns the place of the multiplier that has reached 0, or NONE. */
static int advance(gram *k, double *length)
{
    int first = NONE;
    double shortest = *length;
    for (int r = 0; r < k->count; r++) {
        const double fall = -k->sign[r] * k->step[r], distance = fabs(k->lambda[r]);
        if (distance < shortest * fall) {
            shortest = distance / fall;
            first = r;
        }
    }
    if (isfinite(*length = shortest))
        dense_add(k->count, shortest, k->step, k->lambda);
    return first;
}

static void release(gram *k, int r, trace *log)
{
    trace_change(log, EVENT_BASIS_CHANGE, NO_SIDE, side_held(k->at.state, k->held[r]));
    let_go(k, r);
}

/* Go to the target, releasing on the way each constraint whose multiplier would change its sign. */
static void reach_target(gram *k, trace *log)
{
    for (;;) {
        for (int r = 0; r < k->count; r++)
            k->step[r] = k->target[r] - k->lambda[r];
        double length = 1;
        const int first = advance(k, &length);
        if (first == NONE)
            return;
        release(k, first, log);
    }
}

/* k->spare = how far they had to move. Returns the most of that. */
static double put_on_sides(const gram *k)
{
    double most = 0;
    for (int r = 0; r < k->count; r++) {
        const double side = side_held_at(k, k->held[r]);
        k->spare[r] = side - k->at.value[k->held[r]];
        k->at.value[k->held[r]] = side;
        most = larger(most, fabs(k->spare[r]));
    }
    return most;
}

VECTORIZED static int most_violated(const gram *k, double noise)
{
    const double *value = k->at.value, *lower = k->M->lower, *upper = k->M->upper;
    double most = 0;
#pragma omp simd reduction(max : most)
    for (int p = 0; p < k->size; p++)
        most = larger(most, larger(lower[p] - value[p], value[p] - upper[p]));
    for (int p = 0; most > noise && p < k->size; p++)
        if (larger(lower[p] - value[p], value[p] - upper[p]) == most)
            return p;
    return NONE;
}

static void publish_multipliers(const gram *k, const double *of_held)
{
    memset(k->at.multiplier, 0, k->size * sizeof(double));
    for (int r = 0; r < k->count; r++)
        k->at.multiplier[k->held[r]] = of_held[r];
}

/* The Farkas weights w are `sign` for p and k->step for W. A step of refinement brings N'w
 * nearer to 0. */
static void publish_conflict(gram *k, int p, double sign)
{
    double *w = k->at.multiplier, *left = RAW(k->c, double, k->n + k->size), *change = left + k->n;
    publish_multipliers(k, k->step);
    w[p] = sign;
    sparse_add_product(&k->M->At, w + k->n, memcpy(left, w, k->n * sizeof *w), NULL);
    descend(k, left, change);
    for (int r = 0; r < k->count; r++)
        k->spare[r] = change[k->held[r]];
    apply_inverse(k, k->spare, k->step);
    for (int r = 0; r < k->count; r++)
        w[k->held[r]] += w[k->held[r]] != 0 ? k->step[r] : 0;
    memory_free(k->c, left);
}

/* While p depends on the normals held, its multiplier rises at their expense until one can leave.
 * Returns false if none ever can. */
static bool take_in(gram *k, int p, trace *log)
{
    const bool upper = k->at.value[p] > k->M->upper[p];
    const double sign = upper ? -1 : 1;
    double rate, lambda = 0;
    while ((rate = examine(k, p)) == 0) {
        const double noise = TOL_DEPENDENT_IN_GRAM * dense_magnitudes(k->count, k->step, NULL).most;
        for (int r = 0; r < k->count; r++)
            k->step[r] = fabs(k->step[r]) > noise ? -sign * k->step[r] : 0;
        double length = INFINITY;
        const int first = advance(k, &length);
        if (first == NONE) {
            publish_conflict(k, p, sign);
            return false;
        }
        lambda += sign * length;
        release(k, first, log);
    }
    hold(k, p, upper, rate, lambda);
    trace_change(log, EVENT_DUAL_PIVOT, (model_side){p, upper}, NO_SIDE);
    return true;
}

/* The held constraints miss their sides, by k->spare, as the rounding of H mounts up. */
static void mend(gram *k, bool badly)
{
    if (badly && !k->is_fresh) {
        publish_multipliers(k, k->lambda);
        gram_start(k, k->at);
        aim(k);
        return;
    }
    apply_inverse(k, k->spare, k->step);
    dense_add(k->count, 1, k->step, k->target);
}

/* Nominal, for each entry of the columns that a pivot combines. */
static const double DENSE_ENTRY_SECONDS = 1e-9;

gram_outcome gram_solve(gram *k, trace *log)
{
    descend(k, k->M->g, k->free_values);
    aim(k);
    double size = dense_magnitudes(k->size, k->free_values, NULL).most;
    for (int r = 0; r < k->count; r++)
        size = larger(size, fabs(side_held_at(k, k->held[r])));
    for (int pivots = 0, mendings = 0; pivots < PIVOTS_EACH * k->size; pivots++) {
        context_charge(k->c, DENSE_ENTRY_SECONDS * k->size * (k->count + 1));
        if (pivots % POLL_INTERVAL == 0 && context_stopped(k->c))
            break;
        reach_target(k, log);
        memcpy(k->at.value, k->free_values, k->size * sizeof(double));
        dense_combine(k->size, k->count, k->columns, k->lambda, k->at.value);
        const double miss = put_on_sides(k);
        const int p = most_violated(k, TOL_DUST * size);
        const bool badly = miss > TOL_DEPENDENT_IN_GRAM * size;
        if (mendings < MOST_MENDINGS && (badly || (p == NONE && miss > TOL_ROUNDING * size))) {
            mendings += badly ? 1 : MOST_MENDINGS;
            mend(k, badly);
        } else if (p == NONE) {
            publish_multipliers(k, k->lambda);
            return GRAM_SOLVED;
        } else if (!take_in(k, p, log)) {
            return GRAM_CONFLICT;
        }
    }
    return GRAM_GAVE_UP;
}

void gram_refine(gram *k)
{
    context *c = k->c;
    const memory_mark mark = memory_now(c);
    const measurement now = model_measure(c, k->M, (twofold_vector){k->at.value, NULL},
                                          (twofold_vector){k->at.multiplier, NULL});
    double *residual = RAW(c, double, k->n), *change = RAW(c, double, k->size);
    for (int j = 0; j < k->n; j++)
        residual[j] = twofold_round(twofold_plus(now.reduced[j], -k->at.multiplier[j]));
    descend(k, residual, change);
    for (int r = 0; r < k->count; r++)
        k->spare[r] =
            -distance_above(&now, k->held[r], side_held_at(k, k->held[r])) - change[k->held[r]];
    apply_inverse(k, k->spare, k->step);
    dense_combine(k->size, k->count, k->columns, k->step, change);
    dense_add(k->count, 1, k->step, k->lambda);
    for (int p = 0; p < k->size; p++)
        k->at.value[p] = twofold_round(twofold_plus(now.value[p], change[p]));
    put_on_sides(k);
    publish_multipliers(k, k->lambda);
    memory_release(c, mark);
}

point gram_point(const gram *k)
{
    return k->at;
}
