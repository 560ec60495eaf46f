#ifndef CORE_DRIVER_IMPROVE_H
#define CORE_DRIVER_IMPROVE_H

#include "core/driver/route.h"

/* The job's result is a local optimum: search for a lower one. The result changes only for a
 * verified ray or a verified point that is better. */
void improve_by_search(const job *j);

#endif
