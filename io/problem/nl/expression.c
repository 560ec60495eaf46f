#include "io/problem/nl/expression.h"

#include "io/problem/nl/operators.h"

int nl_read_variable(expression_reader *r)
{
    const int n = r->graph->n, j = nl_index(r->scanner, n + r->definition_count, "variable");
    if (j >= n && r->definitions[j - n] == NO_EXPRESSION)
        REFUSE(r->graph->d, "the defined variable %d is used before it is defined", j);
    return j < n ? j : r->definitions[j - n];
}

static int read_leaf(expression_reader *r, char letter)
{
    nl_scanner *s = r->scanner;
    switch (letter) {
    case 'v':
        return nl_read_variable(r);
    case 'n':
        return graph_constant(r->graph, nl_number(s), "a number");
    case 's':
        return graph_constant(r->graph, nl_short(s), "a number");
    case 'l':
        return graph_constant(r->graph, nl_integer(s), "a number");
    case 'f':
        draft_refuse_kind(s->d, "imported functions", word_of("f"));
    case 'h':
        draft_refuse_kind(s->d, "strings in its expressions", word_of("h"));
    default:
        nl_refuse_letter(s, letter, "an operator, a variable or a number");
    }
}

static open_operator read_operator(nl_scanner *s, size_t first)
{
    open_operator o = {.first = first, .line = s->d->line};
    o.code = s->short_operators ? nl_short(s) : nl_integer(s);
    o.count = operator_operands(s->d, o.code);
    if (o.count == OPERANDS_LISTED) {
        nl_record(s);
        o.count = nl_count(s);
        if (o.count == 0)
            REFUSE(s->d, "the list of operands is empty");
    }
    return o;
}

int nl_read_expression(expression_reader *r)
{
    draft *d = r->graph->d;
    size_t depth = 0, held = 0;
    do {
        nl_record(r->scanner);
        r->graph->line = d->line;
        const char letter = nl_letter(r->scanner);
        if (letter == 'o') {
            if (depth == r->open_capacity)
                r->open = draft_grow(d, r->open, &r->open_capacity, sizeof *r->open, MAX_NESTING,
                                     "levels of nesting");
            r->open[depth++] = read_operator(r->scanner, held);
            continue;
        }
        if (held == r->operand_capacity)
            r->operands = draft_grow(d, r->operands, &r->operand_capacity, sizeof *r->operands,
                                     MAX_ENTRIES, "operands");
        r->operands[held++] = read_leaf(r, letter);
        while (depth > 0 && held - r->open[depth - 1].first == (size_t)r->open[depth - 1].count) {
            const open_operator o = r->open[--depth];
            r->graph->line = o.line;
            r->operands[o.first] = operator_apply(r->graph, o.code, r->operands + o.first, o.count);
            held = o.first + 1;
        }
    } while (depth > 0);
    return r->operands[0];
}
