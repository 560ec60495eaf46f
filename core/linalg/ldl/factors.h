/* How the factors are stored; private to this folder.
 *
 * The first columns of L are thin: they have few entries, and each of their updates goes to an
 * address worked out beforehand. The others form panels: runs of columns that share their rows,
 * stored row by row and padded to whole groups of columns, so that an update needs one index for
 * a row and none for an entry. A panel gathers the updates of earlier panels in a fixed order. */
#ifndef CORE_LINALG_LDL_FACTORS_H
#define CORE_LINALG_LDL_FACTORS_H

#include "core/linalg/ldl/kernels.h"
#include "core/linalg/ldl/ldl.h"
#include "core/linalg/ldl/tree.h"

/* Its rows are its own columns, then the rows below. The upper triangle is never read. */
typedef struct {
    int first, width, stride;
    int below, rows; /* the rows below are row[rows] to row[rows + below - 1], ascending */
    int values;      /* its offset in value */
    int parent;      /* the number of panels for a root */
    int updates;     /* its first in update; they end where the next panel's begin */
} panel;

/* Of the rows below the source, those from begin up to end are columns of the target. */
typedef struct {
    int source, begin, end;
} panel_update;

/* A subtree of panels that one thread handles alone. */
typedef struct {
    int begin, end;
    int spill; /* where in x its forward solve puts what it owes the rows below its root */
} branch;

/* What one thread needs to factor a panel. */
typedef struct {
    int *slot; /* n: where each row lies in the panel */
    const double **from;
    double **to;
    double *pack, *triangle;
} panel_scratch;

struct ldl {
    const sparse_matrix *S;
    int n, positive, threads;
    elimination_tree tree;
    double graph_size; /* as in order.h */
    bool usable;
    const kernels *kernels;

    int thin;         /* columns */
    int *thin_start;  /* thin + 1 offsets in row and value */
    int *thin_target; /* column by column, the address of (i, j) for each of its rows j <= i */
    int *row;

    int panels;
    panel *panel; /* one more, to end the updates */
    panel_update *update;

    int branches, trunk_panels; /* no branches if the factor is too small to share out */
    branch *branch;             /* the costliest first */
    int *trunk;                 /* the panels in no branch, ascending */
    int *forward_row;           /* row, but with rows beyond a branch turned into its spill */
    int spill_end;

    double *thin_image; /* the thin columns of S, laid out as in value */
    int entries;        /* the others of S, below the diagonal */
    int *entry_address, *diagonal_address;
    double *entry_value;

    int values;
    double *value;
    double *pivot, *inverse; /* D and its inverse; both are 0 where struck out */
    double *terms;           /* the size of what has been subtracted from each pivot */
    double *x;
    panel_scratch *scratch; /* for each thread */
};

/* Row r of the panel, counting from its first column. */
static inline double *panel_row(const ldl *f, const panel *p, int r)
{
    return f->value + p->values + (size_t)r * p->stride;
}

/* Divide the columns after the thin ones into panels; `below` is only a bound. */
void panels_form(context *c, ldl *f);

/* Find the rows, the addresses and the updates. */
void layout_build(context *c, ldl *f);

void branches_form(context *c, ldl *f);

#endif
