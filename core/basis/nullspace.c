#include "core/basis/nullspace.h"

#include "core/base/numbers.h"
#include "core/linalg/dense/rows.h"
#include "core/linalg/dense/triangle.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"

#include <string.h>

nullspace nullspace_new(context *c, const model *M, double *work)
{
    const int n = M->n, most_rows = smaller_int(n, M->m);
    nullspace f = {.M = M};
    f.work = work;
    f.variable = RAW(c, int, n);
    f.slot = RAW(c, int, n);
    f.row = RAW(c, int, most_rows + 1);
    f.spare = rows_new(c, n, n);
    f.Y = RAW(c, double *, most_rows + 1);
    f.Z = RAW(c, double *, n);
    f.R = rows_new(c, most_rows + 1, most_rows);
    f.C = rows_new(c, n, n);
    f.G = view_new(c, &M->G);
    f.free_G = f.G.column ? rows_new(c, n, n) : NULL;
    f.a = RAW(c, double, n);
    f.w = RAW(c, double, n);
    f.cosine = RAW(c, double, n);
    f.sine = RAW(c, double, n);
    return f;
}

/* The unused columns are spare[free_count...]. */
static double *unit_column(nullspace *f, int index, int slot)
{
    double *column = f->spare[index];
    memset(column, 0, f->free_count * sizeof(double));
    column[slot] = 1;
    return column;
}

/* Entries 0 to count - 1 of the row of free_G at `slot`. */
static const double *gather_G(nullspace *f, int slot, int count)
{
    const double *column = view_column(&f->G, f->variable[slot]);
    double *row = f->free_G[slot];
    for (int s = 0; s < count; s++)
        row[s] = column[f->variable[s]];
    return row;
}

/* Renew the row and the column of free_G at `slot`. */
static void renew_free_G(nullspace *f, int slot)
{
    if (!f->free_G || slot == f->free_count)
        return;
    const double *row = gather_G(f, slot, f->free_count);
    for (int s = 0; s < f->free_count; s++)
        f->free_G[s][slot] = row[s];
}

void nullspace_reset(nullspace *f, const constraint_state *state)
{
    const int n = f->M->n;
    for (int k = 0; k < f->free_count; k++)
        f->spare[k] = k < f->row_count ? f->Y[k] : f->Z[k - f->row_count];
    f->free_count = f->row_count = f->curved = 0;
    for (int j = 0, back = n; j < n; j++) {
        f->slot[j] = state[j] == STATE_INACTIVE ? f->free_count++ : --back;
        f->variable[f->slot[j]] = j;
    }
    f->nullity = f->free_count;
    for (int k = 0; k < f->nullity; k++)
        f->Z[k] = unit_column(f, k, k);
    for (int s = 0; f->free_G && s < f->free_count; s++)
        gather_G(f, s, f->free_count);
}

static void rotate(nullspace *f, rotation g, int length, double *keep, double *clear)
{
    if (g.s != 0) {
        dense_rotate(length, g.c, g.s, keep, clear);
        *f->work += 0.25 * length + 10;
    }
}

/* Apply the rotations of columns first, first + 1, ... to C, restore the triangle, and drop the
 * last row and column. */
static void shrink_C(nullspace *f, int first)
{
    enum { TILE = 8 }; /* rows at a time: each row is one chain of dependent operations */
    const int size = f->curved--;
    double **C = f->C;
    for (int top = 0; top < size; top += TILE) {
        const int end = smaller_int(top + TILE, size);
        for (int r = larger_int(top, 1); r < end; r++)
            C[r][r - 1] = 0;
        for (int i = larger_int(first, top - 1); i < size - 1; i++) {
            const double c = f->cosine[i], s = f->sine[i];
            for (int r = top, last = smaller_int(end, i + 2); r < last; r++) {
                const double clear = C[r][i], keep = C[r][i + 1];
                C[r][i] = c * clear - s * keep;
                C[r][i + 1] = c * keep + s * clear;
            }
        }
    }
    for (int i = first; i < size - 1; i++)
        rotate(f, annihilate(&C[i][i], &C[i + 1][i]), size - i - 2, C[i] + i + 1, C[i + 1] + i + 1);
    *f->work += 0.3 * size * (size - first);
}

/* out[k] = column[k]'a, for the normal a of constraint `of`. */
static void project_normal(nullspace *f, int of, int count, double *const *column, double *out)
{
    const model *M = f->M;
    if (of < M->n) {
        for (int k = 0; k < count; k++)
            out[k] = column[k][f->slot[of]];
        return;
    }
    const sparse_matrix *At = &M->At;
    const int i = of - M->n;
    if (8 * sparse_length(At, i) > f->free_count) {
        memset(f->a, 0, M->n * sizeof(double));
        for (int e = At->start[i]; e < At->start[i + 1]; e++)
            f->a[f->slot[At->index[e]]] = At->value[e];
        dense_project(f->free_count, count, column, f->a, out);
        return;
    }
    memset(out, 0, count * sizeof(double));
    for (int e = At->start[i]; e < At->start[i + 1]; e++) {
        const int slot = f->slot[At->index[e]];
        for (int k = 0; slot < f->free_count && k < count; k++)
            out[k] += At->value[e] * column[k][slot];
    }
}

