/* A tiny problem restated so that its answers are the same but its data are not. */
#ifndef TESTS_SUPPORT_DISGUISE_H
#define TESTS_SUPPORT_DISGUISE_H

#include "core/base/random.h"
#include "tests/support/tiny.h"

enum {
    DISGUISE_PERMUTE = 1 << 0,
    DISGUISE_NEGATE = 1 << 1,        /* variables, rows, and the objective with its sense */
    DISGUISE_REPEAT = 1 << 2,        /* rows and bounds, stated again as rows */
    DISGUISE_SCALE_EXACTLY = 1 << 3, /* by powers of two */
    DISGUISE_SCALE = 1 << 4,         /* by any numbers, so that the data are rounded */
    DISGUISE_EXTREME_UNITS = 1 << 5  /* by powers of two from 2^-60 to 2^60 */
};

enum { DISGUISE_COPIES = 4, DISGUISE_K = TINY_K + DISGUISE_COPIES };

/* Constraint k is factor[k] times the original's source[k], and the objective is weight times
 * the original's. */
typedef struct {
    int n, m;
    int source[DISGUISE_K];
    double factor[DISGUISE_K], weight;
} disguise;

/* `kinds` is a set of the flags above; 0 changes nothing. */
disguise disguise_random(const tiny *t, unsigned kinds, random_stream *r);

/* Free it with qp_free. */
qp disguise_problem(const disguise *d, const tiny *t);

/* Carry a point of the original into the disguise. */
void disguise_point(const disguise *d, const double *original_x, double *x);

/* Carry a point and its multipliers back. original_w must be zeroed. */
void disguise_undo(const disguise *d, const double *x, const double *w, double *original_x,
                   double *original_w);

#endif
