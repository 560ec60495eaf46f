/* The rules for .nl files. */
#include "io/text/limits.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lines 2, 3, 6, 7, 8 and 10 of a header. */
#define HEADER(sizes, kinds, functions, discrete, entries, defined)                                \
    "g3 1 1 0\n" sizes "\n" kinds "\n0 0\n0 0 0\n" functions "\n" discrete "\n" entries            \
    "\n0 0\n" defined " 0 0 0 0\n"
#define SIZED(sizes, entries, defined)                                                             \
    HEADER(sizes, "0 0", "0 0 0 1", "0 0 0 0 0", entries, defined)
#define FREE "b\n3\n3\n"
/* Of two free variables. The expression begins on line 12. */
#define OBJECTIVE(expression) SIZED("2 0 1", "0 0", "0") "O0 0\n" expression FREE
#define ROW(expression) SIZED("2 1 0", "1 0", "0") "C0\n" expression "r\n0 1 5\n" FREE "J0 1\n0 1\n"
#define COSTS(c0, a, b) "min " c0 "; x1 " a " [-inf inf]; x2 " b " [-inf inf]"
#define CONSTANT(expression, value)                                                                \
    {                                                                                              \
        "constant " value, OBJECTIVE(expression), .outline = COSTS(value, "0", "0")                \
    }

static const reading accepted[] = {
    {"a square of a sum", OBJECTIVE("o5\no54\n3\nv0\no2\nn2\nv1\nn-3\nn2\n"),
     .outline = COSTS("9", "-6", "-12") "; G x1 x1 2 x1 x2 4 x2 x2 8"},
    {"a product whose cross terms cancel", OBJECTIVE("o2\no0\nv0\nv1\no1\nv0\nv1\n"),
     .outline = COSTS("0", "0", "0") "; G x1 x1 2 x2 x2 -2"},
    {"a negated quotient", OBJECTIVE("o16\no3\no2\nv0\nv1\no0\ns1\nl3\n"),
     .outline = COSTS("0", "0", "0") "; G x1 x2 -0.25"},
    {"powers 0 and 1", OBJECTIVE("o0\no5\nv0\nn0\no5\nv1\nn1\n"), .outline = COSTS("1", "0", "1")},
    {"a factor of 0", OBJECTIVE("o2\nv0\no2\nn0\no77\nv1\n"), .outline = COSTS("0", "0", "0")},
    {"a branch that is not taken", OBJECTIVE("o35\no29\nn1\nn2\no43\nv0\nv1\n"),
     .outline = COSTS("0", "0", "1")},
    CONSTANT("o12\n3\nn1\no39\nn49\nn2\n", "7"),
    CONSTANT("o57\nn1.26\nn1\n", "1.3"),
    CONSTANT("o58\nn1260\nn-2\n", "1200"),
    CONSTANT("o56\nn1260\nn2\n", "1300"),
    CONSTANT("o55\nn-7\nn2\n", "-3"),
    {"a row's expression joins its list and shifts its sides", ROW("o2\nn2\no54\n3\nv0\nv1\nn1\n"),
     .outline = COSTS("0", "0", "0") "; c1 [-1 3] x1 3 x2 2"},
    {"a defined variable that is not used",
     SIZED("2 0 1", "0 0", "1") "V2 0 0\no44\nv0\nO0 0\nv1\n" FREE,
     .outline = COSTS("0", "0", "1")},
    {"each kind of bound, with comments and blank lines",
     SIZED("5 0 1", "0 0", "0") "b #\n0 1 2#\n1 3\n\n2 -1e20\n3\n4 5\nO0 1\t#f\nn2\n",
     .outline = "max 2; x1 0 [1 2]; x2 0 [-inf 3]; x3 0 [-inf inf]; x4 0 [-inf inf]; x5 0 [5 5]"},
    {"hints that are NaN", OBJECTIVE("v0\nx2\n0 nan\n1 NaN\nS4 1 scale\n0 -nan\n"),
     .outline = COSTS("0", "1", "0")},
    {"a last line that is whole without its end", SIZED("1 0 0", "0 0", "0") "b\n2 25#x",
     .outline = "min 0; x1 0 [25 inf]"},
    {"products that share a factor",
     SIZED("3 0 1", "0 0", "1") "V3 2 0\n0 1\n2 2\nn1\nO0 0\n"
                                "o54\n3\no2\nv3\nv1\no2\nv1\nv3\no77\nv3\nb\n3\n3\n3\n",
     .outline =
         COSTS("1", "2", "2") "; x3 4 [-inf inf]; G x1 x1 2 x1 x2 2 x1 x3 4 x2 x3 4 x3 x3 8"},
    {"relaxed",
     HEADER("2 0 0", "0 0", "0 0", "1 1 0 0 0", "0 0", "0") FREE,
     "min 0; x1 0 [0 1]; x2 0 [-inf inf]",
     {"7: treated as continuous"},
     .options.relax = true},
};

