#include "core/linalg/lu/markowitz.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/lu/dense_block.h"
#include "core/linalg/sparse.h"

#include <string.h>

enum {
    CANDIDATES = 4,      /* lines searched for a pivot; more save little fill */
    SPARE = 4,           /* entries that a line can gain before it must move */
    DENSE_SIZE = 12,     /* a smaller remainder is not worth gathering into a dense one */
    POLL_WORK = 1 << 22, /* between looks at the clock */
    LONG_COLUMN = 100,   /* a shorter one is searched sooner than indexed */
    MOST_LONG = 64       /* since each index has an entry for every row */
};

/* A difference this small beside its terms is an exact zero that rounding has missed. */
static const double CANCELLED = 4e-16;

/* The rows or the columns of the active submatrix, each listed among those of its length. */
typedef struct {
    int *start, *length, *capacity;
    int *first, *next, *previous;
    int *stored; /* rows only: the length, with the columns that have gone but are still listed */
    entry_buffer entries; /* rows keep indices only */
} lines;

typedef struct {
    context *c;
    pivot_rules rules;
    int size, rows_left, columns_left;
    int64_t entries;
    lines rows, columns;
    double *largest; /* in each column */
    double *terms;   /* the largest term that has gone into each column */
    double *factor;  /* by row, the multipliers of this step; else 0 */
    bool *gone;      /* by column */
    int **where;     /* for a long column, each row's offset in it or NONE; else NULL */
    int *seen;
    int stamp;
    elimination out;
} active_matrix;

static void enlist(lines *l, int k)
{
    const int head = l->first[l->length[k]];
    l->next[k] = head;
    l->previous[k] = NONE;
    if (head != NONE)
        l->previous[head] = k;
    l->first[l->length[k]] = k;
}

static void delist(lines *l, int k)
{
    if (l->previous[k] == NONE)
        l->first[l->length[k]] = l->next[k];
    else
        l->next[l->previous[k]] = l->next[k];
    if (l->next[k] != NONE)
        l->previous[l->next[k]] = l->previous[k];
}

static lines lines_new(context *c, const sparse_matrix *a)
{
    const int size = a->cols;
    int *chunk = RAW(c, int, 7 * (size_t)size + 1);
    lines l = {.start = chunk,
               .length = chunk + size,
               .capacity = chunk + 2 * (size_t)size,
               .next = chunk + 3 * (size_t)size,
               .previous = chunk + 4 * (size_t)size,
               .stored = chunk + 5 * (size_t)size,
               .first = chunk + 6 * (size_t)size};
    l.entries =
        entry_buffer_new(c, entry_buffer_grown(c, sparse_entries(a) + (int64_t)SPARE * size));
    for (int k = 0; k <= size; k++)
        l.first[k] = NONE;
    for (int k = size - 1; k >= 0; k--) {
        l.start[k] = l.entries.used;
        l.stored[k] = l.length[k] = sparse_length(a, k);
        l.capacity[k] = l.length[k] + SPARE;
        for (int e = a->start[k]; e < a->start[k + 1]; e++)
            entry_buffer_push(&l.entries, a->index[e], a->value[e]);
        l.entries.used += SPARE;
        enlist(&l, k);
    }
    return l;
}

/* Move the first `used` entries of line k to where `more` fit behind them. */
static void reserve(context *c, lines *l, int k, int used, int more, bool with_values)
{
    if (used + more <= l->capacity[k])
        return;
    l->capacity[k] = 2 * used + more;
    entry_buffer *p = &l->entries;
    entry_buffer_reserve(c, p, l->capacity[k]);
    memcpy(p->index + p->used, p->index + l->start[k], used * sizeof(int));
    if (with_values)
        memcpy(p->value + p->used, p->value + l->start[k], used * sizeof(double));
    l->start[k] = p->used;
    p->used += l->capacity[k];
}

/* Strike the columns that have gone from row i. */
static void tidy_row(const active_matrix *a, int i)
{
    const lines *rows = &a->rows;
    int *index = rows->entries.index + rows->start[i], kept = 0;
    for (int e = 0; rows->stored[i] > rows->length[i] && e < rows->stored[i]; e++) {
        index[kept] = index[e];
        kept += !a->gone[index[e]];
    }
    rows->stored[i] = rows->length[i];
}

