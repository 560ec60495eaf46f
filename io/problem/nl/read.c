/* AMPL's .nl files: read the header and the segments, then multiply the expressions out. */
#include "io/problem/nl/expand.h"
#include "io/problem/nl/names.h"
#include "io/problem/nl/segments.h"
#include "io/problem/parsers.h"

#include <stdlib.h>

typedef struct {
    nl_scanner scanner;
    nl_graph graph;
    segment_reader segments;
    expander expander;
    loaded_text names;
} nl_reader;

static void release(void *scratch)
{
    nl_reader *r = scratch;
    free(r->graph.nodes);
    free(r->segments.expressions.definitions);
    free(r->segments.expressions.open);
    free(r->segments.expressions.operands);
    free(r->segments.bodies);
    free(r->segments.start);
    expander_free(&r->expander);
    text_free(&r->names);
    free(r);
}

static void reserve(draft *d, nl_reader *r)
{
    const nl_header *h = &r->segments.header;
    expression_reader *e = &r->segments.expressions;
    while (d->n < h->heading.n)
        draft_add_variable(d, NAME_ABSENT);
    while (d->m < h->heading.m)
        draft_add_row(d, NAME_ABSENT);
    r->graph = (nl_graph){.d = d, .n = d->n};
    r->segments.bodies = draft_zeros(d, (size_t)d->m + 1, sizeof(nl_body));
    *e = (expression_reader){&r->scanner, &r->graph, .definition_count = h->definitions};
    e->definitions = draft_zeros(d, h->definitions, sizeof *e->definitions);
    for (int k = 0; k < h->definitions; k++)
        e->definitions[k] = NO_EXPRESSION;
}

static void require_degree(draft *d, const nl_graph *g, const nl_body *body, bool of_row)
{
    const int degree = graph_degree(g, body->expression);
    if (degree == DEGREE_NONE) {
        const nl_node *fault = graph_node(g, body->expression);
        d->line = fault->line;
        if (fault->kind == NODE_UNDEFINED)
            REFUSE(d, "an expression has no finite value (%s)", fault->cause);
        draft_refuse_kind(d,
                          of_row ? "nonlinear constraints" : "a nonlinear, nonquadratic objective",
                          word_of(fault->cause));
    }
    if (degree == 2 && of_row)
        draft_refuse_at(d, body->line, "not a continuous QP: the model has quadratic constraints");
}

static void expand_bodies(draft *d, nl_reader *r)
{
    const int count = d->m + r->segments.header.objectives;
    const nl_body *bodies = r->segments.bodies;
    for (int i = 0; i < count; i++)
        require_degree(d, &r->graph, &bodies[i], i < d->m);
    for (int i = 0; i < count; i++) {
        d->line = bodies[i].line;
        if (i < d->m)
            expand_row(&r->expander, i, bodies[i].expression);
        else
            expand_objective(&r->expander, bodies[i].expression);
    }
}

static void relax_binaries(draft *d, const nl_header *h)
{
    for (int j = d->n - h->integers - h->binaries; j < d->n - h->integers; j++) {
        d->variables[j].lower = fmax(d->variables[j].lower, 0);
        d->variables[j].upper = fmin(d->variables[j].upper, 1);
    }
}

/* JuMP writes 0 for every variable of a model that has no initial values. */
static bool is_start(const double *x, int n)
{
    for (int j = 0; x && j < n; j++)
        if (x[j] != 0 && !isnan(x[j]))
            return true;
    return false;
}

void parse_nl(draft *d, const loaded_text *text)
{
    nl_reader *r = d->scratch = draft_zeros(d, 1, sizeof *r);
    read_extras *extras = d->options.extras;
    d->release = release;
    d->repeats_expected = true; /* a variable may be both in a row's list and in its expression */
    r->scanner = (nl_scanner){
        .d = d, .at = text->data, .end = text->data + text->size, .unended = text->unended};
    r->segments.header = nl_read_header(&r->scanner, text->is_raw);
    if (extras)
        extras->heading = r->segments.header.heading;
    reserve(d, r);
    nl_read_segments(&r->segments);
    relax_binaries(d, &r->segments.header);
    r->expander = expander_of(&r->graph, text->size);
    expand_bodies(d, r);
    nl_read_names(d, r->segments.header.objectives, &r->names);
    if (extras)
        extras->nameless = d->variable_names.count == 0;
    if (extras && is_start(r->segments.start, d->n)) {
        extras->start = r->segments.start;
        r->segments.start = NULL;
    }
}
