/* The tokens of the CPLEX LP format. */
#ifndef IO_PROBLEM_LP_LEXER_H
#define IO_PROBLEM_LP_LEXER_H

#include "io/problem/draft.h"

typedef enum {
    TOKEN_NAME,
    TOKEN_LABEL, /* a name and a colon; the text is the name */
    TOKEN_NUMBER,
    TOKEN_SIGN, /* its value is 1 or -1 */
    TOKEN_LESS,
    TOKEN_GREATER,
    TOKEN_EQUAL,
    TOKEN_TIMES,
    TOKEN_POWER,
    TOKEN_OVER, /* only after a closing bracket */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COLON,
    TOKEN_ARROW,
    /* Each of the rest ends a section. */
    TOKEN_SENSE, /* only as the first token; its value is 1 to minimize, -1 to maximize */
    TOKEN_ROWS,
    TOKEN_BOUNDS,
    TOKEN_BINARIES,
    TOKEN_INTEGERS,
    TOKEN_SEMIS,
    TOKEN_SOS,
    TOKEN_FOREIGN,
    TOKEN_END,
    TOKEN_END_OF_TEXT,
} token_kind;

typedef struct {
    token_kind kind;
    word text;
    double value;
    bool starts_line;
} lp_token;

/* The draft's line is that of the current token. */
typedef struct {
    draft *d;
    const char *at, *end;
    lp_token token;
    long previous_line; /* of the token before */
    bool in_objective;  /* where "subject to" may share its line */
    bool seen_rows;     /* from then on "st" is a name */
    int recent;         /* for draft_variable_named */
} lp_lexer;

static inline bool lp_ends_name(char c)
{
    switch (c) {
    case '+':
    case '-':
    case '*':
    case '^':
    case '<':
    case '>':
    case '=':
    case ':':
    case '\\':
        return true;
    default:
        return ends_word(c);
    }
}

/* Read the first token, and the problem's name if a comment above it gives one. */
void lp_start(lp_lexer *l, draft *d, const loaded_text *text);

void lp_advance(lp_lexer *l);

/* Advance if the token is of this kind. */
static inline bool lp_accept(lp_lexer *l, token_kind kind)
{
    if (l->token.kind != kind)
        return false;
    lp_advance(l);
    return true;
}

static inline bool lp_at_section(const lp_lexer *l)
{
    return l->token.kind >= TOKEN_SENSE;
}

/* Refuse the current token. */
_Noreturn void lp_expected(const lp_lexer *l, const char *what);

#endif
