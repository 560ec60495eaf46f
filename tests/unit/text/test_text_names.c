/* Names: their table, and how they appear in messages. */
#include "io/text/diagnostic.h"
#include "io/text/escape.h"
#include "io/text/names.h"
#include "tests/support/unit.h"

#include <string.h>

static void names_are_numbered_in_order(void **state)
{
    (void)state;
    name_table names = {0};
    assert_int_equal(names_find(&names, "a", 1), NAME_ABSENT);
    assert_int_equal(names_add(&names, "ab", 1), 0);
    assert_int_equal(names_add(&names, "ab", 2), 1);
    assert_int_equal(names_add(&names, "x1", 2), 2);
    assert_int_equal(names_add(&names, "a", 1), 0);
    assert_int_equal(names_find(&names, "A", 1), NAME_ABSENT);
    assert_int_equal(names_guess(&names, 0, "ab", 2), 1);
    assert_int_equal(names_guess(&names, 0, "x1", 2), NAME_ABSENT);
    assert_string_equal(names_text(&names, 0), "a");
    char invented[INVENTED_SIZE];
    assert_int_equal(names_invent(&names, 'x', 1, invented), 4);
    assert_string_equal(invented, "x1_2");
    names_free(&names);
}

/* At half load, linear probing moves a name half a slot on average if the hash is good. */
static void similar_names_spread_out(void **state)
{
    (void)state;
    enum { COUNT = 1 << 16 };
    for (int width = 1; width <= 40; width += 7) {
        name_table names = {0};
        for (int k = 0; k < 2 * COUNT; k++) {
            char name[64];
            const int length = snprintf(name, sizeof name, "x%0*d", width, k % COUNT);
            assert_int_equal(names_add(&names, name, length), k % COUNT);
        }
        size_t moves = 0;
        for (size_t k = 0; k < names.slot_count; k++)
            if (names.slots[k].number)
                moves += (k - names.slots[k].hash) & (names.slot_count - 1);
        assert_in_range(moves, 0, COUNT);
        names_free(&names);
    }
}

static void controls_are_escaped(void **state)
{
    (void)state;
    static const char raw[] = "a\\é\t\n\r\x1b\x7f\xc2\x9b\xe2\x80\xa8\xff";
    static const char shown[] = "a\\é\\t\\n\\r\\x1b\\x7f\\u009b\\u2028\\xff";
    char text[64];
    assert_int_equal(escape_text(text, sizeof text, raw), strlen(shown));
    assert_string_equal(text, shown);
    assert_int_equal(escape_text(text, 4, raw), strlen(shown));
    assert_string_equal(text, "a\\");

    FILE *out = fmemopen(text, sizeof text, "w");
    print_escaped(out, raw);
    fclose(out);
    assert_string_equal(text, shown);
    assert_int_equal(escaped_width("xe\u0301\u5de5\x1b"), 1 + 1 + 2 + 4);
}

static void long_text_is_cut_between_characters(void **state)
{
    (void)state;
    static const char text[] = "€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€";
    assert_string_equal(quote_text(text, 3).text, "'€'");
    assert_string_equal(quote_text("xxxxx€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€", 95).text,
                        "'xxxxx€€€€€€€€€€€€€€€€€€€€...'");
}

static void a_kind_of_warning_keeps_its_first_line(void **state)
{
    (void)state;
    static const long lines[] = {7, 3, 9};
    io_log d = {0};
    for (int k = 0; k < 3; k++)
        log_warn(&d, lines[k], "case %d\a", k);
    log_warn(&d, 1, "another kind");
    assert_int_equal(d.warning_count, 2);
    assert_int_equal(d.warnings[0].line, 3);
    assert_int_equal(d.warnings[0].count, 3);
    assert_string_equal(d.warnings[0].text, "case 1\\x07");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_numbered_in_order),
        cmocka_unit_test(similar_names_spread_out),
        cmocka_unit_test(controls_are_escaped),
        cmocka_unit_test(long_text_is_cut_between_characters),
        cmocka_unit_test(a_kind_of_warning_keeps_its_first_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
