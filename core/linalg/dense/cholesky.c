/* Left-looking, a panel of columns at a time: subtract what the earlier columns owe, factor the
 * square at the top, and divide the rows below by it. */
#include "core/linalg/dense/cholesky.h"

#include "core/base/team.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"

/* Up to this order, a full factor costs less than the analysis of a sparse one. */
enum { TINY_ORDER = 32 };

bool is_best_factored_dense(const sparse_matrix *S)
{
    return S->cols <= TINY_ORDER || sparse_entries(S) >= DENSE_SHARE * S->cols * S->cols;
}

static int panel_end(int n, int row)
{
    return smaller_int(whole_groups(n), (row / TILE_WIDTH + 1) * TILE_WIDTH);
}

static double **triangle_new(context *c, int n)
{
    size_t entries = 0;
    for (int i = 0; i < n; i++)
        entries += panel_end(n, i) | GROUP;
    double *storage = aligned_doubles(c, entries), **row = RAW(c, double *, n);
    for (int i = 0; i < n; storage += panel_end(n, i++) | GROUP)
        row[i] = storage;
    return row;
}

double **lower_triangle_of(context *c, const sparse_matrix *S, const int *number, int count,
                           double sign, const double *scale)
{
    double **L = triangle_new(c, count);
    for (int j = 0; j < S->cols; j++) {
        const int i = number ? number[j] : j;
        if (i == NONE)
            continue;
        const double factor = scale ? sign * scale[j] : sign;
        if (count == S->cols && sparse_length(S, j) == count) {
            dense_scale(j + 1, factor, scale, sparse_values(S, j), L[j]);
            continue;
        }
        memset(L[i], 0, (i + 1) * sizeof(double));
        for (int e = S->start[j]; e < S->start[j + 1] && S->index[e] <= j; e++) {
            const int k = S->index[e], place = number ? number[k] : k;
            if (place != NONE)
                L[i][place] = S->value[e] * (scale ? scale[k] * factor : factor);
        }
    }
    return L;
}

typedef struct {
    context *c;
    int n;
    double *const *L;
    const double *least;
    bool pass_over;
    double *triangle;         /* the panel's square, as kernels.h has it */
    product_scratch *scratch; /* for each thread */
    double **part;            /* n: the rows, from the panel's first column on */
    bool going;
} factorization;

/* Complete the group at `column` of the square, whose part above the group is packed already. */
static void pack_corner(double *const *square, int column, int size, double *triangle)
{
    double *upper = triangle + triangle_offset(column) + column * GROUP;
    double *inverse = upper + GROUP * GROUP;
    memset(upper, 0, (GROUP + 1) * GROUP * sizeof *upper);
    for (int k = 0; k < size; k++) {
        const double diagonal = square[column + k][column + k];
        inverse[k] = diagonal > 0 ? 1 / diagonal : 0;
        for (int r = k + 1; r < size; r++)
            upper[k * GROUP + r] = square[column + r][column + k] * inverse[k];
    }
}

static bool factor_corner(const factorization *f, int first, int column, int size)
{
    double *const *row = f->part + first + column;
    for (int k = 0; k < size; k++) {
        const double pivot = row[k][column + k];
        const bool holds = pivot > (f->least ? f->least[first + column + k] : 0) && isfinite(pivot);
        if (!holds && !f->pass_over)
            return false;
        row[k][column + k] = holds ? sqrt(pivot) : 0;
        const double inverse = holds ? 1 / row[k][column + k] : 0;
        for (int r = k + 1; r < size; r++) {
            const double entry = row[r][column + k] *= inverse;
            for (int j = k + 1; j <= r; j++)
                row[r][column + j] -= entry * row[j][column + k];
        }
    }
    return true;
}

static bool factor_square(const factorization *f, int first, int width)
{
    const kernels *use = f->scratch->kernels;
    double *const *square = f->part + first;
    for (int column = 0; column < width; column += GROUP) {
        const int size = smaller_int(GROUP, width - column), next = column + GROUP;
        double *pack = f->triangle + triangle_offset(column);
        rows_pack(size, square + column, 0, column, pack);
        if (column > 0)
            use->subtract(&(packed_columns){column, 1, pack, &column}, size,
                          (const double *const *)square + column, square + column);
        if (!factor_corner(f, first, column, size))
            return false;
        pack_corner(square, column, size, f->triangle);
        if (next < width)
            use->divide(f->triangle, column, next, width - next, square + next);
    }
    return true;
}

static void factor_panels(const team_member *me, void *data)
{
    factorization *f = data;
    const product_scratch *s = &f->scratch[me->rank];
    for (int first = 0; first < f->n && f->going; first += TILE_WIDTH) {
        const int width = smaller_int(TILE_WIDTH, f->n - first), end = panel_end(f->n, first);
        const int top = first + (int)team_share(me, me->rank, f->n - first);
        const int bottom = first + (int)team_share(me, me->rank + 1, f->n - first);
        for (int i = top; i < bottom; i++) {
            f->part[i] = f->L[i] + first;
            if (i < end)
                memset(f->L[i] + i + 1, 0, (end - i - 1) * sizeof(double));
        }
        rows_subtract_tile(s, bottom - top, f->L + top, f->L + top, f->L, first, width, first);
        team_wait(me);
        if (me->rank == 0)
            f->going = factor_square(f, first, width) && (first == 0 || !context_stopped(f->c));
        team_wait(me);
        const int below = larger_int(top, end);
        if (f->going && below < bottom)
            s->kernels->divide(f->triangle, 0, width, bottom - below, f->part + below);
        team_wait(me);
    }
}

