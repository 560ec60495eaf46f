#include "io/problem/lp/lexer.h"

#include "io/problem/format.h"
#include "io/text/number.h"
#include "io/text/unicode.h"

/* A blank stands for any run of blanks. Longer phrases come before their beginnings. */
static const struct {
    const char *phrase;
    token_kind kind;
} keywords[] = {
    {"subject to", TOKEN_ROWS},   {"such that", TOKEN_ROWS},
    {"s.t.", TOKEN_ROWS},         {"st.", TOKEN_ROWS},
    {"st", TOKEN_ROWS},           {"lazy constraints", TOKEN_ROWS},
    {"bounds", TOKEN_BOUNDS},     {"bound", TOKEN_BOUNDS},
    {"binaries", TOKEN_BINARIES}, {"binary", TOKEN_BINARIES},
    {"bin", TOKEN_BINARIES},      {"general constraints", TOKEN_FOREIGN},
    {"generals", TOKEN_INTEGERS}, {"general", TOKEN_INTEGERS},
    {"gen", TOKEN_INTEGERS},      {"integers", TOKEN_INTEGERS},
    {"integer", TOKEN_INTEGERS},  {"semi-continuous", TOKEN_SEMIS},
    {"semis", TOKEN_SEMIS},       {"semi", TOKEN_SEMIS},
    {"sos", TOKEN_SOS},           {"user cuts", TOKEN_FOREIGN},
    {"pwlobj", TOKEN_FOREIGN},    {"end", TOKEN_END},
};

enum { KEYWORDS = sizeof keywords / sizeof *keywords };

static inline bool starts_with(const char *at, const char *bytes)
{
    return at[0] == bytes[0] && strncmp(at, bytes, strlen(bytes)) == 0;
}

/* The end of the phrase if it stands at `at` as whole words, or NULL. */
static const char *match(const char *at, const char *phrase)
{
    for (; *phrase; phrase++) {
        if (*phrase == ' ' ? !is_blank(*at) : lower_case(*at) != *phrase)
            return NULL;
        at = *phrase == ' ' ? skip_blanks(at) : at + 1;
    }
    return lp_ends_name(*at) ? at : NULL;
}

/* Turn a name that starts a line into a keyword, if it is one there. */
static void find_keyword(lp_lexer *l)
{
    lp_token *t = &l->token;
    if (is_digit(word_end(t->text)[-1]))
        return;
    for (int k = 0; k < KEYWORDS; k++) {
        const char *end = match(t->text.text, keywords[k].phrase);
        if (!end)
            continue;
        const bool is_rows = keywords[k].kind == TOKEN_ROWS;
        const bool alone = strchr("\n\\", *skip_blanks(end));
        if (is_rows && l->seen_rows && end == word_end(t->text))
            return;
        if (alone || (is_rows && l->in_objective)) {
            t->kind = keywords[k].kind;
            t->text = word_between(t->text.text, end);
            l->at = end;
            return;
        }
    }
}

/* From an opening bracket to just after its partner, or NULL if the line has none. */
static const char *skip_subscript(const char *at)
{
    size_t depth = 0;
    for (; *at != '\n' && *at != '\0' && *at != '\\'; at++) {
        depth += *at == '[';
        if (*at == ']' && --depth == 0)
            return at + 1;
    }
    return NULL;
}

/* Stops at an opening bracket only if that has no partner. */
static const char *name_end(const char *at)
{
    while (!lp_ends_name(*at) && *at != ']' && !starts_with(at, UTF8_MINUS)) {
        const char *next = *at == '[' ? skip_subscript(at) : at + 1;
        if (!next)
            break;
        at = next;
    }
    return at;
}

static bool read_label(lp_lexer *l, const char *end)
{
    const char *colon = skip_blanks(end);
    if (*colon != ':')
        return false;
    l->token.kind = TOKEN_LABEL;
    l->token.text = word_between(l->at, end);
    l->at = colon + 1;
    return true;
}

/* Where a row may begin, a word before a colon is a label whatever it holds: Gurobi writes the
 * names that it is given. A word that ends in a colon may even hold others. */
static bool read_any_label(lp_lexer *l)
{
    const char *at = l->at, *colon = NULL;
    bool brackets_close = true;
    while (!ends_word(*at) && *at != '\\' && at - l->at <= MAX_WORD) {
        const char *next = *at == '[' && brackets_close ? skip_subscript(at) : at + 1;
        brackets_close &= next != NULL;
        if (*at == ':' && (!colon || ends_word(at[1])))
            colon = at;
        at = next ? next : at + 1;
    }
    const char *end = colon ? colon : at;
    return end > l->at && end - l->at <= MAX_WORD && read_label(l, end);
}

static void read_name(lp_lexer *l)
{
    lp_token *t = &l->token;
    const char *end = name_end(l->at);
    t->text = word_between(l->at, end);
    if (*end == '[')
        REFUSE(l->d, "the bracket in the name %s is not closed", QUOTED(word_at(l->at)));
    if (t->text.length > MAX_WORD)
        REFUSE(l->d, "a name is longer than the limit of %d KiB", MAX_WORD >> 10);
    if (read_label(l, end))
        return;
    l->at = end;
    t->kind = TOKEN_NAME;
    if (word_is(t->text, "nan"))
        REFUSE(l->d, "%s is not a number", QUOTED(t->text));
    if (word_is_infinity(t->text)) {
        t->kind = TOKEN_NUMBER;
        t->value = INFINITY;
    } else if (t->starts_line) {
        find_keyword(l);
    }
}

