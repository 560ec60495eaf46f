/* Memory that is used again and again, so that work which repeats needs no call of malloc. Pieces
 * come in sizes that double, are cut from large chunks, and are kept by size when given back. */
#ifndef CORE_BASE_POOL_H
#define CORE_BASE_POOL_H

#include <stddef.h>

enum { CACHE_LINE = 64 };

/* One for each bit of a size. */
enum { POOL_GRADES = 64 };

typedef struct pool_link pool_link;

/* Zeroed, it is empty. */
typedef struct {
    pool_link *chunks, *spare[POOL_GRADES];
    char *uncut;
    size_t left, total; /* bytes at `uncut`, and in all chunks */
} pool;

/* The least grade whose pieces hold so many bytes, at most PTRDIFF_MAX. It is never 0. */
int pool_grade(size_t bytes);

/* Aligned as by malloc; NULL for lack of memory. */
void *pool_take(pool *p, size_t bytes);
void pool_give(pool *p, void *piece, int grade);

/* Like realloc. The piece moves only to a higher grade. */
void *pool_resize(pool *p, void *piece, int grade, size_t bytes);

/* If memory allows, have as much uncut as has been cut, and some more. */
void pool_stock_up(pool *p);

/* Free every piece, taken or not. */
void pool_empty(pool *p);

#endif
