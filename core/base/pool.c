#include "core/base/pool.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(at, bytes) ((void)(at), (void)(bytes))
#define ASAN_UNPOISON_MEMORY_REGION(at, bytes) ((void)(at), (void)(bytes))
#endif

/* Each piece is a cache line longer than a power of two, or all would compete for the same lines.
 */
enum { LEAST_GRADE = 6, LEAST_CHUNK = 1 << 18 };

struct pool_link {
    pool_link *next;
};

int pool_grade(size_t bytes)
{
    return bytes <= CACHE_LINE + (1 << LEAST_GRADE)
               ? LEAST_GRADE
               : POOL_GRADES - __builtin_clzll(bytes - CACHE_LINE - 1);
}

static size_t piece_bytes(int grade)
{
    return ((size_t)1 << grade) + CACHE_LINE;
}

static bool add_chunk(pool *p, size_t bytes)
{
    pool_link *chunk = malloc(CACHE_LINE + bytes);
    if (!chunk)
        return false;
    chunk->next = p->chunks;
    p->chunks = chunk;
    p->uncut = (char *)chunk + CACHE_LINE;
    p->total += bytes - p->left;
    p->left = bytes;
    ASAN_POISON_MEMORY_REGION(p->uncut, bytes);
    return true;
}

void *pool_take(pool *p, size_t bytes)
{
    const int grade = pool_grade(bytes);
    void *piece = p->spare[grade];
    if (piece) {
        p->spare[grade] = p->spare[grade]->next;
    } else {
        const size_t whole = piece_bytes(grade);
        if (whole > p->left &&
            !add_chunk(p, whole + p->total / 2 / CACHE_LINE * CACHE_LINE + LEAST_CHUNK))
            return NULL;
        piece = p->uncut;
        p->uncut += whole;
        p->left -= whole;
    }
    ASAN_UNPOISON_MEMORY_REGION(piece, bytes);
    return piece;
}

void pool_give(pool *p, void *piece, int grade)
{
    pool_link *link = piece;
    link->next = p->spare[grade];
    p->spare[grade] = link;
    ASAN_POISON_MEMORY_REGION(link + 1, piece_bytes(grade) - sizeof *link);
}

void *pool_resize(pool *p, void *piece, int grade, size_t bytes)
{
    ASAN_UNPOISON_MEMORY_REGION(piece, piece_bytes(grade));
    if (pool_grade(bytes) <= grade)
        return piece;
    void *moved = pool_take(p, bytes);
    if (moved) {
        memcpy(moved, piece, piece_bytes(grade));
        pool_give(p, piece, grade);
    }
    return moved;
}

void pool_stock_up(pool *p)
{
    const size_t wanted = p->total - p->left + LEAST_CHUNK;
    if (p->left < wanted)
        add_chunk(p, 2 * wanted);
}

void pool_empty(pool *p)
{
    while (p->chunks) {
        pool_link *chunk = p->chunks;
        p->chunks = chunk->next;
        free(chunk);
    }
    *p = (pool){0};
}
