#include "cli/system/replace.h"

#include "cli/system/attributes.h"
#include "cli/system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An open file can be given a name through this folder. */
#define DESCRIPTORS "/proc/self/fd"

enum { NO_FILE = -1 };

/* A new file in the target's folder. */
typedef struct {
    int file;
    char name[PATH_MAX + 32]; /* that it has on its way to the target's */
    bool named;               /* it has it already */
} aside;

/* Where the file system allows, it has no name until it is complete, and a killed process leaves
 * nothing behind. */
static bool aside_create(aside *a, const char *target, mode_t mode)
{
    char folder[PATH_MAX];
    path_folder_of(target, folder);
    uint64_t unique; /* a process number would not do: machines may share the folder */
    if (getentropy(&unique, sizeof unique) != 0)
        unique = (uint64_t)getpid();
    snprintf(a->name, sizeof a->name, "%s/.iqpsolve-%016" PRIx64, folder, unique);
    a->named = false;
    a->file = access(DESCRIPTORS, X_OK) == 0 ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode)
                                             : NO_FILE;
    if (a->file == NO_FILE) {
        a->file = open(a->name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
        a->named = a->file != NO_FILE;
    }
    return a->file != NO_FILE;
}

static void aside_discard(const aside *a)
{
    close(a->file);
    if (a->named)
        unlink(a->name);
}

static bool aside_link(const aside *a, const char *name)
{
    char link[sizeof DESCRIPTORS + 16];
    snprintf(link, sizeof link, DESCRIPTORS "/%d", a->file);
    return linkat(AT_FDCWD, link, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

static bool aside_install(aside *a, const char *target, bool exists)
{
    if (!a->named && !exists)
        return aside_link(a, target);
    a->named = a->named || aside_link(a, a->name);
    if (!a->named || rename(a->name, target) != 0)
        return false;
    a->named = false;
    return true;
}

/* The bytes from begin up to end, to the same place. A network file system may tell of a failure
 * only when a descriptor is closed, so one is. */
static bool copy_range(int from, int to, off_t begin, off_t end)
{
    char chunk[1 << 16];
    while (begin < end) {
        const size_t size =
            end - begin < (off_t)sizeof chunk ? (size_t)(end - begin) : sizeof chunk;
        const ssize_t taken = pread(from, chunk, size, begin);
        const ssize_t written = taken > 0 ? pwrite(to, chunk, taken, begin) : taken;
        if (written <= 0)
            return false;
        begin += written;
    }
    const int copy = dup(to);
    return copy != NO_FILE && close(copy) == 0;
}

/* old is the target, open, or NO_FILE. */
static bool exchange(const char *target, int old, int contents, off_t size)
{
    aside a;
    if (!aside_create(&a, target, old == NO_FILE ? 0666 : 0600))
        return false;
    const bool done = (old == NO_FILE || attributes_copy(old, a.file)) &&
                      copy_range(contents, a.file, 0, size) &&
                      aside_install(&a, target, old != NO_FILE);
    aside_discard(&a);
    return done;
}

/* What lies beyond the old end goes first: if there is no room for it, nothing is lost yet. */
static bool overwrite(int file, off_t old_size, int contents, off_t size)
{
    if (!copy_range(contents, file, old_size, size)) {
        const int cause = errno;
        if (ftruncate(file, old_size) == 0)
            errno = cause;
        return false;
    }
    return copy_range(contents, file, 0, old_size < size ? old_size : size) &&
           ftruncate(file, size) == 0;
}

/* With O_CREAT even if it exists, so that the kernel guards a shared folder as for a shell. */
static int open_in_place(const char *target)
{
    return open(target, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
}

static bool replace(const char *target, int contents, off_t size)
{
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    if (!exists && exchange(target, NO_FILE, contents, size))
        return true;
    const int file = open_in_place(target);
    if (file == NO_FILE)
        return false;
    const bool done = (exists && old.st_nlink == 1 && exchange(target, file, contents, size)) ||
                      (fstat(file, &old) == 0 && overwrite(file, old.st_size, contents, size));
    const int cause = errno;
    close(file);
    if (!done && !exists)
        unlink(target);
    errno = cause;
    return done;
}

bool replace_contents(const char *target, int contents)
{
    struct stat staged;
    sigset_t all, before; /* a signal must not leave half a file, or the temporary name */
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const bool done = fstat(contents, &staged) == 0 && replace(target, contents, staged.st_size);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return done;
}

bool replace_is_possible(const char *target)
{
    struct stat old;
    if (stat(target, &old) == 0) {
        const int file = open_in_place(target);
        return file != NO_FILE && close(file) == 0;
    }
    aside a;
    if (errno != ENOENT || !*target || !aside_create(&a, target, 0600))
        return false;
    aside_discard(&a);
    return true;
}

bool replace_clear(const char *path)
{
    struct stat old;
    if (lstat(path, &old) != 0)
        return errno == ENOENT && *path;
    const bool special = S_ISREG(old.st_mode) && (old.st_nlink > 1 || old.st_uid != geteuid());
    return (special && truncate(path, 0) == 0) || unlink(path) == 0 || truncate(path, 0) == 0;
}
