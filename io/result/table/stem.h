/* The name that a problem goes by in tables and output folders. */
#ifndef IO_RESULT_TABLE_STEM_H
#define IO_RESULT_TABLE_STEM_H

#include "io/problem/format.h"

#include <string.h>

/* The length of a file's base name without the extensions of compression and of a format. */
static inline size_t stem_length(const char *name)
{
    size_t length = strlen(name) - compression_suffix(name);
    if (format_of_path(name) != FORMAT_AUTO)
        while (name[--length] != '.')
            continue;
    return length;
}

#endif
