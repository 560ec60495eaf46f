/* The steps from a file to its reports, the same for one problem and for each of a batch. */
#ifndef CLI_COMMANDS_RUN_H
#define CLI_COMMANDS_RUN_H

#include "cli/options/settings.h"
#include "cli/system/watch.h"

/* Zeroed at first. */
typedef struct {
    const char *file;
    iqp_problem *problem;
    iqp_options *options; /* the settings', for this file */
    iqp_solver *solver;
    iqp_result *result;
    reading_watch watch;
} file_run;

/* Start the clock of --time-limit. */
void run_begin(file_run *r, const settings *s, const char *file);

/* Read the problem and print the reader's warnings. */
bool run_read(file_run *r, const settings *s, failure *f);

/* Read the point that the solve will start from, or that will be checked. */
bool run_read_point(file_run *r, const char *path, int purpose, failure *f);

/* After an input could not be read. If a stop was the cause, print it, give the run a result with
 * that status, and return true. */
bool run_settle_stop(file_run *r, failure *f);

/* Solve it, from the file's initial values unless the options name another start. The time that
 * reading took counts towards the limit. `shown` says whether a text report will follow, and so
 * whether a trace is of any use. */
bool run_solve(file_run *r, const settings *s, bool shown, failure *f);

/* Judge the point that was read. */
bool run_check(file_run *r, failure *f);

/* Write one report, or nothing if path is NULL. */
bool run_save(const file_run *r, const char *format, const char *path, failure *f);

void run_free(file_run *r);

#endif
