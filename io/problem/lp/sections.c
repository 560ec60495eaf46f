#include "io/problem/lp/expression.h"
#include "io/problem/parsers.h"

#include <stdio.h>

/* The sides of what stands to the left of the operator that the value to its right gives. */
static side_set sides_here(const lp_lexer *l)
{
    const token_kind kind = l->token.kind;
    return kind == TOKEN_LESS ? SIDE_UPPER : kind == TOKEN_GREATER ? SIDE_LOWER : SIDE_BOTH;
}

static side_set reversed(side_set sides)
{
    return sides == SIDE_BOTH ? sides : SIDE_BOTH ^ sides;
}

static bool at_operator(const lp_lexer *l)
{
    const token_kind kind = l->token.kind;
    return kind == TOKEN_LESS || kind == TOKEN_GREATER || kind == TOKEN_EQUAL;
}

static side_set read_operator(lp_lexer *l)
{
    if (!at_operator(l))
        lp_expected(l, "'<=', '>=' or '='");
    const side_set sides = sides_here(l);
    lp_advance(l);
    return sides;
}

static side_set read_second_operator(lp_lexer *l, side_set first)
{
    if (first == SIDE_BOTH || sides_here(l) != first)
        REFUSE(l->d, "two operators must both be '<=' or both be '>='");
    return read_operator(l);
}

/* The lexer has already gone on to the next token, whose line would mislead a message. */
static long step_back(const lp_lexer *l)
{
    const long ahead = l->d->line;
    l->d->line = l->previous_line;
    return ahead;
}

static void set_row_side(const lp_lexer *l, int i, side_set sides, double value, double constant)
{
    draft *d = l->d;
    const long ahead = step_back(l);
    if (!isfinite(constant))
        REFUSE(d, "the row's constant is infinite");
    value = draft_side(d, sides, widen_to_infinity(value) - constant);
    if (sides & SIDE_LOWER)
        d->rows[i].lower = value;
    if (sides & SIDE_UPPER)
        d->rows[i].upper = value;
    d->line = ahead;
}

static int read_row_label(lp_lexer *l)
{
    draft *d = l->d;
    if (l->token.kind != TOKEN_LABEL)
        return NAME_ABSENT;
    const int known = d->row_names.count, name = draft_intern(d, &d->row_names, l->token.text);
    if (name < known)
        WARN(d, "the label %s is used again; the row is kept, with its number added to its name",
             QUOTED(l->token.text));
    lp_advance(l);
    return name;
}

/* After `number op`: an expression and perhaps its other side. */
static void read_reversed_row(lp_lexer *l, int i, double number, side_set sides)
{
    const lp_sum middle = lp_read_sum(l, i);
    if (!middle.has_variables && !middle.has_constant)
        lp_expected(l, "a number or a variable");
    if (!middle.has_variables && !at_operator(l)) {
        set_row_side(l, i, sides, middle.constant, number);
        return;
    }
    set_row_side(l, i, reversed(sides), number, middle.constant);
    if (at_operator(l)) {
        read_second_operator(l, sides);
        set_row_side(l, i, sides, lp_read_signed(l), middle.constant);
    }
}

static void read_row(lp_lexer *l)
{
    const int i = draft_add_row(l->d, read_row_label(l));
    const lp_sum left = lp_read_sum(l, i);
    const side_set sides = read_operator(l);
    if (left.has_constant && !left.has_variables)
        read_reversed_row(l, i, left.constant, sides);
    else
        set_row_side(l, i, sides, lp_read_signed(l), left.constant);
    if (l->token.kind == TOKEN_ARROW)
        draft_refuse_kind(l->d, "indicator constraints", l->token.text);
    /* Otherwise `x >= 2 y` would quietly begin the next row with y. */
    if (!l->token.starts_line && l->token.kind != TOKEN_LABEL)
        lp_expected(l, "the row to end after its right-hand side, a single number");
}

static void set_bound(const lp_lexer *l, int j, side_set sides, double value)
{
    const long ahead = step_back(l);
    draft_bound(l->d, j, sides, value, value);
    l->d->line = ahead;
}

