/* Solves and updates, in time proportional to the entries that they touch. Once a pass has touched
 * entries in proportion to the places left, it is flooded: marking would cost more than
 * looking at every place, so it stops. */
#include "core/linalg/lu/lu.h"

#include "core/base/numbers.h"

#include <string.h>

/* The work of visiting a place, and of an entry that must also be marked, in entries of a plain
 * pass. */
enum { PAGE_WORDS = 1 << (LU_PAGE - LU_WORD), VISIT_WORK = 10, MARKED_WORK = 3 };

/* Entries touched, over places left, at which a pass is flooded. */
static const double FLOOD = 0.15;

/* x -= alpha (entries begin..end of p). */
static inline void subtract(double *restrict x, const entry_buffer *p, int begin, int end,
                            double alpha)
{
    const int *restrict index = p->index;
    const double *restrict value = p->value;
    for (int e = begin; e < end; e++)
        x[index[e]] -= alpha * value[e];
}

static inline void subtract_and_mark(const lu *f, const entry_buffer *p, int begin, int end,
                                     double alpha)
{
    double *restrict x = f->x;
    uint64_t *restrict word = f->word;
    uint64_t *restrict page = f->page;
    const int *restrict index = p->index;
    const double *restrict value = p->value;
    for (int e = begin; e < end; e++) {
        const unsigned i = index[e];
        x[i] -= alpha * value[e];
        lu_mark(word, page, i);
    }
}

static inline double dot(const double *x, const entry_buffer *p, int begin, int end)
{
    const int *index = p->index;
    const double *value = p->value;
    double a = 0, b = 0, c = 0, d = 0;
    int e = begin;
    for (; e + 4 <= end; e += 4) {
        a += value[e] * x[index[e]];
        b += value[e + 1] * x[index[e + 1]];
        c += value[e + 2] * x[index[e + 2]];
        d += value[e + 3] * x[index[e + 3]];
    }
    for (; e < end; e++)
        a += value[e] * x[index[e]];
    return (a + b) + (c + d);
}

/* The first word from w on, up to `last`, that may hold a mark. */
static inline int next_word(const lu *f, int w, int last)
{
    for (; w <= last; w = (w / PAGE_WORDS + 1) * PAGE_WORDS) {
        const uint64_t ahead = f->page[(unsigned)w / PAGE_WORDS] >> ((unsigned)w % PAGE_WORDS);
        if (ahead)
            return w + __builtin_ctzll(ahead);
    }
    return w;
}

static void clear_marks(const lu *f)
{
    for (int p = 0; p <= f->places >> LU_PAGE; p++)
        for (; f->page[p]; f->page[p] &= f->page[p] - 1)
            f->word[p * PAGE_WORDS + __builtin_ctzll(f->page[p])] = 0;
}

/* Forward substitution with a triangle whose vector k holds the places after k: the columns of L,
 * or the rows of U, whose pivots are then divided out. Leaves the solution marked in x. Returns
 * false if the pass was flooded. */
static inline bool forward(lu *f, int begin, const entry_buffer *p, const int *start,
                           const double *inverse)
{
    double *x = f->x;
    const double drop = f->drop;
    const int end = f->size, last = (end - 1) >> LU_WORD;
    int64_t entries = 0, visits = 0;
    int place = begin;
    for (int w = begin >> LU_WORD; (w = next_word(f, w, last)) <= last; w++)
        for (uint64_t ahead = ~UINT64_C(0); f->word[w] & ahead;) {
            const int bit = __builtin_ctzll(f->word[w] & ahead);
            ahead = ~UINT64_C(1) << bit;
            place = (w << LU_WORD) + bit;
            if (place < begin || place >= end)
                continue;
            if (entries > FLOOD * end)
                goto flooded;
            const double alpha = inverse ? x[place] *= inverse[place] : x[place];
            if (fabs(alpha) > drop) {
                subtract_and_mark(f, p, start[place], start[place + 1], alpha);
                entries += start[place + 1] - start[place];
                visits++;
            }
        }
    f->work += MARKED_WORK * entries + VISIT_WORK * visits;
    return true;
flooded:
    entries = MARKED_WORK * entries + end;
    for (; place < end; place++) {
        const double alpha = inverse ? x[place] *= inverse[place] : x[place];
        if (fabs(alpha) > drop) {
            subtract(x, p, start[place], start[place + 1], alpha);
            entries += start[place + 1] - start[place] + VISIT_WORK;
        }
    }
    f->work += entries + VISIT_WORK * visits;
    return false;
}

