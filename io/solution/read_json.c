/* Jansson parses every value. Only the outer object and its lists are walked here, an element at
 * a time, since a tree of a million variables would take ten times the memory of the file. */
#include "io/solution/gather.h"

#include "io/solution/write.h"
#include "io/text/escape.h"

#include <jansson.h>
#include <string.h>

typedef enum { LIST_OF_VARIABLES, LIST_OF_CONSTRAINTS, LIST_OF_OTHERS } list_kind;

typedef struct {
    gathering *g;
    const char *at, *end;
    long line; /* of at */
    bool has_variables;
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
    return iqp_fail(c->g->d, c->line, "%s", cause);
}

static bool expect(cursor *c, char mark)
{
    return take(c, mark) || iqp_fail(c->g->d, c->line, "invalid JSON: '%c' expected", mark);
}

/* The next value, or NULL with the error set. */
static json_t *next_value(cursor *c)
{
    json_error_t error;
    json_t *value =
        json_loadb(c->at, (size_t)(c->end - c->at),
                   JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error);
    if (error.position > 0)
        advance(c, (size_t)error.position);
    if (value)
        return value;
    char cause[IQP_MESSAGE_SIZE];
    iqp_escape(cause, sizeof cause, error.text);
    if (*cause) /* Jansson gives no cause when an allocation fails */
        iqp_fail(c->g->d, c->line, "invalid JSON: %s", cause);
    else
        iqp_fail_memory(c->g->d);
    return NULL;
}

/* A member that is there and not null. */
static const json_t *given(const json_t *entry, const char *key)
{
    const json_t *member = json_object_get(entry, key);
    return json_is_null(member) ? NULL : member;
}

/* A word that is none of ours says nothing about the active set. */
static void read_state(gathering *g, int k, const char *word)
{
    for (iqp_state state = IQP_INACTIVE; word && state <= IQP_FIXED; state++) {
        if (strcmp(word, iqp_state_name(state)) == 0) {
            g->point.state[k] = state;
            g->has_states = true;
        }
    }
}

static bool read_entry(const cursor *c, const json_t *entry, bool row)
{
    gathering *g = c->g;
    const json_t *name = given(entry, "name"), *value = given(entry, "value");
    const json_t *multiplier = given(entry, "multiplier");
    if (!json_is_string(name))
        return refuse(c, "each variable and constraint must be an object with a \"name\"");
    if ((value && !json_is_number(value)) || (multiplier && !json_is_number(multiplier)))
        return refuse(c, "\"value\" and \"multiplier\" must be numbers");
    const int k = gather_find(g, row, json_string_value(name), json_string_length(name), c->line);
    if (k == IQP_NONE)
        return true;
    if (multiplier) {
        g->point.multiplier[k] = json_number_value(multiplier);
        g->has_multipliers = true;
    }
    read_state(g, k, json_string_value(given(entry, "state")));
    return row || !value || gather_value(g, k, json_number_value(value), c->line);
}

/* After the opening bracket. */
static bool read_list(cursor *c, list_kind kind)
{
    if (take(c, ']'))
        return true;
    do {
        json_t *entry = next_value(c);
        const bool read =
            entry && (kind == LIST_OF_OTHERS || read_entry(c, entry, kind == LIST_OF_CONSTRAINTS));
        json_decref(entry);
        if (!read)
            return false;
    } while (take(c, ','));
    return expect(c, ']');
}

static bool read_member(cursor *c, const char *key)
{
    const list_kind kind = strcmp(key, "variables") == 0     ? LIST_OF_VARIABLES
                           : strcmp(key, "constraints") == 0 ? LIST_OF_CONSTRAINTS
                                                             : LIST_OF_OTHERS;
    if (take(c, '[')) {
        c->has_variables |= kind == LIST_OF_VARIABLES;
        return read_list(c, kind);
    }
    json_t *value = next_value(c);
    if (!value)
        return false;
    const bool newer = strcmp(key, "format") == 0 && json_number_value(value) > SOLUTION_FORMAT;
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

bool gather_json(gathering *g, const iqp_text *text)
{
    cursor c = {.g = g, .at = text->data, .end = text->data + text->size, .line = 1};
    if (!expect(&c, '{') || !read_members(&c))
        return false;
    if (peek(&c) != '\0')
        return refuse(&c, "invalid JSON: text after the end");
    return c.has_variables || iqp_fail(g->d, 0, "this JSON has no list of \"variables\"");
}
