/* Errors and warnings, on standard error as `iqpsolve: FILE:LINE: what is wrong`. Each is one
 * write, so the lines of parallel jobs do not mix. A file may be NULL. */
#ifndef CLI_SYSTEM_MESSAGES_H
#define CLI_SYSTEM_MESSAGES_H

#include "io/text/diagnostic.h"

/* An error that is not yet printed: a batch also keeps it for its summary. */
typedef struct {
    char text[PLACED_SIZE];
} failure;

/* These return false, for `return fail(...)`. */
__attribute__((format(printf, 3, 4))) bool fail(failure *f, const char *file, const char *format,
                                                ...);
bool fail_memory(failure *f, const char *file);
bool fail_errno(failure *f, const char *file, const char *action);
bool print_failure(const failure *f);
__attribute__((format(printf, 2, 3))) bool complain(const char *file, const char *format, ...);

/* Take over a message about `file`, which is NULL if the message names it: print its lines as
 * warnings if the work succeeded, or else keep it as the error. Returns succeeded. */
bool relay(bool succeeded, const char *message, const char *file, failure *f);

#endif
