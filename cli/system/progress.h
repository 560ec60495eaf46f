/* One line on standard error that is redrawn in place. Only a terminal gets it. */
#ifndef CLI_SYSTEM_PROGRESS_H
#define CLI_SYSTEM_PROGRESS_H

#include <stdbool.h>

bool progress_wanted(bool quiet);

/* A bar filled to the fraction `done`, from 0 to 1, then text. */
__attribute__((format(printf, 2, 3))) void progress_draw(double done, const char *format, ...);

/* What to write to standard error to clear the line: nothing, unless it is a terminal. */
const char *progress_eraser(void);

#endif
