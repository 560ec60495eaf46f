/* The bytes of a file, of standard input or of memory, unpacked if they are compressed. */
#ifndef IO_TEXT_SOURCE_H
#define IO_TEXT_SOURCE_H

#include "io/text/codec/codec.h"
#include "io/text/origin.h"

typedef struct {
    text_origin origin; /* its bytes are those not yet taken */
    io_log *diagnostics;
    int file;
    bool ended, in_member;
    unpacker unpacker; /* zeroed if the bytes are not compressed */
    codec_flow flow;   /* its input is the unused part of buffer, compressed or not */
    char buffer[1 << 15];
} byte_source;

/* Call source_close even after a failure. */
bool source_open(byte_source *s, text_origin origin, io_log *d);

/* Sets *count, which is less than size only at the end or after a failure. */
bool source_read(byte_source *s, char *out, size_t size, size_t *count);

void source_close(byte_source *s);

#endif
