/* The fields of the trace, for the JSON and for a callback's notice. */
#ifndef IO_RESULT_EVENT_FIELDS_H
#define IO_RESULT_EVENT_FIELDS_H

#include "core/include/result.h"
#include "io/result/field.h"

void offer_pivot(field_reader *to, const iqp_pivot *pivot);
void offer_event(field_reader *to, const iqp_event *event);

#endif
