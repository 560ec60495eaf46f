/* Factors for a definite G = L L', which suit a basis that holds few bounds. In the variables
 * u = L'x the Hessian is the identity and normal k is w_k = L^-1 a_k. With the held ones as the
 * rows of W,
 *
 *     W W' = A1' G^-1 A1 = R'R,   R upper triangular.
 *
 * L is found once, by the test of convexity, and an exchange changes only W and R. */
#include "core/basis/dense.h"
#include "core/linalg/dense/cholesky.h"
#include "core/linalg/dense/triangle.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

typedef struct {
    dense_factors dense;
    double *const *L;
    double *unit; /* n: the model's G is diag(unit)^-1 L L' diag(unit)^-1 */
    int count;
    int *held;       /* the constraint behind each row of W */
    double **W, **R; /* W has a spare row after the last, for the w of `candidate` */
    int candidate;   /* or NONE */
    double *column;  /* the column that it would add to R */
    double *u, *lambda;
} range_factors;

static void load_normal(const range_factors *f, int k, double *w)
{
    const model *M = f->dense.M;
    row_clear(w, M->n);
    if (k < M->n)
        w[k] = 1;
    else
        sparse_add_column(&M->At, k - M->n, 1, w);
    dense_scale(M->n, 1, f->unit, w, w);
}

static void charge(range_factors *f, double entries)
{
    f->dense.base.work += entries / STREAMED_PER_WORK;
}

/* lambda holds what the held constraints' rates lack; move u so that they lack nothing. */
static void meet_held(range_factors *f, double *half_solved)
{
    const int n = f->dense.M->n;
    triangle_solve_transposed(f->R, f->count, f->lambda);
    if (half_solved)
        dense_scale(f->count, -1, NULL, f->lambda, half_solved);
    triangle_solve(f->R, f->count, f->lambda);
    dense_combine(n, f->count, f->W, f->lambda, f->u);
    charge(f, (double)f->count * (2 * n + f->count));
}

/* u = the part of w_k that the held normals do not span, and lambda = minus the rest's weights. */
static void examine(range_factors *f, int k)
{
    const int n = f->dense.M->n;
    double *w = f->W[f->count];
    if (f->candidate != k) {
        load_normal(f, k, w);
        cholesky_forward(n, f->L, w);
        charge(f, n * (n / 2.0));
    }
    f->candidate = k;
    memcpy(f->u, w, n * sizeof(double));
    dense_project(n, f->count, f->W, w, f->lambda);
    dense_scale(f->count, -1, NULL, f->lambda, f->lambda);
    meet_held(f, f->column);
    f->column[f->count] = sqrt(dense_dot(n, f->u, f->u));
}

static double given_rate(const range_factors *f, int k)
{
    return (k < f->dense.M->n ? f->dense.value : f->dense.rhs)[k];
}

static void solve_in_general(range_factors *f, bool with_costs)
{
    const int n = f->dense.M->n;
    dense_scale(n, 1, f->unit, f->dense.rhs, f->u);
    memset(f->lambda, 0, f->count * sizeof(double));
    if (with_costs) {
        cholesky_forward(n, f->L, f->u);
        dense_project(n, f->count, f->W, f->u, f->lambda);
        charge(f, n * (n / 2.0));
    }
    for (int r = 0; r < f->count; r++)
        f->lambda[r] = given_rate(f, f->held[r]) - f->lambda[r];
    meet_held(f, NULL);
}

static void solve(dense_factors *d, solve_purpose purpose, int k)
{
    range_factors *f = (range_factors *)d;
    const int n = d->M->n;
    if (purpose == FOR_MULTIPLIER || purpose == FOR_DEPENDENT)
        examine(f, k);
    else
        solve_in_general(f, purpose == FOR_REFINEMENT);
    memset(d->multiplier, 0, d->size * sizeof(double));
    for (int r = 0; r < f->count; r++)
        d->multiplier[f->held[r]] = f->lambda[r];
    /* With n normals held, x cannot answer to a force. */
    if (purpose == FOR_DEPENDENT || (purpose == FOR_MULTIPLIER && f->count == n))
        return;
    cholesky_backward(n, f->L, f->u);
    charge(f, n * (n / 2.0));
    dense_scale(n, 1, f->unit, f->u, f->u);
    for (int r = 0; r < f->count; r++)
        if (f->held[r] < n)
            f->u[f->held[r]] = d->value[f->held[r]];
    memcpy(d->value, f->u, n * sizeof(double));
    dense_solve_for_rows(d);
    for (int r = 0; r < f->count; r++)
        if (f->held[r] >= n)
            d->value[f->held[r]] = 0;
}

