/* Every kind of compression, held to the same rules. */
#include "io/problem/format.h"
#include "io/problem/read.h"
#include "io/problem/write.h"
#include "io/result/table/stem.h"
#include "io/text/load.h"
#include "tests/support/gzip.h"
#include "tests/support/unit.h"

#include <bzlib.h>
#include <lzma.h>
#include <stdlib.h>
#include <zlib.h>
#include <zstd.h>

enum { PACKED_BYTES = 1 << 18, MIB = 1 << 20 };

static void bzip2_append(FILE *out, const void *bytes, size_t size)
{
    char packed[PACKED_BYTES];
    unsigned length = PACKED_BYTES;
    assert_int_equal(BZ2_bzBuffToBuffCompress(packed, &length, (char *)bytes, size, 1, 0, 0),
                     BZ_OK);
    fwrite(packed, 1, length, out);
}

static void xz_append(FILE *out, const void *bytes, size_t size)
{
    uint8_t packed[PACKED_BYTES];
    size_t length = 0;
    assert_int_equal(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC64, NULL, bytes, size, packed,
                                             &length, PACKED_BYTES),
                     LZMA_OK);
    fwrite(packed, 1, length, out);
}

static void zstd_append(FILE *out, const void *bytes, size_t size)
{
    char packed[PACKED_BYTES];
    ZSTD_CCtx *context = ZSTD_createCCtx();
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    const size_t length = ZSTD_compress2(context, packed, PACKED_BYTES, bytes, size);
    ZSTD_freeCCtx(context);
    assert_false(ZSTD_isError(length));
    fwrite(packed, 1, length, out);
}

typedef struct {
    const char *name;
    void (*append)(FILE *out, const void *bytes, size_t size);
    size_t mark; /* how many bytes it is known by */
} packer;

static const packer packers[] = {{"gzip", gzip_append, 2},
                                 {"bzip2", bzip2_append, 10},
                                 {"xz", xz_append, 6},
                                 {"zstd", zstd_append, 4},
                                 {0}};

typedef struct {
    char *bytes;
    size_t size;
} file;

static file packed_file(const packer *p, const void *bytes, size_t size)
{
    file f;
    FILE *out = open_memstream(&f.bytes, &f.size);
    p->append(out, bytes, size);
    fclose(out);
    return f;
}

static void assert_unpacks(file f, const char *expected)
{
    loaded_text text;
    io_log d = {0};
    if (!text_decode(f.bytes, f.size, &text, &d))
        fail_msg("%s", d.error.text);
    assert_string_equal(text.data, expected);
    text_free(&text);
}

static void assert_refused(file f, const char *name, const char *cause)
{
    qp p;
    io_log d;
    assert_false(problem_from_bytes(f.bytes, f.size, (reader_options){0}, &p, &d));
    if (!strstr(d.error.text, name) || !strstr(d.error.text, cause))
        fail_msg("not %s, %s: %s", name, cause, d.error.text);
}

static void members_and_padding(void **state)
{
    (void)state;
    for (const packer *p = packers; p->name; p++) {
        file f;
        FILE *out = open_memstream(&f.bytes, &f.size);
        p->append(out, "", 0);
        p->append(out, "caf\xe9\r", 5);
        fwrite("\0\0\0\0", 1, 4, out);
        p->append(out, "\nsecond", 7);
        fwrite("\0\0\0", 1, 3, out);
        fflush(out);
        assert_unpacks(f, "café\nsecond\n");
        fputs("junk after the last member", out);
        fclose(out);
        assert_refused(f, p->name, "corrupt");
        free(f.bytes);
    }
}

/* Hardly compressible, so that both the input and the output take several buffers. */
static void long_text_is_seamless(void **state)
{
    (void)state;
    static char text[(1 << 17) + 1];
    uint32_t random = 1;
    for (size_t k = 0; k + 1 < sizeof text; k++) {
        random = random * 1664525 + 1013904223;
        text[k] = (char)(k % 64 == 63 ? '\n' : '!' + (random >> 26));
    }
    for (const packer *p = packers; p->name; p++) {
        const file f = packed_file(p, text, strlen(text));
        assert_unpacks(f, text);
        free(f.bytes);
    }
}

