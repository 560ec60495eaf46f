/* What glpsol writes after its simplex, interior-point or integer method: the report of -o, and
 * the numbers of -w. */
#include "io/result/readers/parsers.h"

#include "io/problem/format.h"

/* The report prints a value up to this size as 0. */
static const double REPORT_ZERO = 1e-9;

static bool is_report(const gathering *g, line_reader r)
{
    (void)g;
    return opens_with(r.line, "problem:") && lines_next(&r) && opens_with(r.line, "rows:");
}

/* Reads as far as the rule under the heading of the columns. */
static bool read_heading(gathering *g, line_reader *r, int *columns)
{
    *columns = -1;
    while (!opens_with(r->line, "no. column name")) {
        word rest = r->line;
        if (take_phrase(&rest, "columns:"))
            *columns = count_of(take_first(&rest));
        if (take_phrase(&rest, "objective:")) {
            take_last(&rest); /* the sense */
            objective_note(&g->objective, take_last(&rest), r->number);
        }
        if (take_phrase(&rest, "status:") &&
            word_is_one_of(take_last(&rest), (const char *const[]){"undefined", "empty", NULL}))
            return gather_no_point(g, r);
        if (!lines_next(r))
            return gather_expected(g, r, "the table of columns");
    }
    if (*columns < 0)
        return gather_expected(g, r, "'Columns:' and their number");
    return lines_next(r) || gather_expected(g, r, "the table of columns");
}

/* A long name has a line to itself. A status, or a star for an integer, may precede the value.
 * HiGHS, which imitates the report, has the status ?? for a variable between its bounds. */
static bool read_report_column(gathering *g, line_reader *r, int number)
{
    static const char *const marks[] = {"b", "nl", "nu", "nf", "ns", "*", "??", NULL};
    lines_next(r);
    word rest = r->line;
    const bool in_order = count_of(take_first(&rest)) == number;
    const word name = take_first(&rest);
    if (in_order && rest.length == 0 && lines_next(r))
        rest = r->line;
    word value = take_first(&rest);
    if (word_is_one_of(value, marks))
        value = take_first(&rest);
    if (!in_order || value.length == 0)
        return gather_expected(g, r, "the next column's number, name and activity");
    return gather_named(g, name, value, r->number);
}

static bool parse_report(gathering *g, line_reader r)
{
    g->printing = (precision){.floating = true, .zero = REPORT_ZERO};
    int columns;
    if (!read_heading(g, &r, &columns))
        return false;
    for (int number = 1; number <= columns; number++)
        if (!read_report_column(g, &r, number))
            return false;
    /* Otherwise the last value may have lost digits. */
    return lines_next(&r) || gather_expected(g, &r, "'End of output'");
}

static void skip_comments(line_reader *r)
{
    while (opens_with(r->line, "c"))
        lines_next(r);
}

static bool is_raw(const gathering *g, line_reader r)
{
    (void)g;
    skip_comments(&r);
    if (!take_phrase(&r.line, "s bas") && !take_phrase(&r.line, "s ipt") &&
        !take_phrase(&r.line, "s mip"))
        return false;
    const int rows = count_of(take_first(&r.line)), columns = count_of(take_first(&r.line));
    return rows >= 0 && columns >= 0;
}

/* Columns go by position. One more than the problem has is the constant, as --write states it. */
static bool check_size(gathering *g, int columns, long line)
{
    const qp *p = g->problem;
    return columns == p->n || (columns == p->n + 1 && p->c0 != 0) ||
           gather_wrong_size(g, columns, line);
}

/* Rows, then columns: a letter, a number, a status if the solution is basic, and the value. */
static bool read_raw_lines(gathering *g, line_reader r, int columns, bool basic)
{
    int j = 0;
    for (lines_next(&r); j < columns || !opens_with(r.line, "e"); lines_next(&r)) {
        word rest = r.line;
        if (opens_with(rest, "c") || opens_with(rest, "i"))
            continue;
        if (j == columns || !take_phrase(&rest, "j") || count_of(take_first(&rest)) != j + 1)
            return gather_expected(g, &r, j < columns ? "the line of the next column" : "'e o f'");
        if (basic)
            take_first(&rest);
        if (j < g->problem->n && !gather_value(g, j, take_first(&rest), r.number))
            return false;
        j++;
    }
    return true;
}

static bool parse_raw(gathering *g, line_reader r)
{
    g->printing.floating = true;
    skip_comments(&r);
    word rest = r.line;
    take_first(&rest);
    const bool basic = word_is(take_first(&rest), "bas");
    take_first(&rest); /* the rows, whose number differs with each reader's view of free ones */
    const int columns = count_of(take_first(&rest));
    if (word_is(take_first(&rest), "u"))
        return gather_no_point(g, &r);
    objective_note(&g->objective, take_last(&rest), r.number);
    return check_size(g, columns, r.number) && read_raw_lines(g, r, columns, basic);
}

const solution_parser GLPK_REPORT_PARSER = {is_report, parse_report};
const solution_parser GLPK_RAW_PARSER = {is_raw, parse_raw};
