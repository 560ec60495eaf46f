/* What reading and writing ask of memory, and what they do without it. The linker routes the
 * library's allocations through this file. */
#include "io/problem/write.h"
#include "io/result/read.h"
#include "io/text/limits.h"
#include "tests/support/gzip.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

enum { MIB = 1 << 20 };

#define NL_HEADER(sizes, defined)                                                                  \
    "g0\n" sizes "\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0\n" defined " 0 0\n"

static long countdown; /* the allocation that brings it to 0 fails */
static size_t largest_request;

static bool grants(size_t size)
{
    if (size > largest_request)
        largest_request = size;
    return --countdown != 0;
}

#define WRAP(function, size, parameters, arguments)                                                \
    void *real_##function parameters __asm__("__real_" #function);                                 \
    void *wrap_##function parameters __asm__("__wrap_" #function);                                 \
    void *wrap_##function parameters                                                               \
    {                                                                                              \
        return grants(size) ? real_##function arguments : NULL; /* NOLINT(*-macro-parentheses) */  \
    }

WRAP(malloc, size, (size_t size), (size))
WRAP(calloc, (count * size), (size_t count, size_t size), (count, size))
WRAP(realloc, size, (void *block, size_t size), (block, size))
WRAP(aligned_alloc, size, (size_t alignment, size_t size), (alignment, size))

/* The head, then the piece `count` times, then the tail. */
static char *repeated(const char *head, const char *piece, size_t count, const char *tail)
{
    char *text = malloc(strlen(head) + count * strlen(piece) + strlen(tail) + 1);
    char *at = stpcpy(text, head);
    for (size_t k = 0; k < count; k++)
        at = stpcpy(at, piece);
    stpcpy(at, tail);
    return text;
}

/* Fail each allocation in turn. Leaks are left to the sanitizer. */
static void starve(const char *text, const char *outline)
{
    FILE *out = fopen("/dev/null", "w");
    io_log d;
    bool ok = false;
    long k = 0;
    while (!ok) {
        qp p;
        countdown = ++k;
        ok = problem_from_bytes(text, strlen(text), (reader_options){0}, &p, &d) &&
             write_problem(out, &p, (writer_options){.format = WRITE_MPS}, &d) &&
             write_problem(out, &p, (writer_options){.format = WRITE_LP}, &d);
        assert_int_equal(ok, countdown > 0);
        assert_int_equal(d.out_of_memory, !ok);
        countdown = 0;
        if (ok) {
            char *found = problem_outline(&p);
            assert_string_equal(found, outline);
            free(found);
        }
        qp_free(&p);
    }
    assert_true(k > 20);
    fclose(out);
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    starve("ROWS\n N  f\n G  r \xe9\nCOLUMNS\n\xa0   x         r \xe9       2\n"
           "QUADOBJ\n    y         y         1\n    x         y         3\nENDATA\n",
           "min 0; x 0 [0 inf]; y 0 [0 inf]; r é [0 inf] x 2; G x y 3 y y 1");
    starve("a\nQCB\nminimize\n1\n1\n1 1 2\n0\n0\n0\n9\n0\n0\n9\n0\n0\n0\n0\n0\n1\n1 x\n",
           "min 0; x 0 [0 inf]; G x x 2");
    starve(NL_HEADER("2 1 1", "1") "V2 1 0\n0 2\nn1\nC0\nv2\nO0 0\no2\nv2\nv1\nx1\n0 1\nr\n2 0\n"
                                   "b\n3\n3\n",
           "min 0; x1 0 [-inf inf]; x2 1 [-inf inf]; c1 [-1 inf] x1 2; G x1 x2 2");
    /* Long enough for the arrays to grow into huge pages. */
    char *text = repeated("min\nst r: ", "+x+y", 10000, ">=1\nend\n");
    starve(text, "min 0; x 0 [0 inf]; y 0 [0 inf]; r [1 inf] x 10000 y 10000");
    free(text);
}

