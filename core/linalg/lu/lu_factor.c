/* A fresh factorization: peel off singletons, eliminate the nucleus, and lay out L and U. */
#include "core/linalg/lu/lu.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"

#include <string.h>

lu *lu_new(context *c, int size)
{
    lu *f = NEW(c, lu, 1);
    const int updates = 200 + (int)(8 * sqrt(size)), limit = size + updates;
    *f = (lu){.c = c, .size = size, .place_limit = limit};
    f->place_of_row = RAW(c, int, size);
    f->label = RAW(c, int, limit);
    f->inverse_pivot = RAW(c, double, limit);
    f->L_start = RAW(c, int, size + 1);
    f->U_start = RAW(c, int, limit + 1);
    f->row_start = RAW(c, int, size + 1);

    f->R_start = NEW(c, int, updates + 1);
    f->R_retired = RAW(c, int, updates);
    f->L = entry_buffer_new(c, size);
    f->U = entry_buffer_new(c, size);
    f->rows = entry_buffer_new(c, size);
    f->R = entry_buffer_new(c, size);

    f->x = NEW(c, double, limit);
    f->page = NEW(c, uint64_t, (limit >> LU_PAGE) + 1);
    f->word = NEW(c, uint64_t, ((limit >> LU_PAGE) + 1) << (LU_PAGE - LU_WORD));
    return f;
}

/* The search for singletons. The places below `front` have been handed out. */
typedef struct {
    lu *f;
    const sparse_matrix *B;
    int *row_start, *row_columns; /* the pattern by rows, without the unit columns' rows */
    int *row_count, *column_count;
    int *column_at; /* by place */
    bool *column_done;
    int *queue;
    int front;
} peeling;

static void assign(peeling *p, int place, int row, int column, double pivot)
{
    p->f->place_of_row[row] = place;
    p->f->inverse_pivot[place] = 1 / pivot;
    p->column_at[place] = column;
    p->column_done[column] = true;
}

static bool row_open(const peeling *p, int row)
{
    return p->f->place_of_row[row] == NONE;
}

/* Most columns of a basis are unit vectors: settle those before building anything. */
static void peel_unit_columns(peeling *p)
{
    const sparse_matrix *B = p->B;
    for (int j = 0; j < B->cols; j++) {
        const int e = B->start[j];
        if (sparse_length(B, j) == 1 && fabs(B->value[e]) == 1 && row_open(p, B->index[e]))
            assign(p, p->front++, B->index[e], j, B->value[e]);
    }
}

static void index_rows(peeling *p)
{
    const sparse_matrix *B = p->B;
    for (int j = 0; j < B->cols; j++)
        for (int e = B->start[j]; !p->column_done[j] && e < B->start[j + 1]; e++) {
            const int open = row_open(p, B->index[e]);
            p->row_count[B->index[e]] += open;
            p->column_count[j] += open;
        }
    int total = 0;
    for (int i = 0; i < B->rows; i++)
        p->row_start[i] = total += p->row_count[i];
    p->row_start[B->rows] = total;
    p->row_columns = RAW(p->f->c, int, total);
    for (int j = 0; j < B->cols; j++)
        for (int e = B->start[j]; p->column_count[j] > 0 && e < B->start[j + 1]; e++)
            if (row_open(p, B->index[e]))
                p->row_columns[--p->row_start[B->index[e]]] = j;
}

static void peel_columns(peeling *p, double least_pivot)
{
    const sparse_matrix *B = p->B;
    int queued = 0;
    for (int j = 0; j < B->cols; j++)
        if (p->column_count[j] == 1)
            p->queue[queued++] = j;
    for (int next = 0; next < queued; next++) {
        const int j = p->queue[next];
        if (p->column_count[j] != 1)
            continue;
        int e = B->start[j];
        while (!row_open(p, B->index[e]))
            e++;
        if (fabs(B->value[e]) < least_pivot)
            continue;
        const int i = B->index[e];
        assign(p, p->front++, i, j, B->value[e]);
        for (int r = p->row_start[i]; r < p->row_start[i + 1]; r++)
            if (--p->column_count[p->row_columns[r]] == 1)
                p->queue[queued++] = p->row_columns[r];
    }
}

static void peel_rows(peeling *p, double least_pivot)
{
    const sparse_matrix *B = p->B;
    int queued = 0;
    for (int i = 0; i < B->rows; i++)
        if (p->row_count[i] == 1 && row_open(p, i))
            p->queue[queued++] = i;
    for (int next = 0; next < queued; next++) {
        const int i = p->queue[next];
        if (p->row_count[i] != 1)
            continue;
        int r = p->row_start[i];
        while (p->column_done[p->row_columns[r]])
            r++;
        const int j = p->row_columns[r];
        int at = B->start[j];
        while (B->index[at] != i)
            at++;
        if (fabs(B->value[at]) < least_pivot)
            continue;
        assign(p, p->front++, i, j, B->value[at]);
        for (int e = B->start[j]; e < B->start[j + 1]; e++)
            if (row_open(p, B->index[e]) && --p->row_count[B->index[e]] == 1)
                p->queue[queued++] = B->index[e];
    }
}

