/* The name that a problem goes by in tables and output folders. */
#ifndef IO_TABLE_STEM_H
#define IO_TABLE_STEM_H

#include "io/read/read.h"

#include <string.h>

/* The length of a file's base name without .gz and the extension of a problem format. */
static inline size_t stem_length(const char *name)
{
    size_t length = strlen(name) - (iqp_path_is_gzip(name) ? strlen(".gz") : 0);
    if (iqp_format_of_path(name) != IQP_FORMAT_AUTO)
        while (name[--length] != '.')
            continue;
    return length;
}

#endif
