/* Jansson parses every value. Only the outer object and its lists are walked here, an element at
 * a time, since a tree of a million variables would take ten times the memory of the file. */
#include "io/result/readers/parsers.h"

#include "io/result/record.h"
#include "io/text/escape.h"

#include <jansson.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

/* A list of variables or of rows, and the keys of its entries. */
typedef struct {
    const char *key, *name, *value;
    bool of_rows, is_gurobis;
} list_kind;

static const list_kind lists[] = {
    {"variables", "name", "value", .of_rows = false},
    {"constraints", "name", "value", .of_rows = true},
    {"Vars", "VarName", "X", .is_gurobis = true},
};

typedef struct {
    gathering *g;
    const char *at, *end;
    long line; /* of at */
    bool has_variables;
    locale_t plain; /* for Jansson, which misreads numbers if the decimal point has several bytes */
} cursor;

static void advance(cursor *c, size_t length)
{
    for (const char *stop = c->at + length; c->at < stop; c->at++)
        c->line += *c->at == '\n' && c->at + 1 < c->end;
}

static char peek(cursor *c)
{
    advance(c, strspn(c->at, " \t\n"));
    return *c->at;
}

static bool take(cursor *c, char mark)
{
    if (peek(c) != mark)
        return false;
    c->at++;
    return true;
}

static bool refuse(const cursor *c, const char *cause)
{
    return log_fail(c->g->d, c->line, "%s", cause);
}

static bool expect(cursor *c, char mark)
{
    return take(c, mark) || log_fail(c->g->d, c->line, "invalid JSON: '%c' expected", mark);
}

/* The next value, or NULL with the error set. */
static json_t *next_value(cursor *c)
{
    json_error_t error;
    const locale_t callers = uselocale(c->plain);
    json_t *value =
        json_loadb(c->at, (size_t)(c->end - c->at),
                   JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error);
    uselocale(callers);
    if (error.position > 0)
        advance(c, (size_t)error.position);
    if (value)
        return value;
    char cause[MESSAGE_SIZE];
    escape_text(cause, sizeof cause, error.text);
    if (*cause) /* Jansson gives no cause when an allocation fails */
        log_fail(c->g->d, c->line, "invalid JSON: %s", cause);
    else
        log_no_memory(c->g->d);
    return NULL;
}

/* A member that is there and not null. */
static const json_t *given(const json_t *entry, const char *key)
{
    const json_t *member = json_object_get(entry, key);
    return json_is_null(member) ? NULL : member;
}

/* A word that is none of ours says nothing about the active set. */
static void read_state(gathering *g, int k, const char *name)
{
    for (constraint_state state = STATE_INACTIVE; name && state <= STATE_FIXED; state++) {
        if (strcmp(name, state_name(state)) == 0) {
            g->point.state[k] = state;
            g->has_states = true;
        }
    }
}

/* A number as the entry's text shows it, since Jansson does not keep the zeros that end it. If the
 * key is spelled in some unusual way, the fewest digits that give the number must do. */
static word printed_number(word entry, const char *key, double value, char buffer[NUMBER_SIZE])
{
    const size_t length = (size_t)snprintf(buffer, NUMBER_SIZE, "\"%s\"", key);
    const char *at = memmem(entry.text, entry.length, buffer, length);
    if (at) {
        at += length + strspn(at + length, " \t\n:");
        const word printed = {at, strspn(at, "+-.0123456789eE")};
        double found;
        if (parse_number(printed.text, printed.length, &found) && found == value)
            return printed;
    }
    return (word){buffer, format_number(value, buffer)};
}

static word text_of(const json_t *string)
{
    return (word){json_string_value(string), json_string_length(string)};
}

