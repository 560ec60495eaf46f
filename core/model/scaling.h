/* Choosing the powers of two by which a model's constraints are measured. */
#ifndef CORE_MODEL_SCALING_H
#define CORE_MODEL_SCALING_H

#include "core/model/survey.h"

typedef enum {
    SCALING_NONE,
    SCALING_ROWS_FIRST, /* balance A, as a simplex code does, then bring G and g to its size */
    SCALING_JOINT       /* balance [G A'; A 0] as one matrix */
} scaling;

survey survey_new(context *c, const qp *p);

/* n + m: a value as read is its scale times the model's. */
double *choose_scale(context *c, const survey *v, scaling how);

/* The scale of SCALING_ROWS_FIRST, with independent components brought to one size. */
double *natural_scale(context *c, const survey *v);

/* The factor that brings the objective to the size of A, once the columns are scaled. */
double cost_factor(const qp *p, const double *column);

#endif