/* Append the entries of x from `begin` to `end` that are not noise to `into`, without counting
 * them as used. Returns their number. */
static inline int gather(const lu *f, int begin, int end, bool marked, const entry_buffer *into)
{
    int *restrict index = into->index + into->used, length = 0;
    double *restrict value = into->value + into->used;
    const double *x = f->x, drop = f->drop;
    const int last = (end - 1) >> LU_WORD;
    for (int place = begin; !marked && place < end; place++) {
        index[length] = place;
        value[length] = x[place];
        length += fabs(x[place]) > drop;
    }
    for (int w = begin >> LU_WORD; marked && (w = next_word(f, w, last)) <= last; w++)
        for (uint64_t bits = f->word[w]; bits; bits &= bits - 1) {
            const int place = (w << LU_WORD) + __builtin_ctzll(bits);
            index[length] = place;
            value[length] = x[place];
            length += fabs(x[place]) > drop;
        }
    return length;
}

/* Update t moved a row to place size + t and took multiples of other rows from it. */
static inline void apply_R(lu *f)
{
    double *x = f->x;
    const int updates = f->places - f->size;
    for (int t = 0; t < updates; t++) {
        const double sum = x[f->R_retired[t]] - dot(x, &f->R, f->R_start[t], f->R_start[t + 1]);
        const bool kept = fabs(sum) > f->drop;
        const unsigned place = f->size + t;
        x[f->R_retired[t]] = 0;
        x[place] = kept ? sum : 0;
        f->word[place >> LU_WORD] |= (uint64_t)kept << (place & 63);
        f->page[place >> LU_PAGE] |= (uint64_t)kept << (place >> LU_WORD & 63);
    }
    f->work += 0.7 * f->R.used + 6 * updates;
}

/* Both lists are written and one of them grows, since a branch here could not be predicted. */
static inline void emit(direction *d, int label, int size, double rate)
{
    const bool is_value = label < size;
    d->value.index[d->value.count] = label;
    d->value.rate[d->value.count] = rate;
    d->value.count += is_value;
    d->multiplier.index[d->multiplier.count] = label - size;
    d->multiplier.rate[d->multiplier.count] = rate;
    d->multiplier.count += !is_value;
}

/* Returns the places that are left if the pass is flooded, else 0. */
static inline int backward_marked(lu *f, direction *d)
{
    const double drop = f->drop;
    const int size = f->size;
    int64_t entries = 0;
    for (int p = (f->places - 1) >> LU_PAGE; p >= 0; p--)
        while (f->page[p]) {
            const int top = 63 - __builtin_clzll(f->page[p]), w = p * PAGE_WORDS + top;
            while (f->word[w]) {
                const int bit = 63 - __builtin_clzll(f->word[w]), place = (w << LU_WORD) + bit;
                if (entries > FLOOD * place + 64) {
                    f->work += MARKED_WORK * entries;
                    return place + 1;
                }
                const double rate = f->x[place] * f->inverse_pivot[place];
                f->x[place] = 0;
                f->word[w] ^= UINT64_C(1) << bit;
                if (fabs(rate) > drop) {
                    subtract_and_mark(f, &f->U, f->U_start[place], f->U_start[place + 1], rate);
                    entries += f->U_start[place + 1] - f->U_start[place];
                    emit(d, f->label[place], size, rate);
                }
            }
            f->page[p] ^= UINT64_C(1) << top;
        }
    f->work += MARKED_WORK * entries;
    return 0;
}

