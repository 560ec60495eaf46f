/* Encodings and line ends. */
#include "io/text/load.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void assert_decodes(const char *bytes, size_t size, const char *expected)
{
    loaded_text text;
    io_log d = {0};
    if (!text_decode(bytes, size, &text, &d))
        fail_msg("%s", d.error.text);
    assert_int_equal(text.size, strlen(expected));
    assert_string_equal(text.data, expected);
    for (size_t k = 0; k < TEXT_PADDING; k++)
        assert_int_equal(text.data[text.size + k], 0);
    text_free(&text);
}

static void assert_refused(const char *bytes, size_t size, long line, const char *cause)
{
    loaded_text text;
    io_log d = {0};
    assert_false(text_decode(bytes, size, &text, &d));
    assert_null(text.data);
    assert_int_equal(d.error.line, line);
    assert_non_null(strstr(d.error.text, cause));
}

static void line_ends(void **state)
{
    (void)state;
    assert_decodes(BYTES(""), "");
    assert_decodes(BYTES("a\r\nb\rc\n\rd"), "a\nb\nc\n\nd\n");
    assert_decodes(BYTES("a\032\0b"), "a\n");
}

static void encodings(void **state)
{
    (void)state;
    assert_decodes(BYTES("\xef\xbb\xbfé\n"), "é\n");
    assert_decodes(BYTES("\xff\xfex\0\xb1\x03\x35\xd8\x65\xdc\r\0\n\0"), "xα\U0001d465\n");
    assert_decodes(BYTES("\xfe\xff\0x\x03\xb1\xd8\x35\xdc\x65"), "xα\U0001d465\n");
    assert_decodes(BYTES("x\0y\0"), "xy\n");
    assert_decodes(BYTES("\0x\0y"), "xy\n");
    assert_decodes(BYTES("caf\xe9 \x80"), "café €\n");
    assert_decodes(BYTES("\xc0\xaf \xed\xa1\xa1"), "À¯ í¡¡\n"); /* overlong; a surrogate */
}

static void damaged_text(void **state)
{
    (void)state;
    assert_refused(BYTES("one\r\ntwo\0"), 2, "not a text file");
    assert_refused(BYTES("\xff\xfe\n\0x"), 2, "half a character");
    assert_refused(BYTES("\xff\xfe\x35\xd8"), 1, "half a character");
    assert_refused(BYTES("\xff\xfe\x65\xdcx\0"), 1, "half a character");
}

/* Five units repeat, so the ends of the chunks fall within CRLF and within a pair. */
static void chunks_are_seamless(void **state)
{
    (void)state;
    enum { REPEATS = 20000 };
    static const char unit[] = "x\0\x35\xd8\x65\xdc\r\0\n\0", line[] = "x\U0001d465\n";
    static char bytes[2 + REPEATS * (sizeof unit - 1)] = "\xff\xfe",
                                                   expected[REPEATS * sizeof line];
    for (size_t k = 0; k < REPEATS; k++) {
        memcpy(bytes + 2 + k * (sizeof unit - 1), unit, sizeof unit - 1);
        memcpy(expected + k * (sizeof line - 1), line, sizeof line);
    }
    assert_decodes(bytes, sizeof bytes, expected);
}

static void unreadable_paths(void **state)
{
    (void)state;
    loaded_text text;
    io_log d = {0};
    assert_false(text_load("/dev/null/missing", (stop_test){0}, &text, &d));
    assert_non_null(strstr(d.error.text, "cannot open"));
    assert_false(text_load(".", (stop_test){0}, &text, &d));
    assert_non_null(strstr(d.error.text, "cannot read"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(line_ends),        cmocka_unit_test(encodings),
        cmocka_unit_test(damaged_text),     cmocka_unit_test(chunks_are_seamless),
        cmocka_unit_test(unreadable_paths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
