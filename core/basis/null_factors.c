/* The factors as the paper keeps them: H, T and U of (5) are applied through a QR of A1 and an
 * LDL' of Z'GZ, and never formed. */
#include "core/basis/dense.h"
#include "core/basis/nullspace.h"
#include "core/linalg/dense/cholesky.h"
#include "core/linalg/dense/triangle.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

typedef struct {
    dense_factors dense;
    nullspace factored;
    dense_view At;
    double *free, *free_gradient, *small, *row_rates;
    /* From the last direction T e_q, kept for when q is deleted: S e_q, C^-T Z'G S e_q, and
     * e_q'T'G T e_q. */
    double *range_part, *coupling, curvature;
} null_factors;

static void gather_free(const nullspace *ns, const double *v, double *out)
{
    for (int s = 0; s < ns->free_count; s++)
        out[s] = v[ns->variable[s]];
}

static void scatter_free(const nullspace *ns, const double *v, double *out)
{
    for (int s = 0; s < ns->free_count; s++)
        out[ns->variable[s]] = v[s];
}

static void multiply(dense_factors *d, dense_view *a, const double *x, double *y)
{
    d->base.work += view_multiply(a, x, y) / STREAMED_PER_WORK;
}

/* d->multiplier[0..n) = G dx - rhs. */
static void gradient_change(null_factors *f)
{
    dense_factors *d = &f->dense;
    dense_scale(d->M->n, -1, NULL, d->rhs, d->multiplier);
    multiply(d, &f->factored.G, d->value, d->multiplier);
}

/* f->free_gradient = G dx - rhs by slot, where dx is f->free, and 1 for the variable `moved`. */
static void free_gradient_change(null_factors *f, int moved)
{
    dense_factors *d = &f->dense;
    nullspace *ns = &f->factored;
    if (!ns->free_G) {
        gradient_change(f);
        gather_free(ns, d->multiplier, f->free_gradient);
        return;
    }
    const double *column = moved == NONE ? NULL : view_column(&ns->G, moved);
    for (int s = 0; s < ns->free_count; s++)
        f->free_gradient[s] = (column ? column[ns->variable[s]] : 0) - d->rhs[ns->variable[s]];
    const int used =
        dense_combine(ns->free_count, ns->free_count, ns->free_G, f->free, f->free_gradient);
    d->base.work += (double)used * ns->free_count / STREAMED_PER_WORK;
}

/* Find dx with A1'dx = rhs on the active rows and Z'(G dx - rhs) = 0: first S b of (18), then the
 * step within Z, as in (12). */
static void solve_for_x(null_factors *f, int moved, bool keep)
{
    dense_factors *d = &f->dense;
    const nullspace *ns = &f->factored;
    const int n = d->M->n, t = ns->row_count;
    for (int r = 0; r < t; r++)
        f->small[r] = d->rhs[n + ns->row[r]] -
                      (moved == NONE ? 0 : sparse_entry(&d->M->A, ns->row[r], moved));
    triangle_solve_transposed(ns->R, t, f->small);
    memset(f->free, 0, ns->free_count * sizeof(double));
    dense_combine(ns->free_count, t, ns->Y, f->small, f->free);
    scatter_free(ns, f->free, d->value);
    if (keep)
        memcpy(f->range_part, d->value, n * sizeof(double));
    if (ns->nullity == 0)
        return;
    free_gradient_change(f, moved);
    dense_project(ns->free_count, ns->nullity, ns->Z, f->free_gradient, f->small);
    triangle_solve_transposed(ns->C, ns->nullity, f->small);
    if (keep)
        memcpy(f->coupling, f->small, ns->nullity * sizeof(double));
    triangle_solve(ns->C, ns->nullity, f->small);
    dense_scale(ns->nullity, -1, NULL, f->small, f->small);
    dense_combine(ns->free_count, ns->nullity, ns->Z, f->small, f->free);
    scatter_free(ns, f->free, d->value);
}

