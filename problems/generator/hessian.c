/* G = P - diag(c), where P is B'B plus a nonnegative diagonal. */
#include "problems/generator/plan.h"

#include <math.h>
#include <stdlib.h>

enum {
    DENSE_RANK = 32,   /* rows of B in the smooth dense families, which keeps the work to n^2 */
    CURVED_EVERY = 10, /* the share of variables that the degenerate family curves */
    SMOOTH_WIDTH = 3,  /* entries in a sparse row of B */
    RUGGED_WIDTH = 4
};

/* Draw a row of B on the given variables. A rugged row is orthogonal to x* - (1/2, ..., 1/2), so
 * that the slope at the centre of the box says next to nothing about x*, and the opposite corner
 * is a deep decoy. Its entries are drawn in pairs that cancel, and shuffled. */
static void draw_factor_row(plan *p, const int *variable, int count, double *b)
{
    const bool rugged = p->family->landscape == LANDSCAPE_RUGGED;
    for (int k = 0; k < count; k++)
        b[k] = !rugged ? draw_entry(p) : k % 2 ? -b[k - 1] : k + 1 < count ? draw_entry(p) : 0;
    for (int k = count - 1; rugged && k >= 0; k--) {
        const int other = random_below(&p->random, k + 1);
        const double chosen = b[other];
        b[other] = b[k];
        b[k] = p->x[variable[k]] > 0 ? chosen : -chosen;
    }
}

/* Both add B'B to the draft, except that its diagonal goes to `diagonal`. */
static bool add_dense_square(plan *p, double *diagonal)
{
    const int n = p->n, rank = p->family->landscape == LANDSCAPE_RUGGED ? n : DENSE_RANK;
    double *B = calloc((size_t)rank * n, sizeof *B), *column = calloc(n, sizeof *column);
    int *all = calloc(n, sizeof *all);
    const bool ready = B && column && all;
    for (int j = 0; ready && j < n; j++)
        all[j] = j;
    for (int r = 0; ready && r < rank; r++)
        draw_factor_row(p, all, n, B + (size_t)r * n);
    for (int j = 0; ready && j < n; j++) {
        for (const double *b = B; b < B + (size_t)rank * n; b += n)
            for (int i = 0; i <= j; i++)
                column[i] += b[i] * b[j];
        diagonal[j] = column[j];
        column[j] = 0;
        for (int i = 0; i < j; i++) {
            draft_add_G(&p->draft, i, j, column[i]);
            column[i] = 0;
        }
    }
    free(B);
    free(column);
    free(all);
    return ready;
}

static void add_sparse_square(plan *p, double *diagonal)
{
    const family_landscape landscape = p->family->landscape;
    const int width = landscape == LANDSCAPE_RUGGED ? RUGGED_WIDTH : SMOOTH_WIDTH;
    const int stride = landscape == LANDSCAPE_DEGENERATE ? CURVED_EVERY * width
                       : landscape == LANDSCAPE_RUGGED   ? 1
                                                         : 2;
    for (int j = 0; j < p->n; j += stride) {
        int variable[RUGGED_WIDTH] = {j};
        double b[RUGGED_WIDTH];
        for (int k = 1; k < width; k++)
            variable[k] = draw_neighbour(p, j, k);
        draw_factor_row(p, variable, width, b);
        for (int k = 0; k < width; k++)
            for (int l = 0; l < width; l++)
                if (variable[k] == variable[l])
                    diagonal[variable[k]] += b[k] * b[l];
                else if (k < l)
                    draft_add_G(&p->draft, variable[k], variable[l], b[k] * b[l]);
    }
}

/* G_jj, given the diagonal entry of B'B. */
static double finish_diagonal(plan *p, int j, double square)
{
    const family_landscape landscape = p->family->landscape;
    if (landscape == LANDSCAPE_DEGENERATE)
        return square;
    const double P = landscape == LANDSCAPE_RUGGED ? square : square + draw(p, 0.25, 2);
    if (landscape == LANDSCAPE_CONVEX || p->w[j] == 0)
        return P;
    const double c = P + draw(p, 0.25, 1);
    p->w[j] += copysign(landscape == LANDSCAPE_RUGGED ? c / 2 : c, p->w[j]);
    return P - c;
}

bool plan_hessian(plan *p)
{
    double *diagonal = calloc(p->n, sizeof *diagonal);
    bool done = diagonal != NULL;
    if (done && p->family->pattern == PATTERN_DENSE)
        done = add_dense_square(p, diagonal);
    else if (done)
        add_sparse_square(p, diagonal);
    for (int j = 0; done && j < p->n; j++)
        draft_add_G(&p->draft, j, j, finish_diagonal(p, j, diagonal[j]));
    free(diagonal);
    return done;
}
