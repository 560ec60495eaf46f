#include "io/text/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { NO_FILE = -1, GZIP_WINDOW = 16 + MAX_WBITS };

static bool is_standard_input(const byte_source *s)
{
    return s->origin.path && strcmp(s->origin.path, "-") == 0;
}

static ssize_t take(byte_source *s, void *out, size_t size)
{
    if (s->origin.path)
        return read(s->file, out, size);
    if (size > s->origin.size)
        size = s->origin.size;
    if (size > 0) {
        memcpy(out, s->origin.bytes, size);
        s->origin.bytes = (const char *)s->origin.bytes + size;
        s->origin.size -= size;
    }
    return (ssize_t)size;
}

/* If the buffer is used up, fill it: all of it, unless the input ends. */
static bool refill(byte_source *s)
{
    if (s->stream.avail_in > 0)
        return true;
    s->stream.next_in = s->buffer;
    while (!s->ended && s->stream.avail_in < sizeof s->buffer) {
        const ssize_t count =
            take(s, s->buffer + s->stream.avail_in, sizeof s->buffer - s->stream.avail_in);
        if (count < 0)
            return iqp_fail(s->diagnostics, 0, "cannot read: %s", strerror(errno));
        s->stream.avail_in += count;
        s->ended = count == 0;
    }
    return true;
}

bool source_open(byte_source *s, iqp_text_origin origin, iqp_diagnostics *d)
{
    memset(s, 0, offsetof(byte_source, buffer));
    s->origin = origin;
    s->diagnostics = d;
    s->file = NO_FILE;
    if (origin.path) {
        s->file = is_standard_input(s) ? STDIN_FILENO : open(origin.path, O_RDONLY | O_CLOEXEC);
        if (s->file == NO_FILE)
            return iqp_fail(d, 0, "cannot open: %s", strerror(errno));
    }
    if (!refill(s))
        return false;
    if (s->stream.avail_in < 2 || s->buffer[0] != 0x1f || s->buffer[1] != 0x8b)
        return true;
    s->gzip = inflateInit2(&s->stream, GZIP_WINDOW) == Z_OK;
    return s->gzip || iqp_fail_memory(d);
}

static void copy_some(z_stream *z)
{
    const uInt count = z->avail_in < z->avail_out ? z->avail_in : z->avail_out;
    memcpy(z->next_out, z->next_in, count);
    z->next_in += count;
    z->avail_in -= count;
    z->next_out += count;
    z->avail_out -= count;
}

/* A gzip file is any number of members, perhaps padded with zeros. */
static bool inflate_some(byte_source *s)
{
    z_stream *z = &s->stream;
    if (s->between_members) {
        for (; z->avail_in > 0 && *z->next_in == 0; z->avail_in--)
            z->next_in++;
        if (z->avail_in == 0)
            return true;
        inflateReset(z);
    }
    const int status = inflate(z, Z_NO_FLUSH);
    s->between_members = status == Z_STREAM_END;
    if (status == Z_OK || status == Z_STREAM_END)
        return true;
    if (status == Z_MEM_ERROR)
        return iqp_fail_memory(s->diagnostics);
    if (status == Z_BUF_ERROR)
        return iqp_fail(s->diagnostics, 0, "the gzip stream is cut short");
    return iqp_fail(s->diagnostics, 0, "the gzip stream is corrupt: %s",
                    z->msg ? z->msg : "invalid data");
}

bool source_read(byte_source *s, char *out, size_t size, size_t *count)
{
    z_stream *z = &s->stream;
    z->next_out = (Bytef *)out;
    z->avail_out = (uInt)size;
    bool ok = true;
    while (ok && z->avail_out > 0) {
        ok = refill(s);
        if (!ok || (z->avail_in == 0 && (!s->gzip || s->between_members)))
            break;
        if (s->gzip)
            ok = inflate_some(s);
        else
            copy_some(z);
    }
    *count = size - z->avail_out;
    return ok;
}

void source_close(byte_source *s)
{
    if (s->gzip)
        inflateEnd(&s->stream);
    if (s->file != NO_FILE && !is_standard_input(s))
        close(s->file);
}
