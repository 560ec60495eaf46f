#include "core/linalg/lu/dense_block.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"

static void swap_rows(dense_block *b, int r, int s)
{
    const int name = b->row_name[r];
    b->row_name[r] = b->row_name[s];
    b->row_name[s] = name;
    for (int k = 0; k < b->columns; k++) {
        const double value = b->column[k][r];
        b->column[k][r] = b->column[k][s];
        b->column[k][s] = value;
    }
}

/* Apply the finished columns to x, a panel at a time. Returns the largest entry of U met. */
static double apply_finished(const dense_block *b, double *x)
{
    /* Columns at a time, so that the rest is read that much less often. */
    enum { PANEL = 8 };
    double largest = 0;
    for (int first = 0; first < b->rank; first += PANEL) {
        const int end = smaller_int(first + PANEL, b->rank);
        double *below[PANEL], weight[PANEL];
        for (int k = first; k < end; k++) {
            for (int i = k + 1; i < end; i++)
                x[i] -= x[k] * b->column[k][i];
            below[k - first] = b->column[k] + end;
            weight[k - first] = -x[k];
            largest = larger(largest, fabs(x[k]));
        }
        dense_combine(b->rows - end, end - first, below, weight, x + end);
    }
    return largest;
}

/* Left-looking LU with partial pivoting; independent columns move to the front. */
void dense_block_eliminate(context *c, dense_block b, const double *terms, double negligible,
                           elimination *out)
{
    for (int k = 0; k < b.columns && (k % 32 < 31 || !context_stopped(c)); k++) {
        double *x = b.column[k];
        const int r = b.rank, name = b.column_name[k];
        const double size = larger(terms[name], apply_finished(&b, x));
        int best = r;
        for (int i = r; i < b.rows; i++)
            best = fabs(x[i]) > fabs(x[best]) ? i : best;
        if (fabs(x[best]) <= negligible * size)
            continue;
        b.column[k] = b.column[r];
        b.column[r] = x;
        b.column_name[r] = name;
        swap_rows(&b, r, best);
        const double inverse = 1 / x[r];
        for (int i = r + 1; i < b.rows; i++)
            x[i] *= inverse;
        b.rank++;
    }
    for (int k = 0; k < b.rank; k++) {
        entry_buffer_reserve(c, &out->L, b.rows);
        entry_buffer_reserve(c, &out->U, b.rank);
        for (int i = k + 1; i < b.rows; i++)
            if (b.column[k][i] != 0)
                entry_buffer_push(&out->L, b.row_name[i], b.column[k][i]);
        for (int j = k + 1; j < b.rank; j++)
            if (b.column[j][k] != 0)
                entry_buffer_push(&out->U, b.column_name[j], b.column[j][k]);
        close_step(out, b.row_name[k], b.column_name[k], b.column[k][k]);
    }
    out->work += (double)b.rows * b.rank * (b.rank / 6.0 + 16);
}
