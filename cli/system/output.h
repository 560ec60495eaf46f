/* Output files. A regular file is written aside and renamed into place, so that a reader sees the
 * old contents or all of the new; links and permissions are kept. A device or pipe is written
 * directly, and "-" is standard output. */
#ifndef CLI_SYSTEM_OUTPUT_H
#define CLI_SYSTEM_OUTPUT_H

#include "cli/system/messages.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *path;
    char target[PATH_MAX];         /* the file to replace; empty if stream is written directly */
    char temporary[PATH_MAX + 32]; /* the name that the new contents have on their way there */
    bool named;                    /* they have it already */
} output;

bool output_open(output *o, const char *path, failure *f);

/* Each of these ends the output. After a failure or output_abandon the old file is as it was. */
bool output_commit(output *o, failure *f);
void output_abandon(output *o);

/* Whether path is "-" or another name of standard output. NULL is not. */
bool output_is_stdout(const char *path);

/* Whether path is written aside and renamed, and so may be written more than once. */
bool output_is_replaced(const char *path);

/* Before any work: can each output be written, and is it neither an input nor another output?
 * NULL entries are skipped. */
bool outputs_check(const char *const *outputs, int output_count, const char *const *inputs,
                   int input_count, failure *f);

bool output_flush_stdout(failure *f);

#endif
