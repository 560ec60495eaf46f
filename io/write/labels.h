/* The names under which a problem is written: its own, wherever the format can hold them. */
#ifndef IO_WRITE_LABELS_H
#define IO_WRITE_LABELS_H

#include "core/problem.h"
#include "io/text/names.h"
#include "io/text/word.h"

/* Clp's limit, which is the lowest among the common readers. */
enum { LONGEST_LABEL = 159 };

typedef struct {
    int n;
    iqp_names variables, rows;
    int *number;                       /* n + m, each in one of the two tables */
    char objective[IQP_INVENTED_SIZE]; /* no row has this name */
    char problem[LONGEST_LABEL + 1];   /* one word, perhaps empty */
} label_set;

/* A name is kept if it is one short word, met for the first time, that `allowed` accepts. The
 * others are replaced, with a warning. Call labels_free even after a failure. */
bool labels_choose(label_set *labels, const iqp_problem *p, bool (*allowed)(word name),
                   iqp_diagnostics *d);

/* In the problem's numbering. */
static inline const char *label_of(const label_set *labels, int k)
{
    return iqp_names_text(k < labels->n ? &labels->variables : &labels->rows, labels->number[k]);
}

void labels_free(label_set *labels);

#endif
