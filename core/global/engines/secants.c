#include "core/global/engines/secants.h"

#include "core/global/programs/program.h"
#include "core/global/programs/ranges.h"
#include "core/global/region/propagate.h"
#include "core/linalg/sparse.h"

/* The most times that the program is solved for the root, and for another node. The test of
 * progress alone would not end them while the bound is infinite. */
enum { ROOT_ROUNDS = 12, NODE_ROUNDS = 3 };

/* At the root, linear programs narrow the ranges of so many of the worst terms in each round. */
enum { PROBED_TERMS = 40 };

/* Another round follows one that closed this share of what was missing. */
static const double GOOD_PROGRESS = 0.1;

/* A range this many times wider than its nearer end is from 0 would magnify the noise in a slope.
 * So the program's cost leans toward the far end by this share of the largest cost, and the true
 * slope then points away from it. */
static const double FAR_END = 1e6, LEAN = 1e-11;

/* If the terms' errors are less than this share of the allowance, a split cannot help. */
static const double NEGLIGIBLE_ERROR = 0.01;

memo_size secants_memo_size(const prepared_component *subject)
{
    const size_t products = subject->terms.product_count, n = subject->component.n;
    return (memo_size){.values = n + products, .states = n + subject->component.m + 3 * products};
}

/* Of the secant of constraint k's concave term; 0 if it has none. */
static double secant_slope(const visit *v, int k)
{
    const interval range = v->ranges.range[k];
    const double curve = v->subject->terms.curve[k];
    return curve < 0 && interval_is_finite(range) ? curve * (range.low + range.high) : 0;
}

static void set_costs(const visit *v, double *g)
{
    const component *b = &v->subject->component;
    for (int k = 0; k < b->n + b->m; k++)
        if (k < b->n)
            g[k] += secant_slope(v, k);
        else if (secant_slope(v, k) != 0)
            sparse_add_column(&b->At, k - b->n, secant_slope(v, k), g);
    const double lean = LEAN * dense_magnitudes(b->n, g, NULL).most;
    for (int j = 0; j < b->n; j++) {
        const interval range = v->ranges.range[j];
        const double near = smaller(fabs(range.low), fabs(range.high));
        if (v->subject->terms.curve[j] <= 0 && interval_width(range) > FAR_END * (near + b->unit))
            g[j] += fabs(range.low) < fabs(range.high) ? -lean : lean;
    }
}

static void append_entry(const sparse_matrix *At, int *at, int index, double value)
{
    At->index[*at] = index;
    At->value[*at] = value;
    *at += value != 0;
}

/* The variables are x and one w for each product, which costs |factor| and lies above the planes
 * that touch x_i x_j, or its negative. The rows are the component's, then two for each product. */
static qp relaxation(context *c, const visit *v)
{
    const component *b = &v->subject->component;
    const terms *t = &v->subject->terms;
    const qp plain = component_as_problem(c, b, v->ranges);
    const int n = b->n + t->product_count, m = b->m + 2 * t->product_count;
    qp q = {.n = n, .m = m, .G = v->subject->hessian};
    q.G.rows = q.G.cols = n;
    q.G.start = RAW(c, int, n + 1);
    for (int j = 0; j <= n; j++)
        q.G.start[j] = v->subject->hessian.start[smaller_int(j, b->n)];
    q.g = RAW(c, double, n);
    memcpy(q.g, plain.g, b->n * sizeof(double));
    set_costs(v, q.g);
    q.lower = RAW(c, double, n + m);
    q.upper = RAW(c, double, n + m);
    for (int k = 0; k < n + m; k++) {
        const int own = k < b->n ? k : k >= n && k < n + b->m ? k - t->product_count : NONE;
        q.lower[k] = own == NONE ? -INFINITY : plain.lower[own];
        q.upper[k] = own == NONE ? INFINITY : plain.upper[own];
    }
    const sparse_matrix At =
        sparse_new(c, n, m, sparse_entries(&b->At) + 6 * (size_t)t->product_count);
    int at = 0;
    for (int i = 0; i < b->m; i++)
        At.start[i + 1] = at = sparse_append(&At, at, &b->At, i, 0, 1);
    for (int i = b->m; i < m; i++) {
        const int p = (i - b->m) / 2;
        const cross_term *term = &t->products[p];
        const double sign = copysign(1, term->factor);
        double corner_i, corner_j;
        if (product_corner(term, v->ranges, (i - b->m) % 2, &corner_i, &corner_j)) {
            append_entry(&At, &at, term->i, -sign * corner_j);
            append_entry(&At, &at, term->j, -sign * corner_i);
            q.lower[n + i] = -sign * corner_i * corner_j;
        }
        append_entry(&At, &at, b->n + p, 1);
        At.start[i + 1] = at;
        q.g[b->n + p] = fabs(term->factor);
    }
    q.A = sparse_transpose(c, &At);
    return q;
}