static const reading refused[] = {
    {"integers", HEADER("2 0 0", "0 0", "0 0", "0 0 0 0 1", "0 0", "0") FREE,
     .messages = {"7: integer variables"}},
    {"complementarity", HEADER("2 0 0", "0 0 1 0", "0 0", "0 0", "0 0", "0") FREE,
     .messages = {"3: complementarity"}},
    {"functions", HEADER("2 0 0", "0 0", "0 1", "0 0", "0 0", "0") FREE,
     .messages = {"6: imported functions"}},
    {"logic", SIZED("2 0 0 0 0 1", "0 0", "0") FREE, .messages = {"2: logical constraints"}},
    {"objectives", SIZED("2 0 2", "0 0", "0") FREE, .messages = {"2: several objectives"}},
    {"sets", OBJECTIVE("n0\nS0 1 sosno\n0 1\n"), .messages = {"14: special ordered sets"}},
    {"pieces", OBJECTIVE("o64\n"), .messages = {"12: piecewise-linear"}},
    {"a cube", OBJECTIVE("o0\nv0\no5\nv0\nn3\n"), .messages = {"14: a power other than"}},
    {"a cubic product", OBJECTIVE("o2\nv0\no77\nv1\n"), .messages = {"12: degree 3"}},
    {"a variable divisor", OBJECTIVE("o3\nn1\nv0\n"), .messages = {"12: division by a variable"}},
    {"a quadratic row", ROW("o2\nv0\nv1\n"), .messages = {"11: quadratic constraints"}},
    {"a nonlinear row", ROW("o16\no15\nv0\n"), .messages = {"13: nonlinear constraints ('abs')"}},
    {"a zero divisor", OBJECTIVE("o3\nv0\nn0\n"), .messages = {"12: division by zero"}},
    {"no value", OBJECTIVE("o43\nn-1\n"), .messages = {"12: no finite value (log)"}},
    {"overflow", OBJECTIVE("o77\no2\nn1e200\nv0\n"), .messages = {"12: becomes infinite"}},
    {"overflow in a sum", OBJECTIVE("o0\no77\no2\nn9e153\nv0\no77\no2\nn9e153\nv0\n"),
     .messages = {"11: adds up to infinity"}},
    {"a NaN that is no hint", OBJECTIVE("nnan\n"), .messages = {"12: not a number"}},
    {"a cut number", SIZED("1 0 0", "0 0", "0") "b\n2 2", .messages = {"12: cut short"}},
    {"an unknown operator", OBJECTIVE("o7\n"), .messages = {"12: unknown operator"}},
    {"an unknown variable", OBJECTIVE("v2\n"), .messages = {"12: no variable 2"}},
    {"a circular definition", SIZED("2 0 0", "0 0", "1") "V2 0 0\nv2\n" FREE,
     .messages = {"12: before it is defined"}},
    {"a repeated segment", OBJECTIVE("n0\n" FREE), .messages = {"16: repeats"}},
    {"a decimal comma", OBJECTIVE("n1,5\n"), .messages = {"12: decimal point"}},
    {"a size that the file cannot fill", SIZED("1000 0 0", "0 0", "0"),
     .messages = {"2: cut short"}},
    {"another format", "NAME\nROWS\nENDATA\n", .messages = {"1: opens an .nl file"}},
};

static char *load_seed(const char *path, size_t *size)
{
    enum { FILE_BYTES = 4096 };
    FILE *in = fopen(path, "rb");
    assert_non_null(in);
    char *bytes = malloc(FILE_BYTES);
    *size = fread(bytes, 1, FILE_BYTES, in);
    fclose(in);
    return bytes;
}

