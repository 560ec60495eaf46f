/* The writers: their exact output, and that any problem reads back the same. */
#include "core/base/random.h"
#include "io/read/read.h"
#include "problems/generator/draft.h"
#include "tests/support/round_trip.h"
#include "tests/support/unit.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const iqp_write_options MPS = {.format = IQP_WRITE_MPS}, LP = {.format = IQP_WRITE_LP};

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

static iqp_problem problem_of(const char *text)
{
    iqp_problem p;
    iqp_diagnostics d;
    assert_true(iqp_read_problem_bytes(text, strlen(text), (iqp_read_options){0}, &p, &d));
    return p;
}

static void assert_written(const char *source, iqp_write_options options, const char *expected)
{
    char text[1024];
    iqp_problem p = problem_of(source);
    iqp_diagnostics d;
    FILE *out = fmemopen(text, sizeof text, "w");
    assert_true(iqp_write_problem(out, &p, options, &d));
    fclose(out);
    assert_string_equal(text, expected);
    iqp_problem_free(&p);
}

static void lp_output(void **state)
{
    (void)state;
    assert_written(model, LP, model);
}

static void mps_output(void **state)
{
    (void)state;
    assert_written(model, MPS,
                   "NAME mill FREE\nOBJSENSE\n    MAX\nROWS\n N f0\n L obj\n G band\n L idle\n"
                   "COLUMNS\n x f0 0.1\n x obj 1\n y obj -1e-07\n y band 3\n z f0 -2\n w f0 0\n"
                   "RHS\n RHS f0 -7\n RHS obj 4\n RHS band -1\n RHS idle 1e+30\n"
                   "RANGES\n RNG band 3\n"
                   "BOUNDS\n MI BND x\n UP BND x 5\n FR BND y\n LO BND z 0\n UP BND z -1\n"
                   " FX BND w 2\n"
                   "QUADOBJ\n x x -2\n x y 3\nENDATA\n");
}

static void replacements_avoid_names_in_use(void **state)
{
    (void)state;
    assert_written("ROWS\n N f\nCOLUMNS\n a-b f 1\n x1 f 2\nENDATA\n", LP,
                   "Minimize\n obj: + 1 x1_2 + 2 x1\nSubject To\nBounds\nEnd\n");
}

/* What the MPS writer reports of a problem that LP holds exactly. */
static iqp_diagnostics report_on(const char *source)
{
    iqp_problem p = problem_of(source);
    iqp_diagnostics d;
    assert_null(round_trip_fault(&p, LP, &d));
    assert_int_equal(d.warning_count, 0);
    const char *fault = round_trip_fault(&p, MPS, &d);
    assert_int_equal(fault != NULL, d.error.count);
    iqp_problem_free(&p);
    return d;
}

static void what_mps_cannot_state(void **state)
{
    (void)state;
    assert_int_equal(report_on("min\nst -1e10 <= x <= 0.1\nend").warning_count, 0);
    assert_int_equal(report_on("min\nst -0.7 <= x <= 0.6\nend").warning_count, 1);
    assert_int_equal(report_on("min\nst -9e19 <= x <= 9e19\nend").warning_count, 1);
    assert_non_null(strstr(report_on("min\nst 2 <= x <= 1\nend").error.text, "sides cross"));
    assert_non_null(strstr(report_on("min 1e20\nend").error.text, "constant"));
}

static void a_failed_write_is_reported(void **state)
{
    (void)state;
    iqp_problem p = problem_of(model);
    for (int gzip = 0; gzip < 2; gzip++) {
        iqp_diagnostics d;
        FILE *out = fopen("/dev/full", "w");
        assert_false(iqp_write_problem(out, &p, (iqp_write_options){.gzip = gzip}, &d));
        assert_string_equal(d.error.text, "cannot write: No space left on device");
        fclose(out);
    }
    iqp_problem_free(&p);
}

static void options_follow_the_extension(void **state)
{
    (void)state;
    iqp_write_options o;
    assert_true(iqp_write_options_of_path("a.LP.gz", &o) && o.format == IQP_WRITE_LP && o.gzip);
    assert_true(iqp_write_options_of_path("a.qps", &o) && o.format == IQP_WRITE_MPS && !o.gzip);
    assert_false(iqp_write_options_of_path("a.qplib", &o));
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

static void draw_sides(random_stream *r, iqp_problem *p, int k)
{
    enum { LARGEST_SIDE = 66 };
    const double a = random_number(r, LARGEST_SIDE);
    const double b = random_below(r, 4) ? random_number(r, LARGEST_SIDE) : a;
    p->lower[k] = random_below(r, 3) == 0 ? -INFINITY : k < p->n ? a : fmin(a, b);
    p->upper[k] = random_below(r, 3) == 0 ? INFINITY : k < p->n ? b : fmax(a, b);
}

static void draw_names(random_stream *r, iqp_problem *p)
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

static iqp_problem random_problem(random_stream *r, int size)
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
    iqp_problem p;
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
        iqp_problem p = random_problem(&r, seed % 101 ? 7 : 150);
        for (iqp_write_format format = IQP_WRITE_MPS; format <= IQP_WRITE_LP; format++) {
            iqp_diagnostics d;
            const char *fault =
                round_trip_fault(&p, (iqp_write_options){format, seed % 3 == 0}, &d);
            if (fault)
                fail_msg("seed %d, format %d: %s", seed, format, fault);
        }
        iqp_problem_free(&p);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lp_output),
        cmocka_unit_test(mps_output),
        cmocka_unit_test(replacements_avoid_names_in_use),
        cmocka_unit_test(what_mps_cannot_state),
        cmocka_unit_test(a_failed_write_is_reported),
        cmocka_unit_test(options_follow_the_extension),
        cmocka_unit_test(any_problem_reads_back_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
