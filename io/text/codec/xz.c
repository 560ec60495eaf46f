#include "io/text/codec/codec.h"

#include "io/text/limits.h"

#include <lzma.h>
#include <string.h>

/* The library's limit covers its tables too. */
enum { MOST_MEMORY = MAX_WINDOW + (1 << 20) };

typedef struct {
    CODEC_MEMBER(lzma_stream_decoder);
    CODEC_MEMBER(lzma_code);
    CODEC_MEMBER(lzma_end);
    lzma_stream stream;
} xz;

static const codec_function functions[] = {{CODEC_FUNCTION(xz, lzma_stream_decoder)},
                                           {CODEC_FUNCTION(xz, lzma_code)},
                                           {CODEC_FUNCTION(xz, lzma_end)},
                                           {0}};

static bool recognizes(const char *head, size_t size)
{
    static const char mark[] = {'\xfd', '7', 'z', 'X', 'Z', '\0'};
    return size >= sizeof mark && memcmp(head, mark, sizeof mark) == 0;
}

static bool begin(void *state)
{
    xz *x = state;
    return x->lzma_stream_decoder(&x->stream, MOST_MEMORY, 0) == LZMA_OK;
}

static codec_status step(void *state, codec_flow *flow)
{
    xz *x = state;
    x->stream.next_in = (const uint8_t *)flow->in;
    x->stream.avail_in = flow->in_left;
    x->stream.next_out = (uint8_t *)flow->out;
    x->stream.avail_out = flow->out_left;
    const lzma_ret status = x->lzma_code(&x->stream, LZMA_RUN);
    codec_advance(flow, x->stream.avail_in, x->stream.avail_out);
    flow->cause = status == LZMA_OPTIONS_ERROR ? "options that this liblzma does not know" : NULL;
    switch (status) {
    case LZMA_OK:
    case LZMA_BUF_ERROR:
        return CODEC_MORE;
    case LZMA_STREAM_END:
        return CODEC_END;
    case LZMA_MEMLIMIT_ERROR:
        return CODEC_TOO_WIDE;
    case LZMA_MEM_ERROR:
        return CODEC_NO_MEMORY;
    default:
        return CODEC_CORRUPT;
    }
}

static void release(void *state)
{
    xz *x = state;
    x->lzma_end(&x->stream);
}

const codec codec_xz = {"xz",      ".xz",      recognizes, "liblzma.so.5", "liblzma5",
                        functions, sizeof(xz), begin,      step,           release};
