#include "cli/system/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 20, LONGEST_LINE = 160, USUAL_COLUMNS = 80 };

bool progress_wanted(bool quiet)
{
    const char *terminal = getenv("TERM");
    return !quiet && isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

const char *progress_eraser(void)
{
    return progress_wanted(false) ? "\r\033[K" : "";
}

static int columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col
                                                                       : USUAL_COLUMNS;
}

void progress_draw(double done, const char *format, ...)
{
    char line[LONGEST_LINE] = "[", *next = line + 1;
    for (int k = 0; k < BAR_WIDTH; k++)
        *next++ = k + 0.5 <= done * BAR_WIDTH ? '#' : '.';
    next = stpcpy(next, "] ");
    const int width = columns() - 1;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(next, sizeof line - (next - line), format, arguments);
    va_end(arguments);
    /* A line that wrapped could not be drawn over. The bar is the first thing to go. */
    fprintf(stderr, "\r%.*s\033[K", width, (int)strlen(line) > width ? next : line);
}
