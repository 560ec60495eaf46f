/* Solves and updates, in time proportional to the entries that they touch. */
#include "core/factor/lu/lu.h"

#include "core/base/numbers.h"

enum { PAGE_WORDS = 1 << (LU_PAGE - LU_WORD), VISIT_WORK = 6 };

/* x -= alpha (entries begin..end of p), marking them. */
static inline void subtract(const lu *f, const pool *p, int begin, int end, double alpha)
{
    double *restrict x = f->x;
    uint64_t *restrict word = f->word;
    unsigned char *restrict page = f->page;
    const int *restrict index = p->index;
    const double *restrict value = p->value;
    for (int e = begin; e < end; e++) {
        const unsigned i = index[e];
        x[i] -= alpha * value[e];
        lu_mark(word, page, i);
    }
}

/* The first word from w on, up to `last`, that may hold a mark. */
static inline int next_word(const lu *f, int w, int last)
{
    while (w <= last && !f->page[w / PAGE_WORDS])
        w = (w / PAGE_WORDS + 1) * PAGE_WORDS;
    return w;
}

VECTORIZED static void apply_L(lu *f)
{
    const int begin = f->L_begin, end = f->size, last = (end - 1) >> LU_WORD;
    int64_t work = 0;
    for (int w = begin >> LU_WORD; begin < end && (w = next_word(f, w, last)) <= last; w++)
        for (uint64_t ahead = ~UINT64_C(0); f->word[w] & ahead;) {
            const int bit = __builtin_ctzll(f->word[w] & ahead), place = (w << LU_WORD) + bit;
            ahead = ~UINT64_C(1) << bit;
            if (place < begin || place >= end || fabs(f->x[place]) <= f->drop)
                continue;
            const int *start = f->L_start + place;
            subtract(f, &f->L, start[0], start[1], f->x[place]);
            work += start[1] - start[0] + VISIT_WORK;
        }
    f->work += work;
}

/* Update t moved a row to place size + t and took multiples of other rows from it. */
VECTORIZED static void apply_R(lu *f)
{
    double *restrict x = f->x;
    const int updates = f->places - f->size;
    for (int t = 0; t < updates; t++) {
        double sum = x[f->R_retired[t]];
        for (int e = f->R_start[t]; e < f->R_start[t + 1]; e++)
            sum -= f->R.value[e] * x[f->R.index[e]];
        x[f->R_retired[t]] = 0;
        if (fabs(sum) > f->drop) {
            x[f->size + t] = sum;
            lu_mark(f->word, f->page, f->size + t);
        }
    }
    f->work += 0.7 * f->R.used + 3 * updates;
}

VECTORIZED static void save_spike(lu *f)
{
    const int last = (f->places - 1) >> LU_WORD;
    int *index = f->U.index + f->U.used, length = 0;
    double *value = f->U.value + f->U.used;
    for (int w = 0; (w = next_word(f, w, last)) <= last; w++)
        for (uint64_t bits = f->word[w]; bits; bits &= bits - 1) {
            const int place = (w << LU_WORD) + __builtin_ctzll(bits);
            index[length] = place;
            value[length] = f->x[place];
            length += fabs(f->x[place]) > f->drop;
        }
    f->spike_length = length;
}

VECTORIZED static void apply_U(lu *f, direction *d)
{
    rates value = d->value, multiplier = d->multiplier;
    const int size = f->size;
    const double drop = f->drop;
    int64_t work = 0;
    for (int p = (f->places - 1) >> LU_PAGE; p >= 0; p--) {
        if (!f->page[p])
            continue;
        const int top = smaller_int((p + 1) * PAGE_WORDS - 1, (f->places - 1) >> LU_WORD);
        for (int w = top; w >= p * PAGE_WORDS; w--)
            for (uint64_t bits = f->word[w]; bits;) {
                const int bit = 63 - __builtin_clzll(bits), place = (w << LU_WORD) + bit;
                const double rate = f->x[place] * f->inverse_pivot[place];
                f->x[place] = 0;
                f->word[w] = bits ^= UINT64_C(1) << bit;
                if (fabs(rate) <= drop)
                    continue;
                const int begin = f->U_start[place], end = f->U_start[place + 1];
                if (begin < end) {
                    subtract(f, &f->U, begin, end, rate);
                    bits = f->word[w];
                }
                work += end - begin + VISIT_WORK;
                if (f->label[place] < size)
                    rates_append(&value, f->label[place], rate);
                else
                    rates_append(&multiplier, f->label[place] - size, rate);
            }
        f->page[p] = 0;
    }
    *d = (direction){value, multiplier};
    f->work += work + 50;
}

