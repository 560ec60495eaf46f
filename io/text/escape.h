/* Making text from a file harmless on a terminal. Control characters become \n, \t, \r or \x1b;
 * C1 controls, line separators and marks that reorder text become \u202e; a byte that is not
 * UTF-8 becomes \xff. All else, the backslash included, stays as it is. */
#ifndef IO_TEXT_ESCAPE_H
#define IO_TEXT_ESCAPE_H

#include <stddef.h>
#include <stdio.h>

/* Write as many whole characters as fit in size > 0 bytes with a NUL. Like snprintf, returns the
 * length that all of them need. */
size_t escape_text(char *out, size_t size, const char *text);

void print_escaped(FILE *out, const char *text);

/* The columns that the escaped text takes: none for a combining mark, two for a wide character. */
size_t escaped_width(const char *text);

#endif
