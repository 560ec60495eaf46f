/* A sparse LU factorization with Forrest-Tomlin updates:  R_t ... R_1 L^-1 B = U.
 *
 * Rows and columns are renumbered by their place in the elimination, so that L and U are
 * triangular as stored. The places run: column singletons, row singletons, the nucleus.
 * An update retires one place and opens a new one at the end. Entries in a
 * retired row or column are never deleted; its inverse pivot is 0, which silences them.
 *
 * A solve visits only the places that it has marked in a bitmap, in order. */
#ifndef CORE_LINALG_LU_LU_H
#define CORE_LINALG_LU_LU_H

#include "core/linalg/lu/markowitz.h"
#include "core/linalg/rates.h"

enum { LU_WORD = 6, LU_PAGE = 12 }; /* log2 of the places in a bitmap word, and in 64 words */

typedef struct {
    context *c;
    int size, places, place_limit;
    int units;   /* the places of the unit columns, which come first */
    int L_begin; /* the first place that is no column singleton */
    int *place_of_row;
    int *label; /* by place: the caller's name for the column */
    double *inverse_pivot;

    int *L_start;
    int *U_start;
    int *row_start; /* U by rows, as factored */
    int *R_start, *R_retired;
    entry_buffer L, U, rows, R;

    /* The right-hand side, by place. All zero between solves. */
    double *x;
    uint64_t *word, *page; /* a bit for each place, and one for each word that may not be 0 */

    double drop;      /* entries of a solve below this are zero */
    int spike_length; /* the spike lies just past the end of U */
    double work, factor_work;
} lu;

lu *lu_new(context *c, int size);

/* Factor B, whose column j is called label[j]. Returns the number of dependent columns and lists
 * their labels; the factors are usable only if there are none. If `selective`, singletons too
 * must meet the rules, so that the columns kept from a singular B are well conditioned. */
int lu_factor(lu *f, const sparse_matrix *B, const int *label, pivot_rules rules, bool selective,
              int *dependent);

static inline void lu_mark(uint64_t *word, uint64_t *page, unsigned place)
{
    word[place >> LU_WORD] |= UINT64_C(1) << (place & 63);
    page[place >> LU_PAGE] |= UINT64_C(1) << (place >> LU_WORD & 63);
}

/* Add to the right-hand side of the next solve. */
static inline void lu_load(const lu *f, int row, double value)
{
    f->x[f->place_of_row[row]] += value;
    lu_mark(f->word, f->page, f->place_of_row[row]);
}

/* Solve with what was loaded. Labels below `size` go to out->value and the others, less `size`, to
 * out->multiplier. With `keep_spike`, the right-hand side may then become a column. */
void lu_solve(lu *f, bool keep_spike, direction *out);

/* Put `scale` times the kept right-hand side at `place`'s column, where the solution for that
 * column was `pivot`. The new place is places - 1. Returns the relative disagreement between two
 * ways of computing the new pivot, which measures the error of the factors. */
double lu_update(lu *f, int place, int label, double scale, double pivot);

#endif
