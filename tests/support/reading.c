#include "tests/support/reading.h"

#include "tests/support/round_trip.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

static void outline_row(FILE *out, const qp *p, int i)
{
    const int k = p->n + i;
    fprintf(out, "; %s [%g %g]", qp_name(p, k), p->lower[k], p->upper[k]);
    for (int j = 0; j < p->n; j++)
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            if (p->A.index[e] == i)
                fprintf(out, " %s %g", qp_name(p, j), p->A.value[e]);
}

char *problem_outline(const qp *p)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    assert_non_null(out);
    fprintf(out, "%s %g", p->maximize ? "max" : "min", p->c0);
    for (int j = 0; j < p->n; j++)
        fprintf(out, "; %s %g [%g %g]", qp_name(p, j), p->g[j], p->lower[j], p->upper[j]);
    for (int i = 0; i < p->m; i++)
        outline_row(out, p, i);
    if (sparse_entries(&p->G) > 0)
        fputs("; G", out);
    for (int j = 0; j < p->n; j++)
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            if (p->G.index[e] >= j)
                fprintf(out, " %s %s %g", qp_name(p, j), qp_name(p, p->G.index[e]), p->G.value[e]);
    fclose(out);
    return text;
}

static void check_message(const log_entry *message, const char *expected)
{
    char *rest = NULL;
    const long line = expected ? strtol(expected, &rest, 10) : 0;
    const long count = rest && *rest == 'x' ? strtol(rest + 1, &rest, 10) : 1;
    if (!rest || line != message->line || count != message->count ||
        !strstr(message->text, rest + strlen(": ")))
        fail_msg("expected \"%s\", got \"%ldx%ld: %s\"", expected ? expected : "nothing",
                 message->line, message->count, message->text);
}

static void check_accepted(const reading *r, const qp *p, const io_log *d)
{
    assert_null(invariant_fault(p));
    char *outline = problem_outline(p);
    assert_string_equal(outline, r->outline ? r->outline : "a refusal");
    free(outline);
    if (r->name)
        assert_string_equal(p->name, r->name);
    int expected = 0;
    while (expected < MOST_MESSAGES && r->messages[expected])
        expected++;
    for (int k = 0; k < d->warning_count; k++)
        check_message(&d->warnings[k], k < expected ? r->messages[k] : NULL);
    assert_int_equal(d->warning_count, expected);
}

void check_reading(const reading *r, file_format format)
{
    reader_options options = r->options;
    if (options.format == FORMAT_AUTO)
        options.format = format;
    qp p;
    io_log d;
    if (problem_from_bytes(r->text, r->size ? r->size : strlen(r->text), options, &p, &d))
        check_accepted(r, &p, &d);
    else
        check_message(&d.error, r->outline ? NULL : r->messages[0]);
    qp_free(&p);
}

typedef struct {
    const reading *reading;
    file_format format;
} table_test;

static void run_one(void **state)
{
    const table_test *test = *state;
    check_reading(test->reading, test->format);
}

int readings_run(const char *group, file_format format, const reading *readings, size_t count)
{
    table_test states[count];
    struct CMUnitTest tests[count];
    for (size_t k = 0; k < count; k++) {
        states[k] = (table_test){&readings[k], format};
        tests[k] = (struct CMUnitTest){
            .name = readings[k].rule, .test_func = run_one, .initial_state = &states[k]};
    }
    return _cmocka_run_group_tests(group, tests, count, NULL, NULL);
}
