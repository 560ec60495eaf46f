#include "cli/system/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

enum {
    MIB = 1 << 20,
    HUGE_PAGE = 2 * MIB,
    RESERVED = 256 * MIB,   /* of address space; untouched, it takes no memory */
    SMALL_PAGES = 256 << 10 /* a tiny solve fits here, and is spared the clearing of a huge page */
};

/* Volatile, or the compiler would remove an allocation that nothing reads. */
static void *volatile_malloc(size_t bytes)
{
    void *volatile block = malloc(bytes);
    return block;
}

void heap_prepare(void)
{
    mallopt(M_MMAP_THRESHOLD, 32 * MIB); /* the most that glibc takes */
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_TOP_PAD, RESERVED);
    char *probe = volatile_malloc(MIB);
    const uintptr_t begin = (uintptr_t)probe, end = (uintptr_t)sbrk(0);
    mallopt(M_TOP_PAD, 4 * MIB);
    const size_t small = SMALL_PAGES, skipped = -(begin + small) % HUGE_PAGE;
    if (probe && begin < end && end - begin >= RESERVED && end - begin < 2 * (size_t)RESERVED) {
        madvise(probe + skipped + small, RESERVED - 2 * HUGE_PAGE, MADV_HUGEPAGE);
        /* Keep the probe, untouched, as the padding that ends SMALL_PAGES short of a huge page. */
        free(probe);
        (void)volatile_malloc(skipped); // NOLINT(clang-analyzer-unix.Malloc)
        return;
    }
    free(probe);
}

#else

void heap_prepare(void)
{
}

#endif
