/* Gzipped data for tests. */
#ifndef TESTS_SUPPORT_GZIP_H
#define TESTS_SUPPORT_GZIP_H

#include <stdio.h>

/* Append one gzip member that holds the bytes. */
void gzip_append(FILE *out, const void *bytes, size_t size);

#endif
