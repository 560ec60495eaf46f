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
static bool guard_solution(void *state, const loaded_text *text, size_t seen, io_log *d)
{
    solution_guard *g = state;
    g->first += strspn(text->data + g->first, " \t\n");
    if (text->data[g->first] != '{' && text->data[g->first] != '<')
        return guard_lengths(&g->lines, text, seen, d);
    const char parts_items = text->data[g->first] == '{' ? ',' : '<';
    for (size_t at = seen; at < text->size; at++) {
        if (text->data[at] == parts_items)
            g->item = at + 1;
        else if (at - g->item >= MAX_LINE)
            return log_fail(d, text_line_at(text, g->item),
                            "an item is longer than the limit of %d MiB", MAX_LINE >> 20);
    }
    return true;
}

/* No-break spaces become blanks, unless the problem's names hold some. */
static void blank_no_breaks(loaded_text *text, const qp *p)
{
    char *out = strstr(text->data, UTF8_NO_BREAK_SPACE);
    if (!out)
        return;
    for (int k = 0; k < p->n + p->m; k++)
        if (strstr(qp_name(p, k), UTF8_NO_BREAK_SPACE))
            return;
    for (const char *at = out; *at;) {
        const bool blank = utf8_is_no_break(at);
        *out++ = (char)(blank ? ' ' : *at);
        at += blank ? strlen(UTF8_NO_BREAK_SPACE) : 1;
    }
    text->size = (size_t)(out - text->data);
    memset(out, 0, TEXT_PADDING);
}

static bool parse(gathering *g, loaded_text *text)
{
    static const solution_parser *const parsers[] = {
        &JSON_PARSER,        &CPLEX_PARSER,    &HIGHS_RAW_PARSER, &HIGHS_PRETTY_PARSER, &CLP_PARSER,
        &GLPK_REPORT_PARSER, &GLPK_RAW_PARSER, &QPLIB_PARSER,     &AMPL_PARSER,         NULL};
    if (text->size == 0)
        return log_fail(g->d, 0, "the file is empty");
    if (text->is_raw)
        return gather_begin(g) && parse_binary_ampl(g, (word){text->data, text->size});
    blank_no_breaks(text, g->problem);
    const line_reader first = lines_of(text);
    if (first.line.length == 0)
        return log_fail(g->d, 0, "the file is empty");
    if (!gather_begin(g))
        return false;
    for (const solution_parser *const *parser = parsers; *parser; parser++)
        if ((*parser)->recognizes(g, first))
            return (*parser)->parse(g, first);
    return parse_pairs(g, first);
}

/* A solve can do without its start. The warnings so far were about a point that is not used. */
static bool start_cold(io_log *d)
{
    const log_entry cause = d->error;
    *d = (io_log){0};
    log_warn(d, cause.line, "%s; starting cold", cause.text);
    return true;
}

static bool read_from(text_origin origin, const qp *p, bool nameless_nl, point_use use,
                      user_point *point, io_log *d)
{
    *d = (io_log){0};
    *point = (user_point){0};
    loaded_text text;
    solution_guard guard = {.lines.format = FORMAT_MPS};
    if (!text_load_guarded(origin, (text_guard){guard_solution, &guard, opens_binary_ampl}, &text,
                           d))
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
    text_free(&text);
    return read || (g.misfit && use == POINT_TO_START_FROM && start_cold(d));
}

bool solution_read(const char *path, stop_test stop, const qp *p, bool nameless_nl, point_use use,
                   user_point *point, io_log *d)
{
    return read_from((text_origin){.path = path, .stop = stop}, p, nameless_nl, use, point, d);
}

bool solution_read_bytes(const void *bytes, size_t size, const qp *p, point_use use,
                         user_point *point, io_log *d)
{
    return read_from((text_origin){.bytes = bytes, .size = size}, p, false, use, point, d);
}

void solution_point_free(user_point *point)
{
    free(point->x);
    free(point->multiplier);
    free(point->state);
    free(point->rounding);
    *point = (user_point){0};
}
