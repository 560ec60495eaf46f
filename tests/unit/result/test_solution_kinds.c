/* Other solvers' solution files: their values, their precision, and whether they fit. */
#include "io/problem/read.h"
#include "io/result/read.h"
#include "io/text/limits.h"
#include "tests/support/unit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 3 };

/* A row shares its name with a variable. */
static const char NAMED[] = "min desk + é + w[1] + 4\nst desk: desk <= 9\nend\n";
static const char NAMELESS[] = "a\nLCB\nminimize\n3\n1\n0\n0\n9\n0\n0\n9\n0\n0\n0\n0\n0\n0\n";

typedef struct {
    bool read;
    user_point point;
    io_log d;
} outcome;

static outcome read_bytes(const char *model, const char *bytes, size_t size, point_use use)
{
    qp p;
    outcome o;
    assert_true(problem_from_bytes(model, strlen(model), (reader_options){0}, &p, &o.d));
    o.read = solution_read_bytes(bytes, size, &p, use, &o.point, &o.d);
    qp_free(&p);
    return o;
}

static outcome read_text(const char *model, const char *text, point_use use)
{
    return read_bytes(model, text, strlen(text), use);
}

/* Frees the point. */
static void assert_point(outcome o, const char *text, const double x[N], int warnings)
{
    bool same = o.read && o.point.x && o.d.warning_count == warnings;
    for (int j = 0; same && j < N; j++)
        same = o.point.x[j] == x[j];
    if (!same)
        fail_msg("'%s%s' from:\n%s", o.d.error.text, o.d.warnings[0].text, text);
    solution_point_free(&o.point);
}

static const double POINT[N] = {2.5, -1.25, 0};

/* Each gives POINT. The first few state how many values they hold, or mark their end. */
enum { SELF_DELIMITING = 15 };
static const char *const files[] = {
    "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 5.25\n# Columns 3\n"
    "desk 2.5\né -1.25\nw[1] 0\n# Rows 1\ndesk 7\n\n# Dual solution values\nFeasible\n"
    "# Columns 3\ndesk 1\né 1\nw[1] 1\n",

    "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 5.25\n# Columns -2\n"
    "desk 2.5 0\né -1.25 1\n",

    "Columns\n    Index Status        Lower        Upper       Primal         Dual  Name\n"
    "        0     BS            0          inf          2.5           -0  desk\n"
    "        1     FR         -inf          inf        -1.25            0  é\n"
    "        2     LB            0          inf            0            1  w[1]\n"
    "Rows\n    Index Status        Lower        Upper       Primal         Dual  Name\n"
    "        0     UB         -inf            9            7            1  desk\n"
    "\nModel status: Optimal\n\nObjective value: 5.25\n",

    "Columns\n    Index Status    Lower    Upper   Primal     Dual  Type        Name\n"
    "        0               0      inf      2.5           Continuous  desk\n"
    "        1            -inf      inf    -1.25           Continuous  é\n"
    "        2               0      inf        0           Integer     w[1]\nRows\n",

    "Problem:    \nRows:       1\nColumns:    3\nStatus:     OPTIMAL\n\n"
    "   No.   Row name   St   Activity\n------ ------------ -- ----------\n"
    "     1 desk         NU          7\n\n"
    "   No. Column name  St   Activity\n------ ------------ -- ----------\n"
    "     1 desk         B         2.5          0\n"
    "     2 é\n                    NF      -1.25                < eps\n"
    "     3 w[1]         NL          0          0          1\n\nEnd of output\n",

    "Problem:\nRows: 0\nColumns: 3\nObjective:  cost = 5.25 (MINimum)\nNo. Column name St\n---\n"
    "1 desk ?? 2.5 0 < eps\n2 é ?? -1.25 < eps\n3 w[1] NL 0 0 1\n\nEnd of output\n",

    "iqpsolve 1.1.0: optimal; objective 5.25; bound 5\n\nOptions\n3\n1\n1\n0\n1\n1\n3\n3\n"
    "7\n2.5\n-1.25\n0\nobjno 0 0\nsuffix 4 1 3 0 0\nrc\n2 1\n",
    "Another: stopped\n7 steps\n\nOptions\n5\n1\n3\n0\n1\n0\n3\n3\n1e-7\n2.5\n-1.25\n0\nobjno 0 "
    "400\n",
    "iqpsolve 1.1.0: optimal; objective 5.25\n\n7\n2.5\n-1.25\n0\nobjno 0 0\n",

    "c Problem:\nc\ns bas 1 3 f f 5.25\ni 1 u 7 1\nj 1 b 2.5 0\nj 2 f -1.25 0\nj 3 l 0 1\ne o f\n",
    "s ipt 1 3 o 5.25\ni 1 7 1\nj 1 2.5 0\nj 2 -1.25 0\nj 3 0 1\ne o f\n",
    "s mip 1 4 o 5.25\ni 1 7\nj 1 2.5\nj 2 -1.25\nj 3 0\nj 4 1\ne o f\n",

    "<?xml version = \"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<CPLEXSolution>\n"
    " <header objectiveValue=\"5.25\"/>\n"
    " <linearConstraints><constraint name=\"desk\" index=\"0\" dual=\"1\"/></linearConstraints>\n"
    " <variables>\n  <variable name=\"desk\" index=\"0\" value=\"2.5\" reducedCost=\"1\"/>\n"
    "  <!-- <variable name=\"desk\" value=\"8\"/> -->\n  <variable value='-1.25'\n name='é'/>\n"
    "  <variable name=\"w&#91;1]\" value=\"0\"/>\n </variables>\n</CPLEXSolution>\n",

    "{ \"SolutionInfo\": { \"Status\": 2, \"ObjVal\": 5.25},\n"
    "\"Vars\": [ { \"VarName\": \"desk\", \"X\": 2.5}, { \"VarName\": \"é\", \"X\": -1.25}]}\n",
    "{\"Vars\": [{\"VarName\": \"desk\", \"X\": \"2.5\"}, {\"VarName\": \"é\", \"X\": \"-1.25\"}]}",

    "Optimal - objective value            5.25\n      0 desk       2.5         -0\n"
    "**       1 é        -1.25          0\n      2 w[1]         0          1\n",

    "Stopped on time (no integer solution) \u2013 objective value 5.25\n      0 desk 7 1\n"
    "      0 desk 2.5 0\n      1 é -1.25 0\n      2 w[1] 0 1\n",

    "solution status: optimal solution found\nobjective value:   5.25\n"
    "desk    2.5 \t(obj:1)\né    -1.25 \t(obj:1)\nquadobjvar   3 \t(obj:1)\n"
    "nlobjvar 3 \t(obj:1)\nobjconstant 4 \t(obj:1)\n",

    "=obj= 5.25\ndesk 2.5\né -1.25\n",
    "objvar 5.25\ndesk 2.5\né -1.25\n",
    "# Objective value = 5.25\ndesk 2.5e+00\né -1.25\nw[1] 0\nconstant 1\n",
};
enum { FILES = sizeof files / sizeof *files };

