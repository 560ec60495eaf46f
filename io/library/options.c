/* An options object's life, and its callbacks. options_named.c has the options with names. */
#include "io/library/options.h"

#include <stdlib.h>

option_values options_values(const iqp_options *options)
{
    return options ? options->values : option_defaults();
}

trace_level options_trace(const iqp_options *options)
{
    const trace_level asked = options ? options->values.solver.trace : TRACE_NONE;
    return asked == TRACE_NONE && options && options->trace.call ? TRACE_ALL : asked;
}

iqp_options *iqp_options_new(void)
{
    iqp_options *options = calloc(1, sizeof *options);
    if (!options)
        return NULL;
    options->values = option_defaults();
    return options;
}

void iqp_options_delete(iqp_options *options)
{
    free(options);
}

const char *iqp_options_message(const iqp_options *options)
{
    return options ? message_text(&options->message) : "options is NULL";
}

int iqp_options_copy(iqp_options *options, const iqp_options *from)
{
    if (!options)
        return IQP_ERROR_ARGUMENT;
    *options = from ? *from : (iqp_options){.values = option_defaults()};
    return message_clear(&options->message);
}

int iqp_options_set_progress(iqp_options *options, iqp_callback *call, void *data)
{
    if (!options)
        return IQP_ERROR_ARGUMENT;
    options->progress = (callback){call, data};
    return message_clear(&options->message);
}

int iqp_options_set_trace(iqp_options *options, iqp_callback *call, void *data)
{
    if (!options)
        return IQP_ERROR_ARGUMENT;
    options->trace = (callback){call, data};
    return message_clear(&options->message);
}

int iqp_options_set_interrupt(iqp_options *options, const volatile int *flag)
{
    _Static_assert(sizeof(atomic_int) == sizeof(int) && ATOMIC_INT_LOCK_FREE == 2,
                   "C99 has no atomic type, so a plain int must be readable as one");
    if (!options)
        return IQP_ERROR_ARGUMENT;
    options->values.solver.interrupt = (const atomic_int *)flag;
    return message_clear(&options->message);
}
