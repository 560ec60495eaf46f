/* The names under which a problem is written: its own, wherever the format can hold them. */
#ifndef IO_PROBLEM_LABELS_H
#define IO_PROBLEM_LABELS_H

#include "core/data/problem.h"
#include "io/problem/spelling.h"
#include "io/text/names.h"

typedef struct {
    const spelling *rules;
    int n;
    name_table variables, rows;
    int *number;                        /* n + m, each in one of the two tables */
    char objective[INVENTED_SIZE];      /* no row has this name */
    char problem[LONGEST_MPS_NAME + 1]; /* one word, perhaps empty */
} label_set;

/* A name is kept if the rules allow it and it is met for the first time. The others are replaced,
 * with a warning. Call labels_free even after a failure. */
bool labels_choose(label_set *labels, const qp *p, const spelling *rules, io_log *d);

/* Add a name for a row or variable that the problem lacks: the stem, which must be allowed, and the
 * suffix; or if that is too long or in use, one made of the position, from 1. Returns its number in
 * the table, or NAME_NO_MEMORY. */
int labels_add(label_set *labels, bool of_row, const char *stem, const char *suffix, int position);

/* The same for the variable, after the problem's n, that stands for its constant. */
static inline int labels_add_constant(label_set *labels, int n)
{
    return labels_add(labels, false, "constant", "", n + 1);
}

/* In the problem's numbering. */
static inline const char *label_of(const label_set *labels, int k)
{
    return names_text(k < labels->n ? &labels->variables : &labels->rows, labels->number[k]);
}

void labels_free(label_set *labels);

#endif
