#include "core/linalg/dense/rows.h"

#include "core/base/numbers.h"
#include "core/base/team.h"

/* With fewer multiplications a second thread saves less than it takes to start. */
static const double SHARED_PRODUCTS = 4e6;

double **rows_new(context *c, int count, int length)
{
    /* An odd number of cache lines apart, the rows share few cache sets. */
    const size_t stride = (size_t)(whole_groups(length) / GROUP | 1) * GROUP;
    double *storage = aligned_doubles(c, count * stride);
    double **row = RAW(c, double *, count);
    for (int k = 0; k < count; k++)
        row[k] = storage + k * stride;
    return row;
}

void row_clear(double *row, int length)
{
    memset(row, 0, whole_groups(length) * sizeof *row);
}

VECTORIZED void rows_pack(int count, double *const *row, int offset, int depth,
                          double *restrict pack)
{
    int first = 0;
    for (; first + GROUP <= count; first += GROUP, pack += depth * GROUP) {
        const double *lane[GROUP];
        for (int r = 0; r < GROUP; r++)
            lane[r] = row[first + r] + offset;
        for (int k = 0; k < depth; k++)
            for (int r = 0; r < GROUP; r++)
                pack[k * GROUP + r] = lane[r][k];
    }
    if (first < count)
        memset(pack, 0, depth * GROUP * sizeof *pack);
    for (int r = first; r < count; r++)
        for (int k = 0; k < depth; k++)
            pack[k * GROUP + r - first] = row[r][offset + k];
}

product_scratch product_scratch_new(context *c, int rows, int columns, int depth)
{
    const int width = smaller_int(whole_groups(columns), TILE_WIDTH);
    product_scratch s = {.kernels = kernels_available(0)};
    s.pack = aligned_doubles(c, width * smaller_int(depth, TILE_DEPTH));
    s.from = RAW(c, const double *, rows);
    return s;
}

void rows_subtract_tile(const product_scratch *s, int rows, double *const *to, double *const *from,
                        double *const *other, int first, int width, int depth)
{
    int column[TILE_WIDTH / GROUP];
    packed_columns b = {.groups = whole_groups(width) / GROUP, .pack = s->pack, .column = column};
    for (int g = 0; g < b.groups; g++)
        column[g] = first + g * GROUP;
    for (int done = 0; done < depth && rows > 0; done += TILE_DEPTH) {
        b.depth = smaller_int(TILE_DEPTH, depth - done);
        rows_pack(width, other + first, done, b.depth, s->pack);
        for (int r = 0; r < rows; r++)
            s->from[r] = from[r] + done;
        s->kernels->subtract(&b, rows, s->from, to);
    }
}

int threads_for_products(const context *c, double products)
{
    return products < SHARED_PRODUCTS ? 1 : smaller_int(c->options->threads, TEAM_LIMIT);
}

typedef struct {
    context *c;
    int rows, columns, depth;
    double *const *from, *const *other, *const *to;
    bool lower;
    product_scratch scratch[TEAM_LIMIT];
    atomic_int next; /* column */
} product;

static void multiply_tiles(const team_member *me, void *data)
{
    product *p = data;
    for (int first; (first = atomic_fetch_add(&p->next, TILE_WIDTH)) < p->columns;) {
        const int width = smaller_int(TILE_WIDTH, p->columns - first), top = p->lower ? first : 0;
        for (int i = top; i < p->rows; i++)
            row_clear(p->to[i] + first, width);
        rows_subtract_tile(&p->scratch[me->rank], p->rows - top, p->to + top, p->from + top,
                           p->other, first, width, p->depth);
        for (int i = top; i < p->rows; i++)
            for (int j = first; j < first + width; j++)
                p->to[i][j] = -p->to[i][j];
        if (me->rank == 0 && context_stopped(p->c))
            p->next = p->columns;
    }
}

void rows_multiply(context *c, int rows, int columns, int depth, double *const *from,
                   double *const *other, bool lower, double *const *to)
{
    const memory_mark mark = memory_now(c);
    const int threads = threads_for_products(c, (double)rows * columns * depth);
    product p = {c, rows, columns, depth, from, other, to, .lower = lower};
    for (int rank = 0; rank < threads; rank++)
        p.scratch[rank] = product_scratch_new(c, rows, columns, depth);
    team_run(threads, multiply_tiles, &p);
    memory_release(c, mark);
}

void rows_mirror(int size, double *const *row)
{
    for (int first = 0; first < size; first += GROUP)
        for (int j = 0, end = smaller_int(first + GROUP, size); j < end; j++)
            for (int i = larger_int(first, j + 1); i < end; i++)
                row[j][i] = row[i][j];
}
