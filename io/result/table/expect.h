/* Known results, and how a batch's rows compare with them. */
#ifndef IO_RESULT_TABLE_EXPECT_H
#define IO_RESULT_TABLE_EXPECT_H

#include "io/result/table/summary.h"
#include "io/text/names.h"

/* The words of the comparison column. Only "worse" fails a batch. */
#define EXPECT_MATCHED "matched"
#define EXPECT_BETTER "better"
#define EXPECT_WORSE "worse"
#define EXPECT_UNLISTED "unlisted"

typedef struct {
    summary_table table;
    name_table keys;                /* every way of naming a row */
    const summary_row **row_of_key; /* NULL where a key could mean two files */
} expectations;

/* Takes the table over, and refuses a status that is none of ours. Free e in either case. */
bool expect_index(expectations *e, summary_table table, io_log *d);

/* Set the row's expected_status, expected_objective and comparison; the strings stay e's.
 * Its entry is the one whose path ends most like its own; failing that, the one with its base name
 * less the extensions, in any case; failing that, the one with its problem's name. */
void expect_compare(const expectations *e, summary_row *row);

/* Whether a row that has been compared beats a known global optimum, as no right result can. */
bool expect_is_contradicted(const summary_row *row);

void expect_free(expectations *e);

#endif