void lu_solve(lu *f, bool keep_spike, direction *d)
{
    apply_L(f);
    apply_R(f);
    if (keep_spike) {
        pool_reserve(f->c, &f->U, f->places + 1);
        save_spike(f);
    }
    apply_U(f, d);
}

/* x -= alpha (a row of U). Returns the work. */
static inline int subtract_row(const lu *f, int place, double alpha)
{
    int work = VISIT_WORK;
    if (place < f->size) {
        subtract(f, &f->rows, f->row_start[place], f->row_start[place + 1], alpha);
        work += f->row_start[place + 1] - f->row_start[place];
    }
    for (int e = f->row_head[place]; e != IQP_NONE; e = f->links[e].next, work += 2) {
        f->x[f->links[e].place] -= alpha * f->links[e].value;
        lu_mark(f->word, f->page, f->links[e].place);
    }
    return work;
}

static void append_spike(lu *f, int label, double scale)
{
    const int fresh = f->places++;
    if (f->spike_length > f->link_capacity - f->link_count) {
        f->link_capacity = pool_grown(f->c, (int64_t)f->link_count + f->spike_length);
        RESIZE(f->c, f->links, f->link_capacity);
    }
    for (int e = f->U.used; e < f->U.used + f->spike_length; e++) {
        const int row = f->U.index[e];
        f->U.value[e] *= scale;
        f->links[f->link_count] = (lu_link){fresh, f->row_head[row], f->U.value[e]};
        f->row_head[row] = f->link_count++;
    }
    f->U_start[fresh + 1] = f->U.used += f->spike_length;
    f->row_head[fresh] = IQP_NONE;
    f->inverse_pivot[fresh] = 0;
    f->label[fresh] = label;
}

/* Clear the retired row against the rows below it. Returns what is left in the new column. */
VECTORIZED static double eliminate_row(lu *f, int retired)
{
    const int fresh = f->places - 1, last = fresh >> LU_WORD;
    double pivot = 0;
    int64_t work = subtract_row(f, retired, -1);
    for (int w = retired >> LU_WORD; (w = next_word(f, w, last)) <= last; w++)
        while (f->word[w]) {
            const int place = (w << LU_WORD) + __builtin_ctzll(f->word[w]);
            const double factor = f->x[place] * f->inverse_pivot[place];
            pivot = place == fresh ? f->x[place] : pivot;
            f->x[place] = 0;
            f->word[w] &= f->word[w] - 1;
            if (fabs(factor) > f->drop) {
                pool_push(&f->R, place, factor);
                work += subtract_row(f, place, factor);
            }
        }
    for (int p = retired >> LU_PAGE; p <= fresh >> LU_PAGE; p++)
        f->page[p] = 0;
    f->work += work;
    return pivot;
}

double lu_update(lu *f, int place, int label, double scale, double pivot)
{
    const int t = f->places - f->size;
    const double expected = pivot / f->inverse_pivot[place];
    f->inverse_pivot[place] = 0;
    append_spike(f, label, scale);
    pool_reserve(f->c, &f->R, f->places);
    const double found = eliminate_row(f, place);
    f->R_retired[t] = place;
    f->R_start[t + 1] = f->R.used;
    f->inverse_pivot[f->places - 1] = 1 / found;
    return fabs(found - expected) / fabs(expected);
}