static void every_kind_gives_the_point(void **state)
{
    (void)state;
    for (int k = 0; k < FILES; k++)
        for (point_use use = POINT_TO_CHECK; use <= POINT_TO_START_FROM; use++) {
            const outcome o = read_text(NAMED, files[k], use);
            assert_true(!o.point.multiplier && !o.point.state);
            assert_point(o, files[k], POINT, 0);
        }
}

typedef struct {
    const char *first, *blank, *line_end, *accent;
    bool wide; /* UTF-16, of the bytes as Latin-1 */
} saving;

static char *saved(const char *text, const saving *how, size_t *size)
{
    char *bytes;
    FILE *out = open_memstream(&bytes, size);
    fputs(how->first, out);
    for (; *text; text++) {
        const char same[] = {*text, '\0'};
        const bool accent = strncmp(text, "é", strlen("é")) == 0;
        const char *as = accent ? how->accent : *text == ' ' ? how->blank : same;
        for (as = *text == '\n' ? how->line_end : as; *as; as++)
            fwrite((char[]){*as, '\0'}, 1, 1 + how->wide, out);
        text += accent;
    }
    fclose(out);
    return bytes;
}

static void however_it_was_saved(void **state)
{
    (void)state;
    static const saving savings[] = {
        {"\ufeff", " ", "\r\n", "é", false},
        {"\xff\xfe", " ", "\r\n", "\xe9", true},
        {"", "\xa0", "\r", "\xe9", false},
        {"\n \n", "\t", " \n\n", "é", false},
    };
    for (int k = 0; k < FILES; k++)
        for (size_t s = 0; s < sizeof savings / sizeof *savings; s++) {
            size_t size;
            char *bytes = saved(files[k], &savings[s], &size);
            assert_point(read_bytes(NAMED, bytes, size, POINT_TO_CHECK), files[k], POINT, 0);
            free(bytes);
        }
}