/* The open rows and columns, renumbered from 0; `row` and `column` give their old numbers. */
static sparse_matrix gather_nucleus(const peeling *p, int *row, int *column)
{
    const sparse_matrix *B = p->B;
    int *local = p->queue, size = 0, entries = 0;
    for (int i = 0; i < B->rows; i++)
        if (row_open(p, i)) {
            entries += p->row_count[i];
            local[i] = size;
            row[size++] = i;
        }
    const sparse_matrix nucleus = sparse_new(p->f->c, size, size, entries);
    for (int j = 0, k = 0, at = 0; j < B->cols; j++) {
        if (p->column_done[j])
            continue;
        for (int e = B->start[j]; e < B->start[j + 1]; e++)
            if (row_open(p, B->index[e])) {
                nucleus.index[at] = local[B->index[e]];
                nucleus.value[at++] = B->value[e];
            }
        column[k++] = j;
        nucleus.start[k] = at;
    }
    return nucleus;
}

/* A row singleton's multipliers are the rest of its column. */
static void store_L(const peeling *p, const elimination *steps, const int *row)
{
    lu *f = p->f;
    const sparse_matrix *B = p->B;
    f->L.used = 0;
    entry_buffer_reserve(f->c, &f->L, (int64_t)sparse_entries(B) + steps->L.used);
    for (int place = f->L_begin; place < p->front; place++) {
        const int j = p->column_at[place];
        f->L_start[place] = f->L.used;
        for (int e = B->start[j]; e < B->start[j + 1]; e++)
            if (f->place_of_row[B->index[e]] > place)
                entry_buffer_push(&f->L, f->place_of_row[B->index[e]],
                                  B->value[e] * f->inverse_pivot[place]);
    }
    for (int k = 0; k <= steps->rank; k++)
        f->L_start[p->front + k] = f->L.used + steps->L_start[k];
    for (int e = 0; e < steps->L.used; e++)
        entry_buffer_push(&f->L, f->place_of_row[row[steps->L.index[e]]], steps->L.value[e]);
}

/* In the rows of the column singletons, U is B. */
static void store_U(const peeling *p, const elimination *steps)
{
    lu *f = p->f;
    const sparse_matrix *B = p->B;
    const sparse_matrix by_rows = {steps->rank, steps->rank, steps->U_start, steps->U.index,
                                   steps->U.value};
    const sparse_matrix block = sparse_transpose_unsorted(f->c, &by_rows);
    f->U.used = 0;
    entry_buffer_reserve(f->c, &f->U, (int64_t)sparse_entries(B) + steps->U.used);
    for (int place = 0; place < f->size; place++) {
        const int j = p->column_at[place];
        const bool inside = place >= p->front;
        f->U_start[place] = f->U.used;
        for (int e = B->start[j]; e < B->start[j + 1]; e++)
            if (f->place_of_row[B->index[e]] < smaller_int(place, f->L_begin))
                entry_buffer_push(&f->U, f->place_of_row[B->index[e]], B->value[e]);
        if (!inside)
            continue;
        const int k = steps->column[place - p->front];
        for (int e = block.start[k]; e < block.start[k + 1]; e++)
            entry_buffer_push(&f->U, p->front + block.index[e], block.value[e]);
    }
    f->U_start[f->size] = f->U.used;
}

static void store_U_by_rows(lu *f)
{
    f->rows.used = 0;
    entry_buffer_reserve(f->c, &f->rows, f->U.used);
    memset(f->row_start, 0, (f->size + 1) * sizeof(int));
    for (int e = 0; e < f->U.used; e++)
        f->row_start[f->U.index[e]]++;
    for (int place = 0; place < f->size; place++)
        f->row_start[place + 1] += f->row_start[place];
    for (int place = f->size - 1; place >= 0; place--)
        for (int e = f->U_start[place]; e < f->U_start[place + 1]; e++) {
            const int at = --f->row_start[f->U.index[e]];
            f->rows.index[at] = place;
            f->rows.value[at] = f->U.value[e];
        }
}

int lu_factor(lu *f, const sparse_matrix *B, const int *label, pivot_rules rules, bool selective,
              int *dependent)
{
    context *c = f->c;
    const int size = f->size;
    const memory_mark mark = memory_now(c);
    peeling p = {.f = f, .B = B};
    p.row_start = RAW(c, int, size + 1);
    p.row_count = NEW(c, int, size);
    p.column_count = NEW(c, int, size);
    p.column_at = RAW(c, int, size);
    p.column_done = NEW(c, bool, size);
    p.queue = RAW(c, int, size);
    for (int i = 0; i < size; i++)
        f->place_of_row[i] = NONE;
    memset(f->x, 0, f->places * sizeof(double)); /* a breakdown may have left NANs */
    peel_unit_columns(&p);
    f->units = p.front;
    index_rows(&p);
    peel_columns(&p, selective ? rules.threshold : 0);
    f->L_begin = p.front;
    peel_rows(&p, selective ? rules.threshold : 0);

    int *row = RAW(c, int, size - p.front), *column = RAW(c, int, size - p.front);
    const sparse_matrix nucleus = gather_nucleus(&p, row, column);
    const elimination steps = markowitz_eliminate(c, &nucleus, rules);
    for (int k = 0; k < steps.rank; k++)
        assign(&p, p.front + k, row[steps.row[k]], column[steps.column[k]], steps.pivot[k]);
    int missing = 0;
    for (int k = 0; k < nucleus.cols; k++)
        if (!p.column_done[column[k]])
            dependent[missing++] = label[column[k]];

    if (missing == 0) {
        store_L(&p, &steps, row);
        store_U(&p, &steps);
        store_U_by_rows(f);
        for (int place = 0; place < size; place++)
            f->label[place] = label[p.column_at[place]];
        f->places = size;
        f->R.used = 0;
    }
    f->factor_work = steps.work + 12.0 * (size + sparse_entries(B)) + 8.0 * steps.U.used + 2000;
    f->work += f->factor_work;
    memory_release(c, mark);
    return missing;
}
