/* QPLIB's own solutions, for a problem whose file names no variables. They come from the library's
 * GAMS models, where objvar is number 1, so x2 is the first variable. Zeros are left out. */
#include "io/result/readers/parsers.h"

#include <stdio.h>

enum { QPLIB_DECIMALS = 15 };

static bool is_nameless(const qp *p)
{
    for (int j = 0; j < p->n; j++) {
        char name[INVENTED_SIZE];
        snprintf(name, sizeof name, "x%d", j + 1);
        if (strcmp(name, qp_name(p, j)) != 0)
            return false;
    }
    return true;
}

static bool has_library_decimals(word value)
{
    const char *point = memchr(value.text, '.', value.length);
    return point && word_end(value) - point == 1 + QPLIB_DECIMALS &&
           strspn(point + 1, "0123456789") == QPLIB_DECIMALS;
}

/* An objective of 0 is left out like any zero, and then only the layout tells. */
static bool recognizes(const gathering *g, line_reader r)
{
    bool has_objvar = false, has_layout = true;
    do {
        word value = r.line;
        if (value.text[0] == '#')
            continue;
        const word name = take_first(&value);
        if (!is_number(value) || (!word_is(name, "objvar") && variable_number(name) < 2))
            return false;
        has_objvar |= word_is(name, "objvar");
        has_layout &= has_library_decimals(value);
    } while (lines_next(&r));
    return (has_objvar || has_layout) && is_nameless(g->problem);
}

static bool parse(gathering *g, line_reader r)
{
    const int n = g->problem->n;
    do {
        word value = r.line;
        if (value.text[0] == '#')
            continue;
        const word name = take_first(&value);
        g->omits_zeros = true;
        if (word_is(name, "objvar")) {
            objective_note(&g->objective, value, r.number);
            continue;
        }
        const int j = variable_number(name) - 2;
        g->misfit = j >= n;
        if (g->misfit)
            return log_fail(g->d, r.number,
                            "the names do not fit the problem: in QPLIB's numbering %s is "
                            "variable %d, and it has %d",
                            QUOTED(name), j + 1, n);
        if (!gather_value(g, j, value, r.number))
            return false;
    } while (lines_next(&r));
    return true;
}

const solution_parser QPLIB_PARSER = {recognizes, parse};
