#include "io/text/bulk.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Clearing a huge page costs about as much as the faults of an eighth of it. */
enum { HUGE_PAGE = 2 << 20, LARGE = HUGE_PAGE / 8 };

void *bulk_new(size_t size)
{
    if (size < LARGE)
        return malloc(size);
    const size_t rounded = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    void *chunk = aligned_alloc(HUGE_PAGE, rounded);
    if (chunk)
        madvise(chunk, rounded, MADV_HUGEPAGE); /* only advice, so it may fail */
    return chunk;
}

void *bulk_zeros(size_t size)
{
    void *chunk = bulk_new(size);
    return chunk ? memset(chunk, 0, size) : NULL;
}

void *bulk_grow(void *chunk, size_t used, size_t size)
{
    if (size < LARGE)
        return realloc(chunk, size);
    if (malloc_usable_size(chunk) >= size)
        return chunk; /* It was rounded up. */
    void *grown = bulk_new(size);
    if (grown && chunk) {
        memcpy(grown, chunk, used);
        free(chunk);
    }
    return grown;
}
