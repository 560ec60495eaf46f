/* The other names under which a solver may have met a variable: those that --write gives it, and
 * its own without blanks, as Clp and glpsol read fixed MPS. */
#ifndef IO_RESULT_READERS_ALIASES_H
#define IO_RESULT_READERS_ALIASES_H

#include "core/data/problem.h"
#include "io/text/names.h"
#include "io/text/word.h"

/* A zeroed table is not yet built. */
typedef struct {
    name_table names;
    int *variable; /* for each name; NAME_ABSENT if several have it */
} alias_table;

/* The variable with this alias, NAME_ABSENT or NAME_NO_MEMORY; or n for the variable that
 * --write makes of the constant. The first call builds the table. */
int aliases_find(alias_table *t, const qp *p, word name);

void aliases_free(alias_table *t);

#endif