/* What each constraint's range is to blame for: the distance of the terms from their bounds at the
 * values given. Returns the sum of those distances. */
static double measure_errors(const visit *v, const double *value, double *blame)
{
    const component *b = &v->subject->component;
    const terms *t = &v->subject->terms;
    const interval *range = v->ranges.range;
    double sum = 0;
    for (int k = 0; k < b->n + b->m; k++) {
        const double span = (value[k] - range[k].low) * (range[k].high - value[k]);
        blame[k] = t->curve[k] < 0 && span > 0 ? -t->curve[k] * span : 0;
        sum += blame[k];
    }
    for (const cross_term *p = t->products; p < t->products + t->product_count; p++) {
        double error = INFINITY, at_i, at_j;
        for (int which = 0; which < 2; which++)
            if (product_corner(p, v->ranges, which, &at_i, &at_j))
                error = smaller(error, p->factor * (value[p->i] - at_i) * (value[p->j] - at_j));
        sum += error = larger(error, 0);
        /* The variable with the greater share of its range left takes more of the blame. */
        const double left_i = interval_width(range[p->i]) / interval_width(b->sides.range[p->i]);
        const double left_j = interval_width(range[p->j]) / interval_width(b->sides.range[p->j]);
        const double share = left_i + left_j > 0 ? left_i / (left_i + left_j) : 0.5;
        blame[p->i] += share * error;
        blame[p->j] += (1 - share) * error;
    }
    for (int k = 0; k < b->n + b->m; k++)
        blame[k] = is_thin(range[k], b->unit) ? 0 : blame[k];
    return sum;
}

static int most_to_blame(const double *blame, int size)
{
    int worst = NONE;
    for (int k = 0; k < size; k++)
        if (blame[k] > (worst == NONE ? 0 : blame[worst]))
            worst = k;
    return worst;
}

static void split_worst(visit *v, const double *value, double *blame)
{
    const component *b = &v->subject->component;
    const double error = measure_errors(v, value, blame);
    const int worst = most_to_blame(blame, b->n + b->m);
    v->split = (branching){.constraint = NONE};
    if (worst != NONE && error > NEGLIGIBLE_ERROR * v->allowance)
        visit_split(v, worst, value[worst], 0.5);
}

void split_blindly(context *c, visit *v)
{
    const int size = v->subject->component.n + v->subject->component.m;
    double *middle = RAW(c, double, size);
    for (int k = 0; k < size; k++) {
        const interval range = v->ranges.range[k];
        middle[k] =
            interval_is_finite(range) ? interval_middle(range) : clamp(0, range.low, range.high);
    }
    split_worst(v, middle, RAW(c, double, size));
}

/* Take the function's bound, and narrow the box by it. */
static void profit(context *c, visit *v, const separable *f)
{
    visit_raise(v, separable_least(f));
    if (visit_is_closed(v) || separable_narrow(f, v->target) == 0)
        return;
    visit_note_cutoff(v);
    if (!propagate(c, &v->subject->component, v->ranges))
        v->bound = INFINITY;
}

void bound_cheaply(context *c, visit *v)
{
    const component *b = &v->subject->component;
    for (int j = 0; j < b->n; j++)
        v->x[j] = clamp(v->incumbent[j], v->ranges.range[j].low, v->ranges.range[j].high);
    separable f = separable_new(c, b, v->ranges);
    separable_take_objective(&f, &v->subject->terms, v->x, NULL);
    profit(c, v, &f);
}

