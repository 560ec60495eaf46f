/* The numerical factorization: thin columns, then branches side by side, then the trunk, whose
 * panels all threads share by rows. */
#include "core/base/numbers.h"
#include "core/base/team.h"
#include "core/linalg/ldl/factors.h"

#include <sched.h>
#include <string.h>

/* Rows of a shared panel are dealt out in runs of this many. */
enum { DEALT_ROWS = 16 };

/* Entries to zero between two polls; the first touch of a large factor is slow. */
enum { CLEARED_AT_ONCE = 1 << 20 };

/* Multiplications between two polls of the context, and the fewest worth sharing in one panel. */
static const double POLL_WORK = 2e7, SHARED_WORK = 2e5;

/* A few hundred roundings. */
static const double PROOF_GUARD = 3e-14;

typedef struct {
    context *c;
    ldl *f;
    const double *d;
    double guard; /* if negative, it lowers every pivot, whatever its block */
    bool checked;
    atomic_int next_branch, branches_done, negatives;
    _Atomic ldl_status status;
    double unpolled_work; /* of rank 0 */
} ldl_task;

static const team_member ALONE = {.size = 1};

static bool going(const ldl_task *w)
{
    return atomic_load_explicit(&w->status, memory_order_relaxed) == LDL_DONE;
}

static void account(ldl_task *w, int rank, double work)
{
    if (rank == 0 && (w->unpolled_work += work) >= POLL_WORK) {
        w->unpolled_work = 0;
        if (context_stopped(w->c))
            w->status = LDL_STOPPED;
    }
}

/* Exactly, a pivot of a quasi-definite matrix has the sign of its block. */
static double unusual_pivot(ldl_task *w, double pivot, double sign)
{
    if (isnormal(pivot))
        return w->checked ? pivot : -pivot;
    if (w->checked)
        w->status = LDL_WRONG_INERTIA;
    return sign * INFINITY;
}

/* Record the pivot of column j and return its inverse. */
static inline double take_pivot(ldl_task *w, int j, double pivot, int *negatives)
{
    const ldl *f = w->f;
    const double sign = f->tree.order[j] < f->positive ? 1 : -1;
    pivot += (w->guard < 0 ? 1 : sign) * w->guard * f->terms[j];
    if (!(sign * pivot > 0))
        pivot = unusual_pivot(w, pivot, sign);
    *negatives += pivot < 0;
    f->pivot[j] = isinf(pivot) ? 0 : pivot;
    return f->inverse[j] = 1 / pivot;
}

static void count_negatives(ldl_task *w, int more)
{
    if (w->checked && more > 0 &&
        atomic_fetch_add(&w->negatives, more) + more > w->f->n - w->f->positive)
        w->status = LDL_WRONG_INERTIA;
}

static void load(const ldl_task *w)
{
    const ldl *f = w->f;
    for (int e = 0; e < f->entries; e++)
        f->value[f->entry_address[e]] = f->entry_value[e];
    memset(f->terms, 0, f->n * sizeof *f->terms);
    for (int j = 0; j < f->n; j++)
        f->value[f->diagonal_address[j]] = w->d[f->tree.order[j]];
}

static void eliminate_thin(ldl_task *w)
{
    const ldl *f = w->f;
    double *value = f->value;
    const double *diagonal = value + f->thin_start[f->thin];
    const int *target = f->thin_target;
    int negatives = 0;
    for (int j = 0; j < f->thin; j++) {
        const double inverse = take_pivot(w, j, diagonal[j], &negatives);
        for (int start = f->thin_start[j], end = f->thin_start[j + 1], a = start; a < end; a++) {
            const double entry = value[a], scaled = value[a] = entry * inverse;
            for (int b = start; b < a; b++)
                value[*target++] -= entry * value[b];
            value[*target++] -= entry * scaled;
            f->terms[f->row[a]] += fabs(entry * scaled);
        }
    }
    count_negatives(w, negatives);
}

static bool is_mine(const team_member *me, int slot)
{
    return me->size == 1 || slot / DEALT_ROWS % me->size == me->rank;
}