static double free_norm(const nullspace *f, int k)
{
    const sparse_matrix *At = &f->M->At;
    const int i = k - f->M->n;
    if (i < 0)
        return 1;
    double sum = 0;
    for (int e = At->start[i]; e < At->start[i + 1]; e++)
        if (f->slot[At->index[e]] < f->free_count)
            sum += At->value[e] * At->value[e];
    return sqrt(sum);
}

/* The last column of Z, the only one that the normal of row k meets, passes to Y. */
static void take_row(nullspace *f, int k)
{
    const int t = f->row_count++;
    f->Y[t] = f->Z[--f->nullity];
    f->row[t] = k - f->M->n;
    project_normal(f, k, t + 1, f->Y, f->w);
    for (int i = 0; i <= t; i++)
        f->R[i][t] = f->w[i];
}

static void swap_slots(nullspace *f, int j, int slot)
{
    const int other = f->variable[slot];
    f->variable[f->slot[other] = f->slot[j]] = other;
    f->variable[f->slot[j] = slot] = j;
}

/* The last column of Z, the only one that moves x_j, is turned into e_j and leaves with it. */
static void take_bound(nullspace *f, int j)
{
    const int t = f->row_count, slot = f->slot[j];
    double *z = f->Z[--f->nullity], *extra = f->R[t];
    memset(extra, 0, t * sizeof(double));
    for (int i = t - 1; i >= 0; i--) {
        double keep = z[slot], clear = f->Y[i][slot];
        const rotation g = annihilate(&keep, &clear);
        rotate(f, g, f->free_count, z, f->Y[i]);
        rotate(f, g, t - i, extra + i, f->R[i] + i);
    }
    const int last = --f->free_count;
    for (int k = 0; k < last; k++) {
        double *column = k < t ? f->Y[k] : f->Z[k - t];
        column[slot] = column[last];
    }
    swap_slots(f, j, last);
    renew_free_G(f, slot);
    f->spare[last] = z;
}

static void take(nullspace *f, int k)
{
    if (k < f->M->n)
        take_bound(f, k);
    else
        take_row(f, k);
}

bool nullspace_add(nullspace *f, int k, double negligible)
{
    const int size = f->nullity;
    double *w = f->w;
    project_normal(f, k, size, f->Z, w);
    if (!(sqrt(dense_dot(size, w, w)) > negligible * free_norm(f, k)))
        return false;
    int first = 0;
    while (w[first] == 0)
        first++;
    for (int i = first; i < size - 1; i++) {
        const rotation g = annihilate(&w[i + 1], &w[i]);
        f->cosine[i] = g.c;
        f->sine[i] = g.s;
        rotate(f, g, f->free_count, f->Z[i + 1], f->Z[i]);
    }
    if (f->curved > 0)
        shrink_C(f, first);
    take(f, k);
    return true;
}

/* Deleting a column leaves R upper Hessenberg from there on, (20). */
static double *release_row(nullspace *f, int i)
{
    int q = 0;
    while (f->row[q] != i)
        q++;
    const int t = --f->row_count;
    memmove(f->row + q, f->row + q + 1, (t - q) * sizeof(int));
    triangle_remove_column(f->R, t + 1, q);
    for (int r = q; r < t; r++) {
        const rotation g = annihilate(&f->R[r][r], &f->R[r + 1][r]);
        rotate(f, g, t - r - 1, f->R[r] + r + 1, f->R[r + 1] + r + 1);
        rotate(f, g, f->free_count, f->Y[r], f->Y[r + 1]);
    }
    return f->Y[t];
}

/* Freeing x_j gives A1 a new row, which is rotated into R. */
static double *release_bound(nullspace *f, int j)
{
    const sparse_matrix *A = &f->M->A;
    const int t = f->row_count, slot = f->free_count++;
    swap_slots(f, j, slot);
    renew_free_G(f, slot);
    for (int k = 0; k < slot; k++)
        (k < t ? f->Y[k] : f->Z[k - t])[slot] = 0;
    double *z = unit_column(f, slot, slot), *extra = f->R[t];
    for (int r = 0; r < t; r++)
        extra[r] = sparse_entry(A, f->row[r], j);
    for (int r = 0; r < t; r++) {
        const rotation g = annihilate(&f->R[r][r], &extra[r]);
        rotate(f, g, t - r - 1, f->R[r] + r + 1, extra + r + 1);
        rotate(f, g, f->free_count, f->Y[r], z);
    }
    return z;
}

void nullspace_delete(nullspace *f, int k)
{
    double *z = k < f->M->n ? release_bound(f, k) : release_row(f, k - f->M->n);
    f->Z[f->nullity++] = z;
}

void nullspace_extend(nullspace *f, const double *column, double pivot)
{
    const int last = f->curved++;
    for (int i = 0; i < last; i++)
        f->C[i][last] = column[i];
    f->C[last][last] = sqrt(pivot);
}

bool nullspace_swap(nullspace *f, int leaving, int entering)
{
    double meets;
    nullspace_delete(f, leaving);
    project_normal(f, entering, 1, f->Z + f->nullity - 1, &meets);
    if (meets == 0)
        return false;
    take(f, entering);
    return true;
}
