#include "io/problem/nl/segments.h"

static void once(draft *d, bool seen, char letter)
{
    if (seen)
        REFUSE(d, "this '%c' segment repeats an earlier one", letter);
}

static nl_body *read_owner(segment_reader *r, bool of_row)
{
    nl_scanner *s = r->expressions.scanner;
    return &r->bodies[of_row ? nl_index(s, s->d->m, "constraint")
                             : s->d->m + nl_index(s, r->header.objectives, "objective")];
}

static void read_body(segment_reader *r, nl_scanner *s, char letter)
{
    nl_body *body = read_owner(r, letter == 'C');
    once(s->d, body->line > 0, letter);
    if (letter == 'O') {
        const int sense = nl_integer(s);
        if (sense != 0 && sense != 1)
            REFUSE(s->d, "unknown objective sense %d: expected 0 or 1", sense);
        s->d->maximize = sense;
    }
    body->line = s->d->line;
    body->expression = nl_read_expression(&r->expressions);
}

static void read_coefficients(segment_reader *r, nl_scanner *s, char letter)
{
    draft *d = s->d;
    nl_body *body = read_owner(r, letter == 'J');
    once(d, body->has_coefficients, letter);
    body->has_coefficients = true;
    const int count = nl_count(s);
    *(letter == 'J' ? &r->matrix_entries : &r->costs) += count;
    for (int k = 0; k < count; k++) {
        nl_record(s);
        const int j = nl_index(s, d->n, "variable");
        const double value = nl_coefficient(s);
        if (letter == 'J')
            draft_add_entry(d, &d->A, (int)(body - r->bodies), j, value);
        else
            draft_add_cost(d, j, value);
    }
}

/* Its linear terms come first, then an expression. */
static void read_definition(expression_reader *r, nl_scanner *s)
{
    nl_graph *g = r->graph;
    const int j = nl_index(s, g->n + r->definition_count, "variable"), count = nl_count(s);
    if (j < g->n)
        REFUSE(s->d, "variable %d cannot be defined: defined variables begin at %d", j, g->n);
    once(s->d, r->definitions[j - g->n] != NO_EXPRESSION, 'V');
    nl_integer(s); /* where it is used */
    g->line = s->d->line;
    int sum = graph_constant(g, 0, "a number");
    for (int k = 0; k < count; k++) {
        nl_record(s);
        const int variable = nl_read_variable(r);
        sum = graph_sum(g, sum, graph_multiple(g, variable, nl_coefficient(s)));
    }
    r->definitions[j - g->n] = graph_sum(g, sum, nl_read_expression(r));
}

static void read_interval(nl_scanner *s, double *lower, double *upper)
{
    enum { BOTH = '0', UPPER, LOWER, FREE, EQUAL, COMPLEMENT };
    nl_record(s);
    const char kind = nl_letter(s);
    if (kind == COMPLEMENT)
        draft_refuse_kind(s->d, "complementarity constraints", word_of("5"));
    if (kind < BOTH || kind > EQUAL)
        nl_refuse_letter(s, kind, "a kind of bound from 0 to 4");
    if (!s->binary && !ends_word(*s->at) && *s->at != '#')
        nl_refuse_letter(s, *s->at, "a blank after the kind of bound");
    const double low = kind == UPPER || kind == FREE ? -INFINITY : nl_number(s);
    const double high = kind == EQUAL ? low : kind <= UPPER ? nl_number(s) : INFINITY;
    *lower = draft_side(s->d, SIDE_LOWER, low);
    *upper = draft_side(s->d, SIDE_UPPER, high);
}

static void read_start(segment_reader *r, nl_scanner *s)
{
    draft *d = s->d;
    for (int count = nl_count(s); count > 0; count--) {
        if (!r->start) {
            r->start = draft_zeros(d, d->n, sizeof *r->start);
            for (int j = 0; j < d->n; j++)
                r->start[j] = NAN;
        }
        nl_record(s);
        const int j = nl_index(s, d->n, "variable");
        const double value = nl_hint(s);
        r->start[j] = fabs(value) < FILE_INFINITY ? value : NAN;
    }
}

/* Suffixes are hints, but for those that put a variable in an ordered set. */
static void read_suffix(nl_scanner *s)
{
    enum { OWNER_BITS = 3, OF_VARIABLES = 0, REAL = 4 };
    const int kind = nl_integer(s), count = nl_count(s);
    const word name = nl_name(s);
    const bool is_set =
        (kind & OWNER_BITS) == OF_VARIABLES && (word_is(name, "sosno") || word_is(name, "sos"));
    for (int k = 0; k < count; k++) {
        nl_record(s);
        nl_integer(s);
        const double value = kind & REAL || !s->binary ? nl_hint(s) : nl_integer(s);
        if (is_set && value != 0)
            draft_refuse_kind(s->d, "special ordered sets", name);
    }
}

/* The lengths of A's columns, and the initial multipliers. */
static void skip_list(nl_scanner *s, bool with_numbers)
{
    for (int count = nl_count(s); count > 0; count--) {
        nl_record(s);
        nl_integer(s);
        if (with_numbers)
            nl_hint(s);
    }
}

static void read_segment(segment_reader *r, nl_scanner *s, char letter)
{
    draft *d = s->d;
    switch (letter) {
    case 'C':
    case 'O':
        read_body(r, s, letter);
        break;
    case 'J':
    case 'G':
        read_coefficients(r, s, letter);
        break;
    case 'V':
        read_definition(&r->expressions, s);
        break;
    case 'b':
        once(d, r->has_bounds, letter);
        r->has_bounds = true;
        for (int j = 0; j < d->n; j++)
            read_interval(s, &d->variables[j].lower, &d->variables[j].upper);
        break;
    case 'r':
        once(d, r->has_sides, letter);
        r->has_sides = true;
        for (int i = 0; i < d->m; i++)
            read_interval(s, &d->rows[i].lower, &d->rows[i].upper);
        break;
    case 'x':
        read_start(r, s);
        break;
    case 'S':
        read_suffix(s);
        break;
    case 'd':
    case 'k':
    case 'K':
        skip_list(s, letter == 'd');
        break;
    case 'F':
        draft_refuse_kind(d, "imported functions", word_of("F"));
    case 'L':
        draft_refuse_kind(d, "logical constraints", word_of("L"));
    default:
        nl_refuse_letter(s, letter, "the letter of a segment");
    }
}

/* The format has no mark for its end, so only the header's counts show that a file is whole. */
static void require_all(const segment_reader *r, draft *d)
{
    for (int i = 0; i < d->m + r->header.objectives; i++)
        if (r->bodies[i].line == 0)
            REFUSE(d, "the file is cut short: it lacks the segment '%c%d'", i < d->m ? 'C' : 'O',
                   i < d->m ? i : 0);
    if (d->m > 0 && !r->has_sides)
        REFUSE(d, "the file is cut short: it lacks the constraints' sides, segment 'r'");
    if (d->n > 0 && !r->has_bounds)
        REFUSE(d, "the file is cut short: it lacks the variables' bounds, segment 'b'");
    if (r->matrix_entries < r->header.matrix_entries)
        REFUSE(d, "the file is cut short: it has %ld of the constraints' %d coefficients",
               r->matrix_entries, r->header.matrix_entries);
    if (r->costs < r->header.costs)
        REFUSE(d, "the file is cut short: it has %ld of the objective's %d coefficients", r->costs,
               r->header.costs);
}

void nl_read_segments(segment_reader *r)
{
    nl_scanner *s = r->expressions.scanner;
    while (nl_try_record(s))
        read_segment(r, s, nl_letter(s));
    require_all(r, s->d);
}
