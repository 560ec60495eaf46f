/* The answers of AMPL's protocol, as io/result/write_ampl.c writes them: a message, perhaps options
 * and sizes, the duals, x by position, and the outcome. */
#include "io/result/readers/parsers.h"

#include <stdint.h>

static const char BINARY_MARK[] = "binary", OPTIONS_MARK[] = "Options";

static void note_objective(gathering *g, word message, long line)
{
    while (message.length > 0)
        if (word_is(take_first(&message), "objective")) {
            word value = take_first(&message);
            value.length -= value.length > 0 && word_end(value)[-1] == ';';
            objective_note(&g->objective, value, line);
        }
}

/* Other solvers' messages may have several lines. Without options, only ours is known. */
static bool recognizes(const gathering *g, line_reader r)
{
    (void)g;
    const bool ours = opens_with(r.line, "iqpsolve") && memchr(r.line.text, ':', r.line.length);
    for (word before = r.line; lines_next(&r); before = r.line)
        if (is_number(r.line) || (ours && opens_with(r.line, "objno")))
            return ours || word_is(before, "options");
    return false;
}

static bool read_count(gathering *g, line_reader *r, int *count)
{
    lines_next(r);
    *count = count_of(r->line);
    return *count >= 0 || gather_expected(g, r, "a count");
}

/* From the line "Options" to the last one before the duals. */
static bool read_sizes(gathering *g, line_reader *r, int *duals, int *values)
{
    enum { ANNOUNCES_TOLERANCE = 3, COUNTED_FOR_TOLERANCE = 2 };
    int options, unused;
    bool has_tolerance = false;
    if (!read_count(g, r, &options))
        return false;
    for (int k = 0; k < options - has_tolerance * COUNTED_FOR_TOLERANCE && lines_next(r); k++)
        has_tolerance |= k == 1 && count_of(r->line) == ANNOUNCES_TOLERANCE;
    if (!read_count(g, r, &unused) || !read_count(g, r, duals) || !read_count(g, r, &unused) ||
        !read_count(g, r, values))
        return false;
    if (has_tolerance)
        lines_next(r);
    return true;
}

/* Without sizes, the numbers are x alone or the duals and x. */
static void count_numbers(const qp *p, line_reader r, int *duals, int *values)
{
    int count = 0;
    while (count < INT_MAX && lines_next(&r) && is_number(r.line))
        count++;
    *duals = count == p->m + p->n ? p->m : 0;
    *values = count - *duals;
}

static bool parse(gathering *g, line_reader r)
{
    const line_reader message = r;
    g->printing.exact = true;
    note_objective(g, r.line, r.number);
    for (line_reader next = r; lines_next(&next) && !is_number(next.line);)
        r = next;
    int duals = 0, values = 0;
    if (!word_is(r.line, "options"))
        count_numbers(g->problem, r, &duals, &values);
    else if (!read_sizes(g, &r, &duals, &values))
        return false;
    if (values != g->problem->n)
        return values == 0 ? gather_no_point(g, &message) : gather_wrong_size(g, values, r.number);
    for (int j = -duals; j < values; j++) {
        if (!lines_next(&r) || !is_number(r.line))
            return gather_expected(g, &r, "a number");
        if (j >= 0 && !gather_value(g, j, r.line, r.number))
            return false;
    }
    /* Otherwise the last value may have lost digits. */
    return (lines_next(&r) && opens_with(r.line, "objno")) || gather_expected(g, &r, "'objno'");
}

const solution_parser AMPL_PARSER = {recognizes, parse};

/* A record has its length at both ends. Returns false if no whole one opens the rest. */
static bool take_record(word *rest, word *record)
{
    uint32_t length;
    if (rest->length < 2 * sizeof length)
        return false;
    memcpy(&length, rest->text, sizeof length);
    if (length > rest->length - 2 * sizeof length)
        return false;
    *record = (word){rest->text + sizeof length, length};
    *rest = word_between(word_end(*record) + sizeof length, word_end(*rest));
    return memcmp(word_end(*record), &length, sizeof length) == 0;
}

bool opens_binary_ampl(const char *head, size_t size)
{
    word rest = {head, size}, record;
    return take_record(&rest, &record) && words_equal(record, word_of(BINARY_MARK));
}

/* The message ends at an empty record. */
static bool find_binary_point(word rest, word *x)
{
    word record;
    do {
        if (!take_record(&rest, &record))
            return false;
    } while (record.length > 0);
    if (!take_record(&rest, &record))
        return false;
    const size_t mark = strlen(OPTIONS_MARK);
    const bool has_options = record.length > mark && memcmp(record.text, OPTIONS_MARK, mark) == 0;
    return (!has_options || take_record(&rest, &record)) && take_record(&rest, x) &&
           x->length % sizeof(double) == 0;
}

bool parse_binary_ampl(gathering *g, word bytes)
{
    word x;
    if (!find_binary_point(bytes, &x))
        return log_fail(g->d, 0, "this binary solution is cut short or damaged");
    const int values = (int)(x.length / sizeof(double));
    if (values != g->problem->n)
        return gather_wrong_size(g, values, 0);
    g->printing.exact = true;
    for (int j = 0; j < values; j++) {
        double value;
        char digits[NUMBER_SIZE];
        memcpy(&value, x.text + j * sizeof value, sizeof value);
        if (!gather_value(g, j, (word){digits, format_number(value, digits)}, 0))
            return false;
    }
    return true;
}
