/* What a reader or writer has to tell its caller: at most one error, and warnings, one of each
 * kind. A zeroed struct is empty. It owns no memory, so it can report the lack of it.
 * Messages are UTF-8 with control characters escaped, and name neither the file nor the line. */
#ifndef IO_TEXT_DIAGNOSTIC_H
#define IO_TEXT_DIAGNOSTIC_H

#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

enum { IQP_MESSAGE_SIZE = 480, IQP_WARNING_KINDS = 32 };
enum { IQP_PLACED_SIZE = PATH_MAX + IQP_MESSAGE_SIZE + 64 };

typedef struct {
    long line;        /* from 1, of the first case; 0 if no line is to blame */
    long count;       /* of cases; the text describes the first and does not give the count */
    const char *kind; /* the format that made the text */
    char text[IQP_MESSAGE_SIZE];
} iqp_message;

typedef struct {
    iqp_message error; /* set whenever a function that took this struct returns false */
    bool out_of_memory;
    bool stopped; /* at the caller's wish; see stop.h */
    int warning_count;
    iqp_message warnings[IQP_WARNING_KINDS];
} iqp_diagnostics;

/* Set the error. These return false, for `return iqp_fail(...)`. */
__attribute__((format(printf, 3, 4))) bool iqp_fail(iqp_diagnostics *d, long line,
                                                    const char *format, ...);
__attribute__((format(printf, 3, 0))) bool iqp_vfail(iqp_diagnostics *d, long line,
                                                     const char *format, va_list arguments);
bool iqp_fail_memory(iqp_diagnostics *d);
bool iqp_fail_stopped(iqp_diagnostics *d);

/* Add a warning, or only count it if one with the same format, a literal, is there already. */
__attribute__((format(printf, 3, 4))) void iqp_warn(iqp_diagnostics *d, long line,
                                                    const char *format, ...);

/* Write `FILE:LINE: ` or `FILE: `, with the path escaped, and return its length. A NULL path
 * writes nothing. */
size_t iqp_place(char out[IQP_PLACED_SIZE], const char *path, long line);

/* The same, and then the message. */
void iqp_place_error(char out[IQP_PLACED_SIZE], const char *path, const iqp_message *error);
void iqp_place_warning(char out[IQP_PLACED_SIZE], const char *path, const iqp_message *warning);

/* Text from a file in single quotes, cut short with "..." if long, as an argument of a message:
 *     iqp_fail(d, line, "unknown row %s", iqp_quote(word, length).text) */
typedef struct {
    char text[72];
} iqp_quoted;
iqp_quoted iqp_quote(const char *text, size_t length);

#endif
