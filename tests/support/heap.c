#include "tests/support/heap.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

heap_record heap;

static bool must_fail(void)
{
    heap.calls++;
    return atomic_fetch_sub(&heap.until_failure, 1) == 1;
}

static void *counted(void *chunk)
{
    heap.live += chunk != NULL;
    return chunk;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *chunk, size_t size), *__wrap_realloc(void *chunk, size_t size);
void *__real_aligned_alloc(size_t step, size_t size),
    *__wrap_aligned_alloc(size_t step, size_t size);
char *__wrap_strdup(const char *text);
void __real_free(void *chunk), __wrap_free(void *chunk);

void *__wrap_malloc(size_t size)
{
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *chunk, size_t size)
{
    if (!chunk)
        return __wrap_malloc(size);
    return must_fail() ? NULL : __real_realloc(chunk, size);
}

void *__wrap_aligned_alloc(size_t step, size_t size)
{
    return must_fail() ? NULL : counted(__real_aligned_alloc(step, size));
}

char *__wrap_strdup(const char *text)
{
    char *copy = __wrap_malloc(strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void __wrap_free(void *chunk)
{
    heap.live -= chunk != NULL;
    __real_free(chunk);
}
/* NOLINTEND(bugprone-reserved-identifier) */
