#include "core/global/open/identity.h"

#include "core/exact/exact.h"
#include "core/global/programs/program.h"
#include "core/interior/interior.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/solver/subsolve.h"

/* Of the factors, and of the program. */
enum { MOST_FACTORS = 6000, MOST_ENTRIES = 1200000 };

/* Nominal: to multiply out one pair of terms. */
static const double TERM_SECONDS = 3e-8;

/* From the fewest products to the most. */
typedef enum { NEIGHBOURS, NO_TWO_ROWS, ALL_PAIRS, PAIRING_COUNT } pairing;

typedef enum {
    SLACK,    /* not negative; the constant 1 is one */
    EQUALITY, /* zero, so its products may have weights of any sign */
    VARIABLE  /* a partner for the equalities, and for itself */
} factor_kind;

/* Affine forms in y = (1, x), as columns. */
typedef struct {
    sparse_matrix forms;
    factor_kind *kind;
    int *constraint; /* NONE for the constant */
} factor_list;

typedef struct {
    context *c;
    const component *b;
    factor_list list;
    int *equation; /* of each monomial; the constant is 0, and one that has none yet is NONE */
    int equations;
    double *side; /* of each equation */
    interval *sum;
} expansion;

/* sign (v_k - side). */
static void add_factor(const component *b, factor_list *list, factor_kind kind, int k, double sign,
                       double side)
{
    sparse_matrix *F = &list->forms;
    int at = F->start[F->cols];
    F->index[at] = 0;
    F->value[at] = -sign * side;
    at += side != 0;
    if (k >= b->n) {
        at = sparse_append(F, at, &b->At, k - b->n, 1, sign);
    } else if (k != NONE) {
        F->index[at] = k + 1;
        F->value[at++] = sign;
    }
    list->kind[F->cols] = kind;
    list->constraint[F->cols] = k;
    F->start[++F->cols] = at;
}

static factor_list list_factors(context *c, const component *b)
{
    const int most = 2 * (b->n + b->m) + 1;
    factor_list list = {
        .forms = sparse_new(c, b->n + 1, most, 2 * ((size_t)most + sparse_entries(&b->At)))};
    list.forms.cols = 0;
    list.kind = RAW(c, factor_kind, most);
    list.constraint = RAW(c, int, most);
    add_factor(b, &list, SLACK, NONE, 1, -1);
    for (int k = 0; k < b->n + b->m; k++) {
        const interval range = b->sides.range[k];
        if (range.low == range.high)
            add_factor(b, &list, EQUALITY, k, 1, range.low);
        else if (k < b->n && isinf(range.low) && isinf(range.high))
            add_factor(b, &list, VARIABLE, k, 1, 0);
        for (int upper = 0; upper < 2 && range.low < range.high; upper++)
            if (isfinite(side_of(range, upper)))
                add_factor(b, &list, SLACK, k, upper ? -1 : 1, side_of(range, upper));
    }
    return list;
}

/* Factor u comes no later than factor v, so if only one is a row's, it is v. */
static bool are_paired(const expansion *e, pairing how, int u, int v)
{
    const factor_kind one = e->list.kind[u], other = e->list.kind[v];
    const int j = e->list.constraint[u], n = e->b->n;
    const bool zero = one == EQUALITY || other == EQUALITY;
    if (v == 0 || (!zero && u != v && (one == VARIABLE || other == VARIABLE)))
        return false;
    if (j >= n)
        return how == ALL_PAIRS && !zero;
    if (how > NEIGHBOURS || j == NONE)
        return true;
    const sparse_matrix *F = &e->list.forms;
    bool near = false;
    for (int s = F->start[v]; s < F->start[v + 1] && !near; s++)
        near = F->index[s] > 0 &&
               (F->index[s] - 1 == j || sparse_entry(&e->b->G, F->index[s] - 1, j) != 0);
    return near;
}

