/* The same problem without the parts on which readers disagree:
 *
 *     the constant                     is the cost of a last variable, fixed at 1;
 *     a row with no side               is left out;
 *     sides that cannot share a line   keep the lower, and the upper becomes a row at the end.
 *
 * LP also gets a variable and a row if it has none. The feasible x and their objectives stay. */
#ifndef IO_PROBLEM_RESTATE_H
#define IO_PROBLEM_RESTATE_H

#include "io/problem/labels.h"
#include "io/problem/options.h"

/* Fill q, which has no names, and renumber p's labels to be those of q. Warns of each kind of
 * change. Fails for lack of memory; call qp_free on q either way. */
bool restate(const qp *p, write_format format, label_set *labels, qp *q, io_log *d);

#endif
