/* Options as AMPL's protocol passes them: key=value words, where a key is the name of a row of the
 * option table with _ for -. */
#ifndef CLI_OPTIONS_KEYWORDS_H
#define CLI_OPTIONS_KEYWORDS_H

#include "cli/options/settings.h"
#include "cli/options/table.h"

#include <stdio.h>

/* Store the words of the environment variable, then those after the first operand. Returns false
 * after printing what is wrong. */
bool keywords_read(const option_table *table, settings *s);

/* The answer to -=. */
void print_keywords(FILE *out);

#endif