/* Even where Ctrl-Z ends the text long before the damage. */
static void nothing_is_half_read(void **state)
{
    (void)state;
    static const char text[100000] = "ROWS\nENDATA\n\032";
    for (const packer *p = packers; p->name; p++) {
        const file f = packed_file(p, text, sizeof text);
        assert_unpacks(f, "ROWS\nENDATA\n");
        for (size_t cut = p->mark; cut < f.size; cut++)
            assert_refused((file){f.bytes, cut}, p->name, "cut short");
        f.bytes[f.size - 3] ^= 1;
        assert_refused(f, p->name, "corrupt");
        free(f.bytes);
    }
}

/* The end is damaged, and so would give another error if it were ever reached. */
static void limits_hold_while_unpacking(void **state)
{
    (void)state;
    static char text[MIB];
    memset(text, 'a', sizeof text);
    for (const packer *p = packers; p->name; p++) {
        const file f = packed_file(p, text, sizeof text);
        assert_refused((file){f.bytes, f.size - 1}, "word", "limit of 64 KiB");
        free(f.bytes);
    }
}

static void a_declared_window_is_limited(void **state)
{
    (void)state;
    /* A frame without content whose header asks for 2^27 bytes, and then for 2^28. */
    char frame[] = {0x28, '\xb5', 0x2f, '\xfd', 0, 17 << 3, 1, 0, 0};
    assert_unpacks((file){frame, sizeof frame}, "");
    frame[5] = (char)(18 << 3);
    assert_refused((file){frame, sizeof frame}, "zstd", "limit of 128 MiB");

    /* The same in an xz block's header, which ends in its filter's options and a checksum. */
    const file f = packed_file(&packers[2], "x\n", 2);
    uint8_t *header = (uint8_t *)f.bytes + LZMA_STREAM_HEADER_SIZE;
    const size_t length = 4 * (size_t)header[0];
    uint8_t *filter = memmem(header, length, "\x21\x01", 2);
    for (int bits = 27; bits <= 28; bits++) {
        filter[2] = 2 * (bits - 12);
        const uLong sum = crc32(0, header, length);
        for (int k = 0; k < 4; k++)
            header[length + k] = (uint8_t)(sum >> 8 * k);
        if (bits == 27)
            assert_unpacks(f, "x\n");
    }
    assert_refused(f, "xz", "limit of 128 MiB");
    free(f.bytes);
}

static void marks_are_not_mistaken(void **state)
{
    (void)state;
    char title[] = "BZh9 is a title\n";
    assert_unpacks((file){title, strlen(title)}, title);
    file f;
    FILE *out = open_memstream(&f.bytes, &f.size);
    fwrite("\x50\x2a\x4d\x18\x02\0\0\0--", 1, 10, out); /* a frame to be skipped */
    zstd_append(out, "x\n", 2);
    fclose(out);
    assert_unpacks(f, "x\n");
    free(f.bytes);
}

static void suffixes(void **state)
{
    (void)state;
    const char *const names[] = {"a.b.lp.bz2", "a.b.LP.XZ", "a.b.lp.Zst"};
    writer_options unused;
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        assert_int_equal(format_of_path(names[k]), FORMAT_LP);
        assert_int_equal(stem_length(names[k]), strlen("a.b"));
        assert_false(writer_options_of_path(names[k], &unused));
    }
    assert_int_equal(format_of_path("a.lp.xz.gz"), FORMAT_AUTO);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(members_and_padding),
        cmocka_unit_test(long_text_is_seamless),
        cmocka_unit_test(nothing_is_half_read),
        cmocka_unit_test(limits_hold_while_unpacking),
        cmocka_unit_test(a_declared_window_is_limited),
        cmocka_unit_test(marks_are_not_mistaken),
        cmocka_unit_test(suffixes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
