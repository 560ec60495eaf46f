/* The objective that a solution file states. If it is not ours at the file's point, then the file
 * answers another problem, or its values have gone to the wrong variables. */
#ifndef IO_RESULT_READERS_OBJECTIVE_H
#define IO_RESULT_READERS_OBJECTIVE_H

#include "core/data/problem.h"
#include "io/text/word.h"

/* Zeroed, none is stated. */
typedef struct {
    long line;
    double value;
    double reach; /* of its printing */
} stated_objective;

/* A word that is no finite number states nothing. */
void objective_note(stated_objective *o, word printed, long line);

/* Whether the statement, if any, fits x with each x_j moved by up to rounding[j], which may be
 * NULL. Sets *ours to the objective at x. */
bool objective_fits(const stated_objective *o, const qp *p, const double *x, const double *rounding,
                    double *ours);

#endif
