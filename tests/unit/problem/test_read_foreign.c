/* Files in no format of ours are refused for what they are, whatever their extension claims. */
#include "io/text/archive.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <string.h>

static const reading foreign[] = {
    {"lp_solve", "max: 3x + 2y;\nc1: x + y <= 4;\n", .messages = {"1: lp_solve's LP format"}},
    {"lp_solve under comments", "/* Objective\n function */\n// none\nMINIMISE : ;\nx >= 1;\n",
     .messages = {"4: lp_solve FILE -wfmps"}},
    {"AMPL", "# diet\nset FOOD;\nparam cost {FOOD};\nvar buy {FOOD} >= 0;\nend;\n",
     .messages = {"3: AMPL or MathProg model"}},
    {"AMPL with headers as in LP", "var x;\nminimize\n f: x^2;\nsubject to\n c: x >= 1;\n",
     .messages = {"1: AMPL or MathProg model"}},
    {"GAMS", "* blend\nPositive Variables x;\nEquations e;\ne.. x =e= 1;\n",
     .messages = {"2: GAMS model"}},
    {"Netlib",
     "NAME          SMALL\n       3       2       3       5       1       2       0       0\n"
     "       0       0       1\nQ'\nNCOST\n",
     .messages = {"2: compressed MPS"}},
    {"Git LFS", "version https://git-lfs.example/spec/v1\noid sha256:00\nsize 12\n",
     .messages = {"1: Git LFS pointer"}},
    {"HTML", "\n\n<!DOCTYPE html>\n<html><pre>\nROWS\n</pre></html>\n",
     .messages = {"3: HTML page"}},
    {"XHTML", "<?xml version=\"1.0\"?>\n<HTML lang=\"en\">\n", .messages = {"2: HTML page"}},
};

static const reading lookalikes[] = {
    {"a colon after the sense", "max: x\nst x <= 1\nend\n", .messages = {"1: with no colon"}},
    {"LP with a variable var", "min x\nst\nvar >= 1;\nend\n", .messages = {"3: '1;'"}},
    {"MPS under a title", "Parameters of 1990; see below\nROWS\n Q f\nENDATA\n",
     .messages = {"3: unknown row type"}},
};

static void archives_are_known_by_their_first_bytes(void **state)
{
    (void)state;
    io_log d = {0};
    assert_false(admit_unless_archive("PK\3\4\24", 5, &d));
    assert_non_null(strstr(d.error.text, "zip archive"));
    assert_true(admit_unless_archive("PK model\n", 9, &d));

    /* The name and eight blanks add up to 97 + 256. */
    char header[512] = "a";
    memcpy(header + 148, "000541", sizeof "000541");
    assert_false(admit_unless_archive(header, sizeof header, &d));
    assert_non_null(strstr(d.error.text, "tar archive"));
    assert_true(admit_unless_archive(header, sizeof header - 1, &d));
    header[0] = 'b';
    assert_true(admit_unless_archive(header, sizeof header, &d));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(archives_are_known_by_their_first_bytes)};
    return (cmocka_run_group_tests(tests, NULL, NULL) + RUN_READINGS(FORMAT_AUTO, foreign) +
            RUN_READINGS(FORMAT_LP, foreign) + RUN_READINGS(FORMAT_MPS, foreign) +
            RUN_READINGS(FORMAT_QPLIB, foreign) + RUN_READINGS(FORMAT_AUTO, lookalikes)) != 0;
}