static bool has_fortran_exponent(const char *at)
{
    return lower_case(at[0]) == 'd' && (at[1] == '+' || at[1] == '-') && is_digit(at[2]);
}

static bool read_number(lp_lexer *l)
{
    lp_token *t = &l->token;
    const char *end = scan_decimal(l->at, l->end, &t->value);
    if (end == l->at)
        return false;
    if (*end == ',' || *end == '.')
        draft_number(l->d, word_between(l->at, name_end(l->at))); /* refuses */
    if (has_fortran_exponent(end))
        WARN(l->d, "in %s, %c is read as a variable: LP files write exponents with E",
             QUOTED(word_between(l->at, name_end(end + 2))), *end);
    t->kind = TOKEN_NUMBER;
    t->text = word_between(l->at, end);
    l->at = end;
    return true;
}

static bool take(lp_lexer *l, token_kind kind, size_t length, double value)
{
    l->token.kind = kind;
    l->token.text = (word){l->at, length};
    l->token.value = value;
    l->at += length;
    return true;
}

static bool read_symbol(lp_lexer *l)
{
    const char next = l->at[1];
    switch (*l->at) {
    case '+':
        return take(l, TOKEN_SIGN, 1, 1);
    case '-':
        return next == '>' ? take(l, TOKEN_ARROW, 2, 0) : take(l, TOKEN_SIGN, 1, -1);
    case '<':
        return take(l, TOKEN_LESS, 1 + (next == '='), 0);
    case '>':
        return take(l, TOKEN_GREATER, 1 + (next == '='), 0);
    case '=':
        if (next == '<' || next == '>')
            return take(l, next == '<' ? TOKEN_LESS : TOKEN_GREATER, 2, 0);
        return take(l, TOKEN_EQUAL, 1 + (next == '='), 0);
    case '*':
        return take(l, TOKEN_TIMES, 1, 0);
    case '^':
        return take(l, TOKEN_POWER, 1, 0);
    case '[':
        return take(l, TOKEN_OPEN, 1, 0);
    case ']':
        return take(l, TOKEN_CLOSE, 1, 0);
    case ':':
        return take(l, TOKEN_COLON, 1, 0);
    case '/':
        return l->token.kind == TOKEN_CLOSE && take(l, TOKEN_OVER, 1, 0);
    case '\0':
        return take(l, TOKEN_END_OF_TEXT, 0, 0);
    default:
        return starts_with(l->at, UTF8_MINUS) && take(l, TOKEN_SIGN, strlen(UTF8_MINUS), -1);
    }
}

/* Returns whether a line ended. */
static bool skip_space(lp_lexer *l)
{
    const long line = l->d->line;
    for (const char *at = l->at;;) {
        at = skip_blanks(at);
        if (*at == '\n') {
            l->d->line += *++at != '\0';
        } else if (*at == '\\') {
            at = strchr(at, '\n');
        } else if (utf8_is_no_break(at)) {
            at += strlen(UTF8_NO_BREAK_SPACE);
        } else {
            l->at = at;
            return l->d->line > line || *at == '\0';
        }
    }
}

void lp_advance(lp_lexer *l)
{
    draft_proceed(l->d, 1);
    l->previous_line = l->d->line;
    const bool first = !l->token.text.text;
    const bool after_header = l->token.kind == TOKEN_SENSE || l->token.kind == TOKEN_ROWS;
    l->token.starts_line = skip_space(l) || first;
    if ((l->token.starts_line || after_header) && read_any_label(l))
        return;
    const bool numeric = is_digit(*l->at) || *l->at == '.';
    if (!(numeric ? read_number(l) : read_symbol(l)))
        read_name(l);
}

/* CPLEX and others open with the comment "\Problem name: blend". */
static word name_in_comments(const char *at, const char *end)
{
    static const char heading[] = "problem name:";
    for (; at < end; at = strchr(at, '\n') + 1) {
        at = skip_blanks(at);
        if (*at == '\\' && word_starts(rest_of_line(at + 1), heading))
            return rest_of_line(skip_blanks(at + 1) + strlen(heading));
    }
    return word_of("");
}

void lp_start(lp_lexer *l, draft *d, const loaded_text *text)
{
    *l = (lp_lexer){.d = d, .at = text->data, .end = text->data + text->size, .in_objective = true};
    d->line = 1;
    lp_advance(l);
    d->name = name_in_comments(text->data, l->token.text.text);
    const objective_sense sense = sense_of_word(l->token.text);
    if (l->token.kind == TOKEN_NAME && sense)
        l->token = (lp_token){TOKEN_SENSE, l->token.text, sense == SENSE_MINIMIZE ? 1 : -1, true};
}

void lp_expected(const lp_lexer *l, const char *what)
{
    if (l->token.kind == TOKEN_END_OF_TEXT)
        REFUSE(l->d, "the file is cut short: expected %s", what);
    REFUSE(l->d, "expected %s, but found %s", what, QUOTED(l->token.text));
}