static void read_bound(lp_lexer *l)
{
    if (l->token.kind == TOKEN_NAME) {
        const int j = lp_read_variable(l);
        if (l->token.kind == TOKEN_NAME && word_is(l->token.text, "free")) {
            draft_bound(l->d, j, SIDE_BOTH, -INFINITY, INFINITY);
            lp_advance(l);
        } else {
            const side_set sides = read_operator(l);
            set_bound(l, j, sides, lp_read_signed(l));
        }
    } else {
        const double value = lp_read_signed(l);
        const side_set sides = read_operator(l);
        const int j = lp_read_variable(l);
        set_bound(l, j, reversed(sides), value);
        if (at_operator(l)) {
            read_second_operator(l, sides);
            set_bound(l, j, sides, lp_read_signed(l));
        }
    }
    if (!l->token.starts_line)
        lp_expected(l, "the line to end after one bound");
}

static void read_integer(lp_lexer *l, bool binary)
{
    if (l->token.kind == TOKEN_NAME)
        draft_relax(l->d, l->token.text);
    const int j = lp_read_variable(l);
    l->d->variables[j].binary |= binary;
}

static void read_item(lp_lexer *l, token_kind section)
{
    if (section == TOKEN_ROWS)
        read_row(l);
    else if (section == TOKEN_BOUNDS)
        read_bound(l);
    else if (section == TOKEN_BINARIES || section == TOKEN_INTEGERS)
        read_integer(l, section == TOKEN_BINARIES);
    else
        draft_refuse_kind(
            l->d, section == TOKEN_SOS ? "special ordered sets" : "semi-continuous variables",
            l->token.text);
}

static void read_section(lp_lexer *l)
{
    const token_kind section = l->token.kind;
    if (section == TOKEN_END_OF_TEXT)
        lp_expected(l, "'End'");
    if (section == TOKEN_FOREIGN)
        draft_refuse_kind(l->d, "a section for an integer solver", l->token.text);
    l->seen_rows |= section == TOKEN_ROWS;
    lp_advance(l);
    while (!lp_at_section(l))
        read_item(l, section);
}

static void finish_bounds(const draft *d)
{
    for (int j = 0; j < d->n; j++) {
        draft_variable *v = &d->variables[j];
        if (v->binary) {
            v->lower = fmax(v->lower, 0);
            v->upper = fmin(v->upper, 1);
        }
        if (v->upper < 0 && !(v->stated & SIDE_LOWER))
            log_warn(d->diagnostics, v->upper_line,
                     "%s has a negative upper bound and keeps its lower bound of 0, so the "
                     "problem is infeasible",
                     QUOTED(draft_variable_name(d, j)));
    }
}

/* Row i's label with the row's number; or, if that is in use or long, none. */
static int numbered_label(draft *d, int i)
{
    char name[256];
    const int known = d->row_names.count;
    const size_t length = (size_t)snprintf(name, sizeof name, "%s_%d",
                                           names_text(&d->row_names, d->rows[i].name), i + 1);
    if (length < sizeof name && draft_intern(d, &d->row_names, (word){name, length}) == known)
        return known;
    return NAME_ABSENT;
}

/* This waits until all labels are known, so that no row takes the label of a later one. Labels are
 * numbered as they arrive, so one that is not the next is a repeat. */
static void part_shared_labels(draft *d)
{
    for (int i = 0, next = 0; i < d->m; i++) {
        if (d->rows[i].name == next)
            next++;
        else if (d->rows[i].name != NAME_ABSENT)
            d->rows[i].name = numbered_label(d, i);
    }
}

/* What follows End need not be made of tokens. */
static void check_rest(const lp_lexer *l)
{
    for (const char *at = strchr(l->at, '\n') + 1; *at; at = strchr(at, '\n') + 1) {
        const word rest = rest_of_line(at);
        l->d->line++;
        if (rest.length > 0 && rest.text[0] != '\\') {
            WARN(l->d, "text after End is ignored: %s", QUOTED(rest));
            return;
        }
    }
}

void parse_lp(draft *d, const loaded_text *text)
{
    lp_lexer l;
    lp_start(&l, d, text);
    d->repeats_expected = true;
    d->maximize = l.token.kind == TOKEN_SENSE && l.token.value < 0;
    if (lp_accept(&l, TOKEN_SENSE))
        lp_read_objective(&l);
    else if (l.token.kind == TOKEN_ROWS || l.token.kind == TOKEN_BOUNDS)
        WARN(d, "the file has no objective, so every feasible point is optimal");
    else
        lp_expected(&l, "'Minimize' or 'Maximize', with no colon");
    l.in_objective = false;
    while (l.token.kind != TOKEN_END)
        read_section(&l);
    finish_bounds(d);
    part_shared_labels(d);
    check_rest(&l);
}
