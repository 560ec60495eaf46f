/* Checks on what the readers return and the writers keep. Each gives NULL if all is well, and
 * otherwise a sentence that says what is not. */
#ifndef TESTS_SUPPORT_ROUND_TRIP_H
#define TESTS_SUPPORT_ROUND_TRIP_H

#include "io/problem/write.h"

/* Does p keep the promises of problem.h and read.h? */
const char *invariant_fault(const qp *p);

/* Write p, read it back by content alone, and compare. Numbers, names and rows must be the same,
 * except as the writer's warnings say. Sets *written to what the writer reported. */
const char *round_trip_fault(const qp *p, writer_options options, io_log *written);

#endif
