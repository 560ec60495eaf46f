/* Where the bytes of a text come from. */
#ifndef IO_TEXT_ORIGIN_H
#define IO_TEXT_ORIGIN_H

#include "io/text/stop.h"

/* A path, or if that is NULL the bytes of a file. */
typedef struct {
    const char *path;
    const void *bytes;
    size_t size;
    stop_test stop;
} text_origin;

#endif
