/* The fields of the trace, for the JSON and for a callback's notice. */
#ifndef IO_RESULT_EVENT_FIELDS_H
#define IO_RESULT_EVENT_FIELDS_H

#include "core/data/result.h"
#include "io/result/field.h"

void offer_pivot(field_reader *to, const pivot_record *pivot);
void offer_event(field_reader *to, const trace_event *event);

#endif
