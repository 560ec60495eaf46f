#include "io/problem/lp/expression.h"

enum { OBJECTIVE = -1 };

static double read_signs(lp_lexer *l)
{
    double sign = 1;
    for (; l->token.kind == TOKEN_SIGN; lp_advance(l))
        sign *= l->token.value;
    return sign;
}

double lp_read_signed(lp_lexer *l)
{
    const double sign = read_signs(l), size = l->token.value;
    if (l->token.kind != TOKEN_NUMBER)
        lp_expected(l, "a number");
    if (!lp_ends_name(*l->at))
        REFUSE(l->d, "%s is not a number", QUOTED(word_at(l->token.text.text)));
    lp_advance(l);
    return sign * size;
}

static int variable_here(lp_lexer *l)
{
    if (l->token.kind != TOKEN_NAME)
        lp_expected(l, "a variable");
    return draft_variable_named(l->d, l->token.text, &l->recent);
}

int lp_read_variable(lp_lexer *l)
{
    const int j = variable_here(l);
    lp_advance(l);
    return j;
}

/* What stands before a term's variable: signs, a number and a star, each optional. */
typedef struct {
    double value;
    bool has_number, has_star;
} coefficient;

static coefficient read_coefficient(lp_lexer *l)
{
    coefficient c = {.value = read_signs(l)};
    if (l->token.kind == TOKEN_NUMBER) {
        c.value *= l->token.value;
        c.has_number = true;
        lp_advance(l);
        c.has_star = lp_accept(l, TOKEN_TIMES);
    }
    return c;
}

static void require_finite(const lp_lexer *l, coefficient c)
{
    if (!isfinite(c.value))
        REFUSE(l->d, "the coefficient of %s is infinite", QUOTED(l->token.text));
}

static void read_two(lp_lexer *l, const char *what)
{
    if (l->token.kind != TOKEN_NUMBER || l->token.value != 2)
        lp_expected(l, what);
    lp_advance(l);
}

/* Halved, k x^2 is G_xx = k and k x * y is G_xy = G_yx = k/2. */
static void read_product(lp_lexer *l, double sign)
{
    draft *d = l->d;
    const coefficient c = read_coefficient(l);
    require_finite(l, c);
    const word first = l->token.text;
    const int j = lp_read_variable(l);
    int i = j;
    if (lp_accept(l, TOKEN_POWER))
        read_two(l, "the exponent 2");
    else if (lp_accept(l, TOKEN_TIMES))
        i = lp_read_variable(l);
    else if (l->token.kind == TOKEN_END_OF_TEXT)
        lp_expected(l, "'^' or '*'");
    else
        draft_refuse_at(d, l->previous_line, "the linear term in %s belongs outside the bracket",
                        QUOTED(first));
    draft_add_entry(d, &d->G, i, j, sign * c.value);
}

static void read_bracket(lp_lexer *l, double sign)
{
    draft *d = l->d;
    const size_t first = d->G.count;
    lp_advance(l);
    if (l->token.kind != TOKEN_CLOSE)
        do
            read_product(l, sign);
        while (l->token.kind == TOKEN_SIGN);
    if (!lp_accept(l, TOKEN_CLOSE))
        lp_expected(l, "'+', '-' or ']'");
    const bool halved = lp_accept(l, TOKEN_OVER);
    if (halved)
        read_two(l, "the divisor 2");
    else
        log_warn(d->diagnostics, l->previous_line,
                 "the bracket has no '/ 2' after it; it is taken at face value");
    for (size_t k = first; k < d->G.count; k++) {
        entry *e = &d->G.at[k];
        e->value *= (halved ? 1.0 : 2.0) * (e->i == e->j ? 1.0 : 0.5);
    }
}

static void refuse_quadratic(const lp_lexer *l, int i)
{
    if (i != OBJECTIVE)
        draft_refuse_kind(l->d, "quadratic constraints", rest_of_line(l->token.text.text));
    REFUSE(l->d, "a quadratic term belongs inside [ ... ] / 2: %s",
           QUOTED(rest_of_line(l->token.text.text)));
}

static void read_term(lp_lexer *l, int i, lp_sum *sum)
{
    draft *d = l->d;
    const coefficient c = read_coefficient(l);
    if (l->token.kind == TOKEN_OPEN) {
        if (i != OBJECTIVE)
            refuse_quadratic(l, i);
        if (c.has_number)
            REFUSE(d, "a coefficient cannot stand before '['; multiply the terms inside");
        read_bracket(l, c.value);
    } else if (l->token.kind != TOKEN_NAME && c.has_number && !c.has_star) {
        sum->constant += c.value;
        sum->has_constant = true;
        if (i == OBJECTIVE && !isfinite(sum->constant))
            draft_refuse_at(d, l->previous_line, "the objective's constant is infinite");
    } else {
        const int j = variable_here(l);
        require_finite(l, c);
        if (i == OBJECTIVE)
            draft_add_cost(d, j, c.value);
        else
            draft_add_entry(d, &d->A, i, j, c.value);
        sum->has_variables = true;
        lp_advance(l);
        if (l->token.kind == TOKEN_POWER || l->token.kind == TOKEN_TIMES)
            refuse_quadratic(l, i);
    }
}

lp_sum lp_read_sum(lp_lexer *l, int i)
{
    lp_sum sum = {0};
    const token_kind first = l->token.kind;
    if (first == TOKEN_NAME || first == TOKEN_NUMBER || first == TOKEN_OPEN)
        read_term(l, i, &sum);
    while (l->token.kind == TOKEN_SIGN)
        read_term(l, i, &sum);
    return sum;
}

void lp_read_objective(lp_lexer *l)
{
    lp_accept(l, TOKEN_LABEL);
    draft_add_constant(l->d, lp_read_sum(l, OBJECTIVE).constant);
    if (l->token.kind == TOKEN_LABEL && l->token.starts_line)
        REFUSE(l->d, "found the label %s in the objective; is 'Subject To' missing?",
               QUOTED(l->token.text));
    if (!lp_at_section(l))
        lp_expected(l, "'+', '-' or a section such as 'Subject To'");
}
