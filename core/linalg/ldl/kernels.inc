/* The kernels for one instruction set. kernels.c defines the parameters, which end here. */

#define PARTS (GROUP / LANES)
#define INLINED static inline __attribute__((always_inline)) TARGET
#define vector NAMED(vector)

typedef double vector __attribute__((vector_size(LANES * sizeof(double)), may_alias));

/* sum = the rows of `from` times `groups` packed tiles. Rows past the last repeat it. */
INLINED void NAMED(multiply)(int depth, int groups, const double *pack, int rows,
                             const double *const *from, vector sum[ROWS][TILE_GROUPS * PARTS])
{
    const double *a[ROWS];
#pragma GCC unroll 8
    for (int r = 0; r < ROWS; r++) {
        a[r] = from[smaller_int(r, rows - 1)];
#pragma GCC unroll 8
        for (int v = 0; v < groups * PARTS; v++)
            sum[r][v] = (vector){0};
    }
    const vector *b = (const vector *)pack;
    for (ptrdiff_t k = 0; k < depth; k++)
#pragma GCC unroll 8
        for (int r = 0; r < ROWS; r++)
#pragma GCC unroll 8
            for (int v = 0; v < groups * PARTS; v++)
                sum[r][v] += a[r][k] * b[((ptrdiff_t)(v / PARTS) * depth + k) * PARTS + v % PARTS];
}

INLINED void NAMED(subtract_tile)(const packed_columns *b, int first, int groups, int rows,
                                  const double *const *from, double *const *to)
{
    vector sum[ROWS][TILE_GROUPS * PARTS];
    NAMED(multiply)(b->depth, groups, b->pack + first * b->depth * GROUP, rows, from, sum);
    ptrdiff_t column[TILE_GROUPS];
#pragma GCC unroll 8
    for (int g = 0; g < groups; g++)
        column[g] = b->column[first + g];
#pragma GCC unroll 8
    for (int r = 0; r < ROWS; r++) {
        if (r >= rows)
            break;
        double *row = to[r];
#pragma GCC unroll 8
        for (int v = 0; v < groups * PARTS; v++)
            ((vector *)(row + column[v / PARTS]))[v % PARTS] -= sum[r][v];
    }
}

static TARGET void NAMED(subtract)(const packed_columns *b, int rows, const double *const *from,
                                   double *const *to)
{
    for (int r = 0; r < rows; r += ROWS) {
        int g = 0;
        for (; g + TILE_GROUPS <= b->groups; g += TILE_GROUPS)
            NAMED(subtract_tile)(b, g, TILE_GROUPS, rows - r, from + r, to + r);
#if TILE_GROUPS == 3
        if (b->groups - g == 2)
            NAMED(subtract_tile)(b, g, 2, rows - r, from + r, to + r);
        else if (b->groups - g == 1)
            NAMED(subtract_tile)(b, g, 1, rows - r, from + r, to + r);
#endif
    }
}

INLINED void NAMED(divide_tile)(const double *pack, int column, int rows, double *const *row)
{
    vector w[ROWS][TILE_GROUPS * PARTS];
    NAMED(multiply)(column, 1, pack, rows, (const double *const *)row, w);
    const vector *upper = (const vector *)(pack + column * GROUP);
#pragma GCC unroll 8
    for (int r = 0; r < ROWS; r++)
#pragma GCC unroll 8
        for (int v = 0; v < PARTS; v++)
            w[r][v] = ((const vector *)(row[smaller_int(r, rows - 1)] + column))[v] - w[r][v];
#pragma GCC unroll 8
    for (int k = 0; k < GROUP - 1; k++)
#pragma GCC unroll 8
        for (int r = 0; r < ROWS; r++) {
            const double known = w[r][k / LANES][k % LANES];
#pragma GCC unroll 8
            for (int v = k / LANES; v < PARTS; v++)
                w[r][v] -= known * upper[k * PARTS + v];
        }
#pragma GCC unroll 8
    for (int r = 0; r < ROWS; r++) {
        if (r >= rows)
            break;
#pragma GCC unroll 8
        for (int v = 0; v < PARTS; v++)
            ((vector *)(row[r] + column))[v] = w[r][v] * upper[GROUP * PARTS + v];
    }
}

