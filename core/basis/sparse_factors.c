/* The factors as an LU of M_B itself: every pivot replaces one column. */
#include "core/basis/factors.h"

#include "core/base/numbers.h"
#include "core/linalg/lu/lu.h"
#include "core/linalg/sparse.h"

/* Pivots keep M_B nonsingular, so a basis that they reached is given up only at rounding level.
 * A guess must prove itself by a wide margin. */
static const pivot_rules USUAL_RULES = {.threshold = 0.05, .negligible = 1e-14};
static const pivot_rules CAREFUL_RULES = {.threshold = 0.5, .negligible = 1e-14};
static const pivot_rules GUESS_RULES = {.threshold = 0.1, .negligible = 1e-8};

/* Rates below this are taken for cancellation noise, which would spoil sparsity. */
static const double USUAL_DROP = 1e-15, CAREFUL_DROP = 1e-30;

/* A right-hand side may be a tiny residual, so its solve drops only what would underflow. */
static const double SOLVE_DROP = 1e-100;

/* An update that misses its own pivot by this much calls for fresh factors. */
static const double UPDATE_ERROR = 1e-8;

/* Mending a singular basis may uncover another fault, and must end. Careful factors are renewed
 * after so many updates, whatever that costs. */
enum { MENDING_ROUNDS = 8, CAREFUL_UPDATES = 30 };

typedef struct {
    factors base;
    context *c;
    const model *M;
    int size;
    lu *lu;
    bool valid;
    int *basic;     /* size: the basic variables, in no order */
    int *place;     /* 2 size: where each basic variable stands in the factors */
    int *dependent; /* size */
    double rate;    /* of the entering variable */
    double work_collected, work_when_factored, cheapest_average;
} sparse_factors;

static sparse_matrix basis_matrix(const sparse_factors *f, bool with_G)
{
    const model *M = f->M;
    const int n = M->n, size = f->size;
    const int64_t most = sparse_entries(&M->G) + 2 * (int64_t)sparse_entries(&M->A) + size;
    if (most > INT_MAX)
        memory_fail(f->c);
    const sparse_matrix B = sparse_new(f->c, size, size, most);
    for (int k = 0, at = 0; k < size; k++) {
        const int v = f->basic[k];
        if (v < n) {
            at = with_G ? sparse_append(&B, at, &M->G, v, 0, 1) : at;
            at = sparse_append(&B, at, &M->A, v, n, 1);
        } else if (v >= size + n) {
            at = sparse_append(&B, at, &M->At, v - size - n, 0, -1);
        } else {
            B.index[at] = v < size ? v : v - size;
            B.value[at++] = -1;
        }
        B.start[k + 1] = at;
    }
    return B;
}

static void collect_work(sparse_factors *f)
{
    f->base.work += f->lu->work - f->work_collected;
    f->work_collected = f->lu->work;
}

/* Factor the variables in f->basic. Returns how many are dependent. */
static int refactor(sparse_factors *f, bool with_G, bool guessed)
{
    const solve_phase phase = context_enter(f->c, PHASE_FACTOR);
    const memory_mark mark = memory_now(f->c);
    const sparse_matrix B = basis_matrix(f, with_G);
    pivot_rules rules = guessed ? GUESS_RULES : f->base.careful ? CAREFUL_RULES : USUAL_RULES;
    rules.most_work =
        smaller(f->base.work_limit - f->base.work, WORK_PER_SECOND * context_work_left(f->c) + 1);
    const int missing = lu_factor(f->lu, &B, f->basic, rules, guessed, f->dependent);
    memory_release(f->c, mark);
    collect_work(f);
    factors_charge(f->c, &f->base);
    f->valid = missing == 0;
    for (int place = 0; f->valid && place < f->size; place++)
        f->place[f->lu->label[place]] = place;

    f->work_when_factored = f->lu->work - f->lu->factor_work;
    f->cheapest_average = INFINITY;
    f->base.factorizations++;
    context_enter(f->c, phase);
    return missing;
}

/* The columns of a symmetric matrix that span it form a nonsingular principal submatrix, so it is
 * enough to flip each dependent variable to its complement. Returns whether none was. */
static bool factor_or_mend(sparse_factors *f, constraint_state *state, bool with_G, bool guessed)
{
    const int n = f->M->n, size = f->size;
    /* The unit columns go first, so that they are never the ones found dependent. */
    int count = 0;
    for (int unit = 1; unit >= 0; unit--)
        for (int k = 0; k < size; k++)
            if (((state[k] == STATE_INACTIVE) == (k >= n)) == unit)
                f->basic[count++] = state[k] == STATE_INACTIVE ? k : size + k;
    const int missing = refactor(f, with_G, guessed);
    const bool given_up = f->c->stopped || f->base.work > f->base.work_limit;
    for (int e = 0; e < missing && !given_up; e++) {
        const int k = f->dependent[e] % size;
        state[k] =
            k < n ? (state[k] == STATE_INACTIVE ? STATE_TEMPORARY : state[k]) : STATE_INACTIVE;
    }
    return missing == 0 || given_up;
}

