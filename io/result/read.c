#include "io/result/read.h"

#include "io/problem/foreign.h"
#include "io/problem/guard.h"
#include "io/result/readers/parsers.h"
#include "io/text/limits.h"
#include "io/text/unicode.h"

#include <stdlib.h>

typedef struct {
    length_guard lines;
    size_t first; /* the first character that is not blank, or the end of the text so far */
    size_t item;  /* where the last item of JSON or XML begins */
} solution_guard;

/* JSON and XML may be one long line, so there the limit of a line applies to each item. */
static bool guard_solution(void *state, const iqp_text *text, size_t seen, iqp_diagnostics *d)
{
    solution_guard *g = state;
    g->first += strspn(text->data + g->first, " \t\n");
    if (text->data[g->first] != '{' && text->data[g->first] != '<')
        return guard_lengths(&g->lines, text, seen, d);
    const char parts_items = text->data[g->first] == '{' ? ',' : '<';
    for (size_t at = seen; at < text->size; at++) {
        if (text->data[at] == parts_items)
            g->item = at + 1;
        else if (at - g->item >= IQP_MAX_LINE)
            return iqp_fail(d, iqp_text_line_at(text, g->item),
                            "an item is longer than the limit of %d MiB", IQP_MAX_LINE >> 20);
    }
    return true;
}

/* No-break spaces become blanks, unless the problem's names hold some. */
static void blank_no_breaks(iqp_text *text, const iqp_problem *p)
{
    char *out = strstr(text->data, UTF8_NO_BREAK_SPACE);
    if (!out)
        return;
    for (int k = 0; k < p->n + p->m; k++)
        if (strstr(iqp_name(p, k), UTF8_NO_BREAK_SPACE))
            return;
    for (const char *at = out; *at;) {
        const bool blank = utf8_is_no_break(at);
        *out++ = (char)(blank ? ' ' : *at);
        at += blank ? strlen(UTF8_NO_BREAK_SPACE) : 1;
    }
    text->size = (size_t)(out - text->data);
    memset(out, 0, IQP_TEXT_PADDING);
}

static bool parse(gathering *g, iqp_text *text)
{
    static const solution_parser *const parsers[] = {
        &JSON_PARSER,        &CPLEX_PARSER,    &HIGHS_RAW_PARSER, &HIGHS_PRETTY_PARSER, &CLP_PARSER,
        &GLPK_REPORT_PARSER, &GLPK_RAW_PARSER, &QPLIB_PARSER,     &AMPL_PARSER,         NULL};
    if (text->size == 0)
        return iqp_fail(g->d, 0, "the file is empty");
    if (text->is_raw)
        return gather_begin(g) && parse_binary_ampl(g, (word){text->data, text->size});
    blank_no_breaks(text, g->problem);
    const line_reader first = lines_of(text);
    if (first.line.length == 0)
        return iqp_fail(g->d, 0, "the file is empty");
    if (!gather_begin(g))
        return false;
    for (const solution_parser *const *parser = parsers; *parser; parser++)
        if ((*parser)->recognizes(g, first))
            return (*parser)->parse(g, first);
    return parse_pairs(g, first);
}

/* A solve can do without its start. The warnings so far were about a point that is not used. */
static bool start_cold(iqp_diagnostics *d)
{
    const iqp_message cause = d->error;
    *d = (iqp_diagnostics){0};
    iqp_warn(d, cause.line, "%s; starting cold", cause.text);
    return true;
}

static bool read_from(iqp_text_origin origin, const iqp_problem *p, bool nameless_nl, point_use use,
                      iqp_point *point, iqp_diagnostics *d)
{
    *d = (iqp_diagnostics){0};
    *point = (iqp_point){0};
    iqp_text text;
    solution_guard guard = {.lines.format = IQP_FORMAT_MPS};
    if (!iqp_text_load_guarded(origin, (iqp_text_guard){guard_solution, &guard, opens_binary_ampl},
                               &text, d))
        return false;
    gathering g = {.problem = p, .d = d, .stop = origin.stop, .nameless_nl = nameless_nl};
    const bool read = parse(&g, &text) && gather_finish(&g, use);
    if (read) {
        *point = g.point;
    } else {
        solution_point_free(&g.point);
        foreign_explain_download(&text, d);
    }
    gather_free(&g);
    iqp_text_free(&text);
    return read || (g.misfit && use == POINT_TO_START_FROM && start_cold(d));
}

bool solution_read(const char *path, iqp_stop stop, const iqp_problem *p, bool nameless_nl,
                   point_use use, iqp_point *point, iqp_diagnostics *d)
{
    return read_from((iqp_text_origin){.path = path, .stop = stop}, p, nameless_nl, use, point, d);
}

bool solution_read_bytes(const void *bytes, size_t size, const iqp_problem *p, point_use use,
                         iqp_point *point, iqp_diagnostics *d)
{
    return read_from((iqp_text_origin){.bytes = bytes, .size = size}, p, false, use, point, d);
}

void solution_point_free(iqp_point *point)
{
    free(point->x);
    free(point->multiplier);
    free(point->state);
    free(point->rounding);
    *point = (iqp_point){0};
}
