/* Dense kernels on rows that are padded to whole groups of columns and aligned to a group.
 * What happens to a row does not depend on which rows are handled with it. */
#ifndef CORE_LINALG_LDL_KERNELS_H
#define CORE_LINALG_LDL_KERNELS_H

#include <stddef.h>

/* The doubles in the widest vector register, and in a cache line. */
enum { GROUP = 8 };

static inline int whole_groups(int width)
{
    return (width + GROUP - 1) / GROUP * GROUP;
}

/* The most columns in a panel. */
enum { PANEL_WIDTH = 18 * GROUP };

/* `groups` tiles of depth by GROUP entries, one after another, each stored by rows. */
typedef struct {
    int depth, groups;
    const double *pack;
    const int *column; /* where each tile begins in the target's rows */
} packed_columns;

/* A factored diagonal block L D L' is kept, group by group, as that group's columns of D L' down
 * to the diagonal block, then those of the strict upper triangle of L', then a row of D^-1.
 * This is where the group that begins at `column` starts. */
static inline size_t triangle_offset(int column)
{
    return (size_t)column * (column + GROUP + 2) / 2;
}

typedef struct {
    /* to[r] -= from[r] b, for each r < rows. */
    void (*subtract)(const packed_columns *b, int rows, const double *const *from,
                     double *const *to);
    /* Turn columns begin up to end of rows of K into L, their earlier columns being L already. */
    void (*divide)(const double *triangle, int begin, int end, int rows, double *const *row);
    /* Solve with a panel and its transpose; own is where its columns lie in x. */
    void (*forward)(const double *L, int width, int below, const int *row, double *own, double *x);
    void (*backward)(const double *L, int width, int below, const int *row, double *own,
                     const double *x);
} kernels;

/* The sets that this processor can run, the fastest first; NULL past the last. */
const kernels *kernels_available(int rank);

#endif