static void a_file_cut_short_gives_no_other_point(void **state)
{
    (void)state;
    for (int k = 0; k < SELF_DELIMITING; k++)
        for (size_t size = 0; size < strlen(files[k]); size++) {
            const outcome o = read_bytes(NAMED, files[k], size, POINT_TO_CHECK);
            if (o.read) /* the objective may be cut, and then it draws its warning */
                assert_point(o, files[k], POINT, strstr(o.d.warnings[0].text, "states") != NULL);
        }
}

static void another_objective_draws_a_warning_in_a_check(void **state)
{
    (void)state;
    const char *other = "min desk + 2 é + w[1] + 4\nst desk: desk <= 9\nend\n";
    for (int k = 0; k < FILES; k++) {
        const bool states = strstr(files[k], "5.25");
        const outcome o = read_text(other, files[k], POINT_TO_CHECK);
        assert_true(!states ||
                    strstr(o.d.warnings[0].text, "objective 5.25, but its point gives 4;"));
        assert_point(o, files[k], POINT, states);
        assert_point(read_text(other, files[k], POINT_TO_START_FROM), files[k], POINT, 0);
    }
    /* The last digits of the point may account for the difference, or may not. */
    const char *steep = "min 1e6 a + 2e6 b + c + [ 2 a ^ 2 ] / 2\nend\n";
    const char *const texts[] = {"=obj= 36\na 2.5\nb -1.25\n", "=obj= 37\na 2.5\nb -1.25\n"};
    for (int k = 0; k <= 1; k++)
        assert_point(read_text(steep, texts[k], POINT_TO_CHECK), texts[k], POINT, k);
}

static void qplib_counts_objvar_first(void **state)
{
    (void)state;
    const char *const shifted[] = {"objvar 1.25\nx2 2.5\nx3 -1.25\n",
                                   "b3 -1.25\ni2 2.5\nobjvar 1.25\n",
                                   "x2 2.500000000000000\nx3 -1.250000000000000\n"};
    for (size_t k = 0; k < sizeof shifted / sizeof *shifted; k++)
        assert_point(read_text(NAMELESS, shifted[k], POINT_TO_CHECK), shifted[k], POINT, 0);
    const char *text = "x1 2.5\nx2 -1.25\nobjvar 1.25\n";
    assert_point(read_text(NAMELESS, text, POINT_TO_CHECK), text, POINT, 0);
    text = "x2 2.5\n";
    assert_point(read_text(NAMELESS, text, POINT_TO_CHECK), text, (double[]){0, 2.5, 0}, 1);
    /* The library's LP files have the same names as its solutions. */
    assert_point(read_text("min x2 + x3 + x4\nend", shifted[0], POINT_TO_CHECK), "", POINT, 0);
}

static void what_is_assumed_draws_a_warning(void **state)
{
    (void)state;
    const char *const texts[][2] = {
        {"desk 2.5\n_ -1.25\nw(1) 0\n", "'_' is taken for the problem's 'é'"},
        {"desk 2.5\né -1.25\nw[1] 0\nextra 1\n", "no variable 'extra'"},
        {"Optimal - objective value 5.25\n0 desk 2.5 0\n1 é -1.25 0\n", "no value for 1"},
        {"<CPLEXSolutions><CPLEXSolution><variable name='desk' value='2.5'/>"
         "<variable name='é' value='-1.25'/><variable name='w[1]' value='0'/></CPLEXSolution>"
         "<CPLEXSolution><variable name='desk' value='1'/></CPLEXSolution></CPLEXSolutions>",
         "only the first"},
    };
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        const outcome o = read_text(NAMED, texts[k][0], POINT_TO_CHECK);
        assert_non_null(strstr(o.d.warnings[0].text, texts[k][1]));
        assert_point(o, texts[k][0], POINT, 1);
    }
    const char *zeros = "solution status: optimal solution found\nobjective value: 4\n";
    assert_point(read_text(NAMED, zeros, POINT_TO_CHECK), zeros, (double[N]){0}, 0);
}

typedef enum { START_REFUSED, START_COLD, START_PARTIAL } start_fate;

