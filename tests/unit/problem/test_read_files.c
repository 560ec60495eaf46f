/* Choosing the format, and the examples as other editors would save them. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include "io/problem/format.h"
#include "io/text/load.h"

#include <glob.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ONE_VARIABLE "min 0; x1 1 [0 inf]"

static const reading by_content[] = {
    {"MPS", "* min\nROWS\n N f\nCOLUMNS\n x1 f 1\nENDATA\n", .outline = ONE_VARIABLE},
    {"MPS whose title starts as LP does", "Minimize cost\nROWS\n N f\nCOLUMNS\n x1 f 1\nENDATA\n",
     .outline = ONE_VARIABLE, .messages = {"1: skipped"}},
    {"LP", "\\ ROWS\n\nMINIMIZE x1\nend\n", .outline = ONE_VARIABLE},
    {"LP whose names are MPS's keywords", "min\nbounds\nrows <= 1\ncolumns <= 2\nend\n",
     .outline = "min 0; rows 0 [0 1]; columns 0 [0 2]"},
    {"LP without an objective", "s.t. x >= 1\nend\n",
     .outline = "min 0; x 0 [0 inf]; c1 [1 inf] x 1", .messages = {"1: no objective"}},
    {"MPS with $ in column 1", "$ min\nROWS\n$\n N f\nCOLUMNS\n$ f 2\n x1 f 1\nENDATA\n$ end\n",
     .outline = ONE_VARIABLE},
    {"even on what may be data", "ROWS\n N f\nCOLUMNS\n$x f 2\n x1 f 1\nENDATA\n",
     .outline = ONE_VARIABLE, .messages = {"4: indent it"}},
    {"QPLIB", "! a\nmin\nLCB\nminimize\n1\n1\n0\n0\n9\n0\n0\n9\n0\n0\n0\n0\n0\n0\n",
     .outline = ONE_VARIABLE},
};

static void extensions_and_format_names(void **state)
{
    (void)state;
    assert_int_equal(format_of_path("a.lp/b.QPS"), FORMAT_MPS);
    assert_int_equal(format_of_path("a.mps.gz"), FORMAT_MPS);
    assert_int_equal(format_of_path("a.Lp.GZ"), FORMAT_LP);
    assert_int_equal(format_of_path("a.NL.gz"), FORMAT_NL);
    assert_int_equal(format_of_path("a.qplib"), FORMAT_QPLIB);
    assert_int_equal(format_of_path("help"), FORMAT_AUTO);
    assert_int_equal(format_of_path(".gz"), FORMAT_AUTO);

    char names[] = FORMAT_NAMES, *rest = names;
    file_format format;
    for (file_format expected = FORMAT_AUTO; rest; expected++) {
        assert_true(format_from_name(strsep(&rest, "|"), &format));
        assert_int_equal(format, expected);
    }
    assert_true(format_from_name("QPS", &format) && format == FORMAT_MPS);
    assert_false(format_from_name("osil", &format));
}

static bool is_read(const char *path, file_format format)
{
    qp p;
    io_log d;
    const bool ok = problem_from_file(path, (reader_options){.format = format}, &p, &d);
    qp_free(&p);
    return ok;
}

static void the_option_beats_the_extension_which_beats_the_content(void **state)
{
    (void)state;
    char path[] = P_tmpdir "/iqpsolve-XXXXXX.mps";
    FILE *file = fdopen(mkstemps(path, (int)strlen(".mps")), "w");
    assert_non_null(file);
    fputs("min x\nend\n", file);
    fclose(file);
    assert_false(is_read(path, FORMAT_AUTO));
    assert_true(is_read(path, FORMAT_LP));
    assert_non_null(freopen(path, "r", stdin));
    assert_true(is_read("-", FORMAT_AUTO));
    unlink(path);
}

typedef struct {
    const char *encoding, *first, *blank, *line_end;
    bool mps_only;
} saving;

static char *edited(const char *text, const saving *how, size_t *size)
{
    char *result;
    FILE *out = open_memstream(&result, size);
    fputs(how->first, out);
    for (; *text; text++)
        if (*text == ' ' || *text == '\n')
            fputs(*text == ' ' ? how->blank : how->line_end, out);
        else
            fputc(*text, out);
    fclose(out);
    return result;
}

static char *outline_as_saved(const char *text, const saving *how)
{
    size_t left;
    char *utf8 = edited(text, how, &left), *from = utf8;
    size_t room = 2 * left;
    char *bytes = malloc(room), *to = bytes;
    iconv_t converter = iconv_open(how->encoding, "UTF-8");
    assert_true(iconv(converter, &from, &left, &to, &room) != (size_t)-1);
    iconv_close(converter);

    qp p;
    io_log d;
    if (!problem_from_bytes(bytes, to - bytes, (reader_options){0}, &p, &d))
        fail_msg("line %ld in %s: %s", d.error.line, how->encoding, d.error.text);
    char *outline = problem_outline(&p);
    qp_free(&p);
    free(utf8);
    free(bytes);
    return outline;
}

static void check_savings(const char *path)
{
    static const saving as_is = {"UTF-8", "", " ", "\n", false};
    static const saving savings[] = {
        {"UTF-8", "\ufeff", " ", "\r\n", false},
        {"UTF-16LE", "\ufeff", " ", "\r\n", false},
        {"UTF-16BE", "\ufeff", " ", "\r", false},
        {"WINDOWS-1252//TRANSLIT", "", "\u00a0", "\r\n", false},
        {"UTF-8", "", "\t", " \t \n", false},
        {"WINDOWS-1252//TRANSLIT", "Café plan, 2nd draft\n\n", " ", "\n", true},
    };
    loaded_text text;
    io_log d = {0};
    assert_true(text_load(path, (stop_test){0}, &text, &d));
    char *expected = outline_as_saved(text.data, &as_is);
    for (size_t k = 0; k < sizeof savings / sizeof *savings; k++) {
        if (savings[k].mps_only && format_of_path(path) != FORMAT_MPS)
            continue;
        char *outline = outline_as_saved(text.data, &savings[k]);
        assert_string_equal(outline, expected);
        free(outline);
    }
    free(expected);
    text_free(&text);
}

static void the_examples_survive_other_editors(void **state)
{
    (void)state;
    glob_t examples;
    assert_int_equal(glob("problems/*.{qps,lp,qplib}", GLOB_BRACE, NULL, &examples), 0);
    for (size_t k = 0; k < examples.gl_pathc; k++)
        check_savings(examples.gl_pathv[k]);
    globfree(&examples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(extensions_and_format_names),
        cmocka_unit_test(the_option_beats_the_extension_which_beats_the_content),
        cmocka_unit_test(the_examples_survive_other_editors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) + RUN_READINGS(FORMAT_AUTO, by_content) != 0;
}