static void a_file_is_known_by_content_and_refused_if_cut_anywhere(void **state)
{
    (void)state;
    const char *const seeds[] = {"tests/fuzz/seeds/forms.nl", "tests/fuzz/seeds/binary.nl"};
    for (int binary = 0; binary <= 1; binary++) {
        size_t size;
        char *bytes = load_seed(seeds[binary], &size);
        qp p;
        io_log d;
        read_extras extras;
        const reader_options options = {.extras = &extras};
        assert_true(problem_from_bytes(bytes, size, options, &p, &d));
        char *outline = problem_outline(&p);
        assert_string_equal(outline, "min 7; x1 -3 [0 inf]; x2 -8 [-inf inf]; x3 -1 [-1 1]; "
                                     "c1 [1 4] x1 0.5 x2 1; c2 [-inf 6] x1 1 x3 1; "
                                     "G x1 x1 2 x1 x2 4 x2 x2 8 x3 x3 2");
        assert_string_equal(p.name, "forms");
        assert_int_equal(extras.heading.binary, binary);
        assert_true(extras.start[0] == 1 && isnan(extras.start[1]) && extras.start[2] == 0.5);
        free(extras.start);
        free(outline);
        qp_free(&p);
        for (size_t cut = 0; cut < size; cut++)
            assert_false(problem_from_bytes(bytes, cut, options, &p, &d));
        free(bytes);
    }
}

/* Text that is built up, and then checked. */
typedef struct {
    FILE *out;
    char *text;
    size_t size;
} model;

static void begin(model *m, int variables, int rows, int defined)
{
    m->out = open_memstream(&m->text, &m->size);
    fprintf(m->out, SIZED("%d %d 1", "0 0", "%d") "b\n", variables, rows, defined);
    for (int k = 0; k < variables + rows; k++)
        fputs(k == variables ? "r\n3\n" : "3\n", m->out);
}

static void check(model *m, const char *outline, const char *message)
{
    fclose(m->out);
    check_reading(&(reading){.text = m->text, .outline = outline, .messages = {message}},
                  FORMAT_NL);
    free(m->text);
}

static void negate(model *m, int times)
{
    for (int k = 0; k < times; k++)
        fputs("o16\n", m->out);
    fputs("v0\n", m->out);
}

static void nesting_takes_no_stack_and_has_a_limit(void **state)
{
    (void)state;
    for (int over = 0; over <= 1; over++) {
        model m;
        begin(&m, 1, 0, 0);
        fputs("O0 0\n", m.out);
        negate(&m, MAX_NESTING + over);
        check(&m, over ? NULL : "min 0; x1 1 [-inf inf]", over ? "1000014: nesting" : NULL);
    }
}

/* Written out in full, the objective would have 2^201 terms. */
static void shared_expressions_are_visited_once(void **state)
{
    (void)state;
    model m;
    begin(&m, 1, 0, 200);
    for (int k = 0; k < 200; k++)
        fprintf(m.out, "V%d 0 0\no3\no0\nv%d\nv%d\nn2\n", k + 1, k, k);
    fputs("O0 0\no77\nv200\n", m.out);
    check(&m, "min 0; x1 0 [-inf inf]; G x1 x1 2", NULL);
}

static void a_small_file_cannot_ask_for_vast_work(void **state)
{
    (void)state;
    model m;
    begin(&m, 7000, 0, 0);
    fputs("O0 0\no77\no54\n7000\n", m.out);
    for (int j = 0; j < 7000; j++)
        fprintf(m.out, "v%d\n", j);
    check(&m, NULL, "7013: entries for a file of this size");

    begin(&m, 1, 1000, 1);
    fputs("O0 0\nn0\nV1 0 0\n", m.out);
    negate(&m, 40000);
    for (int i = 0; i < 1000; i++)
        fprintf(m.out, "C%d\nv1\n", i);
    fclose(m.out);
    qp p;
    io_log d;
    assert_false(problem_from_bytes(m.text, m.size, (reader_options){0}, &p, &d));
    assert_non_null(strstr(d.error.text, "steps for a file of this size"));
    free(m.text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_known_by_content_and_refused_if_cut_anywhere),
        cmocka_unit_test(nesting_takes_no_stack_and_has_a_limit),
        cmocka_unit_test(shared_expressions_are_visited_once),
        cmocka_unit_test(a_small_file_cannot_ask_for_vast_work),
    };
    return RUN_READINGS(FORMAT_NL, accepted) + RUN_READINGS(FORMAT_NL, refused) +
           cmocka_run_group_tests(tests, NULL, NULL);
}
