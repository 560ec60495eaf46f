#include "core/model/presolve.h"

#include "core/base/numbers.h"
#include "core/base/random.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

#include <limits.h>
#include <string.h>

/* Copying the problem costs about as much as this share of its size saves. */
static const double WORTHWHILE = 0.02;

/* Entries of a row that are hashed: enough to tell most rows apart, without reading dense ones. */
enum { HASHED = 24 };

typedef struct {
    context *c;
    presolved *out;
    const qp *p;
    double *lower, *upper; /* a row's are net of the removed variables */
    double *terms;         /* m: the size of what those have taken from each row */
    side_origin *side[2];
    int *queue; /* of rows to look at again; circular */
    bool *queued;
    int head, waiting;
    double budget;
    bool conflict;
} presolver;

static bool is_alive(const presolver *s, int k)
{
    return s->out->removed_at[k] == INT_MAX;
}

static void remove_constraint(const presolver *s, removal r)
{
    s->out->removed_at[r.constraint] = s->out->removals;
    s->out->removed[s->out->removals++] = r;
}

static void enqueue_row(presolver *s, int i)
{
    if (!s->queued[i] && is_alive(s, s->p->n + i)) {
        s->queued[i] = true;
        s->queue[(s->head + s->waiting++) % s->p->m] = i;
    }
}

static void fix_variable(presolver *s, int j, double x)
{
    const sparse_matrix *A = &s->p->A;
    s->out->x[j] = x;
    s->out->made_equalities |= s->p->lower[j] != s->p->upper[j];
    remove_constraint(s, (removal){.kind = REMOVED_FIXED, .constraint = j});
    for (int e = A->start[j]; e < A->start[j + 1]; e++) {
        const int i = A->index[e];
        s->lower[s->p->n + i] -= A->value[e] * x;
        s->upper[s->p->n + i] -= A->value[e] * x;
        s->terms[i] += fabs(A->value[e] * x);
        s->conflict |= !isfinite(s->terms[i]);
        enqueue_row(s, i);
    }
}

/* Row k is `factor` times constraint `into`: let that one stand for both. */
static void merge(presolver *s, int k, int into, double factor)
{
    const double side[2] = {(factor > 0 ? s->lower : s->upper)[k] / factor,
                            (factor > 0 ? s->upper : s->lower)[k] / factor};
    const removal r = {
        REMOVED_MERGED, k, into, factor, {side[0] > s->lower[into], side[1] < s->upper[into]}};
    remove_constraint(s, r);
    for (int upper = 0; upper < 2; upper++)
        if (r.tighter[upper]) {
            const side_origin from = s->side[factor > 0 ? upper : !upper][k];
            s->side[upper][into] = (side_origin){from.constraint, from.factor * factor};
            (upper ? s->upper : s->lower)[into] = side[upper];
        }
    const double excess = s->lower[into] - s->upper[into];
    s->conflict |= isnan(excess) || excess == INFINITY;
    if (excess > 0) {
        s->conflict |=
            excess > TOL_LAST_PLACE * (fabs(s->lower[into]) + s->terms[k - s->p->n] / fabs(factor));
        s->lower[into] = s->upper[into] = r.tighter[0] ? s->upper[into] : s->lower[into];
    }
    s->out->made_equalities |= excess >= 0 && (r.tighter[0] || r.tighter[1]);
    if (into >= s->p->n)
        enqueue_row(s, into - s->p->n);
    else if (s->lower[into] == s->upper[into])
        fix_variable(s, into, s->lower[into]);
}

/* `sign` is 1 if the row can only just reach its lower side, -1 if its upper. */
static void force(presolver *s, int i, double sign)
{
    const sparse_matrix *At = &s->out->At;
    remove_constraint(
        s, (removal){.kind = REMOVED_FORCING, .constraint = s->p->n + i, .factor = sign});
    for (int e = At->start[i]; e < At->start[i + 1]; e++) {
        const int j = At->index[e];
        if (is_alive(s, j))
            fix_variable(s, j, sign * At->value[e] > 0 ? s->upper[j] : s->lower[j]);
    }
}

static void examine_row(presolver *s, int i)
{
    const sparse_matrix *At = &s->out->At;
    const int k = s->p->n + i;
    double least = 0, most = 0;
    int length = 0, last = 0;
    for (int e = At->start[i]; e < At->start[i + 1]; e++) {
        const int j = At->index[e];
        if (is_alive(s, j)) {
            const double a = At->value[e] * s->lower[j], b = At->value[e] * s->upper[j];
            least += smaller(a, b);
            most += larger(a, b);
            length++;
            last = e;
        }
        if (length > 1 && least == -INFINITY && most == INFINITY)
            break;
    }
    s->budget -= sparse_length(At, i);
    const double rounding = TOL_LAST_PLACE * s->terms[i];
    if (most < s->lower[k] - rounding || least > s->upper[k] + rounding)
        s->conflict = true;
    else if (length == 0 || (least >= s->lower[k] && most <= s->upper[k]))
        remove_constraint(s, (removal){.kind = REMOVED_IMPLIED, .constraint = k});
    else if (length == 1)
        merge(s, k, At->index[last], At->value[last]);
    else if (isfinite(most) && most <= s->lower[k])
        force(s, i, 1);
    else if (isfinite(least) && least >= s->upper[k])
        force(s, i, -1);
}

/* A chain of reductions could visit a dense row once for each of its variables; hence the budget.
 */
static void examine_queue(presolver *s)
{
    while (s->waiting > 0 && s->budget > 0 && !s->conflict) {
        const int i = s->queue[s->head];
        s->head = (s->head + 1) % s->p->m;
        s->waiting--;
        s->queued[i] = false;
        if (is_alive(s, s->p->n + i))
            examine_row(s, i);
    }
}

