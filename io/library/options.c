/* An options object's life, and its callbacks. options_named.c has the options with names. */
#include "io/library/options.h"

#include <stdlib.h>

option_values options_values(const iqp_options *options)
{
    return options ? options_handle_of(options)->values : option_defaults();
}

iqp_trace_level options_trace(const iqp_options *options)
{
    const options_handle *h = options_handle_of(options);
    const iqp_trace_level asked = h ? h->values.solver.trace : IQP_TRACE_NONE;
    return asked == IQP_TRACE_NONE && h && h->trace.call ? IQP_TRACE_ALL : asked;
}

iqp_options *iqp_options_new(void)
{
    options_handle *h = calloc(1, sizeof *h);
    if (!h)
        return NULL;
    h->values = option_defaults();
    return &h->values.solver;
}

void iqp_options_delete(iqp_options *options)
{
    free(options_handle_of(options));
}

const char *iqp_options_message(const iqp_options *options)
{
    return options ? message_text(&options_handle_of(options)->message) : "options is NULL";
}

int iqp_options_copy(iqp_options *options, const iqp_options *from)
{
    options_handle *h = options_handle_of(options);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    *h = from ? *options_handle_of(from) : (options_handle){.values = option_defaults()};
    return message_clear(&h->message);
}

int iqp_options_set_progress(iqp_options *options, iqp_callback *call, void *data)
{
    options_handle *h = options_handle_of(options);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    h->progress = (callback){call, data};
    return message_clear(&h->message);
}

int iqp_options_set_trace(iqp_options *options, iqp_callback *call, void *data)
{
    options_handle *h = options_handle_of(options);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    h->trace = (callback){call, data};
    return message_clear(&h->message);
}

int iqp_options_set_interrupt(iqp_options *options, const volatile int *flag)
{
    _Static_assert(sizeof(atomic_int) == sizeof(int) && ATOMIC_INT_LOCK_FREE == 2,
                   "C99 has no atomic type, so a plain int must be readable as one");
    if (!options)
        return IQP_ERROR_ARGUMENT;
    options->interrupt = (const atomic_int *)flag;
    return message_clear(&options_handle_of(options)->message);
}
