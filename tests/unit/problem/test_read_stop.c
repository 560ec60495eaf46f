/* Telling a reader to stop. */
#include "io/problem/read.h"
#include "tests/support/gzip.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Says yes from the k-th question on. */
static bool count_down(void *data)
{
    int *left = data;
    return --*left <= 0;
}

/* Stop at each question in turn, until the file is read. Returns how many there were. */
static int questions(const char *bytes, size_t size)
{
    for (int k = 1;; k++) {
        int left = k;
        qp p;
        io_log d;
        const reader_options options = {.stop = {count_down, &left, 0}};
        const bool read = problem_from_bytes(bytes, size, options, &p, &d);
        assert_int_equal(read, left > 0);
        assert_int_equal(d.stopped, !read);
        assert_true(read || (left == 0 && !p.name));
        qp_free(&p);
        if (read)
            return k - 1;
    }
}

static int questions_of(const char *head, const char *piece, int count, const char *tail)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    fputs(head, out);
    for (int k = 0; k < count; k++)
        fputs(piece, out);
    fputs(tail, out);
    fclose(out);
    const int asked = questions(text, size);
    free(text);
    return asked;
}

/* These texts are too short for loading to ask, so the questions are the parsers'. */
static void every_parser_asks(void **state)
{
    (void)state;
    enum { ITEMS = STRETCH_OF_WORK / ITEM_WORK };
    assert_int_equal(questions_of("min\n", "+x", 9, "\nend\n"), 0);
    assert_true(questions_of("min\n", "+x", ITEMS, "\nend\n") >= 2);
    assert_true(questions_of("ROWS\n", "*\n", 2 * ITEMS, " N f\nENDATA\n") >= 2);
    const char *rest = "1\n0\n0\n9\n0\n0\n9\n0\n0\n0\n0\n0\n0\n";
    assert_true(questions_of("a\nLCB\nminimize\n1\n", "!\n", 2 * ITEMS, rest) >= 2);
    assert_true(questions_of("a\nLCB\nminimize\n200000\n", "", 0, rest) >= 200000 / ITEMS);
    /* Once for the lines, and again while the expression is multiplied out. */
    assert_true(questions_of("g0\n1 0 1\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0 0\nO0 0\n", "o16\n",
                             ITEMS, "v0\nb\n3\n") >= 2);
}

static void input_that_yields_nothing_is_work_too(void **state)
{
    (void)state;
    char *bytes;
    size_t size;
    FILE *out = open_memstream(&bytes, &size);
    gzip_append(out, "min\nx\nend\n", 10);
    for (int k = 0; k < 5 * STRETCH_OF_WORK / 2; k++)
        putc_unlocked(0, out);
    fclose(out);
    assert_int_equal(questions(bytes, size), 2);
    free(bytes);
}

static void a_pipe_is_given_up_only_while_it_is_silent(void **state)
{
    (void)state;
    for (int ended = 0; ended <= 1; ended++) {
        int ends[2], left = 0;
        char path[32];
        assert_int_equal(pipe(ends), 0);
        assert_int_equal(write(ends[1], "min\nx\nend\n", 10), 10);
        if (ended)
            close(ends[1]);
        snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
        qp p;
        io_log d;
        const reader_options options = {.stop = {count_down, &left, 0}};
        assert_int_equal(problem_from_file(path, options, &p, &d), ended);
        assert_int_equal(d.stopped, !ended);
        qp_free(&p);
        close(ends[0]);
        if (!ended)
            close(ends[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_parser_asks),
        cmocka_unit_test(input_that_yields_nothing_is_work_too),
        cmocka_unit_test(a_pipe_is_given_up_only_while_it_is_silent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
