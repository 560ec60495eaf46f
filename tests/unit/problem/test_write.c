/* The writers: their exact output, and that any problem reads back the same. */
#include "core/base/random.h"
#include "io/problem/read.h"
#include "problems/generator/draft.h"
#include "tests/support/reading.h"
#include "tests/support/round_trip.h"
#include "tests/support/unit.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const writer_options MPS = {.format = WRITE_MPS}, LP = {.format = WRITE_LP};

/* As version 1.0.0 wrote it. */
static const char model[] = "\\Problem name: mill\n"
                            "Maximize\n"
                            " f0: + 0.1 x + 0 y - 2 z + 0 w + [ - 2 x ^ 2 + 6 x * y ] / 2 + 7\n"
                            "Subject To\n"
                            " obj: + 1 x - 1e-07 y <= 4\n"
                            " band: -1 <= + 3 y <= 2\n"
                            " idle: 0 x >= -inf\n"
                            "Bounds\n"
                            " -inf <= x <= 5\n"
                            " y free\n"
                            " 0 <= z <= -1\n"
                            " w = 2\n"
                            "End\n";

static qp problem_of(const char *text)
{
    qp p;
    io_log d;
    assert_true(problem_from_bytes(text, strlen(text), (reader_options){0}, &p, &d));
    return p;
}

static void assert_written(const char *source, writer_options options, const char *expected)
{
    char text[1024];
    qp p = problem_of(source);
    io_log d;
    FILE *out = fmemopen(text, sizeof text, "w");
    assert_true(write_problem(out, &p, options, &d));
    fclose(out);
    assert_string_equal(text, expected);
    qp_free(&p);
}

static void lp_output(void **state)
{
    (void)state;
    assert_written(model, LP,
                   "\\Problem name: mill\nMaximize\n"
                   " f0: + 0.1 x + 0 y - 2 z + 0 w + 7 constant + [ - 2 x ^2 + 6 x * y ] / 2\n"
                   "Subject To\n obj: + 1 x - 1e-07 y <= 4\n band: + 3 y >= -1\n"
                   " z_upper: + 1 z <= -1\n band_upper: + 3 y <= 2\n"
                   "Bounds\n -inf <= x <= 5\n y free\n w = 2\n constant = 1\nEnd\n");
    assert_written("min\nend\n", LP,
                   "Minimize\n obj: + 0 constant\nSubject To\n no_rows: 0 constant >= 0\n"
                   "Bounds\n constant = 1\nEnd\n");
}

static void mps_output(void **state)
{
    (void)state;
    assert_written(model, MPS,
                   "NAME mill FREE\nOBJSENSE\n    MAX\nROWS\n N f0\n L obj\n G band\n L z_upper\n"
                   "COLUMNS\n x f0         0.1\n x obj        1\n y obj        -1e-07\n"
                   " y band       3\n z f0         -2\n z z_upper    1\n w f0         0\n"
                   " constant f0  7\n"
                   "RHS\n RHS obj      4\n RHS band     -1\n RHS z_upper  -1\n"
                   "RANGES\n RNG band     3\n"
                   "BOUNDS\n MI BND       x\n UP BND x     5\n FR BND       y\n FX BND w     2\n"
                   " FX BND constant 1\n"
                   "QUADOBJ\n x x          -2\n x y          3\nENDATA\n");
}

static void files_of_version_1_0_0_read_as_before(void **state)
{
    (void)state;
    static const char mps[] =
        "NAME mill FREE\nOBJSENSE\n    MAX\nROWS\n N f0\n L obj\n G band\n L idle\n"
        "COLUMNS\n x f0 0.1\n x obj 1\n y obj -1e-07\n y band 3\n z f0 -2\n w f0 0\n"
        "RHS\n RHS f0 -7\n RHS obj 4\n RHS band -1\n RHS idle 1e+30\nRANGES\n RNG band 3\n"
        "BOUNDS\n MI BND x\n UP BND x 5\n FR BND y\n LO BND z 0\n UP BND z -1\n FX BND w 2\n"
        "QUADOBJ\n x x -2\n x y 3\nENDATA\n";
    reading r = {.text = model,
                 .outline = "max 7; x 0.1 [-inf 5]; y 0 [-inf inf]; z -2 [0 -1]; w 0 [2 2]; "
                            "obj [-inf 4] x 1 y -1e-07; band [-1 2] y 3; idle [-inf inf]; "
                            "G x x -2 x y 3"};
    check_reading(&r, FORMAT_LP);
    r.text = mps;
    check_reading(&r, FORMAT_MPS);
}

