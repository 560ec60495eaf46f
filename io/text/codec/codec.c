#include "io/text/codec/codec.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const codec *const codecs[] = {&codec_gzip, &codec_bzip2, &codec_xz, &codec_zstd, NULL};

const codec *codec_of_bytes(const char *head, size_t size)
{
    const codec *const *c = codecs;
    while (*c && !(*c)->recognizes(head, size))
        c++;
    return *c;
}

const codec *codec_of_path(const char *path)
{
    const char *suffix = strrchr(path, '.');
    for (const codec *const *c = codecs; suffix && *c; c++)
        if (strcasecmp(suffix, (*c)->suffix) == 0)
            return *c;
    return NULL;
}

static bool load(unpacker *u, const codec *c, void *state)
{
    u->library = dlopen(c->library, RTLD_LAZY | RTLD_LOCAL);
    if (!u->library)
        return false;
    for (const codec_function *f = c->functions; f->name; f++) {
        void *address = dlsym(u->library, f->name);
        if (!address)
            return false;
        memcpy((char *)state + f->offset, &address, sizeof address);
    }
    return true;
}

bool unpacker_open(unpacker *u, const codec *c, io_log *d)
{
    *u = (unpacker){.state = calloc(1, c->state_size)};
    if (!u->state)
        return log_no_memory(d);
    if (c->library && !load(u, c, u->state))
        return log_fail(d, 0, "cannot unpack %s (%s); install Debian's %s, or unpack the file",
                        c->name, dlerror(), c->package);
    u->codec = c;
    return true;
}

void unpacker_close(unpacker *u)
{
    if (u->codec)
        u->codec->release(u->state);
    free(u->state);
    if (u->library)
        dlclose(u->library);
    *u = (unpacker){0};
}