/* Copy a row of L D into one lane of a tile. Returns the size of its terms in L D L'. */
static inline double pack_row(int depth, const double *entries, const double *pivot, double *lane)
{
    double terms = 0;
#pragma omp simd reduction(+ : terms)
    for (int k = 0; k < depth; k++) {
        const double scaled = lane[k * GROUP] = entries[k] * pivot[k];
        terms += fabs(scaled * entries[k]);
    }
    return terms;
}

/* The source's rows that are columns of the target, times D, spread over the groups they touch. */
static packed_columns pack_update(const ldl *f, const panel *target, const panel_update *u,
                                  bool leader, double *pack, int *column)
{
    const panel *source = &f->panel[u->source];
    const int depth = source->width;
    const double *pivot = f->pivot + source->first;
    int groups = 0;
    double *tile = pack;
    for (int r = u->begin; r < u->end; r++) {
        const int j = f->row[source->rows + r] - target->first, lane = j % GROUP;
        if (groups == 0 || column[groups - 1] != j - lane) {
            tile = pack + groups * depth * GROUP;
            column[groups++] = j - lane;
            memset(tile, 0, depth * GROUP * sizeof *tile);
        }
        const double *entries = panel_row(f, source, depth + r);
        const double terms = pack_row(depth, entries, pivot, tile + lane);
        if (leader)
            f->terms[target->first + j] += terms;
    }
    return (packed_columns){depth, groups, pack, column};
}

static void apply_update(const ldl *f, const team_member *me, const panel_scratch *s,
                         const panel *target, const panel_update *u)
{
    const panel *source = &f->panel[u->source];
    int column[PANEL_WIDTH / GROUP], rows = 0;
    const packed_columns b = pack_update(f, target, u, me->rank == 0, s->pack, column);
    for (int r = u->begin; r < source->below; r++) {
        const int slot = s->slot[f->row[source->rows + r]];
        s->from[rows] = panel_row(f, source, source->width + r);
        s->to[rows] = panel_row(f, target, slot);
        rows += is_mine(me, slot);
    }
    f->kernels->subtract(&b, rows, s->from, s->to);
}

static double update_work(const ldl *f, const panel_update *u)
{
    const panel *source = &f->panel[u->source];
    return (double)(source->below - u->begin) * (u->end - u->begin) * source->width;
}

static void gather_updates(ldl_task *w, const team_member *me, int rank, const panel *p)
{
    const ldl *f = w->f;
    const panel_scratch *s = &f->scratch[rank];
    for (int r = 0; r < p->width; r++)
        s->slot[p->first + r] = r;
    for (int r = 0; r < p->below; r++)
        s->slot[f->row[p->rows + r]] = p->width + r;
    for (int u = p->updates; u < p[1].updates && going(w); u++) {
        apply_update(f, me, s, p, &f->update[u]);
        account(w, rank, update_work(f, &f->update[u]));
    }
}

/* Factor the square at (column, column) of the panel, and pack that group of its triangle. */
static void factor_group(ldl_task *w, const panel *p, int column, const panel_scratch *s)
{
    const ldl *f = w->f;
    const int size = smaller_int(GROUP, p->width - column);
    double *const *row = s->to + column;
    double *terms = f->terms + p->first + column;
    double *pack = s->triangle + triangle_offset(column);
    double *upper = pack + column * GROUP, *inverse = upper + GROUP * GROUP;
    memset(pack, 0, (column + GROUP + 1) * GROUP * sizeof *pack);
    for (int r = 0; r < size; r++)
        terms[r] += pack_row(column, row[r], f->pivot + p->first, pack + r);
    if (column > 0)
        f->kernels->subtract(&(packed_columns){column, 1, pack, &column}, size,
                             (const double *const *)row, row);
    int negatives = 0;
    for (int k = 0; k < size; k++) {
        inverse[k] = take_pivot(w, p->first + column + k, row[k][column + k], &negatives);
        for (int r = k + 1; r < size; r++) {
            double *entries = row[r] + column;
            const double entry = entries[k];
            upper[k * GROUP + r] = entries[k] = entry * inverse[k];
            terms[r] += fabs(entry * entries[k]);
            for (int j = k + 1; j <= r; j++)
                entries[j] -= entry * upper[k * GROUP + j];
        }
    }
    count_negatives(w, negatives);
}