static void replacements_stay_near_and_avoid_names_in_use(void **state)
{
    (void)state;
    assert_written("ROWS\n N f\n E e1\nCOLUMNS\n a-b f 1\n a_b f 2\n x1 f 3\n w[é] f 4\n"
                   " Inflow f 5\n e1 f 6\nENDATA\n",
                   LP,
                   "Minimize\n obj: + 1 x1_2 + 2 a_b + 3 x1 + 4 w(_) + 5 _Inflow + 6 _e1\n"
                   "Subject To\n e1: 0 x1_2 = 0\nBounds\nEnd\n");
    assert_written("min name + BND + constant + 2\nst RHS: 0 >= 0\nend\n", MPS,
                   "NAME unnamed FREE\nROWS\n N obj\n G _RHS\nCOLUMNS\n _name obj    1\n"
                   " _BND obj     1\n constant obj 1\n x4 obj       2\nRHS\nBOUNDS\n"
                   " FX BND x4    1\nENDATA\n");
}

static void each_change_has_its_warning(void **state)
{
    (void)state;
    const struct {
        const char *source;
        writer_options options;
        const char *warning; /* the only one, or NULL for none */
    } cases[] = {
        {"max x\nst x <= 1\nend", LP, NULL},
        {"min [ x^2 ] / 2\nst -1e10 <= x <= 0.1\nend", MPS, NULL},
        {"min\nst -0.7 <= x <= 0.6\nend", MPS, "RANGES cannot state"},
        {"min\nst -9e19 <= x <= 9e19\nend", MPS, "as row 'c1_upper'"},
        {"min\nst 2 <= x <= 1\nend", MPS, "as row 'c1_upper'"},
        {"min\nst 1 <= x <= 4\nend", LP, "as row 'c1_upper'"},
        {"min\nbounds\n 2 <= x <= 1\nend", MPS, "crossed bounds of 'x'"},
        {"min\nst x >= -inf\nend", MPS, "'c1' has no side"},
        {"min 1e20\nend", MPS, "variable 'constant'"},
        {"min x\nend", LP, "without rows"},
        {"max x\nend", MPS, "glpsol refuses and Clp ignores"},
        {"min [ x^2 ] / 2\nst x >= 1\nend", LP, "Clp and glpsol cannot"},
        {"min\nst x[1] >= 1\nend", LP, "written as 'x(1)'"},
        {"min\nst 2 subject >= 1\nend", LP, "keyword"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        qp p = problem_of(cases[k].source);
        io_log d;
        assert_null(round_trip_fault(&p, cases[k].options, &d));
        assert_int_equal(d.warning_count, cases[k].warning != NULL);
        assert_true(!cases[k].warning || strstr(d.warnings[0].text, cases[k].warning));
        qp_free(&p);
    }
}

static void a_failed_write_is_reported(void **state)
{
    (void)state;
    qp p = problem_of(model);
    for (int gzip = 0; gzip < 2; gzip++) {
        io_log d;
        FILE *out = fopen("/dev/full", "w");
        assert_false(write_problem(out, &p, (writer_options){.gzip = gzip}, &d));
        assert_string_equal(d.error.text, "cannot write: No space left on device");
        fclose(out);
    }
    qp_free(&p);
}

static void options_follow_the_extension(void **state)
{
    (void)state;
    writer_options o;
    assert_true(writer_options_of_path("a.LP.gz", &o) && o.format == WRITE_LP && o.gzip);
    assert_true(writer_options_of_path("a.qps", &o) && o.format == WRITE_MPS && !o.gzip);
    assert_false(writer_options_of_path("a.qplib", &o));
}

/* Of size below 2^largest. */
static double random_number(random_stream *r, int largest)
{
    const double sign = random_below(r, 2) ? 1 : -1;
    switch (random_below(r, 5)) {
    case 0:
        return sign * random_below(r, 3);
    case 1:
        return sign * random_below(r, 10000) / 100;
    case 2:
        return sign * ldexp(random_unit(r), largest);
    case 3:
        return sign * ldexp(random_unit(r), largest - random_below(r, largest + 1074));
    default:
        return sign * random_unit(r);
    }
}

static void draw_sides(random_stream *r, qp *p, int k)
{
    enum { LARGEST_SIDE = 66 };
    const double a = random_number(r, LARGEST_SIDE);
    const double b = random_below(r, 4) ? random_number(r, LARGEST_SIDE) : a;
    p->lower[k] = random_below(r, 3) == 0 ? -INFINITY : k < p->n ? a : fmin(a, b);
    p->upper[k] = random_below(r, 3) == 0 ? INFINITY : k < p->n ? b : fmax(a, b);
}

static void draw_names(random_stream *r, qp *p)
{
    static const char *const awkward[] = {
        "",     "x1",  "c2",  "obj",  "f0",     "a b",      "a\nb",   "a\u00a0b", "\u2212",  "é",
        "\xe9", "$a",  "*a",  "RHS",  "ENDATA", "'MARKER'", "BND",    "1",        "1e5",     "e5",
        ".a",   "a-b", "a:",  "a\\b", "w[1,a]", "w[a-b]",   "w[",     "w]",       "[w]",     "/2",
        "end",  "st",  "Min", "inf",  "free",   "nan",      "bounds", "rows",     "subject", "-",
    };
    size_t size;
    free(p->name_text);
    FILE *out = open_memstream(&p->name_text, &size);
    for (int k = 0; k < p->n + p->m; k++) {
        p->name_start[k] = ftell(out);
        if (random_below(r, 2))
            fputs(awkward[random_below(r, sizeof awkward / sizeof *awkward)], out);
        else
            fprintf(out, "v%0*d", random_below(r, 10) ? 1 : 200, k);
        fputc('\0', out);
    }
    fclose(out);
}

static qp random_problem(random_stream *r, int size)
{
    const int n = random_below(r, size), m = random_below(r, size),
              spacing = 1 + random_below(r, 5);
    draft d;
    assert_true(draft_begin(&d, random_below(r, 2) ? "two\twords" : "", n, m));
    for (int j = 0; j < n; j++) {
        d.problem.g[j] = random_number(r, DBL_MAX_EXP);
        for (int k = j + random_below(r, spacing); k < n + m; k += 1 + random_below(r, spacing))
            if (k < n)
                draft_add_G(&d, k, j, random_number(r, DBL_MAX_EXP));
            else
                draft_add_A(&d, k - n, j, random_number(r, DBL_MAX_EXP));
    }
    qp p;
    assert_true(draft_finish(&d, &p));
    p.maximize = random_below(r, 2);
    p.c0 = random_number(r, 60);
    for (int k = 0; k < n + m; k++)
        draw_sides(r, &p, k);
    draw_names(r, &p);
    return p;
}

static void any_problem_reads_back_the_same(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 1000; seed++) {
        random_stream r = {seed};
        qp p = random_problem(&r, seed % 101 ? 7 : 150);
        for (write_format format = WRITE_MPS; format <= WRITE_LP; format++) {
            io_log d;
            const char *fault = round_trip_fault(&p, (writer_options){format, seed % 3 == 0}, &d);
            if (fault)
                fail_msg("seed %d, format %d: %s", seed, format, fault);
        }
        qp_free(&p);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lp_output),
        cmocka_unit_test(mps_output),
        cmocka_unit_test(files_of_version_1_0_0_read_as_before),
        cmocka_unit_test(replacements_stay_near_and_avoid_names_in_use),
        cmocka_unit_test(each_change_has_its_warning),
        cmocka_unit_test(a_failed_write_is_reported),
        cmocka_unit_test(options_follow_the_extension),
        cmocka_unit_test(any_problem_reads_back_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