/* From dx, the rates of the multipliers, (7), and of the inactive rows, (8). */
static void solve_for_rest(null_factors *f)
{
    dense_factors *d = &f->dense;
    nullspace *ns = &f->factored;
    const int n = d->M->n, m = d->M->m, t = ns->row_count;
    gradient_change(f);
    gather_free(ns, d->multiplier, f->free_gradient);
    dense_project(ns->free_count, t, ns->Y, f->free_gradient, f->small);
    triangle_solve(ns->R, t, f->small);
    memset(f->row_rates, 0, m * sizeof(double));
    memset(d->multiplier + n, 0, m * sizeof(double));
    for (int r = 0; r < t; r++) {
        d->multiplier[n + ns->row[r]] = f->small[r];
        f->row_rates[ns->row[r]] = -f->small[r];
    }
    if (ns->free_count < n)
        multiply(d, &f->At, f->row_rates, d->multiplier);
    for (int s = 0; s < ns->free_count; s++)
        d->multiplier[ns->variable[s]] = 0;
    if (t < m)
        dense_solve_for_rows(d);
    for (int r = 0; r < t; r++)
        d->value[n + ns->row[r]] = 0;
    d->base.work += 3.0 * ns->free_count * ns->free_count / STREAMED_PER_WORK;
}

static void solve(dense_factors *d, solve_purpose purpose, int k)
{
    null_factors *f = (null_factors *)d;
    const bool value = purpose == FOR_VALUE;
    if (purpose != FOR_DEPENDENT)
        solve_for_x(f, value && k < d->M->n ? k : NONE, value);
    solve_for_rest(f);
    if (value)
        f->curvature = d->multiplier[k];
}

static bool hold(dense_factors *d, int k)
{
    return nullspace_add(&((null_factors *)d)->factored, k, TOL_DEPENDENT);
}

/* The new column z of Z is S e_q / (z'S e_q), so the last direction has already paid for (33)
 * and (34). */
static bool let_go(dense_factors *d, int q)
{
    null_factors *f = (null_factors *)d;
    nullspace *ns = &f->factored;
    nullspace_delete(ns, q);
    gather_free(ns, f->range_part, f->free);
    const double length = dense_dot(ns->free_count, ns->Z[ns->curved], f->free);
    const double pivot = f->curvature / (length * length);
    if (!(pivot > 0 && isfinite(pivot)))
        return false;
    for (int i = 0; i < ns->curved; i++)
        f->coupling[i] /= length;
    nullspace_extend(ns, f->coupling, pivot);
    return true;
}

static bool swap(dense_factors *d, int leaving, int entering)
{
    return nullspace_swap(&((null_factors *)d)->factored, leaving, entering);
}

/* Row k is G z_k, by slot. With no active row, Z is the identity. */
static double **curved_columns(null_factors *f)
{
    dense_factors *d = &f->dense;
    const nullspace *ns = &f->factored;
    const int count = ns->free_count;
    if (ns->free_G && ns->row_count == 0)
        return ns->free_G;
    double **GZ = rows_new(d->c, ns->nullity, count);
    if (ns->free_G) {
        rows_multiply(d->c, ns->nullity, count, count, ns->Z, ns->free_G, false, GZ);
        d->base.work += (double)ns->nullity * count * count / TILED_PER_WORK;
        return GZ;
    }
    memset(d->value, 0, d->M->n * sizeof(double));
    memset(d->rhs, 0, d->M->n * sizeof(double));
    for (int k = 0; k < ns->nullity; k++) {
        scatter_free(ns, ns->Z[k], d->value);
        gradient_change(f);
        gather_free(ns, d->multiplier, GZ[k]);
    }
    return GZ;
}

