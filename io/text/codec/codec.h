/* The kinds of compression, behind one interface. A file is any number of members, and a codec
 * unpacks one at a time. Except for zlib, a library is loaded only when a file needs it, since
 * each that is linked slows every start of the program. */
#ifndef IO_TEXT_CODEC_CODEC_H
#define IO_TEXT_CODEC_CODEC_H

#include "io/text/diagnostic.h"

typedef enum {
    CODEC_MORE, /* the member goes on */
    CODEC_END,  /* it has ended, its checksum holds, and all of it is out */
    CODEC_CORRUPT,
    CODEC_TOO_WIDE, /* it needs a window beyond MAX_WINDOW */
    CODEC_NO_MEMORY,
} codec_status;

typedef struct {
    const char *in;
    size_t in_left;
    char *out;
    size_t out_left;
    const char *cause; /* of corruption, if the library names one */
} codec_flow;

/* One of a library's functions, and where a state keeps its address. */
typedef struct {
    const char *name;
    size_t offset;
} codec_function;

/* A state's member for a function has the function's own name and type. */
#define CODEC_MEMBER(function) __typeof__(function) *function // NOLINT(*-macro-parentheses)
#define CODEC_FUNCTION(state, function) #function, offsetof(state, function)

typedef struct {
    const char *name, *suffix;
    bool (*recognizes)(const char *head, size_t size);
    const char *library, *package;   /* NULL if it is linked */
    const codec_function *functions; /* up to one without a name */
    size_t state_size;
    /* Prepare for a member, with a state that is zeroed but for its functions or has ended one.
     * Returns false for lack of memory. */
    bool (*begin)(void *state);
    /* Unpack some of the input, which may be empty, into the room, which may not. */
    codec_status (*step)(void *state, codec_flow *flow);
    void (*release)(void *state);
} codec;

extern const codec codec_gzip, codec_bzip2, codec_xz, codec_zstd;

/* Each returns NULL if there is none: for data that begins so, or for a path that ends so. */
const codec *codec_of_bytes(const char *head, size_t size);
const codec *codec_of_path(const char *path);

static inline void codec_advance(codec_flow *flow, size_t in_left, size_t out_left)
{
    flow->in += flow->in_left - in_left;
    flow->in_left = in_left;
    flow->out += flow->out_left - out_left;
    flow->out_left = out_left;
}

/* A codec at work. */
typedef struct {
    const codec *codec;
    void *library, *state;
} unpacker;

/* Call unpacker_close even after a failure. It is safe on a zeroed struct. */
bool unpacker_open(unpacker *u, const codec *c, io_log *d);
void unpacker_close(unpacker *u);

#endif
