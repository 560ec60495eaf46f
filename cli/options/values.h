/* Turning an option's argument into its field of the settings. */
#ifndef CLI_OPTIONS_VALUES_H
#define CLI_OPTIONS_VALUES_H

#include "cli/options/settings.h"
#include "cli/options/table.h"

/* Returns false if the argument is not what the option takes. That of a switch is "1" or its like.
 */
bool option_store(const option_row *o, const char *argument, settings *s);

/* What it takes, in words that complete "expected ...". */
const char *option_expects(const option_row *o);

#endif
