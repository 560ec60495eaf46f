/* Knowing what an earlier run finished. In --output-dir, a problem's last file is STEM.done, a
 * summary of that one problem; with no such folder the --summary file serves. A row holds good
 * while its fingerprint does. */
#ifndef CLI_COMMANDS_BATCH_RESUME_H
#define CLI_COMMANDS_BATCH_RESUME_H

#include "cli/commands/batch/inputs.h"
#include "io/result/table/summary.h"

#define RECORD_EXTENSION "done"

typedef struct {
    char text[24];
} fingerprint;

/* Of the contents of the file and of any names beside it, and the options that bear on the
 * result or its reports. Empty unless they are regular files, read before the stop. */
fingerprint fingerprint_of(const char *path, const settings *s, stop_test stop);

/* Set rows[k], for free(), for each input whose earlier result holds good. Whatever cannot be
 * read, for lack of memory too, is simply solved again. */
void resume_collect(const input_list *inputs, const settings *s, summary_row **rows);

#endif
