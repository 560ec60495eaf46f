/* The names of an .nl file's variables and rows, which lie beside it in STUB.col and STUB.row. */
#ifndef IO_PROBLEM_NL_NAMES_H
#define IO_PROBLEM_NL_NAMES_H

#include "io/problem/draft.h"

#include <limits.h>

/* Whether the model, which may be NULL, has a file with this extension beside it, plain or packed
 * as the model is. */
bool nl_find_names(const char *model, const char *extension, char path[PATH_MAX]);

/* Name the draft's variables and rows, if the files are there. One that does not fit the problem
 * is passed over with a warning. *text, at first zeroed, is for the caller to free. */
void nl_read_names(draft *d, int objectives, loaded_text *text);

#endif