static inline void backward_flooded(lu *f, int places, direction *d)
{
    double *x = f->x;
    const double drop = f->drop;
    const int size = f->size;
    int64_t entries = places;
    for (int place = places - 1; place >= f->units; place--) {
        const double rate = x[place] * f->inverse_pivot[place];
        if (fabs(rate) > drop) {
            subtract(x, &f->U, f->U_start[place], f->U_start[place + 1], rate);
            entries += f->U_start[place + 1] - f->U_start[place];
            emit(d, f->label[place], size, rate);
        }
    }
    /* Unit columns have nothing above their pivots, so no branch is needed at all. */
    for (int place = smaller_int(places, f->units) - 1; place >= 0; place--) {
        const double rate = x[place] * f->inverse_pivot[place];
        const int values = d->value.count, multipliers = d->multiplier.count,
                  kept = fabs(rate) > drop;
        emit(d, f->label[place], size, rate);
        d->value.count = values + ((d->value.count - values) & kept);
        d->multiplier.count = multipliers + ((d->multiplier.count - multipliers) & kept);
    }
    memset(x, 0, places * sizeof(double));
    clear_marks(f);
    f->work += entries;
}

static inline void measure(rates *r)
{
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (int e = 0; e < r->count; e++)
        largest = larger(largest, fabs(r->rate[e]));
    r->largest = largest;
}

VECTORIZED void lu_solve(lu *f, bool keep_spike, direction *out)
{
    if (f->size == 0)
        return;
    const bool marked = forward(f, f->L_begin, &f->L, f->L_start, NULL);
    apply_R(f);
    if (keep_spike) {
        entry_buffer_reserve(f->c, &f->U, f->places + 1);
        f->spike_length = gather(f, 0, f->places, marked, &f->U);
    }
    direction d = *out;
    const int left = marked ? backward_marked(f, &d) : f->places;
    if (left > 0)
        backward_flooded(f, left, &d);
    measure(&d.value);
    measure(&d.multiplier);
    *out = d;
    f->work += VISIT_WORK * (d.value.count + d.multiplier.count + 10.0);
}

/* Find the multiples of the later rows of U that clear the retired row, into R: by rows through
 * the part first factored, then by columns through the spikes. Returns what is left in the last
 * spike. */
VECTORIZED static double eliminate_row(lu *f, int retired)
{
    double *x = f->x;
    const int fresh = f->places - 1, first = f->R.used;
    if (retired < f->size) {
        subtract_and_mark(f, &f->rows, f->row_start[retired], f->row_start[retired + 1], -1);
        const bool marked = forward(f, retired + 1, &f->rows, f->row_start, f->inverse_pivot);
        const double drop = f->drop;
        f->drop = 0; /* even noise must be listed, to be cleared from x below */
        f->R.used += gather(f, retired + 1, f->size, marked, &f->R);
        f->drop = drop;
        clear_marks(f);
    }
    x[retired] = -1;
    const int from = larger_int(retired + 1, f->size);
    for (int place = from; place < fresh; place++) {
        const double factor =
            -f->inverse_pivot[place] * dot(x, &f->U, f->U_start[place], f->U_start[place + 1]);
        if (fabs(factor) > f->drop)
            entry_buffer_push(&f->R, place, x[place] = factor);
    }
    const double pivot = -dot(x, &f->U, f->U_start[fresh], f->U_start[fresh + 1]);
    x[retired] = 0;
    const int end = f->R.used;
    f->R.used = first;
    for (int e = first; e < end; e++) {
        x[f->R.index[e]] = 0;
        entry_buffer_push(&f->R, f->R.index[e], f->R.value[e]);
        f->R.used -= !(fabs(f->R.value[e]) > f->drop);
    }
    f->work += 0.7 * (f->U.used - f->U_start[from]) + 6 * (fresh - from) + 3 * (end - first);
    return pivot;
}

double lu_update(lu *f, int place, int label, double scale, double pivot)
{
    const int fresh = f->places++, t = fresh - f->size;
    const double expected = pivot / f->inverse_pivot[place];
    for (int e = f->U.used; e < f->U.used + f->spike_length; e++)
        f->U.value[e] *= scale;
    f->U_start[fresh + 1] = f->U.used += f->spike_length;
    f->label[fresh] = label;
    f->inverse_pivot[place] = 0;
    entry_buffer_reserve(f->c, &f->R, f->places + 1);
    const double found = eliminate_row(f, place);
    f->R_retired[t] = place;
    f->R_start[t + 1] = f->R.used;
    f->inverse_pivot[fresh] = 1 / found;
    return fabs(found - expected) / fabs(expected);
}
