/* Which routes to try, and in what order. Every choice rests on the data and on counts of work,
 * never on the clock, so the same input takes the same path on every run. */
#ifndef CORE_DRIVER_STRATEGY_H
#define CORE_DRIVER_STRATEGY_H

#include "core/driver/route.h"

/* The start that the options and the size of the problem as read call for; perhaps still AUTO. */
iqp_start choose_start(const iqp_problem *p, const iqp_options *o);

/* Returns false if no route ended in a verdict or a stop. */
bool try_routes(const job *j, iqp_start start);

#endif