static bool read_entry(const cursor *c, const list_kind *kind, const json_t *entry, word text)
{
    gathering *g = c->g;
    const json_t *name = given(entry, kind->name), *value = given(entry, kind->value);
    const json_t *multiplier = given(entry, "multiplier");
    const bool quoted = kind->is_gurobis && json_is_string(value); /* as some versions write it */
    if (!json_is_string(name))
        return log_fail(g->d, c->line, "each entry of \"%s\" must be an object with a \"%s\"",
                        kind->key, kind->name);
    if ((value && !quoted && !json_is_number(value)) || (multiplier && !json_is_number(multiplier)))
        return refuse(c, "values and multipliers must be numbers");
    int k;
    if (!gather_find(g, kind->of_rows, text_of(name), c->line, &k))
        return false;
    if (k == NONE)
        return true;
    if (multiplier) {
        g->point.multiplier[k] = json_number_value(multiplier);
        g->has_multipliers = true;
    }
    read_state(g, k, json_string_value(given(entry, "state")));
    if (kind->of_rows || !value)
        return true;
    char buffer[NUMBER_SIZE];
    const word printed = quoted
                             ? text_of(value)
                             : printed_number(text, kind->value, json_number_value(value), buffer);
    return gather_value(g, k, printed, c->line);
}

/* After the opening bracket. A list of no known kind is only checked. */
static bool read_list(cursor *c, const list_kind *kind)
{
    if (take(c, ']'))
        return true;
    do {
        const char *first = c->at;
        json_t *entry = next_value(c);
        const bool read =
            entry && (!kind || read_entry(c, kind, entry, word_between(first, c->at)));
        json_decref(entry);
        if (!read)
            return false;
    } while (take(c, ','));
    return expect(c, ']');
}

static const list_kind *kind_of(const char *key)
{
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        if (strcmp(key, lists[k].key) == 0)
            return &lists[k];
    return NULL;
}

/* Ours is a member of the outer object, and Gurobi's one of "SolutionInfo". */
static void note_objective(const cursor *c, const char *key, const json_t *member)
{
    char buffer[NUMBER_SIZE];
    const json_t *value = strcmp(key, "objective") == 0 ? member : given(member, "ObjVal");
    if (json_is_string(value))
        objective_note(&c->g->objective, text_of(value), c->line);
    else if (json_is_number(value))
        objective_note(&c->g->objective,
                       (word){buffer, format_number(json_number_value(value), buffer)}, c->line);
}

static bool read_member(cursor *c, const char *key)
{
    if (take(c, '[')) {
        const list_kind *kind = kind_of(key);
        c->has_variables |= kind && !kind->of_rows;
        c->g->omits_zeros |= kind && kind->is_gurobis;
        return read_list(c, kind);
    }
    json_t *value = next_value(c);
    if (!value)
        return false;
    const bool ours = strcmp(key, "format") == 0 && json_is_number(value);
    const bool newer = ours && json_number_value(value) > SOLUTION_FORMAT;
    c->g->printing.exact |= ours;
    note_objective(c, key, value);
    json_decref(value);
    return !newer || refuse(c, "this file's \"format\" is newer than this program");
}

static bool read_members(cursor *c)
{
    if (take(c, '}'))
        return true;
    do {
        if (peek(c) != '"')
            return refuse(c, "invalid JSON: a key in double quotes expected");
        json_t *key = next_value(c);
        const bool read = key && expect(c, ':') && read_member(c, json_string_value(key));
        json_decref(key);
        if (!read)
            return false;
    } while (take(c, ','));
    return expect(c, '}');
}

static bool recognizes(const gathering *g, line_reader r)
{
    (void)g;
    return r.line.text[0] == '{';
}

static bool parse(gathering *g, line_reader r)
{
    cursor c = {.g = g, .at = r.line.text, .end = strchr(r.next, '\0'), .line = r.number};
    c.plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!c.plain)
        return log_no_memory(g->d);
    const bool read = expect(&c, '{') && read_members(&c);
    freelocale(c.plain);
    if (!read)
        return false;
    if (peek(&c) != '\0')
        return refuse(&c, "invalid JSON: text after the end");
    return c.has_variables || log_fail(g->d, 0, "this JSON has no list of \"variables\"");
}

const solution_parser JSON_PARSER = {recognizes, parse};
