/* JSON written as it goes, with no tree in memory. The outermost object has a member on each line
 * and its lists an element on each line; anything deeper stays on one line.
 * A key is a literal that needs no escaping, or NULL outside an object. */
#ifndef IO_RESULT_EMIT_H
#define IO_RESULT_EMIT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    FILE *out;
    int depth;
    bool in_list; /* the open container of depth 2 is a list */
    bool started; /* the innermost container holds something */
} emitter;

/* The bracket is { or [, and then } or ]. */
void emit_open(emitter *e, const char *key, char bracket);
void emit_close(emitter *e, char bracket);

/* NULL gives null, and a byte that is not UTF-8 gives U+FFFD. */
void emit_string(emitter *e, const char *key, const char *text);

/* An infinity or NAN gives null. */
void emit_number(emitter *e, const char *key, double value);

void emit_count(emitter *e, const char *key, int64_t count);
void emit_digits(emitter *e, const char *key, const char *digits);
void emit_flag(emitter *e, const char *key, bool flag);

#endif
