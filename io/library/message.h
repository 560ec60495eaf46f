/* What the last call on one of the library's objects had to say. Zeroed, it is nothing. */
#ifndef IO_LIBRARY_MESSAGE_H
#define IO_LIBRARY_MESSAGE_H

#include "core/include/iqp.h"
#include "io/text/diagnostic.h"

typedef struct {
    char *of_file;            /* what a reader or a writer said; from malloc, or NULL */
    char error[MESSAGE_SIZE]; /* anything else, which needs no allocation */
} message;

/* Also frees what it holds. Returns IQP_OK. */
int message_clear(message *m);

const char *message_text(const message *m);

/* These return the error code, for `return message_fail(...)`. */
__attribute__((format(printf, 3, 4))) int message_fail(message *m, int code, const char *format,
                                                       ...);
int message_no_memory(message *m);
#define BAD_ARGUMENT(m, ...) message_fail(m, IQP_ERROR_ARGUMENT, __VA_ARGS__)

/* For entry `index` of an array that should have held a finite number. */
int message_not_finite(message *m, const char *array, long index, double value);

/* Take over the warnings of a reader or writer of `path`, which may be NULL, if it succeeded,
 * or else its error. */
int message_relay(message *m, bool succeeded, const io_log *d, const char *path);

/* From errno. */
int message_cannot_write(message *m, const char *path);

/* Close a file. Returns false, with errno set, if that or any write has failed. */
static inline bool close_intact(FILE *stream)
{
    const bool intact = !ferror(stream);
    return fclose(stream) == 0 && intact;
}

#endif
