#include "cli/options/values.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>

/* Read digits up to the character `end`. */
static bool parse_whole(const char *text, char end, uint64_t least, uint64_t most, uint64_t *value)
{
    char *stop;
    errno = 0;
    *value = strtoumax(text, &stop, 10);
    return isdigit((unsigned char)*text) && *stop == end && errno == 0 && *value >= least &&
           *value <= most;
}

static bool store_shard(const char *text, shard *field)
{
    uint64_t index, count;
    if (!parse_whole(text, '/', 1, INT_MAX, &index) ||
        !parse_whole(strchr(text, '/') + 1, '\0', index, INT_MAX, &count))
        return false;
    *field = (shard){(int)index, (int)count};
    return true;
}

static bool store_workers(const char *text, int *field)
{
    uint64_t count;
    if (!parse_whole(text, '\0', 1, MOST_WORKERS, &count))
        return false;
    *field = (int)count;
    return true;
}

/* To the library, 0 starts are no bound on a search. Here they would ask for one and get none. */
static bool needs_a_count(const option_row *o)
{
    return strcmp(o->name, "starts") == 0;
}

bool option_store(const option_row *o, const char *argument, settings *s)
{
    void *field = (char *)s + o->field;
    switch (o->kind) {
    case TAKES_ON:
        return *(bool *)field = true;
    case TAKES_PATH:
        *(const char **)field = argument;
        return *argument != '\0';
    case TAKES_WORKERS:
        return store_workers(argument, field);
    case TAKES_SHARD:
        return store_shard(argument, field);
    default:
        return iqp_options_set_text(s->solver, o->name, argument) == IQP_OK &&
               (!needs_a_count(o) || settings_on(s, o->name));
    }
}

const char *option_expects(const option_row *o)
{
    switch (o->kind) {
    case TAKES_PATH:
        return "a path";
    case TAKES_WORKERS:
        return "a whole number from 1 to 1024";
    case TAKES_SHARD:
        return "I/N with I from 1 to N";
    default:
        return needs_a_count(o) ? "a whole number, 1 or more" : iqp_option_about(o->name, "range");
    }
}