static bool mend(sparse_factors *f, constraint_state *state, bool with_G, bool guessed)
{
    for (int round = 0; round < MENDING_ROUNDS; round++)
        if (factor_or_mend(f, state, with_G, guessed && round < 2))
            return true;
    return false;
}

/* Without G, M_B is nonsingular just when the active set is a vertex. The last resort is to hold
 * every variable and no row. */
static bool factor(factors *base, constraint_state *state, basis_trust trust)
{
    sparse_factors *f = (sparse_factors *)base;
    if ((trust != BASIS_VERTEX || mend(f, state, false, true)) &&
        mend(f, state, true, trust == BASIS_GUESSED || trust == BASIS_TRIED))
        return f->valid;
    if (trust == BASIS_TRIED)
        return false;
    for (int k = 0; k < f->size; k++)
        state[k] = k >= f->M->n                 ? STATE_INACTIVE
                   : state[k] == STATE_INACTIVE ? STATE_TEMPORARY
                                                : state[k];
    factor_or_mend(f, state, true, false);
    return f->valid;
}

static void load_column(const lu *factored, const sparse_matrix *a, int j, int offset, double scale)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        lu_load(factored, offset + a->index[e], scale * a->value[e]);
}

/* M_B d = -rate (the column of the entering variable). */
static void direct(factors *base, int entering, double rate, direction *d)
{
    sparse_factors *f = (sparse_factors *)base;
    const int n = f->M->n, size = f->size, k = entering < size ? entering : entering - size;
    direction_clear(d);
    if (!f->valid)
        return;
    if (entering < n) {
        load_column(f->lu, &f->M->G, k, 0, -rate);
        load_column(f->lu, &f->M->A, k, n, -rate);
    } else if (entering >= size + n) {
        load_column(f->lu, &f->M->At, k - n, 0, rate);
    } else {
        lu_load(f->lu, k, rate);
    }
    f->rate = rate;
    rates_append(entering < size ? &d->value : &d->multiplier, k, rate);
    f->lu->drop = base->drop_scale * (base->careful ? CAREFUL_DROP : USUAL_DROP);
    lu_solve(f->lu, true, d);
    collect_work(f);
}

/* Refactor when the work of a pivot, averaged with that of the last factorization, has passed its
 * least value. Early averages are too noisy to act on. */
static bool worn_out(sparse_factors *f)
{
    const lu *factored = f->lu;
    const int updates = factored->places - f->size;
    const double spent = factored->work - f->work_when_factored, average = spent / updates;
    f->cheapest_average = smaller(f->cheapest_average, average);
    return factored->places == factored->place_limit ||
           (f->base.careful && updates >= CAREFUL_UPDATES) ||
           (spent > 1.5 * factored->factor_work && updates >= 10 &&
            average > 1.02 * f->cheapest_average);
}

static exchange_outcome exchange(factors *base, int entering, int leaving, double pivot)
{
    sparse_factors *f = (sparse_factors *)base;
    lu *factored = f->lu;
    const double error =
        lu_update(factored, f->place[leaving], entering, -f->rate, -f->rate * pivot);
    f->place[entering] = factored->places - 1;
    if (error <= UPDATE_ERROR && !worn_out(f))
        return EXCHANGE_UPDATED;

    for (int place = 0, k = 0; place < factored->places; place++)
        if (factored->inverse_pivot[place] != 0 || place == factored->places - 1)
            f->basic[k++] = factored->label[place];
    return refactor(f, true, false) == 0 ? EXCHANGE_STALE : EXCHANGE_SINGULAR;
}

static void solve(factors *base, const rates *rhs, direction *d)
{
    sparse_factors *f = (sparse_factors *)base;
    direction_clear(d);
    if (!f->valid)
        return;
    for (int e = 0; e < rhs->count; e++)
        lu_load(f->lu, rhs->index[e], rhs->rate[e]);
    const double drop = f->lu->drop;
    f->lu->drop = SOLVE_DROP;
    lu_solve(f->lu, false, d);
    f->lu->drop = drop;
    collect_work(f);
}

factors *sparse_factors_new(context *c, const model *M)
{
    sparse_factors *f = NEW(c, sparse_factors, 1);
    const int size = M->n + M->m;
    *f = (sparse_factors){
        .base = {factor, direct, exchange, solve, .solves_any_basis = true, .kind = FACTORS_SPARSE},
        .c = c,
        .M = M,
        .size = size};
    f->lu = lu_new(c, size);
    f->basic = RAW(c, int, size);
    f->place = RAW(c, int, 2 * size);
    f->dependent = RAW(c, int, size);
    return &f->base;
}
