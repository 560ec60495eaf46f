/* An option's value, to and from numbers and text. */
#ifndef IO_OPTIONS_VALUES_H
#define IO_OPTIONS_VALUES_H

#include "io/options/table.h"
#include "io/text/number.h"

/* From `text`, or if that is NULL from `number`. Returns false, with nothing changed, if the option
 * does not take it. */
bool option_set(const named_option *o, option_values *values, const char *text, double number);

/* The word of a choice, or else NULL; the value of any other, or else NAN. */
const char *option_word(const named_option *o, const option_values *values);
double option_number(const named_option *o, const option_values *values);

/* One of iqp.h's IQP_TYPE_ constants. */
int option_type(const named_option *o);

/* The text that sets it to this value again. */
typedef struct {
    char text[NUMBER_SIZE];
} option_spelling;
option_spelling option_spell(const named_option *o, const option_values *values);

/* Whether a result records it: it bears on the answer, and is not as by default. */
bool option_made_a_difference(const named_option *o, const option_values *values);

#endif
