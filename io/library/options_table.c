/* Every option that has a name, with the values that it takes. */
#include "io/library/options.h"

#include "io/library/arithmetic.h"
#include "io/problem/format.h"
#include "io/text/escape.h"
#include "io/text/number.h"

#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_THREADS = 1024, MOST_WORDS = 8 };

/* The type of the field. A choice is an enum in the order of its words. */
typedef enum { SWITCH, INVERSE_SWITCH, CHOICE, REAL, INT, INT64, UINT64 } storage;

typedef struct {
    storage storage;
    double least, most;
    const char *expected;
    const char *words[MOST_WORDS + 1];
} domain;

static const domain ON = {SWITCH, 0, 1, .expected = "0 or 1"};
static const domain OFF = {INVERSE_SWITCH, 0, 1, .expected = "0 or 1"};
static const domain SECONDS = {REAL, 0, INFINITY, .expected = "a number of seconds, 0 or more"};
static const domain TOLERANCE = {REAL, 0x1p-1074, 1 - 0x1p-53,
                                 .expected = "a number between 0 and 1, such as 1e-6"};
static const domain SIZE = {REAL, 0, DBL_MAX, .expected = "a finite number, 0 or more"};
static const domain LIMIT = {INT64, 0, INFINITY, .expected = "a whole number, 0 or more"};
static const domain SEED = {UINT64, 0, 0x1p64, .expected = "a whole number, 0 or more"};
static const domain THREADS = {INT, 1, MOST_THREADS, .expected = "a whole number from 1 to 1024"};
static const domain START = {CHOICE, .expected = "auto|vertex|interior|dual",
                             .words = {"auto", "vertex", "interior", "dual"}};
static const domain PRICING = {CHOICE, .expected = "auto|most-negative|last",
                               .words = {"auto", "most-negative", "last"}};
static const domain FACTORS = {CHOICE, .expected = "auto|dense|sparse",
                               .words = {"auto", "dense", "sparse"}};
static const domain TRACE = {CHOICE, .expected = "none|brief|all",
                             .words = {"none", "brief", "all"}};
static const domain FORMAT = {
    CHOICE, .expected = IQP_FORMAT_NAMES,
    .words = {"auto", "mps", "free-mps", "fixed-mps", "lp", "qplib", "galahad", "nl"}};

_Static_assert(sizeof(iqp_start) == sizeof(int), "choices are stored as int");

typedef struct {
    const char *name;
    const domain *takes;
    size_t field;
} named_option;

#define AT(field) offsetof(option_values, field)

static const named_option TABLE[] = {
    {"time_limit", &SECONDS, AT(solver.time_limit)},
    {"iteration_limit", &LIMIT, AT(solver.iteration_limit)},
    {"work_limit", &SECONDS, AT(solver.work_limit)},
    {"tolerance", &TOLERANCE, AT(solver.tolerance)},
    {"absolute_tolerance", &SIZE, AT(solver.absolute_tolerance)},
    {"start", &START, AT(solver.start)},
    {"pricing", &PRICING, AT(solver.pricing)},
    {"factors", &FACTORS, AT(solver.factors)},
    {"textbook", &ON, AT(solver.textbook)},
    {"exact", &ON, AT(solver.exact)},
    {"presolve", &ON, AT(solver.presolve)},
    {"no_presolve", &OFF, AT(solver.presolve)},
    {"threads", &THREADS, AT(solver.threads)},
    {"search", &SECONDS, AT(solver.search_seconds)},
    {"starts", &LIMIT, AT(solver.search_starts)},
    {"seed", &SEED, AT(solver.seed)},
    {"global", &ON, AT(solver.global)},
    {"gap", &TOLERANCE, AT(solver.gap)},
    {"gap_floor", &SIZE, AT(solver.gap_floor)},
    {"trace", &TRACE, AT(solver.trace)},
    {"format", &FORMAT, AT(format)},
    {"relax", &ON, AT(relax)},
    {"progress_interval", &SECONDS, AT(solver.progress_interval)},
    {"own_process", &OFF, AT(solver.guest)},
};

/* A hyphen may stand for an underscore, as it does on the command line. */
static const named_option *find(const char *name)
{
    for (const named_option *o = TABLE; name && o < TABLE + sizeof TABLE / sizeof *TABLE; o++)
        for (size_t k = 0; o->name[k] == (name[k] == '-' ? '_' : name[k]); k++)
            if (!name[k])
                return o;
    return NULL;
}

const char *options_expectation(const char *name)
{
    const named_option *o = find(name);
    return o ? o->takes->expected : NULL;
}