static void note_fill(active_matrix *a, int i, int j)
{
    lines *rows = &a->rows;
    if (rows->stored[i] == rows->capacity[i] && 4 * rows->length[i] < 3 * rows->stored[i])
        tidy_row(a, i);
    reserve(a->c, rows, i, rows->stored[i], 1, false);
    rows->entries.index[rows->start[i] + rows->stored[i]++] = j;
    rows->length[i]++;
}

static int locate(const lines *l, int k, int index)
{
    int e = l->start[k];
    while (l->entries.index[e] != index)
        e++;
    return e;
}

/* Take column j out of the matrix. Its rows are left unlisted. */
static void detach_column(active_matrix *a, int j)
{
    lines *rows = &a->rows, *columns = &a->columns;
    delist(columns, j);
    for (int e = columns->start[j]; e < columns->start[j] + columns->length[j]; e++) {
        const int i = columns->entries.index[e];
        delist(rows, i);
        rows->length[i]--;
    }
    a->entries -= columns->length[j];
    a->columns_left--;
    a->gone[j] = true;
}

static bool is_dependent(const active_matrix *a, int j)
{
    return a->largest[j] <= a->rules.negligible * a->terms[j];
}

static void discard_column(active_matrix *a, int j)
{
    detach_column(a, j);
    for (int e = 0; e < a->columns.length[j]; e++)
        enlist(&a->rows, a->columns.entries.index[a->columns.start[j] + e]);
}

typedef struct {
    int row, column;
    double fill, share;
} candidate;

static void consider(const active_matrix *a, int i, int j, double value, candidate *best)
{
    const double fill = (a->rows.length[i] - 1.0) * (a->columns.length[j] - 1.0);
    const double share = fabs(value) / a->largest[j];
    if (share >= a->rules.threshold &&
        (fill < best->fill || (fill == best->fill && share > best->share)))
        *best = (candidate){i, j, fill, share};
}

/* A long column's largest entry is not kept up; once it is a candidate, it is long no more. */
static void shorten(const active_matrix *a, int j)
{
    if (!a->where[j])
        return;
    a->where[j] = NULL;
    a->largest[j] = 0;
    for (int e = 0; e < a->columns.length[j]; e++)
        a->largest[j] =
            larger(a->largest[j], fabs(a->columns.entries.value[a->columns.start[j] + e]));
}

/* The stable entry of least Markowitz count in the shortest few lines; or, with no row, a
 * dependent column. */
static candidate choose_pivot(const active_matrix *a)
{
    const lines *rows = &a->rows, *columns = &a->columns;
    candidate best = {NONE, columns->first[0], INFINITY, 0};
    if (best.column != NONE)
        return best;
    int tried = 0;
    for (int length = 1; length <= a->size; length++) {
        const double unbeatable = (length - 1.0) * (length - 1.0);
        for (int j = columns->first[length]; j != NONE; j = columns->next[j]) {
            shorten(a, j);
            if (is_dependent(a, j))
                return (candidate){.row = NONE, .column = j};
            for (int e = columns->start[j]; e < columns->start[j] + length; e++)
                consider(a, columns->entries.index[e], j, columns->entries.value[e], &best);
            if (++tried >= CANDIDATES || best.fill <= unbeatable)
                return best;
        }
        /* Rows are slower to search, so only the first few of each length are tried. */
        int i = rows->first[length];
        for (int k = 0; i != NONE && k < 2 * CANDIDATES; i = rows->next[i], k++) {
            tidy_row(a, i);
            for (int e = rows->start[i]; e < rows->start[i] + length; e++) {
                const int j = rows->entries.index[e];
                if (a->where[j])
                    continue;
                if (is_dependent(a, j))
                    return (candidate){.row = NONE, .column = j};
                if ((length - 1.0) * (columns->length[j] - 1.0) < best.fill)
                    consider(a, i, j, columns->entries.value[locate(columns, j, i)], &best);
            }
            if (best.row != NONE && (++tried >= CANDIDATES || best.fill <= unbeatable))
                return best;
        }
    }
    return best;
}