/* C of (31)-(34), all at once. Returns false if Z'GZ is not positive definite. */
static bool factor_curvature(null_factors *f, double flat)
{
    context *c = f->dense.c;
    nullspace *ns = &f->factored;
    const int count = ns->free_count, size = ns->nullity;
    const memory_mark mark = memory_now(c);
    double *const *GZ = curved_columns(f);
    double *diagonal = f->free_gradient, *least = f->small;
    for (int s = 0; s < count; s++)
        diagonal[s] = fabs(sparse_entry(&ns->M->G, ns->variable[s], ns->variable[s]));
    for (int k = 0; k < size && !c->stopped; k++) {
        double terms = diagonal[k];
        if (ns->row_count == 0) {
            memcpy(ns->C[k], GZ[k], (k + 1) * sizeof(double));
        } else {
            dense_scale(count, 1, diagonal, ns->Z[k], f->free);
            terms = dense_dot(count, f->free, ns->Z[k]);
        }
        least[k] =
            larger(flat * larger(sqrt(dense_dot(count, GZ[k], GZ[k])), flat), TOL_ROUNDING * terms);
    }
    if (ns->row_count > 0)
        rows_multiply(c, size, size, count, GZ, ns->Z, true, ns->C);
    memory_release(c, mark);
    f->dense.base.work += (double)size * size *
                          (2 + (size / 6.0 + (ns->row_count > 0) * count / 2.0) / TILED_PER_WORK);
    if (c->stopped || !cholesky_factor(c, size, ns->C, least))
        return false;
    rows_mirror(size, ns->C);
    ns->curved = size;
    return true;
}

/* Hold the variable that the last column of Z moves most, until Z is empty. */
static void hold_to_vertex(null_factors *f, constraint_state *state)
{
    nullspace *ns = &f->factored;
    ns->curved = 0;
    while (ns->nullity > 0 && !context_stopped(f->dense.c)) {
        const double *z = ns->Z[ns->nullity - 1];
        int best = 0;
        for (int s = 1; s < ns->free_count; s++)
            best = fabs(z[s]) >= fabs(z[best]) ? s : best;
        state[ns->variable[best]] = STATE_TEMPORARY;
        nullspace_add(ns, ns->variable[best], 0);
    }
}

/* Z'GZ is factored outright, so its inertia is never taken on trust. */
static bool factor(dense_factors *d, constraint_state *state, basis_trust trust)
{
    null_factors *f = (null_factors *)d;
    const bool trusted = trust == BASIS_TRUSTED;
    nullspace_reset(&f->factored, state);
    for (int k = d->M->n; k < d->size && (k % 16 < 15 || !context_stopped(d->c)); k++)
        if (state[k] != STATE_INACTIVE &&
            !nullspace_add(&f->factored, k, trusted ? TOL_DEPENDENT : TOL_DEPENDENT_IN_GUESS))
            state[k] = STATE_INACTIVE;
    if (f->factored.nullity == 0 || factor_curvature(f, trusted ? TOL_FLAT : TOL_CLEARLY_CURVED))
        return true;
    if (trust == BASIS_TRIED)
        return false;
    hold_to_vertex(f, state);
    return true;
}

double dense_factors_bytes(int n, int m)
{
    const double rows = smaller_int(n, m);
    return sizeof(double) * (2.0 * n * n + rows * rows);
}

factors *null_factors_new(context *c, const model *M)
{
    static const dense_kind kind = {factor, hold, let_go, swap, solve};
    null_factors *f = NEW(c, null_factors, 1);
    f->dense = dense_factors_of_kind(c, M, &kind);
    f->factored = nullspace_new(c, M, &f->dense.base.work);
    f->At = view_new(c, &M->At);
    f->row_rates = RAW(c, double, M->m);
    double **vector[] = {&f->free, &f->free_gradient, &f->small, &f->range_part, &f->coupling};
    for (size_t k = 0; k < sizeof vector / sizeof *vector; k++)
        *vector[k] = RAW(c, double, M->n);
    return &f->dense.base;
}
