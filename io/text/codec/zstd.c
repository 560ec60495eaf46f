#include "io/text/codec/codec.h"

#include "io/text/limits.h"

#include <string.h>
#include <zstd.h>
#include <zstd_errors.h>

typedef struct {
    CODEC_MEMBER(ZSTD_createDCtx);
    CODEC_MEMBER(ZSTD_DCtx_setParameter);
    CODEC_MEMBER(ZSTD_decompressStream);
    CODEC_MEMBER(ZSTD_getErrorCode);
    CODEC_MEMBER(ZSTD_getErrorName);
    CODEC_MEMBER(ZSTD_freeDCtx);
    ZSTD_DCtx *context;
} zstd;

static const codec_function functions[] = {{CODEC_FUNCTION(zstd, ZSTD_createDCtx)},
                                           {CODEC_FUNCTION(zstd, ZSTD_DCtx_setParameter)},
                                           {CODEC_FUNCTION(zstd, ZSTD_decompressStream)},
                                           {CODEC_FUNCTION(zstd, ZSTD_getErrorCode)},
                                           {CODEC_FUNCTION(zstd, ZSTD_getErrorName)},
                                           {CODEC_FUNCTION(zstd, ZSTD_freeDCtx)},
                                           {0}};

/* A frame of data, or one to be skipped, as pzstd puts first. */
static bool recognizes(const char *head, size_t size)
{
    return size >= 4 && (memcmp(head, "\x28\xb5\x2f\xfd", 4) == 0 ||
                         ((head[0] & 0xf0) == 0x50 && memcmp(head + 1, "\x2a\x4d\x18", 3) == 0));
}

/* A context that has ended one frame is ready for the next. */
static bool begin(void *state)
{
    zstd *z = state;
    if (z->context)
        return true;
    z->context = z->ZSTD_createDCtx();
    if (z->context)
        z->ZSTD_DCtx_setParameter(z->context, ZSTD_d_windowLogMax, __builtin_ctz(MAX_WINDOW));
    return z->context != NULL;
}

static codec_status step(void *state, codec_flow *flow)
{
    const zstd *z = state;
    ZSTD_inBuffer in = {flow->in, flow->in_left, 0};
    ZSTD_outBuffer out = {flow->out, flow->out_left, 0};
    const size_t result = z->ZSTD_decompressStream(z->context, &out, &in);
    codec_advance(flow, in.size - in.pos, out.size - out.pos);
    switch (z->ZSTD_getErrorCode(result)) {
    case ZSTD_error_no_error:
        return result == 0 ? CODEC_END : CODEC_MORE;
    case ZSTD_error_frameParameter_windowTooLarge:
        return CODEC_TOO_WIDE;
    case ZSTD_error_memory_allocation:
        return CODEC_NO_MEMORY;
    default:
        flow->cause = z->ZSTD_getErrorName(result);
        return CODEC_CORRUPT;
    }
}

static void release(void *state)
{
    const zstd *z = state;
    z->ZSTD_freeDCtx(z->context);
}

const codec codec_zstd = {"zstd",    ".zst",       recognizes, "libzstd.so.1", "libzstd1",
                          functions, sizeof(zstd), begin,      step,           release};