static void bad_files_are_refused_at_their_line(void **state)
{
    (void)state;
    const struct {
        const char *model, *text, *cause;
        long line;
        start_fate start;
    } cases[] = {
        {NAMELESS, "x2 1\nx3 1\nx4 1\n", "no variable 'x4', and its variable 'x1'", 3,
         START_PARTIAL},
        {NAMED, "desk 1\na 1\nb 1\n", "lacks 2 of the 3", 2, START_COLD},
        {NAMED, "objective value: 1\na 1\n", "no variable of the problem", 0, START_COLD},
        {NAMELESS, "objvar 1\nx5 1\n", "'x5' is variable 4", 2, START_COLD},
        {NAMELESS, "c\ns bas 1 4 f f 0\n", "4 columns", 2, START_COLD},
        {NAMED, "a\n\nOptions\n0\n1\n0\n2\n2\n1\n1\n", "2 columns", 8, START_COLD},
        {NAMED, "iqpsolve 1: time_limit\n\nobjno 0 401\n", "no point", 1, START_COLD},
        {NAMED, "a\n\nOptions\n0\n1\n0\n3\n3\n1\n1\n1.", "cut short", 11, START_REFUSED},
        {NAMED, "s bas 1 3 u u 0\n", "no point", 1, START_COLD},
        {NAMED, "Problem:\nRows: 1\nStatus: INTEGER EMPTY\n", "no point", 3, START_COLD},
        {NAMED, "Model status\nInfeasible\n# Primal solution values\nNone\n", "no point", 4,
         START_COLD},
        {NAMED, "Columns\nIndex Status\n0 0 inf desk\nRows\n", "no point", 3, START_COLD},
        {NAMED, "solution status: infeasible\nno solution available\n", "no point", 2, START_COLD},
        {NAMED, "s mip 0 3 o 0\nj 1 0\nj 3 0\n", "next column", 3, START_REFUSED},
        {NAMED, "s mip 0 3 o 0\nj 1 0\nj 2 0\nj 3 2.", "cut short", 4, START_REFUSED},
        {NAMED, "Model status\n# Primal solution values\n# Columns 1\ndesk 2.", "cut short", 4,
         START_REFUSED},
        {NAMED, "s mip 0 3 o 0\nj 1 0,5\n", "not a number: '0,5'", 2, START_REFUSED},
        {NAMED, "Optimal - objective value 1\n0 desk 1\n", "two numbers", 2, START_REFUSED},
        {NAMED, "\n<?xml version='1.0'?>\n<CPLEXSolution>\n", "cut short", 3, START_REFUSED},
        {NAMED, "<CPLEXSolution>\n<variable name='desk'/>", "and a value", 2, START_REFUSED},
        {NAMED, "<?xml version='1.0'?>\n<!DOCTYPE a>\n<a/>", "DOCTYPE", 2, START_REFUSED},
        {NAMED, "<?xml version='1.0'?>\n<osrl/>", "no <CPLEXSolution>", 0, START_REFUSED},
        {NAMED, "<!DOCTYPE html>\n", "HTML page", 1, START_REFUSED},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        outcome o = read_text(cases[k].model, cases[k].text, POINT_TO_CHECK);
        if (o.read || o.d.error.line != cases[k].line || !strstr(o.d.error.text, cases[k].cause))
            fail_msg("'%ld: %s' from:\n%s", o.d.error.line, o.d.error.text, cases[k].text);
        o = read_text(cases[k].model, cases[k].text, POINT_TO_START_FROM);
        assert_int_equal(!o.read     ? START_REFUSED
                         : o.point.x ? START_PARTIAL
                                     : START_COLD,
                         cases[k].start);
        assert_true(cases[k].start != START_COLD || strstr(o.d.warnings[0].text, "starting cold"));
        solution_point_free(&o.point);
    }
}

