#include "core/basis/dense.h"

#include "core/linalg/sparse.h"

/* Rates below this share of the largest are the rounding of the rotations. */
static const double NOISE = 1e-16;

/* Exchanges after which the point is computed afresh, before the rounding of its updates mounts
 * up. */
enum { REFRESH_INTERVAL = 100 };

/* The work of a solve and its pivot, for each constraint and besides. */
static const double CONSTRAINT_WORK = 10, SOLVE_WORK = 300;

void dense_solve_for_rows(dense_factors *f)
{
    const int n = f->M->n;
    for (int k = n; k < f->size; k++)
        f->value[k] = -f->rhs[k];
    f->base.work += view_multiply(&f->A, f->value, f->value + n) / STREAMED_PER_WORK;
}

/* Zeros come in runs, as do the entries that count, so most tiles need no test for each. */
VECTORIZED static void pack(const double *restrict dense, int size, double scale, double noise,
                            int keep, rates *r)
{
    /* Rates that are tested at once, since most runs count wholly or not at all. */
    enum { TILE = 8 };
    const double largest = dense_magnitudes(size, dense, NULL).most, least = noise * largest;
    int *restrict index = r->index, count = 0, first = 0;
    double *restrict rate = r->rate;
    for (; first < size; first += TILE) {
        int64_t counting = -1;
        if (first + TILE <= size) {
            counting = 0;
#pragma omp simd reduction(+ : counting)
            for (int k = 0; k < TILE; k++)
                counting += fabs(dense[first + k]) > least;
        }
        if (counting == TILE) {
#pragma omp simd
            for (int k = 0; k < TILE; k++) {
                index[count + k] = first + k;
                rate[count + k] = scale * dense[first + k];
            }
            count += TILE;
        } else if (counting != 0) {
            for (int k = first; k < smaller_int(first + TILE, size); k++) {
                index[count] = k;
                rate[count] = scale * dense[k];
                count += fabs(dense[k]) > least;
            }
        }
    }
    r->count = count;
    if (keep != NONE && dense[keep] != 0 && fabs(dense[keep]) <= least)
        rates_append(r, keep, scale * dense[keep]);
    r->largest = fabs(scale) * largest;
}

static void emit(dense_factors *f, double scale, int q, direction *d)
{
    f->base.work += CONSTRAINT_WORK * f->size + SOLVE_WORK;
    pack(f->value, f->size, scale, NOISE, q, &d->value);
    pack(f->multiplier, f->size, scale, NOISE * f->base.drop_scale, q, &d->multiplier);
}

/* T e_q and U e_q, (6)-(8). */
static void raise_value(dense_factors *f, int q)
{
    (q < f->M->n ? f->value : f->rhs)[q] = 1;
    f->kind->solve(f, FOR_VALUE, q);
    f->value[q] = 1;
}

/* H a_p, which is 0 if a_p depends on the normals held. */
static void raise_multiplier(dense_factors *f, int p)
{
    const int n = f->M->n;
    if (p < n)
        f->rhs[p] = 1;
    else
        sparse_add_column(&f->M->At, p - n, 1, f->rhs);
    f->kind->solve(f, p == f->waiting ? FOR_DEPENDENT : FOR_MULTIPLIER, p);
    f->multiplier[p] = 1;
}

static void direct(factors *base, int entering, double rate, direction *d)
{
    dense_factors *f = (dense_factors *)base;
    const int k = entering % f->size;
    direction_clear(d);
    if (!f->valid)
        return;
    memset(f->value, 0, f->size * sizeof(double));
    memset(f->rhs, 0, f->size * sizeof(double));
    if (entering < f->size) {
        raise_value(f, k);
        emit(f, rate, k, d);
    } else if (f->released == NONE || k == f->waiting) {
        raise_multiplier(f, k);
        emit(f, rate, f->released, d);
    } else {
        /* (9)-(11) is T e_q of the enlarged set, at the length that moves lambda_p by `rate`. */
        raise_value(f, f->released);
        if (f->multiplier[k] != 0)
            emit(f, rate / f->multiplier[k], f->released, d);
    }
}

static exchange_outcome exchange(factors *base, int entering, int leaving, double pivot)
{
    dense_factors *f = (dense_factors *)base;
    const int k = leaving % f->size, q = entering < f->size ? entering : f->released;
    (void)pivot;
    f->released = NONE;
    if (leaving >= f->size) {
        f->valid = f->waiting == NONE ? f->kind->let_go(f, k) : f->kind->swap(f, k, f->waiting);
        f->waiting = NONE;
    } else if (q == NONE) {
        f->valid = f->kind->hold(f, k);
    } else if (k != q) {
        f->released = q;
        if (!f->kind->hold(f, k))
            f->waiting = k;
    }
    if (!f->valid)
        return EXCHANGE_SINGULAR;
    return ++f->exchanges % REFRESH_INTERVAL == 0 ? EXCHANGE_STALE : EXCHANGE_UPDATED;
}

static void solve(factors *base, const rates *rhs, direction *d)
{
    dense_factors *f = (dense_factors *)base;
    direction_clear(d);
    if (!f->valid)
        return;
    memset(f->value, 0, f->size * sizeof(double));
    memset(f->rhs, 0, f->size * sizeof(double));
    for (int e = 0; e < rhs->count; e++)
        f->rhs[rhs->index[e]] = rhs->rate[e];
    f->kind->solve(f, FOR_REFINEMENT, NONE);
    emit(f, 1, NONE, d);
}

static bool factor(factors *base, constraint_state *state, basis_trust trust)
{
    dense_factors *f = (dense_factors *)base;
    const solve_phase phase = context_enter(f->c, PHASE_FACTOR);
    f->valid = f->kind->factor(f, state, trust) && !f->c->stopped;
    f->released = f->waiting = NONE;
    base->factorizations++;
    context_enter(f->c, phase);
    return f->valid;
}

dense_factors dense_factors_of_kind(context *c, const model *M, const dense_kind *kind)
{
    const int size = M->n + M->m;
    dense_factors f = {.base = {factor, direct, exchange, solve, .kind = FACTORS_DENSE},
                       .kind = kind,
                       .c = c,
                       .M = M,
                       .size = size,
                       .A = view_new(c, &M->A)};
    f.value = RAW(c, double, size);
    f.multiplier = RAW(c, double, size);
    f.rhs = RAW(c, double, size);
    return f;
}
