/* What a reader or writer has to tell its caller: at most one error, and warnings, one of each
 * kind. A zeroed struct is empty. It owns no memory, so it can report the lack of it.
 * Messages are UTF-8 with control characters escaped, and name neither the file nor the line. */
#ifndef IO_TEXT_DIAGNOSTIC_H
#define IO_TEXT_DIAGNOSTIC_H

#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

enum { MESSAGE_SIZE = 480, WARNING_KINDS = 32 };
enum { PLACED_SIZE = PATH_MAX + MESSAGE_SIZE + 64 };

typedef struct {
    long line;        /* from 1, of the first case; 0 if no line is to blame */
    long count;       /* of cases; the text describes the first and does not give the count */
    const char *kind; /* the format that made the text */
    char text[MESSAGE_SIZE];
} log_entry;

typedef struct {
    log_entry error; /* set whenever a function that took this struct returns false */
    bool out_of_memory;
    bool stopped; /* at the caller's wish; see stop.h */
    int warning_count;
    log_entry warnings[WARNING_KINDS];
} io_log;

/* Set the error. These return false, for `return log_fail(...)`. */
__attribute__((format(printf, 3, 4))) bool log_fail(io_log *d, long line, const char *format, ...);
__attribute__((format(printf, 3, 0))) bool log_vfail(io_log *d, long line, const char *format,
                                                     va_list arguments);
bool log_no_memory(io_log *d);
bool log_stopped(io_log *d);

/* Add a warning, or only count it if one with the same format, a literal, is there already. */
__attribute__((format(printf, 3, 4))) void log_warn(io_log *d, long line, const char *format, ...);

/* Write `FILE:LINE: ` or `FILE: `, with the path escaped, and return its length. A NULL path
 * writes nothing. */
size_t place_message(char out[PLACED_SIZE], const char *path, long line);

/* The same, and then the message. */
void place_error(char out[PLACED_SIZE], const char *path, const log_entry *error);
void place_warning(char out[PLACED_SIZE], const char *path, const log_entry *warning);

/* Text from a file in single quotes, cut short with "..." if long, as an argument of a message:
 *     log_fail(d, line, "unknown row %s", quote_text(word, length).text) */
typedef struct {
    char text[72];
} quoted_text;
quoted_text quote_text(const char *text, size_t length);

#endif
