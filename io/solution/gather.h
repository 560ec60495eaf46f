/* What the two solution parsers share: a point that is being filled in by name. */
#ifndef IO_SOLUTION_GATHER_H
#define IO_SOLUTION_GATHER_H

#include "core/options.h"
#include "core/problem.h"
#include "io/text/load.h"
#include "io/text/names.h"

typedef struct {
    const iqp_problem *problem;
    iqp_names variables, rows;
    iqp_point point; /* all three arrays are there */
    bool has_multipliers, has_states;
    iqp_diagnostics *d;
} gathering;

/* The name's number in problem.h; or IQP_NONE, with a warning. */
int gather_find(gathering *g, bool row, const char *name, size_t length, long line);

/* Refuses a value that is not finite; warns if x_j has one already. */
bool gather_value(gathering *g, int j, double value, long line);

bool gather_json(gathering *g, const iqp_text *text);
bool gather_sol(gathering *g, const iqp_text *text);

#endif