static void rounding_follows_the_digits(void **state)
{
    (void)state;
    const struct {
        const char *text;
        double rounding[N]; /* the first is negative for none */
    } cases[] = {
        /* The longest number speaks for all, and for six digits at least. */
        {"x1 25.555556\nx2 -0.5\nx3 0\n", {1e-6, 1e-8, 0}},
        {"x1 20\nx2 1e-7\n", {1e-4, 1e-12, 0}},
        {"x1 1.2345678e+03\nx2 1.0000000e-03\nx3 0.0000000e+00\n", {1e-4, 1e-10, 0}},
        {"# Objective value = 1.2345678901234567\nx1 1\n", {1e-5, 0, 0}},
        /* Fixed decimals cut all at one place, but a value that is left out is 0. */
        {"x1 25.555556\nx2 0.000123\nx3 0.000000\n", {1e-6, 1e-6, 1e-6}},
        {"x1 12345678901.000000\nx2 0.333333\n", {1e-6, 1e-6, 0}},
        {"x1 0.000001\nx2 0.000000\n", {1e-11, 1e-11, 0}},
        {"x1 1700000001.0\nx2 0.5\nx3 0.0\n", {0.1, 1e-6, 0}},
        {"x1 25.56\nx2 0.33\n", {1e-4, 1e-6, 0}},
        {"{\"variables\": [{\"name\": \"x1\", \"value\" : 2.5000000}]}", {1e-7, 0, 0}},
        /* These writers print significant digits, and have floors of their own. */
        {"Optimal - objective value 1\n0 x1 1.234567 0\n1 x2 0.001234 0\n", {1e-6, 1e-9, 0}},
        {"objective value: 1\nx1 1.23456789012345\n", {1e-14, 1e-9, 1e-9}},
        {"Model status\n# Primal solution values\n# Columns -1\nx1 123.4567890123457 0\n",
         {1e-13, 0, 0}},
        /* Full precision. */
        {"x1 0.3333333333333333\nx2 1\n", {-1}},
        {"objvar 12.000000000000000\nx2 3.000000000000000\n", {-1}},
        {"# Solution for model a\n# Status = optimal\nx1 2\n", {-1}},
        {"{\"format\": 1, \"variables\": [{\"name\": \"x1\", \"value\": 2}]}", {-1}},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        outcome o = read_text(NAMELESS, cases[k].text, POINT_TO_CHECK);
        const double *found = o.point.rounding, *wanted = cases[k].rounding;
        if (!o.read || (found == NULL) != (wanted[0] < 0))
            fail_msg("'%s' or the wrong kind of precision from:\n%s", o.d.error.text,
                     cases[k].text);
        for (int j = 0; found && j < N; j++)
            if (!(fabs(found[j] - wanted[j]) <= 1e-12 * wanted[j]))
                fail_msg("%g for x%d from:\n%s", found[j], j + 1, cases[k].text);
        solution_point_free(&o.point);
    }
}

static void the_limits_hold(void **state)
{
    (void)state;
    const struct {
        const char *head, *piece, *cause;
    } cases[] = {
        {"desk 1\n", "aa", "word is longer"},
        {"desk 1\n", "a ", "line is longer"},
        {"{\"a\": 1,\n\"", "aa", "item is longer"},
        {"<CPLEXSolution>\n<", "a ", "item is longer"},
        {"<CPLEXSolution>\n<a b='", ",>", "item is longer"},
        {"{\"variables\": [], \"a\": [", "1,", "invalid JSON"}, /* one long line is no fault */
    };
    enum { SIZE = 2 * MAX_LINE };
    char *text = malloc(SIZE);
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const size_t head = strlen(cases[k].head);
        memcpy(text, cases[k].head, head);
        for (size_t at = head; at < SIZE; at++)
            text[at] = cases[k].piece[(at - head) % 2];
        const outcome o = read_bytes(NAMED, text, SIZE, POINT_TO_CHECK);
        assert_true(!o.read && strstr(o.d.error.text, cases[k].cause));
    }
    free(text);
}

static void xml_cannot_pile_up_in_its_parser(void **state)
{
    (void)state;
    const char *const cases[][3] = {
        {"<a", ">", "levels of nesting"}, {"<a", "/>", "kinds of"}, {"<a b", "=''/>", "kinds of"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        char *text;
        size_t size;
        FILE *out = open_memstream(&text, &size);
        fputs("<CPLEXSolution>", out);
        for (int tag = 0; tag < MAX_XML_NAMES; tag++)
            fprintf(out, "%s%d%s", cases[k][0], tag, cases[k][1]);
        fclose(out);
        const outcome o = read_text(NAMED, text, POINT_TO_CHECK);
        assert_true(!o.read && strstr(o.d.error.text, cases[k][2]));
        free(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_gives_the_point),
        cmocka_unit_test(however_it_was_saved),
        cmocka_unit_test(a_file_cut_short_gives_no_other_point),
        cmocka_unit_test(another_objective_draws_a_warning_in_a_check),
        cmocka_unit_test(qplib_counts_objvar_first),
        cmocka_unit_test(what_is_assumed_draws_a_warning),
        cmocka_unit_test(bad_files_are_refused_at_their_line),
        cmocka_unit_test(rounding_follows_the_digits),
        cmocka_unit_test(the_limits_hold),
        cmocka_unit_test(xml_cannot_pile_up_in_its_parser),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
