#include "io/text/load.h"

#include "io/text/archive.h"
#include "io/text/bulk.h"
#include "io/text/source.h"
#include "io/text/unicode.h"

#include <stdlib.h>
#include <string.h>

/* A chunk of UTF-16 grows by at most half, and by a pair that began in the chunk before. */
enum { CHUNK = 1 << 15, CTRL_Z = 0x1a };
_Static_assert(CHUNK / 2 * 3 + UTF8_LONGEST <= TEXT_STEP, "a decoded chunk is one step");

typedef enum { UNDECIDED, BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

typedef struct {
    loaded_text text;
    size_t capacity;
    io_log *diagnostics;
    encoding encoding;
    uint32_t high_surrogate; /* waiting for its partner, or 0 */
    bool after_return;       /* the last character was CR */
    bool stopped;            /* by Ctrl-Z */
} loader;

static long last_line(const loader *l)
{
    return text_line_at(&l->text, l->text.size);
}

static bool reserve_step(loader *l)
{
    const size_t needed = l->text.size + TEXT_STEP + 1 + TEXT_PADDING;
    if (needed <= l->capacity)
        return true;
    char *data = bulk_grow(l->text.data, l->text.size, needed + l->text.size);
    if (!data)
        return false;
    l->text.data = data;
    l->capacity = needed + l->text.size;
    return true;
}

/* Returns the length of the byte-order mark. UTF-16 without one shows by its zero bytes. */
static size_t choose_encoding(loader *l, const char *head, size_t size)
{
    l->encoding = BYTES;
    if (size >= 3 && memcmp(head, UTF8_BYTE_ORDER_MARK, 3) == 0)
        return 3;
    if (size >= 2 && (memcmp(head, "\xff\xfe", 2) == 0 || memcmp(head, "\xfe\xff", 2) == 0)) {
        l->encoding = head[0] == '\xff' ? UTF16_LITTLE : UTF16_BIG;
        return 2;
    }
    if (size >= 4 && !head[0] != !head[1] && !head[0] == !head[2] && !head[1] == !head[3])
        l->encoding = head[0] ? UTF16_LITTLE : UTF16_BIG;
    return 0;
}

/* Returns false at half a character. */
static bool append_utf16(loader *l, const char *chunk, size_t size)
{
    const unsigned char *bytes = (const unsigned char *)chunk;
    const size_t high = l->encoding == UTF16_LITTLE;
    for (size_t at = 0; at + 1 < size; at += 2) {
        uint32_t code = (uint32_t)bytes[at + high] << 8 | bytes[at + !high];
        const bool is_low = (code & 0xfc00) == 0xdc00;
        if (is_low != (l->high_surrogate != 0))
            return false;
        if (is_low)
            code = 0x10000 + ((l->high_surrogate & 0x3ff) << 10) + (code & 0x3ff);
        l->high_surrogate = !is_low && (code & 0xfc00) == 0xd800 ? code : 0;
        if (!l->high_surrogate)
            l->text.size += utf8_encode(code, l->text.data + l->text.size);
    }
    return true;
}

static void unify_line_ends(loader *l, size_t from)
{
    char *data = l->text.data;
    if (!l->after_return && !memchr(data + from, '\r', l->text.size - from))
        return;
    size_t kept = from;
    bool after_return = l->after_return;
    for (size_t at = from, end = l->text.size; at < end; at++) {
        const char c = data[at];
        if (c != '\n' || !after_return)
            data[kept++] = (char)(c == '\r' ? '\n' : c);
        after_return = c == '\r';
    }
    l->after_return = after_return;
    l->text.size = kept;
}

static bool append_chunk(loader *l, const char *chunk, size_t size)
{
    if (l->encoding == UNDECIDED && !admit_unless_archive(chunk, size, l->diagnostics))
        return false;
    if (!reserve_step(l))
        return log_no_memory(l->diagnostics);
    loaded_text *text = &l->text;
    const bool last = size < CHUNK;
    const size_t from = text->size;
    const size_t mark = l->encoding == UNDECIDED ? choose_encoding(l, chunk, size) : 0;
    bool whole = true;
    if (l->encoding == BYTES) {
        memcpy(text->data + from, chunk + mark, size - mark);
        text->size += size - mark;
    } else {
        whole = append_utf16(l, chunk + mark, size - mark) &&
                !(last && (size % 2 != 0 || l->high_surrogate));
    }
    const char *stop = memchr(text->data + from, CTRL_Z, text->size - from);
    if (stop) {
        text->size = stop - text->data;
        l->stopped = true;
    }
    unify_line_ends(l, from);
    memset(text->data + text->size, 0, 1 + TEXT_PADDING);
    const size_t clean = from + strlen(text->data + from);
    if (clean < text->size)
        return log_fail(l->diagnostics, text_line_at(text, clean),
                        "this is not a text file: it holds a zero byte");
    if (!whole && !stop)
        return log_fail(l->diagnostics, last_line(l), "the UTF-16 text holds half a character");
    return true;
}

static bool append_raw(loader *l, const char *chunk, size_t size)
{
    if (!reserve_step(l))
        return log_no_memory(l->diagnostics);
    memset(mempcpy(l->text.data + l->text.size, chunk, size), 0, TEXT_PADDING);
    l->text.size += size;
    return true;
}

static bool read_chunks(loader *l, byte_source *source, text_guard guard)
{
    char chunk[CHUNK];
    /* After Ctrl-Z a compressed stream is still followed to its checksum. */
    for (size_t size = CHUNK; size == CHUNK && (!l->stopped || source->unpacker.codec);) {
        if (!source_read(source, chunk, CHUNK, &size))
            return false;
        const size_t seen = l->text.size;
        if (l->stopped)
            continue;
        if (!l->text.data && guard.wants_raw)
            l->text.is_raw = guard.wants_raw(chunk, size);
        if (!(l->text.is_raw ? append_raw(l, chunk, size) : append_chunk(l, chunk, size)))
            return false;
        if (guard.admit && !guard.admit(guard.state, &l->text, seen, l->diagnostics))
            return false;
    }
    return true;
}

/* Into `out`, or if that is NULL only to learn *size. */
static bool decode_windows_1252(const loaded_text *text, char *out, size_t *size, stop_test *stop,
                                io_log *d)
{
    char scratch[UTF8_LONGEST];
    size_t to = 0;
    for (size_t at = 0; at < text->size; at++) {
        if (at % CHUNK == CHUNK - 1 && !may_proceed(stop, CHUNK, d))
            return false;
        to += utf8_encode(windows_1252_decode(text->data[at]), out ? out + to : scratch);
    }
    *size = to;
    return true;
}

static bool finish(loaded_text *text, stop_test stop, io_log *d)
{
    if (text->size == 0 || text->is_raw)
        return true;
    text->unended = text->data[text->size - 1] != '\n';
    if (text->unended)
        text->data[text->size++] = '\n';
    if (utf8_is_valid(text->data, text->size))
        return true;
    loaded_text decoded = {.unended = text->unended};
    if (!decode_windows_1252(text, NULL, &decoded.size, &stop, d))
        return false;
    decoded.data = bulk_zeros(decoded.size + TEXT_PADDING);
    const bool ok = decoded.data ? decode_windows_1252(text, decoded.data, &decoded.size, &stop, d)
                                 : log_no_memory(d);
    free(text->data);
    *text = decoded;
    return ok;
}

bool text_load_guarded(text_origin origin, text_guard guard, loaded_text *text, io_log *d)
{
    byte_source source;
    loader l = {.diagnostics = d};
    const bool ok = source_open(&source, origin, d) && read_chunks(&l, &source, guard) &&
                    finish(&l.text, origin.stop, d);
    source_close(&source);
    *text = l.text;
    if (!ok)
        text_free(text);
    return ok;
}

bool text_load(const char *path, stop_test stop, loaded_text *text, io_log *d)
{
    const text_origin origin = {.path = path, .stop = stop};
    return text_load_guarded(origin, (text_guard){0}, text, d);
}

bool text_decode(const void *bytes, size_t size, loaded_text *text, io_log *d)
{
    const text_origin origin = {.bytes = bytes, .size = size};
    return text_load_guarded(origin, (text_guard){0}, text, d);
}

void text_free(loaded_text *text)
{
    free(text->data);
    *text = (loaded_text){0};
}

long text_line_at(const loaded_text *text, size_t offset)
{
    long line = 1;
    for (size_t at = 0; at < offset; at++)
        line += text->data[at] == '\n';
    return line;
}
