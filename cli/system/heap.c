#include "cli/system/heap.h"

#include <limits.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

enum {
    MIB = 1 << 20,
    HUGE_PAGE = 2 * MIB,
    RESERVED = 1536 * MIB,  /* of address space; untouched, it takes no memory */
    SMALL_PAGES = 256 << 10 /* a tiny solve fits here, and is spared the clearing of a huge page */
};

/* Volatile, or the compiler would remove an allocation that nothing reads. */
static void *volatile_malloc(size_t bytes)
{
    void *volatile chunk = malloc(bytes);
    return chunk;
}

void heap_prepare(void)
{
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_TOP_PAD, RESERVED);
    char *probe = volatile_malloc(MIB);
    const uintptr_t begin = (uintptr_t)probe, end = (uintptr_t)sbrk(0);
    mallopt(M_TOP_PAD, 4 * MIB);
    const bool reserved = probe && begin + RESERVED <= end && end < begin + 2 * (size_t)RESERVED;
    const size_t padding = -(begin + SMALL_PAGES) % HUGE_PAGE;
    if (reserved)
        madvise(probe + padding + SMALL_PAGES, RESERVED - 2 * HUGE_PAGE, MADV_HUGEPAGE);
    free(probe);
    /* Never used or freed: it puts the next allocation SMALL_PAGES short of the first huge page. */
    if (reserved)
        volatile_malloc(padding);
} // NOLINT(clang-analyzer-unix.Malloc)

#else

void heap_prepare(void)
{
}

#endif
