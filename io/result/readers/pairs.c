/* `name value` lines. The value is the last word, since a name may hold blanks. */
#include "io/result/readers/parsers.h"

#include <stdlib.h>

/* SCIP's default tolerance, up to which it leaves a value out. */
static const double SCIP_ZERO = 1e-9;

static bool is_scips_heading(word line)
{
    return opens_with(line, "solution status:") ||
           (take_phrase(&line, "objective") && word_starts(line, "value:"));
}

/* A comment or heading, which may show what wrote the file, and its objective. */
static bool read_remark(gathering *g, const line_reader *r)
{
    word rest = r->line;
    const bool scips = is_scips_heading(rest), miplibs = word_starts(rest, "=obj=");
    if (scips || miplibs || opens_with(rest, "# objective value"))
        objective_note(&g->objective, take_last(&rest), r->number);
    if (scips) {
        g->printing.floating = true;
        g->printing.zero = SCIP_ZERO;
    }
    g->omits_zeros |= scips || miplibs;
    g->printing.exact |= opens_with(r->line, "# status =");
    return scips || miplibs || r->line.text[0] == '#';
}

/* Returns whether the line is a pair. */
static bool split(word line, word *name, word *value)
{
    *value = take_last(&line);
    if (word_starts(*value, "(obj:")) /* SCIP adds the variable's cost */
        *value = take_last(&line);
    *name = line;
    return is_number(*value) && line.length > 0;
}

/* SCIP calls the first variable of a nameless .nl file x0, where we say x1. But it may have solved
 * a copy from --write, with our names. Where the names leave that open, the objective tells. */
static bool choose_numbering(gathering *g, line_reader r, bool *from_zero)
{
    const qp *p = g->problem;
    double *x = calloc((size_t)p->n + 1, sizeof *x), ours;
    if (!x)
        return log_no_memory(g->d);
    stated_objective stated = {0};
    bool theirs_only = false, ours_only = false;
    do {
        word name, value;
        const int k = split(r.line, &name, &value) ? variable_number(name) : -1;
        if (is_scips_heading(r.line))
            objective_note(&stated, value, r.number);
        if (k >= 0 && k <= p->n)
            parse_number(value.text, value.length, &x[k]);
        theirs_only |= k == 0 || word_is(name, "nlobjvar") || word_is(name, "objconstant");
        ours_only |= k == p->n;
    } while (lines_next(&r));
    *from_zero = theirs_only || (!ours_only && (objective_fits(&stated, p, x, NULL, &ours) ||
                                                !objective_fits(&stated, p, x + 1, NULL, &ours)));
    free(x);
    return true;
}

static bool read_line(gathering *g, const line_reader *r, bool from_zero)
{
    word name, value;
    const bool is_pair = split(r->line, &name, &value);
    /* A variable may be called #1. */
    if (!(is_pair && gather_knows(g, false, name)) && read_remark(g, r))
        return true;
    if (!is_pair && (opens_with(r->line, "no solution available") || word_is(r->line, "=infeas=")))
        return gather_no_point(g, r);
    if (!is_pair)
        return gather_expected(g, r, "a name and a number");
    const int j = from_zero ? variable_number(name) : -1;
    if (j >= 0)
        return j < g->problem->n ? gather_value(g, j, value, r->number)
                                 : gather_wrong_size(g, j + 1, r->number);
    g->omits_zeros |= word_is(name, "objvar") && !gather_knows(g, false, name); /* as QPLIB does */
    return gather_named(g, name, value, r->number);
}

bool parse_pairs(gathering *g, line_reader r)
{
    bool from_zero = false;
    if (g->nameless_nl && is_scips_heading(r.line) && !choose_numbering(g, r, &from_zero))
        return false;
    do {
        if (!read_line(g, &r, from_zero))
            return false;
    } while (lines_next(&r));
    return true;
}