static bool hold(dense_factors *d, int k)
{
    range_factors *f = (range_factors *)d;
    const int n = d->M->n, last = f->count;
    if (last == n)
        return false;
    if (f->candidate != k || f->column[last] == 0)
        examine(f, k);
    const double *w = f->W[last];
    if (!(f->column[last] > TOL_DEPENDENT_IN_GUESS * sqrt(dense_dot(n, w, w))))
        return false;
    for (int r = 0; r <= last; r++)
        f->R[r][last] = f->column[r];
    f->held[f->count++] = k;
    f->candidate = NONE;
    return true;
}

static bool let_go(dense_factors *d, int k)
{
    range_factors *f = (range_factors *)d;
    int q = 0;
    while (f->held[q] != k)
        q++;
    triangle_remove_column(f->R, f->count, q);
    const int last = --f->count;
    double *spare = f->W[q];
    memmove(f->held + q, f->held + q + 1, (last - q) * sizeof *f->held);
    memmove(f->W + q, f->W + q + 1, (last + 1 - q) * sizeof *f->W);
    f->W[last + 1] = spare;
    for (int r = q; r < last; r++) {
        const rotation g = annihilate(&f->R[r][r], &f->R[r + 1][r]);
        dense_rotate(last - r - 1, g.c, g.s, f->R[r] + r + 1, f->R[r + 1] + r + 1);
    }
    charge(f, 2.0 * last * (last - q));
    f->column[last] = 0; /* the candidate's w is still good, but not its column */
    return true;
}

static bool swap(dense_factors *d, int leaving, int entering)
{
    return let_go(d, leaving) && hold(d, entering);
}

static void exchange_rows(range_factors *f, int r, int s)
{
    double *w = f->W[r];
    f->W[r] = f->W[s];
    f->W[s] = w;
    f->held[r] = f->held[s];
}

/* Keep the rows of W that are still wanted, and add the others while there is room. */
static void gather_normals(range_factors *f, constraint_state *state)
{
    dense_factors *d = &f->dense;
    bool *known = NEW(d->c, bool, d->size);
    int kept = 0;
    for (int r = 0; r < f->count; r++)
        if (state[f->held[r]] != STATE_INACTIVE) {
            known[f->held[r]] = true;
            exchange_rows(f, kept++, r);
        }
    f->count = kept;
    for (int k = 0; k < d->size; k++) {
        if (state[k] == STATE_INACTIVE || known[k])
            continue;
        if (f->count < d->M->n) {
            load_normal(f, k, f->W[f->count]);
            f->held[f->count++] = k;
        } else {
            state[k] = STATE_INACTIVE;
        }
    }
    memory_free(d->c, known);
    const double n = d->M->n;
    cholesky_forward_rows(d->c, d->M->n, f->L, f->count - kept, f->W + kept);
    d->base.work += (f->count - kept) * n * n / 2 / TILED_PER_WORK;
}

/* Z'GZ is definite for any active set, so only dependent normals are ever mended. */
static bool factor(dense_factors *d, constraint_state *state, basis_trust trust)
{
    range_factors *f = (range_factors *)d;
    (void)trust;
    f->candidate = NONE;
    gather_normals(f, state);
    const int count = f->count;
    rows_multiply(d->c, count, count, d->M->n, f->W, f->W, true, f->R);
    for (int r = 0; r < count && !d->c->stopped; r++)
        f->lambda[r] = TOL_DEPENDENT * f->R[r][r];
    if (d->c->stopped || !cholesky_factor_what_holds(d->c, count, f->R, f->lambda)) {
        f->count = 0;
        return false;
    }
    d->base.work += (double)count * count * (d->M->n + count / 3.0) / 2 / TILED_PER_WORK;
    int *place = RAW(d->c, int, count);
    f->count = 0;
    for (int r = 0; r < count; r++) {
        if (f->R[r][r] == 0) {
            state[f->held[r]] = STATE_INACTIVE;
            continue;
        }
        place[f->count] = r;
        for (int s = 0; s <= f->count && f->count < r; s++)
            f->R[f->count][s] = f->R[r][place[s]];
        exchange_rows(f, f->count++, r);
    }
    memory_free(d->c, place);
    rows_mirror(f->count, f->R);
    return true;
}

factors *range_factors_new(context *c, const model *M, const hessian_factor *G)
{
    static const dense_kind kind = {factor, hold, let_go, swap, solve};
    const int n = M->n;
    range_factors *f = NEW(c, range_factors, 1);
    *f = (range_factors){.dense = dense_factors_of_kind(c, M, &kind), .L = G->L};
    f->dense.base.definite = true;
    f->unit = RAW(c, double, n);
    for (int j = 0; j < n; j++)
        f->unit[j] = G->scale[j] / (M->scale[j] * sqrt(fabs(M->cost_scale)));
    f->held = RAW(c, int, n);
    f->W = rows_new(c, n + 1, n);
    f->R = rows_new(c, n, n);
    f->column = RAW(c, double, n + 1);
    f->u = RAW(c, double, n);
    f->lambda = RAW(c, double, n);
    return &f->dense.base;
}
