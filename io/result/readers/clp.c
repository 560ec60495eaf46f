/* What `clp -solution` writes, and Cbc likewise: a status, then lines of index, name, value and
 * dual value. Two stars mark a value outside its bounds. */
#include "io/result/readers/parsers.h"

/* With this many columns or more, Clp leaves out those of about zero. */
enum { FEWEST_FOR_OMISSION = 50 };
static const double CLP_ZERO = 1e-8;

typedef struct {
    int index;
    word name, value;
} listed;

static bool split(word line, listed *item)
{
    take_phrase(&line, "**");
    item->index = count_of(take_first(&line));
    const word dual = take_last(&line);
    item->value = take_last(&line);
    item->name = line;
    return item->index >= 0 && is_number(dual) && line.length > 0;
}

/* The status may be any words. A variable's name may be too, but then no such line follows. */
static bool recognizes(const gathering *g, line_reader r)
{
    (void)g;
    word rest = r.line;
    take_last(&rest);
    const word value = take_last(&rest), objective = take_last(&rest), dash = take_last(&rest);
    if (!word_is(value, "value") || !word_is(objective, "objective") || !is_letter(r.line.text[0]))
        return false;
    listed item;
    return word_is(dash, "-") || (lines_next(&r) && split(r.line, &item));
}

/* With -printingOptions the rows come first, unmarked but for the index that starts again. Returns
 * the last line before the columns. */
static line_reader skip_rows(line_reader status)
{
    listed item = {.index = -1};
    line_reader before = status;
    for (line_reader r = status; lines_next(&r); before = r) {
        const int previous = item.index;
        if (!split(r.line, &item))
            break;
        if (item.index <= previous)
            return before;
    }
    return status;
}

static bool parse(gathering *g, line_reader r)
{
    g->omits_zeros = g->problem->n >= FEWEST_FOR_OMISSION;
    g->printing = (precision){.floating = true, .zero = g->omits_zeros ? CLP_ZERO : 0};
    word status = r.line;
    objective_note(&g->objective, take_last(&status), r.number);
    for (r = skip_rows(r); lines_next(&r);) {
        listed item;
        if (!split(r.line, &item))
            return gather_expected(g, &r, "an index, a name and two numbers");
        /* Where zeros are left out, the index may go on rising from rows to columns. */
        if (!gather_knows(g, false, item.name) && gather_knows(g, true, item.name))
            continue;
        if (!gather_named(g, item.name, item.value, r.number))
            return false;
    }
    return true;
}

const solution_parser CLP_PARSER = {recognizes, parse};
