/* Setting, reading and listing the options that have names. */
#include "io/library/options.h"

#include "io/library/arithmetic.h"
#include "io/text/escape.h"

#include <math.h>
#include <string.h>

static int refuse(message *m, const char *lead, const char *text, const named_option *o)
{
    char shown[sizeof(quoted_text)];
    escape_text(shown, sizeof shown, quote_text(text, strlen(text)).text);
    return o ? BAD_ARGUMENT(m, "%s %s for %s: expected %s", lead, shown, o->name,
                            o->takes->expected)
             : BAD_ARGUMENT(m, "%s %s is not that of an option", lead, shown);
}

/* From `text`, or if that is NULL from `number`. */
static int set(iqp_options *options, const char *name, const char *text, double number)
{
    OWN_ARITHMETIC(callers);
    const named_option *o = option_named(name);
    if (!o)
        return name ? refuse(&options->message, "name", name, NULL)
                    : BAD_ARGUMENT(&options->message, "name is NULL");
    if (option_set(o, &options->values, text, number)) {
        for (int k = 0; NAMED_OPTIONS[k].name; k++)
            if (NAMED_OPTIONS[k].field == o->field)
                options->given[k] = option_spell(&NAMED_OPTIONS[k], &options->values);
        return message_clear(&options->message);
    }
    char digits[NUMBER_SIZE];
    format_number(number, digits);
    return refuse(&options->message, "invalid value", text ? text : digits, o);
}

int iqp_options_set_text(iqp_options *options, const char *name, const char *value)
{
    if (!options)
        return IQP_ERROR_ARGUMENT;
    return value ? set(options, name, value, 0) : BAD_ARGUMENT(&options->message, "value is NULL");
}

int iqp_options_set_number(iqp_options *options, const char *name, double value)
{
    return options ? set(options, name, NULL, value) : IQP_ERROR_ARGUMENT;
}

const char *iqp_options_text(const iqp_options *options, const char *name)
{
    const named_option *o = option_named(name);
    const option_values values = options_values(options);
    return o ? option_word(o, &values) : NULL;
}

double iqp_options_number(const iqp_options *options, const char *name)
{
    const named_option *o = option_named(name);
    const option_values values = options_values(options);
    return o ? option_number(o, &values) : NAN;
}

const char *iqp_options_given(const iqp_options *options, const char *name)
{
    const named_option *o = option_named(name);
    const char *text = o && options ? options->given[o - NAMED_OPTIONS].text : "";
    return *text ? text : NULL;
}

const char *iqp_option_name(int k)
{
    const named_option *o = NAMED_OPTIONS;
    while (o->name && o - NAMED_OPTIONS != k)
        o++;
    return o->name;
}

int iqp_option_type(const char *name)
{
    const named_option *o = option_named(name);
    return o ? option_type(o) : IQP_TYPE_NONE;
}

const char *iqp_option_about(const char *name, const char *aspect)
{
    const named_option *o = option_named(name);
    if (!o || !aspect)
        return NULL;
    return strcmp(aspect, "help") == 0       ? o->help
           : strcmp(aspect, "range") == 0    ? o->takes->expected
           : strcmp(aspect, "argument") == 0 ? o->takes->argument
           : strcmp(aspect, "group") == 0    ? o->group
                                             : NULL;
}