static TARGET void NAMED(divide)(const double *triangle, int begin, int end, int rows,
                                 double *const *row)
{
    for (int r = 0; r < rows; r += ROWS)
        for (int column = begin; column < end; column += GROUP)
            NAMED(divide_tile)(triangle + triangle_offset(column), column, rows - r, row + r);
}

/* Over whole groups. */
INLINED double NAMED(dot)(const double *a, const vector *b, int length)
{
    vector sum = {0};
    for (int v = 0; v < length / LANES; v++)
        sum += ((const vector *)a)[v] * b[v];
#if LANES == 8
    sum += SHUFFLED(sum, 4, 5, 6, 7, 0, 1, 2, 3);
    sum += SHUFFLED(sum, 2, 3, 0, 1, 6, 7, 4, 5);
#elif LANES == 4
    sum += SHUFFLED(sum, 2, 3, 0, 1);
#endif
    return sum[0] + sum[1];
}

static TARGET void NAMED(forward)(const double *L, int width, int below, const int *row,
                                  double *own, double *x)
{
    const int stride = whole_groups(width);
    vector known[PANEL_WIDTH / LANES];
    for (int column = 0; column < width; column += GROUP) {
        double y[GROUP] = {0};
#pragma GCC unroll 8
        for (int r = 0; r < GROUP; r++) {
            if (column + r >= width)
                break;
            y[r] = own[column + r] - (column > 0 ? NAMED(dot)(L, known, column) : 0);
#pragma GCC unroll 8
            for (int k = 0; k < r; k++)
                y[r] -= L[column + k] * y[k];
            own[column + r] = y[r];
            L += stride;
        }
        memcpy(&known[column / LANES], y, sizeof y);
    }
    if (stride == GROUP)
        for (int r = 0; r < below; r++, L += GROUP)
            x[row[r]] -= NAMED(dot)(L, known, GROUP);
    else
        for (int r = 0; r < below; r++, L += stride)
            x[row[r]] -= NAMED(dot)(L, known, stride);
}

/* sum += `rows` successive rows of L, weighted by y. */
INLINED void NAMED(add_rows)(const double *L, int stride, int length, int rows, const double *y,
                             vector *sum)
{
    for (int v = 0; v < length / LANES; v++) {
        vector part = y[0] * ((const vector *)L)[v];
#pragma GCC unroll 8
        for (int r = 1; r < rows; r++)
            part += y[r] * ((const vector *)(L + r * stride))[v];
        sum[v] += part;
    }
}

static TARGET void NAMED(backward)(const double *L, int width, int below, const int *row,
                                   double *own, const double *x)
{
    const int stride = whole_groups(width);
    vector sum[PANEL_WIDTH / LANES];
    memset(sum, 0, stride * sizeof(double));
    /* From the last row up, so that the whole backward solve is one sweep through memory. */
    int left = below;
    for (; left >= 4; left -= 4) {
        const int *i = row + left - 4;
        const double y[4] = {x[i[0]], x[i[1]], x[i[2]], x[i[3]]};
        NAMED(add_rows)(L + (size_t)(width + left - 4) * stride, stride, stride, 4, y, sum);
    }
    while (left-- > 0)
        NAMED(add_rows)(L + (size_t)(width + left) * stride, stride, stride, 1, &x[row[left]], sum);
    for (int column = stride - GROUP; column >= 0; column -= GROUP) {
        double y[GROUP];
        memcpy(y, &sum[column / LANES], sizeof y);
#pragma GCC unroll 8
        for (int r = GROUP - 1; r >= 0; r--) {
            if (column + r >= width)
                continue;
            const double *entries = L + (column + r) * stride;
            const double solved = own[column + r] -= y[r];
#pragma GCC unroll 8
            for (int k = 0; k < r; k++)
                y[k] += entries[column + k] * solved;
            NAMED(add_rows)(entries, stride, column, 1, &solved, sum);
        }
    }
}

static const kernels NAMED(kernels) = {NAMED(subtract), NAMED(divide), NAMED(forward),
                                       NAMED(backward)};

#undef vector
#undef INLINED
#undef PARTS
#undef TILE_GROUPS
#undef ROWS
#undef LANES
#undef TARGET
#undef NAMED
