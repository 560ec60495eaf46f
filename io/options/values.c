#include "io/options/values.h"

#include "core/include/iqp.h"
#include "io/problem/format.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static bool store_number(const option_domain *d, double x, void *field)
{
    if (d->storage == AS_CHOICE || !(x >= d->least && x <= d->most) ||
        (d->storage != AS_REAL && x != floor(x)))
        return false;
    if (d->storage == AS_REAL)
        *(double *)field = x;
    else if (d->storage == AS_INT)
        *(int *)field = (int)x;
    else if (d->storage == AS_INT64)
        *(int64_t *)field = x < 0x1p63 ? (int64_t)x : INT64_MAX;
    else if (d->storage == AS_UINT64)
        *(uint64_t *)field = x < 0x1p64 ? (uint64_t)x : UINT64_MAX;
    else
        *(bool *)field = (x != 0) == (d->storage == AS_SWITCH);
    return true;
}

static bool store_word(const option_domain *d, const char *text, void *field)
{
    if (strcmp(d->expected, FORMAT_NAMES) == 0) /* which have synonyms */
        return format_from_name(text, field);
    for (int k = 0; d->words[k]; k++)
        if (strcmp(d->words[k], text) == 0) {
            memcpy(field, &k, sizeof k);
            return true;
        }
    return false;
}

/* Digits alone, of which a double could not hold all. */
static bool store_whole(const option_domain *d, const char *text, void *field)
{
    char *end;
    errno = 0;
    const uint64_t whole = strtoumax(text, &end, 10);
    if (!is_digit(*text) || *end || errno || (d->storage != AS_UINT64 && whole > INT64_MAX))
        return false;
    if (d->storage != AS_INT64 && d->storage != AS_UINT64)
        return store_number(d, (double)whole, field);
    memcpy(field, &whole, sizeof whole);
    return true;
}

static bool store_text(const option_domain *d, const char *text, void *field)
{
    static const char *const yes[] = {"true", "yes", "on", NULL};
    static const char *const no[] = {"false", "no", "off", NULL};
    double x;
    if (d->storage == AS_CHOICE)
        return store_word(d, text, field);
    const bool on = word_is_one_of(word_of(text), yes);
    if (!d->argument && (on || word_is_one_of(word_of(text), no)))
        return store_number(d, on, field);
    if (d->storage != AS_REAL && !text[strspn(text, "0123456789")])
        return store_whole(d, text, field);
    return parse_number(text, strlen(text), &x) && store_number(d, x, field);
}

bool option_set(const named_option *o, option_values *values, const char *text, double number)
{
    void *field = (char *)values + o->field;
    if (!(text ? store_text(o->takes, text, field) : store_number(o->takes, number, field)))
        return false;
    if (o->given)
        *(bool *)((char *)values + o->given) = true;
    return true;
}

const char *option_word(const named_option *o, const option_values *values)
{
    int choice;
    if (o->takes->storage != AS_CHOICE)
        return NULL;
    memcpy(&choice, (const char *)values + o->field, sizeof choice);
    return o->takes->words[choice];
}

double option_number(const named_option *o, const option_values *values)
{
    const void *field = (const char *)values + o->field;
    switch (o->takes->storage) {
    case AS_SWITCH:
    case AS_INVERSE_SWITCH:
        return *(const bool *)field == (o->takes->storage == AS_SWITCH);
    case AS_REAL:
        return *(const double *)field;
    case AS_INT:
        return *(const int *)field;
    case AS_INT64:
        return *(const int64_t *)field == INT64_MAX ? INFINITY : (double)*(const int64_t *)field;
    case AS_UINT64:
        return (double)*(const uint64_t *)field;
    default:
        return NAN;
    }
}

int option_type(const named_option *o)
{
    return !o->takes->argument              ? IQP_TYPE_FLAG
           : o->takes->storage == AS_CHOICE ? IQP_TYPE_TEXT
           : o->takes->storage == AS_REAL   ? IQP_TYPE_REAL
                                            : IQP_TYPE_INTEGER;
}

option_spelling option_spell(const named_option *o, const option_values *values)
{
    option_spelling spelt;
    uint64_t whole;
    if (o->takes->storage == AS_CHOICE) {
        snprintf(spelt.text, sizeof spelt.text, "%s", option_word(o, values));
    } else if (o->takes->storage == AS_INT64 || o->takes->storage == AS_UINT64) {
        memcpy(&whole, (const char *)values + o->field, sizeof whole);
        snprintf(spelt.text, sizeof spelt.text, "%" PRIu64, whole);
    } else {
        format_number(option_number(o, values) + 0.0, spelt.text);
    }
    return spelt;
}

bool option_made_a_difference(const named_option *o, const option_values *values)
{
    const option_values defaults = option_defaults();
    return !o->incidental &&
           ((o->given && *(const bool *)((const char *)values + o->given)) ||
            strcmp(option_spell(o, values).text, option_spell(o, &defaults).text) != 0);
}
