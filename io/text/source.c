#include "io/text/source.h"

#include "io/text/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NO_FILE = -1, PATIENCE_MILLISECONDS = 20 };

static bool is_standard_input(const byte_source *s)
{
    return s->origin.path && strcmp(s->origin.path, "-") == 0;
}

/* Return when reading will not block. What is already there is taken even after a stop. */
static bool await(byte_source *s)
{
    const stop_test *stop = &s->origin.stop;
    for (;;) {
        const bool stopping = stop_wanted(stop);
        const int patience = stop->wanted ? PATIENCE_MILLISECONDS : -1;
        struct pollfd input = {.fd = s->file, .events = POLLIN};
        const int ready = poll(&input, 1, stopping ? 0 : patience);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        if (stopping)
            return log_stopped(s->diagnostics);
    }
}

/* Sets *count, which is 0 only at the end. */
static bool take_from_file(byte_source *s, char *out, size_t size, size_t *count)
{
    while (await(s)) {
        const ssize_t taken = read(s->file, out, size);
        if (taken >= 0) {
            *count = (size_t)taken;
            return true;
        }
        if (errno != EINTR && errno != EAGAIN)
            return log_fail(s->diagnostics, 0, "cannot read: %s", strerror(errno));
    }
    return false;
}

static size_t take_from_memory(text_origin *origin, char *out, size_t size)
{
    if (size > origin->size)
        size = origin->size;
    if (size > 0) {
        memcpy(out, origin->bytes, size);
        origin->bytes = (const char *)origin->bytes + size;
        origin->size -= size;
    }
    return size;
}

/* If the buffer is used up, fill it: all of it, unless the input ends. */
static bool refill(byte_source *s)
{
    if (s->flow.in_left > 0)
        return true;
    s->flow.in = s->buffer;
    while (!s->ended && s->flow.in_left < sizeof s->buffer) {
        char *free_space = s->buffer + s->flow.in_left;
        const size_t size = sizeof s->buffer - s->flow.in_left;
        size_t count = 0;
        if (!s->origin.path)
            count = take_from_memory(&s->origin, free_space, size);
        else if (!take_from_file(s, free_space, size, &count))
            return false;
        s->flow.in_left += count;
        s->ended = count == 0;
    }
    return true;
}

/* An ordinary open of a named pipe would wait for a writer, deaf to any stop; poll waits too. */
static int open_at_once(const char *path)
{
    struct stat status;
    const bool is_pipe = stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
    return open(path, O_RDONLY | O_CLOEXEC | (is_pipe ? O_NONBLOCK : 0));
}

bool source_open(byte_source *s, text_origin origin, io_log *d)
{
    memset(s, 0, offsetof(byte_source, buffer));
    s->origin = origin;
    s->diagnostics = d;
    s->file = NO_FILE;
    if (origin.path) {
        s->file = is_standard_input(s) ? STDIN_FILENO : open_at_once(origin.path);
        if (s->file == NO_FILE)
            return log_fail(d, 0, "cannot open: %s", strerror(errno));
    }
    if (!refill(s))
        return false;
    const codec *c = codec_of_bytes(s->buffer, s->flow.in_left);
    return !c || unpacker_open(&s->unpacker, c, d);
}

static void copy_some(codec_flow *flow)
{
    const size_t count = flow->in_left < flow->out_left ? flow->in_left : flow->out_left;
    memcpy(flow->out, flow->in, count);
    codec_advance(flow, flow->in_left - count, flow->out_left - count);
}

static bool refuse(const byte_source *s, codec_status status)
{
    const char *name = s->unpacker.codec->name;
    switch (status) {
    case CODEC_MORE:
        return log_fail(s->diagnostics, 0, "the %s stream is cut short", name);
    case CODEC_NO_MEMORY:
        return log_no_memory(s->diagnostics);
    case CODEC_TOO_WIDE:
        return log_fail(s->diagnostics, 0,
                        "the %s stream needs a window beyond the limit of %d MiB; unpack it first",
                        name, MAX_WINDOW >> 20);
    default:
        return log_fail(s->diagnostics, 0, "the %s stream is corrupt: %s", name,
                        s->flow.cause ? s->flow.cause : "invalid data");
    }
}

/* Zeros may pad the members. */
static bool unpack_some(byte_source *s)
{
    const unpacker *u = &s->unpacker;
    codec_flow *flow = &s->flow;
    if (!s->in_member) {
        for (; flow->in_left > 0 && *flow->in == 0; flow->in_left--)
            flow->in++;
        if (flow->in_left == 0)
            return true;
        if (!u->codec->begin(u->state))
            return refuse(s, CODEC_NO_MEMORY);
    }
    const size_t before = flow->in_left + flow->out_left;
    const codec_status status = u->codec->step(u->state, flow);
    s->in_member = status == CODEC_MORE;
    const bool moved = flow->in_left + flow->out_left < before;
    return status == CODEC_END || (s->in_member && moved) || refuse(s, status);
}

bool source_read(byte_source *s, char *out, size_t size, size_t *count)
{
    codec_flow *flow = &s->flow;
    flow->out = out;
    flow->out_left = size;
    bool ok = true;
    while (ok && flow->out_left > 0) {
        ok = refill(s);
        if (!ok || (flow->in_left == 0 && !s->in_member))
            break;
        /* Input counts as work too, since any amount of it may yield nothing. */
        const size_t before = flow->in_left + flow->out_left;
        if (s->unpacker.codec)
            ok = unpack_some(s);
        else
            copy_some(flow);
        ok = ok &&
             may_proceed(&s->origin.stop, before - flow->in_left - flow->out_left, s->diagnostics);
    }
    *count = size - flow->out_left;
    return ok;
}

void source_close(byte_source *s)
{
    unpacker_close(&s->unpacker);
    if (s->file != NO_FILE && !is_standard_input(s))
        close(s->file);
}
