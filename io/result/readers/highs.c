/* The solution files of HiGHS: the raw style, its sparse form, and the pretty style. */
#include "io/result/readers/parsers.h"

/* The raw style prints fewer digits of smaller values, and none below this. */
static const double RAW_GRAIN = 1e-13;

static bool is_raw(const gathering *g, line_reader r)
{
    (void)g;
    return take_phrase(&r.line, "model status") && r.line.length == 0;
}

static bool find_line(gathering *g, line_reader *r, const char *phrase, const char *what)
{
    while (!take_phrase(&r->line, phrase))
        if (!lines_next(r))
            return gather_expected(g, r, what);
    return true;
}

/* From a line of the phrase and a number, before any further columns. */
static void note_objective(gathering *g, line_reader r, const char *phrase)
{
    while (lines_next(&r) && !opens_with(r.line, "# columns"))
        if (take_phrase(&r.line, phrase))
            objective_note(&g->objective, r.line, r.number);
}

/* A negative count announces the nonzeros alone, each followed by its index. */
static bool parse_raw(gathering *g, line_reader r)
{
    g->printing = (precision){.floating = true, .grain = RAW_GRAIN};
    if (!find_line(g, &r, "# primal solution values", "'# Primal solution values'"))
        return false;
    if (lines_next(&r) && word_is(r.line, "none"))
        return gather_no_point(g, &r);
    note_objective(g, r, "objective");
    if (!find_line(g, &r, "# columns", "'# Columns'"))
        return false;
    const bool sparse = word_starts(r.line, "-");
    const int count = count_of((word){r.line.text + sparse, r.line.length - sparse});
    if (count < 0)
        return gather_expected(g, &r, "the number of columns");
    g->omits_zeros = sparse || count == 0;
    for (int k = 0; k < count; k++) {
        lines_next(&r);
        word name = r.line;
        const bool indexed = !sparse || count_of(take_last(&name)) >= 0;
        const word value = take_last(&name);
        if (!indexed || name.length == 0 || opens_with(r.line, "# rows"))
            return gather_expected(g, &r, "a column's name and value");
        if (!gather_named(g, name, value, r.number))
            return false;
    }
    /* Otherwise the last value may have lost digits. */
    return g->omits_zeros || lines_next(&r) || gather_expected(g, &r, "'# Rows'");
}

static bool is_pretty(const gathering *g, line_reader r)
{
    (void)g;
    return word_is(r.line, "columns") && lines_next(&r) && opens_with(r.line, "index status");
}

/* Index, status, lower, upper, primal, dual, type and name. The status, the primal and the dual are
 * blank where HiGHS has none. */
static bool read_pretty_column(gathering *g, const line_reader *r, bool has_type)
{
    word rest = r->line;
    const bool indexed = count_of(take_first(&rest)) >= 0;
    word lower = take_first(&rest);
    if (!is_number(lower))
        lower = take_first(&rest);
    const word upper = take_first(&rest), primal = take_first(&rest);
    if (!indexed || !is_number(lower) || !is_number(upper) || primal.length == 0)
        return gather_expected(g, r, "a column's index, bounds, value and name, or 'Rows'");
    if (has_type ? is_letter(primal.text[0]) && !is_number(primal) : rest.length == 0)
        return gather_no_point(g, r);
    word after_dual = rest;
    if (is_number(take_first(&after_dual)) && after_dual.length > 0)
        rest = after_dual;
    if (has_type)
        take_first(&rest);
    return gather_named(g, rest, primal, r->number);
}

static bool parse_pretty(gathering *g, line_reader r)
{
    g->printing.floating = true;
    lines_next(&r);
    const bool has_type = opens_with(r.line, "index status lower upper primal dual type");
    for (lines_next(&r); !word_is(r.line, "rows"); lines_next(&r))
        if (!read_pretty_column(g, &r, has_type))
            return false;
    note_objective(g, r, "objective value:");
    return true;
}

const solution_parser HIGHS_RAW_PARSER = {is_raw, parse_raw};
const solution_parser HIGHS_PRETTY_PARSER = {is_pretty, parse_pretty};