static bool store_number(const domain *d, double x, void *field)
{
    if (d->storage == CHOICE || !(x >= d->least && x <= d->most) ||
        (d->storage != REAL && x != floor(x)))
        return false;
    if (d->storage == REAL)
        *(double *)field = x;
    else if (d->storage == INT)
        *(int *)field = (int)x;
    else if (d->storage == INT64)
        *(int64_t *)field = x < 0x1p63 ? (int64_t)x : INT64_MAX;
    else if (d->storage == UINT64)
        *(uint64_t *)field = x < 0x1p64 ? (uint64_t)x : UINT64_MAX;
    else
        *(bool *)field = (x != 0) == (d->storage == SWITCH);
    return true;
}

static bool store_word(const domain *d, const char *text, void *field)
{
    if (d == &FORMAT) /* which has synonyms */
        return iqp_format_from_name(text, field);
    for (int k = 0; d->words[k]; k++)
        if (strcmp(d->words[k], text) == 0) {
            memcpy(field, &k, sizeof k);
            return true;
        }
    return false;
}

/* Digits alone, of which a double could not hold all. */
static bool store_whole(const domain *d, const char *text, void *field)
{
    char *end;
    errno = 0;
    const uint64_t whole = strtoumax(text, &end, 10);
    if (!is_digit(*text) || *end || errno || (d->storage != UINT64 && whole > INT64_MAX))
        return false;
    if (d->storage != INT64 && d->storage != UINT64)
        return store_number(d, (double)whole, field);
    memcpy(field, &whole, sizeof whole);
    return true;
}

static bool store_text(const domain *d, const char *text, void *field)
{
    double x;
    if (d->storage == CHOICE)
        return store_word(d, text, field);
    if (d->storage != REAL && !text[strspn(text, "0123456789")])
        return store_whole(d, text, field);
    return iqp_parse_number(text, strlen(text), &x) && store_number(d, x, field);
}

static int refuse(message *m, const char *lead, const char *text, const named_option *o)
{
    char shown[sizeof(iqp_quoted)];
    iqp_escape(shown, sizeof shown, iqp_quote(text, strlen(text)).text);
    return o ? BAD_ARGUMENT(m, "%s %s for %s: expected %s", lead, shown, o->name,
                            o->takes->expected)
             : BAD_ARGUMENT(m, "%s %s is not that of an option", lead, shown);
}

/* From `text`, or if that is NULL from `number`. */
static int set(options_handle *h, const char *name, const char *text, double number)
{
    OWN_ARITHMETIC(callers);
    const named_option *o = find(name);
    if (!o)
        return name ? refuse(&h->message, "name", name, NULL)
                    : BAD_ARGUMENT(&h->message, "name is NULL");
    void *field = (char *)&h->values + o->field;
    if (text ? store_text(o->takes, text, field) : store_number(o->takes, number, field)) {
        h->values.tolerance_given |= o->field == AT(solver.tolerance);
        h->values.solver.gap_floor_given |= o->field == AT(solver.gap_floor);
        return message_clear(&h->message);
    }
    char digits[IQP_NUMBER_SIZE];
    iqp_format_number(number, digits);
    return refuse(&h->message, "invalid value", text ? text : digits, o);
}

int iqp_options_set_text(iqp_options *options, const char *name, const char *value)
{
    options_handle *h = options_handle_of(options);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    return value ? set(h, name, value, 0) : BAD_ARGUMENT(&h->message, "value is NULL");
}

int iqp_options_set_number(iqp_options *options, const char *name, double value)
{
    return options ? set(options_handle_of(options), name, NULL, value) : IQP_ERROR_ARGUMENT;
}

const char *iqp_options_text(const iqp_options *options, const char *name)
{
    const named_option *o = find(name);
    if (!o || o->takes->storage != CHOICE)
        return NULL;
    const option_values values = options_values(options);
    int choice;
    memcpy(&choice, (const char *)&values + o->field, sizeof choice);
    return o->takes->words[choice];
}

double iqp_options_number(const iqp_options *options, const char *name)
{
    const named_option *o = find(name);
    if (!o)
        return NAN;
    const option_values values = options_values(options);
    const void *field = (const char *)&values + o->field;
    switch (o->takes->storage) {
    case SWITCH:
    case INVERSE_SWITCH:
        return *(const bool *)field == (o->takes->storage == SWITCH);
    case REAL:
        return *(const double *)field;
    case INT:
        return *(const int *)field;
    case INT64:
        return *(const int64_t *)field == INT64_MAX ? INFINITY : (double)*(const int64_t *)field;
    case UINT64:
        return (double)*(const uint64_t *)field;
    default:
        return NAN;
    }
}
