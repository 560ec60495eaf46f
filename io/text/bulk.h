/* Memory for arrays as large as a file. Faulting such an array in, a small page at a time, costs
 * as much as parsing the file, so large ones ask for huge pages.
 * Each function returns NULL for lack of memory, and otherwise a chunk for free(). */
#ifndef IO_TEXT_BULK_H
#define IO_TEXT_BULK_H

#include <stddef.h>

/* size > 0 */
void *bulk_new(size_t size);
void *bulk_zeros(size_t size);

/* Like realloc, but keeps only the first `used` bytes, which are at most size. */
void *bulk_grow(void *chunk, size_t used, size_t size);

#endif
