#ifndef CORE_LINALG_LDL_DEFINITE_H
#define CORE_LINALG_LDL_DEFINITE_H

#include "core/base/context.h"
#include "core/data/problem.h"

/* Of inverse iteration, on an eigenvalue that is ten times nearer to 0 than others, or more: each
 * step gains a digit of its vector. */
enum { INVERSE_STEPS = 3 };

/* Does S + shift I have a Cholesky factorization? S holds both triangles. Ends at the first pivot
 * that is not positive. Also false if the context stops or the factor is too large to attempt.
 *
 * After a yes, `flattest`, unless it is NULL, has the lowest eigenvector if its eigenvalue is so
 * near 0 that rounding may hide its sign, and else zeros. The entries of S must then be about 1. */
bool ldl_is_definite(context *c, const sparse_matrix *S, double shift, double *flattest);

/* The same vector, from a dense factor. */
void cholesky_flattest(int n, double *const *L, double *flattest);

/* The lowest eigenvalue of S, which is known to lie between -most and -least, to about one digit;
 * or 0 if that cannot be found. Unless `vector` is NULL, it is turned towards the eigenvector. */
double ldl_lowest_eigenvalue(context *c, const sparse_matrix *S, double least, double most,
                             double *vector);

#endif
