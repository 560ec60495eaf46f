#include "tests/support/gzip.h"

#include "tests/support/unit.h"

#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

void gzip_append(FILE *out, const void *bytes, size_t size)
{
    z_stream z = {.next_in = bytes, .avail_in = (uInt)size};
    assert_int_equal(
        deflateInit2(&z, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    z.avail_out = (uInt)deflateBound(&z, size);
    Bytef *packed = z.next_out = malloc(z.avail_out);
    assert_int_equal(deflate(&z, Z_FINISH), Z_STREAM_END);
    assert_int_equal(fwrite(packed, 1, z.total_out, out), z.total_out);
    deflateEnd(&z);
    free(packed);
}