/* The written name makes the reader build its table of aliases. */
static void so_may_each_for_a_solution(void **state)
{
    (void)state;
    static const char model[] = "min w[1]\nend\n", solution[] = "w(1) 2\n";
    qp p;
    user_point point;
    io_log d;
    assert_true(problem_from_bytes(model, strlen(model), (reader_options){0}, &p, &d));
    long k = 0;
    for (bool ok = false; !ok; countdown = 0) {
        countdown = ++k;
        ok = solution_read_bytes(solution, strlen(solution), &p, POINT_TO_START_FROM, &point, &d);
        assert_int_equal(ok, countdown > 0);
        assert_int_equal(d.out_of_memory, !ok);
    }
    assert_true(k > 10 && point.x[0] == 2);
    solution_point_free(&point);
    qp_free(&p);
}

static void check_length(const char *head, const char *piece, size_t count, const char *tail,
                         const char *outline, const char *message)
{
    char *text = repeated(head, piece, count, tail);
    check_reading(&(reading){.text = text, .outline = outline, .messages = {message}}, FORMAT_AUTO);
    free(text);
}

static void limits_are_exact(void **state)
{
    (void)state;
    check_length("ROWS\n N ", "f", MAX_WORD, "\nENDATA", "min 0", NULL);
    check_length("ROWS\n N ", "f", MAX_WORD + 1, "\nENDATA", NULL, "2: limit of 64 KiB");
    check_length("ROWS\n N f", "-f", MAX_WORD / 2, "\nENDATA", NULL, "2: limit of 64 KiB");
    check_length("ROWS\n", "* ", MAX_LINE / 2, "\nENDATA", "min 0", NULL);
    check_length("ROWS\n", "* ", MAX_LINE / 2, " \nENDATA", NULL, "2: limit of 1 MiB");
    check_length("min\nw[", "-", MAX_WORD, "]\nend", NULL, "2: limit of 64 KiB");
}

static void an_lp_line_may_be_any_length(void **state)
{
    (void)state;
    check_length("min ", "+x", 600000, "\nend", "min 0; x 600000 [0 inf]", NULL);
}

/* A gigabyte, as many gzip members. */
static void check_bomb(const char *head, const char *piece, const char *message, size_t memory)
{
    char *member, *bytes, *text = repeated("", piece, MIB / strlen(piece), "");
    size_t member_size, size;
    FILE *out = open_memstream(&member, &member_size);
    gzip_append(out, text, strlen(text));
    fclose(out);
    out = open_memstream(&bytes, &size);
    gzip_append(out, head, strlen(head));
    for (int k = 0; k < 1024; k++)
        fwrite(member, 1, member_size, out);
    fclose(out);
    largest_request = 0;
    check_reading(&(reading){.text = bytes, .size = size, .messages = {message}}, FORMAT_AUTO);
    assert_in_range(largest_request, 1, memory);
    free(text);
    free(member);
    free(bytes);
}

static void endless_input_is_refused_early(void **state)
{
    (void)state;
    check_bomb("ROWS\n", "a ", "2: line is longer", 4 * MIB);
    check_bomb("a\nQCB\nminimize\n1\n", "1 ", "5: line is longer", 4 * MIB);
    check_bomb("min\n", "a", "2: word is longer", MIB);
    check_bomb("min\n", "\n", "1: blank space", 3 * (size_t)MAX_BLANKS);
}

static void a_declared_size_takes_no_memory(void **state)
{
    (void)state;
    largest_request = 0;
    check_reading(&(reading){.text = "a\nQCL\nminimize\n100000000\n100000000\n0\n1\n0\n0\n"
                                     "500000000\n1 1 1\n",
                             .messages = {"11: cut short"}},
                  FORMAT_QPLIB);
    check_reading(
        &(reading){.text = NL_HEADER("1 1 1", "100000000"), .messages = {"10: cut short"}},
        FORMAT_NL);
    assert_in_range(largest_request, 1, MIB);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(so_may_each_for_a_solution),
        cmocka_unit_test(limits_are_exact),
        cmocka_unit_test(an_lp_line_may_be_any_length),
        cmocka_unit_test(endless_input_is_refused_early),
        cmocka_unit_test(a_declared_size_takes_no_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