/* Returns a bound on the entries, and counts the products. */
static double size_of_program(const expansion *e, pairing how, int *products)
{
    const sparse_matrix *F = &e->list.forms;
    double entries = 0;
    *products = 0;
    for (int v = 0; v < F->cols && entries <= MOST_ENTRIES; v++)
        for (int u = 0; u <= v; u++)
            if (are_paired(e, how, u, v)) {
                entries += (double)sparse_length(F, u) * sparse_length(F, v);
                ++*products;
            }
    return entries;
}

/* Of the monomial y_i y_j. */
static int equation_of(expansion *e, int i, int j)
{
    const size_t high = larger_int(i, j);
    int *equation = &e->equation[high * (high + 1) / 2 + smaller_int(i, j)];
    if (*equation == NONE)
        *equation = e->equations++;
    return *equation;
}

/* Append the coefficients of a product as a column. Returns false, having appended nothing, if one
 * of them is no double. */
static bool multiply_out(expansion *e, int u, int v, sparse_matrix *columns)
{
    const sparse_matrix *F = &e->list.forms;
    const int first = columns->start[columns->cols];
    int end = first, at = first;
    for (int s = F->start[u]; s < F->start[u + 1]; s++)
        for (int t = F->start[v]; t < F->start[v + 1]; t++) {
            const int i = columns->index[end++] = equation_of(e, F->index[s], F->index[t]);
            e->sum[i] = interval_add_scaled(e->sum[i], F->value[s], exactly(F->value[t]));
        }
    bool exact = true;
    for (int s = first; s < end; s++) {
        const int i = columns->index[at] = columns->index[s];
        exact &= e->sum[i].low == e->sum[i].high;
        columns->value[at] = e->sum[i].low;
        at += e->sum[i].low != 0;
        e->sum[i] = exactly(0);
    }
    if (exact)
        columns->start[++columns->cols] = at;
    return exact;
}

static void take_objective(expansion *e)
{
    const sparse_matrix *G = &e->b->G;
    equation_of(e, 0, 0);
    for (int j = 0; j < G->cols; j++) {
        e->side[equation_of(e, 0, j + 1)] = e->b->g[j].low;
        for (int s = G->start[j]; s < G->start[j + 1]; s++)
            e->side[equation_of(e, G->index[s] + 1, j + 1)] =
                G->value[s] / (G->index[s] == j ? 2 : 1);
    }
}

/* Minimize the sum's constant, which is minus the bound. Row 0, which holds it, has no sides. */
static qp program_for(expansion *e, pairing how, int products, size_t entries)
{
    context *c = e->c;
    const size_t order = e->b->n + 1, monomials = order * (order + 1) / 2;
    const size_t most = order + sparse_entries(&e->b->G) + entries;
    e->equation = RAW(c, int, monomials);
    for (size_t k = 0; k < monomials; k++)
        e->equation[k] = NONE;
    e->equations = 0;
    e->side = NEW(c, double, most);
    e->sum = NEW(c, interval, most);
    take_objective(e);
    qp q = {.lower = RAW(c, double, products + most)};
    sparse_matrix columns = sparse_new(c, 0, products, entries);
    columns.cols = 0;
    for (int v = 0; v < e->list.forms.cols; v++)
        for (int u = 0; u <= v; u++)
            if (are_paired(e, how, u, v) && multiply_out(e, u, v, &columns))
                q.lower[q.n++] =
                    e->list.kind[u] == EQUALITY || e->list.kind[v] == EQUALITY ? -INFINITY : 0;
    q.m = columns.rows = e->equations;
    const sparse_matrix rows = sparse_transpose_unsorted(c, &columns);
    q.A = sparse_transpose(c, &rows);
    q.G = sparse_new(c, q.n, q.n, 0);
    q.g = NEW(c, double, q.n);
    sparse_add_column(&rows, 0, 1, q.g);
    q.upper = RAW(c, double, q.n + q.m);
    for (int k = 0; k < q.n + q.m; k++) {
        q.upper[k] = k <= q.n ? INFINITY : e->side[k - q.n];
        if (k >= q.n)
            q.lower[k] = k == q.n ? -INFINITY : q.upper[k];
    }
    return q;
}