static factorization factorization_new(context *c, int n, double *const *L, int rows, int threads)
{
    factorization f = {.c = c, .n = n, .L = L, .going = true};
    f.triangle = aligned_doubles(c, triangle_offset(panel_end(n, 0)));
    f.part = RAW(c, double *, rows);
    f.scratch = RAW(c, product_scratch, threads);
    for (int rank = 0; rank < threads; rank++)
        f.scratch[rank] = product_scratch_new(c, rows, n, n > TILE_WIDTH ? n : 0);
    return f;
}

static bool factor(context *c, int n, double *const *L, const double *least, bool pass_over)
{
    const memory_mark mark = memory_now(c);
    const double products = (double)n * n * n / 6;
    const int threads = threads_for_products(c, products);
    context_charge(c, DENSE_PRODUCT_SECONDS * products);
    factorization f = factorization_new(c, n, L, n, threads);
    f.least = least;
    f.pass_over = pass_over;
    team_run(threads, factor_panels, &f);
    memory_release(c, mark);
    return f.going;
}

bool cholesky_factor(context *c, int n, double *const *L, const double *least)
{
    return factor(c, n, L, least, false);
}

bool cholesky_factor_what_holds(context *c, int n, double *const *L, const double *least)
{
    return factor(c, n, L, least, true);
}

void cholesky_forward(int n, double *const *L, double *x)
{
    int zeros = 0;
    while (zeros < n && x[zeros] == 0)
        zeros++;
    for (int first = zeros; first < n; first += ROWS_TOGETHER) {
        const int count = smaller_int(ROWS_TOGETHER, n - first);
        double *row[ROWS_TOGETHER], known[ROWS_TOGETHER];
        for (int r = 0; r < count; r++)
            row[r] = L[first + r] + zeros;
        dense_project(first - zeros, count, row, x + zeros, known);
        for (int i = first; i < first + count; i++) {
            double rest = x[i] - known[i - first];
            for (int k = first; k < i; k++)
                rest -= L[i][k] * x[k];
            x[i] = rest / L[i][i];
        }
    }
}

void cholesky_backward(int n, double *const *L, double *x)
{
    for (int end = n; end > 0; end -= ROWS_TOGETHER) {
        const int first = larger_int(0, end - ROWS_TOGETHER);
        double weight[ROWS_TOGETHER];
        for (int i = end - 1; i >= first; i--) {
            x[i] /= L[i][i];
            weight[i - first] = -x[i];
            for (int k = first; k < i; k++)
                x[k] -= x[i] * L[i][k];
        }
        dense_combine(first, end - first, L + first, weight, x);
    }
}

typedef struct {
    factorization f;
    int count;
    double *const *row;
} substitution;

static void pack_square(const factorization *f, int first, int width)
{
    double *square[TILE_WIDTH];
    for (int i = 0; i < width; i++)
        square[i] = f->L[first + i] + first;
    for (int column = 0; column < width; column += GROUP) {
        const int size = smaller_int(GROUP, width - column);
        rows_pack(size, square + column, 0, column, f->triangle + triangle_offset(column));
        pack_corner(square, column, size, f->triangle);
    }
}

static void substitute_panels(const team_member *me, void *data)
{
    substitution *task = data;
    factorization *f = &task->f;
    const product_scratch *s = &f->scratch[me->rank];
    const int top = (int)team_share(me, me->rank, task->count);
    const int count = (int)team_share(me, me->rank + 1, task->count) - top;
    double *const *row = task->row + top;
    for (int first = 0; first < f->n; first += TILE_WIDTH) {
        const int width = smaller_int(TILE_WIDTH, f->n - first);
        if (me->rank == 0) {
            f->going = !context_stopped(f->c);
            pack_square(f, first, width);
        }
        for (int r = 0; r < count; r++)
            f->part[top + r] = row[r] + first;
        rows_subtract_tile(s, count, row, row, f->L, first, width, first);
        team_wait(me);
        if (!f->going)
            return;
        s->kernels->divide(f->triangle, 0, width, count, f->part + top);
        team_wait(me);
    }
}

void cholesky_forward_rows(context *c, int n, double *const *L, int count, double *const *row)
{
    if (count < ROWS_TOGETHER) {
        for (int r = 0; r < count; r++)
            cholesky_forward(n, L, row[r]);
        return;
    }
    const memory_mark mark = memory_now(c);
    const int threads = threads_for_products(c, (double)count * n * n / 2);
    substitution task = {factorization_new(c, n, L, count, threads), count, row};
    team_run(threads, substitute_panels, &task);
    memory_release(c, mark);
}
