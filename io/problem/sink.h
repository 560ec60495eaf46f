/* Buffered output, gzipped on request. After a failure all else is dropped until sink_close. */
#ifndef IO_PROBLEM_SINK_H
#define IO_PROBLEM_SINK_H

#include "io/text/diagnostic.h"

#include <stdio.h>

#define ZLIB_CONST
#include <zlib.h>

typedef struct {
    FILE *file;
    bool gzip;
    int error; /* errno of the first failed write, or 0 */
    z_stream stream;
    size_t flushed, used; /* bytes before the buffer, and in it */
    char buffer[1 << 15];
} byte_sink;

/* If this fails, for lack of memory, there is nothing to close. */
bool sink_open(byte_sink *s, FILE *file, bool gzip, io_log *d);

void sink_text(byte_sink *s, const char *text);
void sink_number(byte_sink *s, double value);

/* Each of the texts, of which the last is NULL. */
void sink_texts(byte_sink *s, const char *const *texts);
#define PUT(s, ...) sink_texts(s, (const char *const[]){__VA_ARGS__, NULL})

/* Bytes written so far, before compression. */
static inline size_t sink_position(const byte_sink *s)
{
    return s->flushed + s->used;
}

/* Flush the file and report any failure. */
bool sink_close(byte_sink *s, io_log *d);

#endif
