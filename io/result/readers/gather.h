/* What the solution parsers share: a point that is being filled in. A function that returns false
 * has set the error. */
#ifndef IO_RESULT_READERS_GATHER_H
#define IO_RESULT_READERS_GATHER_H

#include "core/data/options.h"
#include "io/result/point_use.h"
#include "io/result/readers/aliases.h"
#include "io/result/readers/lines.h"
#include "io/result/readers/objective.h"
#include "io/result/readers/precision.h"

typedef struct {
    const qp *problem;
    io_log *d;
    stop_test stop;
    bool nameless_nl; /* the problem is from an .nl file without names */
    name_table variables, rows;
    alias_table aliases;

    user_point point; /* all of its arrays are there */
    bool has_multipliers, has_states;
    precision printing;
    stated_objective objective;
    bool omits_zeros; /* as a habit of the writer, so that a missing value needs no warning */

    long strangers; /* variables of the file that the problem lacks, and the first of them */
    long stranger_line;
    quoted_text stranger;
    bool misfit; /* the error is that the file, sound in itself, has no point of this problem */
} gathering;

/* For a gathering that has its problem, diagnostics and stop. Call gather_free in any case. */
bool gather_begin(gathering *g);

/* Whether the problem has a variable, or a row, of exactly this name. */
bool gather_knows(const gathering *g, bool row, word name);

/* Sets *k to the name's number in problem.h; or to NONE, with a warning. */
bool gather_find(gathering *g, bool row, word name, long line, int *k);

/* Refuses a word that is no finite number; warns if x_j has a value already. */
bool gather_value(gathering *g, int j, word printed, long line);

/* The two together, for a variable. */
bool gather_named(gathering *g, word name, word printed, long line);

/* For a file whose values go by position: refuse it for having so many. */
bool gather_wrong_size(gathering *g, int columns, long line);

/* Refuse the line, or the end of the file, for not being what was expected. */
bool gather_expected(gathering *g, const line_reader *r, const char *what);

/* Refuse a file in which the solver says that it has no point. */
bool gather_no_point(gathering *g, const line_reader *r);

/* Judge whether the names and the objective fit, settle the values that were left out, and keep
 * only the arrays that the file filled. */
bool gather_finish(gathering *g, point_use use);

/* Frees all but the point. */
void gather_free(gathering *g);

#endif
