/* Problems written out in a test. Free them with qp_free; lack of memory aborts.
 *
 *     qp p = problem_from_dense(&(dense_spec){
 *         .n = 2, .m = 1, .G = VALUES(2, 0, 0, -2), .A = VALUES(1, 1),
 *         .lower = VALUES(0, 0, -INFINITY), .upper = VALUES(1, 1, 1.5)});
 *
 * Variables are named x1, x2, ... and rows c1, c2, ... */
#ifndef TESTS_SUPPORT_MAKE_PROBLEM_H
#define TESTS_SUPPORT_MAKE_PROBLEM_H

#include "problems/generator/draft.h"

#include <math.h>

#define VALUES(...) ((const double[]){__VA_ARGS__})

/* An array left NULL means zeros, or no finite side. */
typedef struct {
    int n, m;
    bool maximize;
    double c0;
    const double *g;             /* n */
    const double *G;             /* n by n, by rows; only the lower triangle is read */
    const double *A;             /* m by n, by rows */
    const double *lower, *upper; /* n + m: the variables, then the rows */
} dense_spec;

qp problem_from_dense(const dense_spec *spec);

/* The same with more entries added. G lists one triangle; entries at one position add up. */
qp problem_from_triplets(const dense_spec *spec, const triplet *G, int G_count, const triplet *A,
                         int A_count);

#endif
