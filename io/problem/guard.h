/* The limits on words, lines and blank space, applied while a file is still being unpacked. */
#ifndef IO_PROBLEM_GUARD_H
#define IO_PROBLEM_GUARD_H

#include "io/problem/options.h"
#include "io/text/load.h"

typedef struct {
    file_format format; /* if AUTO, the text decides once it matters */
    /* Where the runs begin that reach the end of the text seen so far. */
    size_t line, word, lp_word, blanks;
} length_guard;

/* The function of an text_guard whose state is a length_guard, zeroed but for the format. */
bool guard_lengths(void *state, const loaded_text *text, size_t seen, io_log *d);

#endif