static void check_answer(context *c, visit *v, const program *solved)
{
    const component *b = &v->subject->component;
    const terms *t = &v->subject->terms;
    const double *multiplier = solved->at.multiplier + solved->problem.n;
    double *share = RAW(c, double, t->product_count), *y = RAW(c, double, b->m);
    for (int p = 0; p < t->product_count; p++) {
        const double *pair = multiplier + b->m + 2 * p;
        share[p] = pair[0] / (pair[0] + pair[1]);
    }
    for (int i = 0; i < b->m; i++)
        y[i] = multiplier[i] - secant_slope(v, b->n + i);
    separable f = separable_new(c, b, v->ranges);
    separable_take_objective(&f, t, solved->at.value, share);
    separable_take_rows(&f, y);
    profit(c, v, &f);
}

/* Solve the program once, from the memo `from` if it is filled, and leave its answer in `to`. */
static bool solve_relaxation(context *c, visit *v, const memo *from, memo *to, double *value)
{
    const component *b = &v->subject->component;
    program *p = program_of(c, relaxation(c, v), true);
    const int n = p->problem.n;
    if (from && from->filled)
        program_start_at(p, from->value, from->state);
    const program_outcome reached = program_solve(p);
    if (reached == PROGRAM_EMPTY) {
        separable f = separable_new(c, b, v->ranges);
        separable_take_rows(&f, p->at.multiplier + n);
        v->bound = separable_is_absurd(&f) ? INFINITY : v->bound;
    }
    if (reached != PROGRAM_SOLVED)
        return false;
    memcpy(to->value, p->at.value, n * sizeof(double));
    memcpy(to->state, p->at.state, (n + p->problem.m) * sizeof(constraint_state));
    to->filled = true;
    memcpy(v->x, p->at.value, b->n * sizeof(double));
    memcpy(value, p->at.value, b->n * sizeof(double));
    memcpy(value + b->n, p->at.value + n, b->m * sizeof(double));
    check_answer(c, v, p);
    return true;
}

static void probe_worst(context *c, visit *v, double *blame)
{
    const component *b = &v->subject->component;
    int list[PROBED_TERMS], count = 0;
    for (int k; count < PROBED_TERMS && (k = most_to_blame(blame, b->n + b->m)) != NONE;) {
        list[count++] = k;
        blame[k] = 0;
    }
    if (!probe_ranges(c, &(range_task){b, v->ranges, .start = v->x}, list, count, NULL) ||
        !propagate(c, b, v->ranges))
        v->bound = INFINITY;
}

void bound_by_secants(context *c, visit *v, bool alone)
{
    const component *b = &v->subject->component;
    const int size = b->n + b->m;
    const memo *from = visit_inherited(v, ENGINE_SECANTS);
    memo *to = visit_for_children(v, ENGINE_SECANTS);
    to = to ? to : memo_new(c, ENGINE_SECANTS, secants_memo_size(v->subject));
    double *value = RAW(c, double, size), *blame = RAW(c, double, size);
    double missing = INFINITY;
    for (int round = 0; round < (!alone ? 1 : v->depth == 0 ? ROOT_ROUNDS : NODE_ROUNDS); round++) {
        const memory_mark mark = memory_now(c);
        const bool solved = solve_relaxation(c, v, from, to, value) ||
                            (from && !visit_is_closed(v) && !context_stopped(c) &&
                             solve_relaxation(c, v, NULL, to, value));
        memory_release(c, mark);
        v->failed = !solved && round == 0;
        if (!solved || visit_is_closed(v))
            return;
        from = to;
        split_worst(v, value, blame);
        if (!(v->target - v->bound <= (1 - GOOD_PROGRESS) * missing))
            return;
        missing = v->target - v->bound;
        if (alone && v->depth == 0 && b->m > 0)
            probe_worst(c, v, blame);
        else if (v->discarded == INFINITY)
            return;
        if (visit_is_closed(v))
            return;
    }
}
