#include "io/problem/sink.h"

#include "io/text/number.h"

#include <errno.h>
#include <string.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8 };

bool sink_open(byte_sink *s, FILE *file, bool gzip, io_log *d)
{
    memset(s, 0, offsetof(byte_sink, buffer));
    s->file = file;
    s->gzip = gzip;
    if (gzip && deflateInit2(&s->stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                             MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return log_no_memory(d);
    return true;
}

static void note_failure(byte_sink *s)
{
    s->error = errno ? errno : EIO;
}

static void write_bytes(byte_sink *s, const void *bytes, size_t size)
{
    errno = 0;
    if (!s->error && fwrite(bytes, 1, size, s->file) != size)
        note_failure(s);
}

static void write_packed(byte_sink *s, int mode)
{
    Bytef packed[sizeof s->buffer];
    s->stream.next_in = (const Bytef *)s->buffer;
    s->stream.avail_in = (uInt)s->used;
    do {
        s->stream.next_out = packed;
        s->stream.avail_out = sizeof packed;
        deflate(&s->stream, mode);
        write_bytes(s, packed, sizeof packed - s->stream.avail_out);
    } while (s->stream.avail_out == 0);
}

static void drain(byte_sink *s, int mode)
{
    if (s->gzip && !s->error)
        write_packed(s, mode);
    else
        write_bytes(s, s->buffer, s->used);
    s->flushed += s->used;
    s->used = 0;
}

void sink_text(byte_sink *s, const char *text)
{
    for (; *text; text++) {
        if (s->used == sizeof s->buffer)
            drain(s, Z_NO_FLUSH);
        s->buffer[s->used++] = *text;
    }
}

void sink_texts(byte_sink *s, const char *const *texts)
{
    for (; *texts; texts++)
        sink_text(s, *texts);
}

void sink_number(byte_sink *s, double value)
{
    if (sizeof s->buffer - s->used < NUMBER_SIZE)
        drain(s, Z_NO_FLUSH);
    s->used += format_number(value, s->buffer + s->used);
}

bool sink_close(byte_sink *s, io_log *d)
{
    drain(s, Z_FINISH);
    if (s->gzip)
        deflateEnd(&s->stream);
    if (!s->error && fflush(s->file) != 0)
        note_failure(s);
    return !s->error || log_fail(d, 0, "cannot write: %s", strerror(s->error));
}
