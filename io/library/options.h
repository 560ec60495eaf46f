/* What lies behind a pointer from iqp_options_new. */
#ifndef IO_LIBRARY_OPTIONS_H
#define IO_LIBRARY_OPTIONS_H

#include "io/library/message.h"
#include "io/options/values.h"

typedef struct {
    iqp_callback *call; /* or NULL */
    void *data;
} callback;

struct iqp_options {
    option_values values;
    callback progress, trace;
    option_spelling
        given[MOST_NAMED_OPTIONS]; /* for each row of the table; empty until it is set */
    message message;
};

/* The defaults, if options is NULL. */
option_values options_values(const iqp_options *options);

/* How much is recorded: a trace callback wants all, unless the option asks for less. */
trace_level options_trace(const iqp_options *options);

#endif