static double difference(double value, double change)
{
    return fabs(value - change) > CANCELLED * fabs(change) ? value - change : 0;
}

/* As update_column, in time that does not depend on the column's length. */
static double update_long_column(active_matrix *a, int j, int pivot_row, const int *below,
                                 int count)
{
    lines *columns = &a->columns;
    int *index = columns->entries.index + columns->start[j], *where = a->where[j];
    double *value = columns->entries.value + columns->start[j];
    int length = columns->length[j] - 1;
    const int at = where[pivot_row];
    const double u = value[at];
    where[index[at] = index[length]] = at;
    value[at] = value[length];
    for (int k = 0; k < count && u != 0; k++) {
        const int i = below[k];
        if (where[i] == NONE) {
            index[where[i] = length] = i;
            value[length++] = 0;
            note_fill(a, i, j);
        }
        value[where[i]] = difference(value[where[i]], u * a->factor[i]);
    }
    columns->length[j] = length;
    return u;
}

/* Column j loses its entry u in the pivot row, and u times the multipliers. Returns u. */
static double update_column(active_matrix *a, int j, int pivot_row, const int *below, int count)
{
    lines *columns = &a->columns;
    int *index = columns->entries.index + columns->start[j];
    double *value = columns->entries.value + columns->start[j];
    const int at = locate(columns, j, pivot_row) - columns->start[j];
    const double u = value[at];
    int length = columns->length[j] - 1;
    index[at] = index[length];
    value[at] = value[length];

    const int stamp = ++a->stamp;
    double largest = 0;
    for (int e = 0; e < length; e++) {

        a->seen[index[e]] = stamp;
        value[e] = difference(value[e], u * a->factor[index[e]]);
        largest = larger(largest, fabs(value[e]));
    }
    for (int k = 0; k < count && u != 0; k++) {
        const int i = below[k];
        if (a->seen[i] == stamp)
            continue;
        index[length] = i;
        value[length] = -u * a->factor[i];
        largest = larger(largest, fabs(value[length++]));
        note_fill(a, i, j);
    }
    a->out.work += 8 * length;
    columns->length[j] = length;
    a->largest[j] = largest;

    return u;
}

static void eliminate(active_matrix *a, int row, int column)
{
    lines *rows = &a->rows, *columns = &a->columns;
    elimination *out = &a->out;
    const double pivot = columns->entries.value[locate(columns, column, row)];
    detach_column(a, column);
    a->rows_left--;
    tidy_row(a, row);
    entry_buffer_reserve(a->c, &out->L, columns->length[column]);
    entry_buffer_reserve(a->c, &out->U, rows->length[row]);
    const int first = out->L.used, start = columns->start[column];
    for (int e = start; e < start + columns->length[column]; e++) {
        const int i = columns->entries.index[e];
        if (i != row && columns->entries.value[e] != 0) {
            a->factor[i] = columns->entries.value[e] / pivot;
            entry_buffer_push(&out->L, i, a->factor[i]);
        }
    }
    for (int k = 0; k < rows->length[row]; k++) {
        const int j = rows->entries.index[rows->start[row] + k];
        const int count = out->L.used - first, *below = out->L.index + first;
        delist(columns, j);
        reserve(a->c, columns, j, columns->length[j], count, true);
        a->entries -= columns->length[j];
        const double u = a->where[j] ? update_long_column(a, j, row, below, count)
                                     : update_column(a, j, row, below, count);
        a->entries += columns->length[j];
        enlist(columns, j);
        out->work += 4 * count + 40;
        if (count > 0)
            a->terms[j] = larger(a->terms[j], fabs(u));
        if (u != 0)
            entry_buffer_push(&out->U, j, u);
    }
    for (int e = start; e < start + columns->length[column]; e++) {
        const int i = columns->entries.index[e];
        a->factor[i] = 0;
        if (i != row)
            enlist(rows, i);
    }
    out->work += 240;
    close_step(out, row, column, pivot);
}