/* In rationals, and with only the weights that doubles have found to matter. */
static double least_exactly(context *c, const qp *q, point estimate)
{
    const double dust = TOL_COARSE * dense_magnitudes(q->n, estimate.value, NULL).most;
    qp few = {.m = q->m, .g = RAW(c, double, q->n)};
    few.lower = RAW(c, double, q->n + q->m);
    few.upper = RAW(c, double, q->n + q->m);
    int *column = RAW(c, int, q->n), *row = RAW(c, int, q->m);
    for (int j = 0; j < q->n; j++) {
        const bool matters = estimate.state[j] == STATE_INACTIVE && fabs(estimate.value[j]) > dust;
        few.g[few.n] = q->g[j];
        column[j] = matters ? few.n++ : NONE;
    }
    for (int i = 0; i < q->m; i++)
        row[i] = i;
    for (int k = 0, at = 0; k < q->n + q->m; k++) {
        if (k < q->n && column[k] == NONE)
            continue;
        few.lower[at] = q->lower[k];
        few.upper[at++] = q->upper[k];
    }
    few.A = sparse_select(c, &q->A, row, q->m, column, few.n);
    few.G = sparse_new(c, few.n, few.n, 0);
    claim found = claim_new(c, &few);
    exact_task task = {&few, .convex = true, .budget = 1e9 * EXACT_FINISH_SECONDS};
    if (!exact_solve(c, &task, &found) || !proof_is_minimum(found.proof))
        return INFINITY;
    return found.objective == 0 ? 0 : -step_down(-found.objective);
}

/* Few weights are positive, so the program is too degenerate for pivots in doubles. */
static double least_of(context *c, const qp *q)
{
    const survey data = survey_new(c, q);
    const model M = model_new(c, &data, SCALING_JOINT);
    interior_result estimate = interior_result_at(c, q->n + q->m, point_new(c, q->n + q->m));
    const interior_outcome reached = interior_run(c, interior_plan(c, &M, true), NULL, &estimate);
    if (reached != INTERIOR_SOLVED && reached != INTERIOR_ROUGH)
        return INFINITY;
    return least_exactly(c, q, estimate.at);
}

typedef struct {
    identity_search *search;
    double target, work;
} request;

static void try_pairings(context *c, void *data)
{
    request *asked = data;
    identity_search *s = asked->search;
    expansion e = {c, &s->component, .list = list_factors(c, &s->component)};
    for (; !s->ended && s->bound < asked->target; s->ended = ++s->pairing == PAIRING_COUNT) {
        int products = 0;
        const double entries = e.list.forms.cols <= MOST_FACTORS
                                   ? size_of_program(&e, (pairing)s->pairing, &products)
                                   : INFINITY;
        if (entries > MOST_ENTRIES || products == s->products)
            continue;
        context_charge(c, TERM_SECONDS * entries);
        if (context_stopped(c))
            break;
        const memory_mark mark = memory_now(c);
        const qp q = program_for(&e, (pairing)s->pairing, products, (size_t)entries);
        s->bound = larger(s->bound, 0 - least_of(c, &q));
        memory_release(c, mark);
        if (c->stopped)
            break;
        s->products = products;
    }
    asked->work = c->work;
}

void seek_identity(context *c, identity_search *s, double target, double seconds)
{
    solve_options options = subsolve_options(c);
    options.threads = c->options->threads;
    options.time_limit = c->deadline - clock_seconds();
    options.work_limit = smaller(seconds, context_work_left(c));
    request asked = {s, target, 0};
    if (!s->ended && !context_run(&options, try_pairings, &asked))
        memory_fail(c);
    context_charge(c, asked.work);
}
