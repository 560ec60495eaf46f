/* Projecting a slowly changing symmetric matrix on the semidefinite cone. Only every few calls
 * decompose it. The others use the derivative of the projection at the last one that did. */
#ifndef CORE_GLOBAL_ENGINES_SEMIDEFINITE_PROJECTION_H
#define CORE_GLOBAL_ENGINES_SEMIDEFINITE_PROJECTION_H

#include "core/linalg/dense/eigen.h"

typedef struct {
    context *c;
    eigensystem eigen;
    matrix Q; /* the eigenvectors as columns */
    matrix first, second;
    int negatives, calls;
} projection;

projection projection_new(context *c, int order);

/* X = the projection of M, or nearly. Returns false if M cannot be decomposed. It is charged
 * for the rest of an engine's step too, as far as that depends on the order alone. */
bool project(projection *p, matrix M, matrix X);

#endif