static int names_left(const lines *l, int size, int *name)
{
    int count = 0;
    for (int length = 0; length <= size; length++)
        for (int k = l->first[length]; k != NONE; k = l->next[k])
            name[count++] = k;
    return count;
}

static dense_block gather_block(active_matrix *a)
{
    dense_block b = {0};
    b.row_name = RAW(a->c, int, a->rows_left);
    b.column_name = RAW(a->c, int, a->columns_left);
    b.column = RAW(a->c, double *, a->columns_left);
    b.rows = names_left(&a->rows, a->size, b.row_name);
    b.columns = names_left(&a->columns, a->size, b.column_name);
    double *storage = NEW(a->c, double, (size_t)b.rows *b.columns);
    int *place = a->seen;
    for (int i = 0; i < b.rows; i++)
        place[b.row_name[i]] = i;
    for (int k = 0; k < b.columns; k++) {
        const int j = b.column_name[k], start = a->columns.start[j];
        b.column[k] = storage + (size_t)k * b.rows;
        for (int e = start; e < start + a->columns.length[j]; e++)
            b.column[k][place[a->columns.entries.index[e]]] = a->columns.entries.value[e];
    }
    return b;
}

static elimination elimination_new(context *c, int size, int entries)
{
    elimination out = {0};
    out.row = RAW(c, int, size);
    out.column = RAW(c, int, size);
    out.pivot = RAW(c, double, size);
    out.L_start = NEW(c, int, size + 1);
    out.U_start = NEW(c, int, size + 1);
    out.L = entry_buffer_new(c, entries);
    out.U = entry_buffer_new(c, entries);
    return out;
}

/* A column that meets most pivots would make the elimination quadratic. */
static void index_long_columns(const active_matrix *a, const sparse_matrix *matrix)
{
    const double usual = (double)sparse_entries(matrix) / larger_int(a->size, 1);
    for (int j = 0, indexed = 0; j < a->size && indexed < MOST_LONG; j++) {
        if (sparse_length(matrix, j) < larger(LONG_COLUMN, 10 * usual))
            continue;
        indexed++;
        a->where[j] = RAW(a->c, int, a->size);
        for (int i = 0; i < a->size; i++)
            a->where[j][i] = NONE;
        for (int e = 0; e < sparse_length(matrix, j); e++)
            a->where[j][matrix->index[matrix->start[j] + e]] = e;
    }
}

elimination markowitz_eliminate(context *c, const sparse_matrix *matrix, pivot_rules rules)
{
    const int size = matrix->cols;
    const sparse_matrix by_rows = sparse_transpose_unsorted(c, matrix);
    active_matrix a = {.c = c,
                       .rules = rules,
                       .size = size,
                       .rows_left = size,
                       .columns_left = size,
                       .entries = sparse_entries(matrix)};
    a.rows = lines_new(c, &by_rows);
    a.columns = lines_new(c, matrix);
    a.largest = NEW(c, double, size);
    for (int j = 0; j < size; j++)
        for (int e = matrix->start[j]; e < matrix->start[j + 1]; e++)
            a.largest[j] = larger(a.largest[j], fabs(matrix->value[e]));
    a.terms = COPY(c, double, a.largest, size);
    a.factor = NEW(c, double, size);
    a.seen = NEW(c, int, size);
    a.gone = NEW(c, bool, size);
    a.where = NEW(c, int *, size);
    index_long_columns(&a, matrix);
    a.out = elimination_new(c, size, sparse_entries(matrix));

    for (double poll = POLL_WORK; a.columns_left > 0;) {
        if (a.out.work > poll) {
            if (context_stopped(c) || a.out.work > rules.most_work)
                break;
            poll = a.out.work + POLL_WORK;
        }
        if (a.columns_left >= DENSE_SIZE &&
            a.entries > DENSE_SHARE * a.rows_left * a.columns_left) {
            dense_block_eliminate(c, gather_block(&a), a.terms, rules.negligible, &a.out);
            break;
        }
        const candidate next = choose_pivot(&a);
        if (next.row == NONE)
            discard_column(&a, next.column);
        else
            eliminate(&a, next.row, next.column);
    }
    return a.out;
}
