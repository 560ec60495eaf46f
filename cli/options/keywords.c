#include "cli/options/keywords.h"

#include "cli/options/values.h"
#include "cli/system/messages.h"
#include "cli/system/program.h"
#include "io/text/word.h"

#include <stdlib.h>

#define VARIABLE PROGRAM_NAME "_options"
#define BLANKS " \t\r\n"

/* One .nl file is solved, so what reads another format or does something else has no keyword. */
static bool has_keyword(const option_row *o)
{
    return (o->kind == TAKES_LIBRARY_VALUE || o->before) && strcmp(o->name, "format") != 0;
}

static char keyword_letter(char c)
{
    return (char)(c == '-' ? '_' : lower_case(c));
}

static const option_row *row_of(const option_table *table, word key)
{
    for (const option_row *o = table->row; o < table->row + table->count; o++) {
        size_t k = 0;
        while (k < key.length && keyword_letter(key.text[k]) == keyword_letter(o->name[k]))
            k++;
        if (k == key.length && !o->name[k] && has_keyword(o))
            return o;
    }
    complain(NULL, "unknown keyword %s; '" PROGRAM_NAME " -=' lists them", QUOTED(key));
    return NULL;
}

/* A switch may have a value here, since modelling languages give every keyword one. */
static bool store(const option_row *o, word key, const char *value, settings *s)
{
    if (option_store(o, o->argument || *value ? value : "1", s))
        return true;
    return complain(NULL, "invalid %.*s %s: expected %s", (int)key.length, key.text,
                    QUOTED(word_of(value)), option_expects(o));
}

static bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

/* JuMP puts quotes around a word, and no shell takes them off. */
static const char *unquoted(char *value)
{
    const size_t length = strlen(value);
    if (length < 2 || !is_quote(*value) || value[length - 1] != *value)
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

/* Cut a value, perhaps in quotes, from the text at *at. NULL if its quote is never closed. */
static const char *cut_value(char **at)
{
    const bool quoted = is_quote(**at);
    char *value = *at + quoted;
    char *end = quoted ? strchr(value, **at) : value + strcspn(value, BLANKS);
    if (!end)
        return NULL;
    *at = end + (*end != '\0');
    *end = '\0';
    return value;
}

/* Blanks may stand around the =, or in its place. */
static bool read_variable(const option_table *table, settings *s)
{
    const char *given = getenv(VARIABLE);
    if (!given)
        return true;
    char *at = s->ampl.words = strdup(given);
    if (!at)
        return complain(NULL, "out of memory");
    while (*(at += strspn(at, BLANKS))) {
        const word key = {at, strcspn(at, "=" BLANKS)};
        const option_row *o = row_of(table, key);
        if (!o)
            return false;
        at += key.length;
        at += strspn(at, BLANKS);
        const bool has_sign = *at == '=';
        /* "exact= seed=2" is how Pyomo passes a switch without a value. */
        const bool is_bare = !o->argument && (!has_sign || strchr(BLANKS, at[1]));
        at += has_sign;
        at += strspn(at, BLANKS);
        const char *value = is_bare && !is_digit(*at) ? "" : cut_value(&at);
        if (!value)
            return complain(NULL, "a quote in " VARIABLE " is not closed");
        if (!store(o, key, value, s))
            return false;
    }
    return true;
}

bool keywords_read(const option_table *table, settings *s)
{
    if (!read_variable(table, s))
        return false;
    for (int k = 1; k < s->operand_count; k++) {
        const word key = {s->operands[k], strcspn(s->operands[k], "=")};
        const option_row *o = row_of(table, key);
        if (!o)
            return false;
        char *value = s->operands[k] + key.length;
        if (*value == '=')
            value++;
        else if (o->argument && k + 1 < s->operand_count)
            value = s->operands[++k];
        if (!store(o, key, unquoted(value), s))
            return false;
    }
    return true;
}

void print_keywords(FILE *out)
{
    enum { HELP_COLUMN = 18 };
    option_table table;
    option_table_fill(&table);
    for (const option_row *o = table.row; o < table.row + table.count; o++) {
        if (!has_keyword(o))
            continue;
        for (const char *c = o->name; *c; c++)
            putc(keyword_letter(*c), out);
        const int gap = HELP_COLUMN - (int)strlen(o->name);
        fprintf(out, "%*s%s: %s%s\n", gap > 0 ? gap : 1, "", o->argument ? o->argument : "0|1",
                o->help, o->remark);
    }
}
