/* Numbers as text, against the C library's conversions. */
#include "core/base/random.h"
#include "io/text/number.h"
#include "tests/support/unit.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CASES = 40000 };

static void assert_parses(const char *text, double expected)
{
    double value = NAN;
    if (!parse_number(text, strlen(text), &value) || value != expected ||
        !signbit(value) != !signbit(expected))
        fail_msg("%s gave %a, not %a", text, value, expected);
}

static void assert_formats(double value, const char *expected)
{
    char text[NUMBER_SIZE];
    assert_int_equal(format_number(value, text), strlen(expected));
    assert_string_equal(text, expected);
}

static void spellings_are_read(void **state)
{
    (void)state;
    assert_parses("1.", 1);
    assert_parses("-.5", -0.5);
    assert_parses("+2e3", 2000);
    assert_parses("1.5D+02", 150);
    assert_parses("25d-1", 2.5);
    assert_parses("-0", -0.0);
    assert_parses("\u22122e\u22121", -0.2);
    assert_parses("INF", INFINITY);
    assert_parses("-Infinity", -INFINITY);
    assert_parses("1.79769313486232E+308", INFINITY);
    assert_parses("1e99999999999999999999", INFINITY);
    assert_parses("1e-99999999999999999999", 0);
    assert_parses("0e99999999999999999999", 0);
}

static void other_words_are_refused(void **state)
{
    (void)state;
    static const char *const words[] = {"",    "-",    ".",   "e5",  "1e",    "1e+",  "6,5", "1 ",
                                        "NaN", "0x10", "--1", "1_0", "1.2.3", "infi", "1inf"};
    double value;
    for (size_t k = 0; k < sizeof words / sizeof *words; k++)
        if (parse_number(words[k], strlen(words[k]), &value))
            fail_msg("'%s' was read", words[k]);
}

static void scanning_takes_the_longest_match(void **state)
{
    (void)state;
    static const char text[] = "2.5e1e+y";
    double value;
    assert_ptr_equal(scan_decimal(text, text + strlen(text), &value), text + 5);
    assert_true(value == 25);
    assert_ptr_equal(scan_decimal(text, text + 4, &value), text + 3);
    assert_ptr_equal(scan_decimal(text + 5, text + 8, &value), text + 5);
}

static void ties_go_to_even_however_long(void **state)
{
    (void)state;
    assert_parses("9007199254740993", 9007199254740992.0);
    assert_parses("9007199254740995", 9007199254740996.0);
    char text[1100];
    snprintf(text, sizeof text, "9007199254740993.%01000d", 0);
    assert_parses(text, 9007199254740992.0);
    snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
    assert_parses(text, 9007199254740994.0);
    snprintf(text, sizeof text, "0.%01000de1000", 7);
    assert_parses(text, 7);
}

static void parsing_agrees_with_strtod(void **state)
{
    (void)state;
    random_stream r = {1};
    for (int k = 0; k < CASES; k++) {
        char text[64];
        const int count = 2 + random_below(&r, 24), point = random_below(&r, count);
        for (int d = 0; d < count; d++)
            text[d] = (char)(d == point ? '.' : '0' + random_below(&r, 10));
        const int reach = k % 2 ? 360 : 30;
        snprintf(text + count, sizeof text - count, "e%d", random_below(&r, 2 * reach) - reach);
        assert_parses(text, strtod(text, NULL));
    }
}

static void layouts(void **state)
{
    (void)state;
    assert_formats(0, "0");
    assert_formats(-0.0, "-0");
    assert_formats(1200, "1200");
    assert_formats(-12.25, "-12.25");
    assert_formats(0.1 + 0.2, "0.30000000000000004");
    assert_formats(0.0001, "0.0001");
    assert_formats(1.5e-7, "1.5e-07");
    assert_formats(1e16, "1e+16");
    assert_formats(1e23, "1e+23");
    assert_formats(-DBL_MAX, "-1.7976931348623157e+308");
    assert_formats(DBL_TRUE_MIN, "5e-324");
    assert_formats(-INFINITY, "-inf");
    assert_formats(NAN, "nan");
}

static int significant_digits(const char *text)
{
    int count = 0, zeros = 0;
    for (text += strspn(text, "-0."); *text && *text != 'e'; text++)
        if (*text != '.') {
            count++;
            zeros = *text == '0' ? zeros + 1 : 0;
        }
    return count - zeros;
}

static void assert_shortest(double value)
{
    char text[NUMBER_SIZE], shorter[64];
    format_number(value, text);
    const int digits = significant_digits(text);
    snprintf(shorter, sizeof shorter, "%.*e", digits - 2, value);
    if (strtod(text, NULL) != value || (digits > 1 && strtod(shorter, NULL) == value))
        fail_msg("%a was written as %s", value, text);
    assert_parses(text, value);
}

static void formatting_is_shortest_and_exact(void **state)
{
    (void)state;
    for (int e = DBL_MIN_EXP - DBL_MANT_DIG; e < DBL_MAX_EXP; e++) {
        assert_shortest(ldexp(1, e));
        assert_shortest(nextafter(ldexp(1, e), INFINITY));
        assert_shortest(ldexp(2 - DBL_EPSILON, e));
    }
    random_stream r = {2};
    for (int k = 0; k < CASES; k++) {
        assert_shortest(ldexp(1 + random_unit(&r), random_below(&r, 2090) - 1070));
        assert_shortest(random_below(&r, 1000000) / 1e3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_are_read),
        cmocka_unit_test(other_words_are_refused),
        cmocka_unit_test(scanning_takes_the_longest_match),
        cmocka_unit_test(ties_go_to_even_however_long),
        cmocka_unit_test(parsing_agrees_with_strtod),
        cmocka_unit_test(layouts),
        cmocka_unit_test(formatting_is_shortest_and_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
