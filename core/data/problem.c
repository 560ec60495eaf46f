#include "core/data/problem.h"

#include <stdlib.h>

void sparse_matrix_free(const sparse_matrix *a)
{
    free(a->start);
    free(a->index);
    free(a->value);
}

void qp_free(qp *p)
{
    free(p->name);
    free(p->g);
    sparse_matrix_free(&p->G);
    sparse_matrix_free(&p->A);
    free(p->lower);
    free(p->upper);
    free(p->name_text);
    free(p->name_start);
    *p = (qp){0};
}
