#include "cli/system/output.h"

#include "cli/system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An open file can be given a name through this folder. */
#define DESCRIPTORS "/proc/self/fd"

bool output_is_stdout(const char *path)
{
    struct stat file, standard;
    if (!path || path_is_standard(path))
        return path != NULL;
    return stat(path, &file) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
           file.st_dev == standard.st_dev && file.st_ino == standard.st_ino;
}

bool output_is_replaced(const char *path)
{
    struct stat s;
    return !output_is_stdout(path) && (stat(path, &s) != 0 || S_ISREG(s.st_mode));
}

/* Where the file system allows, the new contents have no name until they are complete, and a
 * killed process leaves nothing behind. */
static int create_aside(output *o)
{
    const int folder_length = (int)(basename(o->target) - o->target);
    snprintf(o->temporary, sizeof o->temporary, "%.*s", folder_length, o->target);
    const int unnamed = access(DESCRIPTORS, X_OK) == 0
                            ? open(o->temporary, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                            : -1;
    uint64_t unique; /* a process number would not do: machines may share the folder */
    if (getentropy(&unique, sizeof unique) != 0)
        unique = (uint64_t)getpid();
    snprintf(o->temporary + folder_length, sizeof o->temporary - folder_length,
             ".iqpsolve-%016" PRIx64, unique);
    if (unnamed >= 0)
        return unnamed;
    const int descriptor = open(o->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    o->named = descriptor >= 0;
    return descriptor;
}

static FILE *open_aside(output *o, const struct stat *old)
{
    if (!path_resolve(o->path, o->target) || (old && access(o->target, W_OK) != 0))
        return NULL;
    const int descriptor = create_aside(o);
    if (descriptor < 0)
        return NULL;
    if (old)
        fchmod(descriptor, old->st_mode & 0777); /* not every file system has modes */
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        close(descriptor);
    return stream;
}

bool output_open(output *o, const char *path, failure *f)
{
    *o = (output){.path = path};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (output_is_stdout(path))
        o->stream = stdout;
    else if (exists && !S_ISREG(old.st_mode))
        o->stream = fopen(path, "w");
    else
        o->stream = open_aside(o, exists ? &old : NULL);
    if (o->stream)
        return true;
    fail_errno(f, path, "write");
    output_abandon(o);
    return false;
}

void output_abandon(output *o)
{
    if (o->stream && o->stream != stdout)
        fclose(o->stream);
    if (o->named)
        unlink(o->temporary);
    o->stream = NULL;
    o->named = false;
}

static bool flush(FILE *stream)
{
    return fflush(stream) == 0 && !ferror(stream);
}

static bool give_name(output *o)
{
    char link[sizeof DESCRIPTORS + 16];
    snprintf(link, sizeof link, DESCRIPTORS "/%d", fileno(o->stream));
    o->named = o->named || linkat(AT_FDCWD, link, AT_FDCWD, o->temporary, AT_SYMLINK_FOLLOW) == 0;
    return o->named;
}

static bool put_in_place(output *o)
{
    const bool aside = *o->target != '\0';
    if (!flush(o->stream) || (aside && !give_name(o)))
        return false;
    const int closed = fclose(o->stream);
    o->stream = NULL;
    return closed == 0 && (!aside || rename(o->temporary, o->target) == 0);
}

bool output_commit(output *o, failure *f)
{
    if (o->stream == stdout)
        return output_flush_stdout(f);
    if (put_in_place(o))
        return true;
    fail_errno(f, o->path, "write");
    output_abandon(o);
    return false;
}

bool output_flush_stdout(failure *f)
{
    return flush(stdout) || fail_errno(f, "standard output", "write");
}

static bool is_writable(const char *path, failure *f)
{
    struct stat s;
    /* Opening a pipe would wait for its reader, and closing it would send that reader away. */
    if (stat(path, &s) == 0 && S_ISFIFO(s.st_mode))
        return access(path, W_OK) == 0 || fail_errno(f, path, "write");
    output trial;
    if (!output_open(&trial, path, f))
        return false;
    output_abandon(&trial);
    return true;
}

/* Whether writing one would undo the other. A device takes any number of outputs. */
static bool collide(const char *a, const char *b)
{
    char first[PATH_MAX], second[PATH_MAX];
    return output_is_replaced(a) && output_is_replaced(b) && path_resolve(a, first) &&
           path_resolve(b, second) && strcmp(first, second) == 0;
}

static bool is_among(const char *path, const char *const *inputs, int count)
{
    const file_identity identity = path_identity(path);
    for (int k = 0; identity.inode && k < count; k++) {
        const file_identity input = inputs[k] ? path_identity(inputs[k]) : (file_identity){0};
        if (compare_identities(&identity, &input) == 0)
            return true;
    }
    return false;
}

bool outputs_check(const char *const *outputs, int output_count, const char *const *inputs,
                   int input_count, failure *f)
{
    for (int k = 0; k < output_count; k++) {
        const char *path = outputs[k];
        if (!path || path_is_standard(path))
            continue;
        if (is_among(path, inputs, input_count))
            return fail(f, path, "this output would overwrite an input");
        for (int other = 0; other < k; other++)
            if (outputs[other] && collide(path, outputs[other]))
                return fail(f, path, "two outputs would go to this one file");
        if (!is_writable(path, f))
            return false;
    }
    return true;
}