static void factor_diagonal_block(ldl_task *w, const panel *p, const panel_scratch *s)
{
    for (int r = 0; r < p->width; r++)
        s->to[r] = panel_row(w->f, p, r);
    for (int column = 0; column < p->width; column += GROUP) {
        const int next = column + GROUP;
        factor_group(w, p, column, s);
        if (next < p->width)
            w->f->kernels->divide(s->triangle, column, next, p->width - next, s->to + next);
    }
}

/* `me` says who shares the panel, and `rank` which thread this is. */
static void factor_panel(ldl_task *w, const team_member *me, int rank, const panel *p)
{
    const ldl *f = w->f;
    const panel_scratch *s = &f->scratch[rank], *leader = s - me->rank;
    gather_updates(w, me, rank, p);
    team_wait(me);
    if (me->rank == 0 && going(w))
        factor_diagonal_block(w, p, s);
    team_wait(me);
    int rows = 0;
    for (int r = p->width; r < p->width + p->below; r++) {
        s->to[rows] = panel_row(f, p, r);
        rows += is_mine(me, r);
    }
    if (going(w))
        f->kernels->divide(leader->triangle, 0, p->width, rows, s->to);
    team_wait(me);
}

static bool worth_sharing(const ldl *f, const panel *p)
{
    double work = (double)p->below * p->width * p->width;
    for (int u = p->updates; u < p[1].updates && work < SHARED_WORK; u++)
        work += update_work(f, &f->update[u]);
    return work >= SHARED_WORK;
}

/* Begin with the thin columns of S, and zeros. */
static void clear(ldl_task *w, const team_member *me)
{
    const long end = team_share(me, me->rank + 1, w->f->values);
    for (long at = team_share(me, me->rank, w->f->values); at < end && going(w);) {
        const long count = end - at < CLEARED_AT_ONCE ? end - at : CLEARED_AT_ONCE;
        const long copied = clamp(w->f->thin_start[w->f->thin] - at, 0, count);
        if (copied > 0)
            memcpy(w->f->value + at, w->f->thin_image + at, copied * sizeof(double));
        memset(w->f->value + at + copied, 0, (count - copied) * sizeof(double));
        at += count;
        account(w, me->rank, POLL_WORK * count / CLEARED_AT_ONCE);
    }
}

static void factor_branches(ldl_task *w, int rank)
{
    const ldl *f = w->f;
    for (int b = w->next_branch++; b < f->branches; b = w->next_branch++) {
        for (int p = f->branch[b].begin; p < f->branch[b].end && going(w); p++)
            factor_panel(w, &ALONE, rank, &f->panel[p]);
        w->branches_done++;
    }
    /* Only this thread can notice that time is up while the others finish. */
    while (rank == 0 && w->branches_done < f->branches) {
        account(w, rank, POLL_WORK);
        sched_yield();
    }
}

static void factor_task(const team_member *me, void *data)
{
    ldl_task *w = data;
    const ldl *f = w->f;
    clear(w, me);
    team_wait(me);
    if (me->rank == 0 && going(w)) {
        load(w);
        eliminate_thin(w);
    }
    team_wait(me);
    factor_branches(w, me->rank);
    team_wait(me);
    for (int t = 0; t < f->trunk_panels; t++) {
        const panel *p = &f->panel[f->trunk[t]];
        if (me->size > 1 && worth_sharing(f, p)) {
            team_wait(me);
            factor_panel(w, me, me->rank, p);
        } else if (me->rank == 0 && going(w)) {
            factor_panel(w, &ALONE, 0, p);
        }
    }
}

static ldl_status factor(context *c, ldl *f, const double *d, double guard, bool checked)
{
    context_charge(c, ldl_factor_seconds(f));
    if (context_stopped(c))
        return LDL_STOPPED;
    ldl_task w = {.c = c, .f = f, .d = d, .guard = guard, .checked = checked};
    team_run(f->threads, factor_task, &w);
    return c->stopped ? LDL_STOPPED : w.status;
}

ldl_status ldl_factor(context *c, ldl *f, const double *d, double guard)
{
    return factor(c, f, d, guard, false);
}

ldl_status ldl_factor_checked(context *c, ldl *f, const double *d, double guard)
{
    return factor(c, f, d, guard, true);
}

bool ldl_proves_inertia(context *c, ldl *f, const double *d)
{
    return factor(c, f, d, -PROOF_GUARD, true) == LDL_DONE;
}