static int next_alive(const presolver *s, int e, int end)
{
    while (e < end && !is_alive(s, s->out->At.index[e]))
        e++;
    return e;
}

/* The same for rows that are multiples of each other. Their first entries tell most rows apart. */
static uint64_t direction_hash(const presolver *s, int i)
{
    const sparse_matrix *At = &s->out->At;
    const int end = At->start[i + 1], first = next_alive(s, At->start[i], end);
    random_stream hash = {0};
    for (int e = first, left = HASHED; e < end && left-- > 0; e = next_alive(s, e + 1, end)) {
        const double ratio = At->value[e] / At->value[first];
        uint64_t bits;
        memcpy(&bits, &ratio, sizeof bits);
        hash.state = (hash.state ^ bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15U + At->index[e];
    }
    return random_bits(&hash);
}

/* Row i over row h if they are parallel; else 0. */
static double ratio_of_rows(const presolver *s, int i, int h)
{
    const sparse_matrix *At = &s->out->At;
    const int i_end = At->start[i + 1], h_end = At->start[h + 1];
    int e = next_alive(s, At->start[i], i_end), f = next_alive(s, At->start[h], h_end);
    const double ratio = e < i_end && f < h_end ? At->value[e] / At->value[f] : 0;
    for (; e < i_end && f < h_end; e = next_alive(s, e + 1, i_end), f = next_alive(s, f + 1, h_end))
        if (At->index[e] != At->index[f] || At->value[e] != ratio * At->value[f])
            return 0;
    return e == i_end && f == h_end ? ratio : 0;
}

/* Each slot of the table remembers only the last row that fell in it: a miss costs nothing. */
static void merge_parallel_rows(presolver *s)
{
    const int n = s->p->n, slots = 4 * s->p->m + 1;
    int *last = NEW(s->c, int, slots);
    for (int i = 0; i < s->p->m && !s->conflict; i++) {
        if (!is_alive(s, n + i))
            continue;
        int *slot = &last[direction_hash(s, i) % (uint64_t)slots];
        const double ratio = *slot > 0 ? ratio_of_rows(s, i, *slot - 1) : 0;
        if (ratio != 0)
            merge(s, n + i, n + *slot - 1, ratio);
        else
            *slot = i + 1;
    }
}

static void build_reduced(const presolver *s)
{
    context *c = s->c;
    const qp *p = s->p;
    presolved *out = s->out;
    qp *q = &out->reduced;
    const int size = p->n + p->m - out->removals;
    int *number = RAW(c, int, p->n + p->m);
    *q = (qp){.maximize = p->maximize, .c0 = p->c0};
    q->g = RAW(c, double, size);
    q->lower = RAW(c, double, size);
    q->upper = RAW(c, double, size);
    out->kept = RAW(c, int, size);
    out->origins.fixed = RAW(c, int, out->removals);
    for (int k = 0; k < p->n + p->m; k++) {
        const double coupling = k < p->n ? sparse_dot_column(&p->G, k, out->x) : 0;
        const int at = q->n + q->m;
        number[k] = !is_alive(s, k) ? NONE : k < p->n ? q->n++ : q->m++;
        if (number[k] == NONE) {
            if (k < p->n) {
                q->c0 += out->x[k] * (p->g[k] + coupling / 2);
                out->origins.fixed[out->origins.fixed_count++] = k;
            }
            continue;
        }
        out->kept[at] = k;
        q->g[at] = k < p->n ? p->g[k] + coupling : 0;
        q->lower[at] = s->lower[k];
        q->upper[at] = s->upper[k];
        s->side[0][at] = s->side[0][k];
        s->side[1][at] = s->side[1][k];
    }
    q->G = sparse_select(c, &p->G, number, q->n, number, q->n);
    q->A = sparse_select(c, &p->A, number + p->n, q->m, number, q->n);
}

static presolver presolver_new(context *c, const survey *v, presolved *out)
{
    const qp *p = v->p;
    const int size = p->n + p->m;
    *out = (presolved){.full = p, .At = v->At};
    out->removed = RAW(c, removal, size);
    out->removed_at = RAW(c, int, size);
    out->x = NEW(c, double, p->n);
    presolver s = {.c = c, .out = out, .p = p, .budget = 10.0 * sparse_entries(&p->A) + 1000};
    s.lower = COPY(c, double, p->lower, size);
    s.upper = COPY(c, double, p->upper, size);
    s.terms = NEW(c, double, p->m);
    s.queue = RAW(c, int, p->m);
    s.queued = NEW(c, bool, p->m);
    out->origins.side[0] = s.side[0] = RAW(c, side_origin, size);
    out->origins.side[1] = s.side[1] = RAW(c, side_origin, size);
    for (int k = 0; k < size; k++) {
        out->removed_at[k] = INT_MAX;
        s.side[0][k] = s.side[1][k] = (side_origin){k, 1};
    }
    return s;
}

bool presolve(context *c, const survey *v, presolved *out)
{
    const qp *p = v->p;
    const memory_mark mark = memory_now(c);
    presolver s = presolver_new(c, v, out);
    for (int i = 0; i < p->m; i++)
        enqueue_row(&s, i);
    for (int j = 0; j < p->n; j++)
        if (p->lower[j] == p->upper[j])
            fix_variable(&s, j, p->lower[j]);
    examine_queue(&s);
    merge_parallel_rows(&s);
    examine_queue(&s);
    if (s.conflict || out->removals <= WORTHWHILE * (p->n + p->m)) {
        memory_release(c, mark);
        return false;
    }
    build_reduced(&s);
    return true;
}
