/* Reading a point from a solution file, ours or another solver's. The kinds are told apart by
 * content, and may be compressed or in any encoding that a problem may. docs/manual/files.md gives
 * the rules. */
#ifndef IO_RESULT_READ_H
#define IO_RESULT_READ_H

#include "core/data/options.h"
#include "core/data/problem.h"
#include "io/result/point_use.h"
#include "io/text/stop.h"

/* *d is overwritten. On failure the point is zeroed. `nameless_nl` says that the problem is from an
 * .nl file without names, so that other solvers have made up their own. */
bool solution_read(const char *path, stop_test stop, const qp *p, bool nameless_nl, point_use use,
                   user_point *point, io_log *d);

/* The same for the bytes of a file, and a problem with names. */
bool solution_read_bytes(const void *bytes, size_t size, const qp *p, point_use use,
                         user_point *point, io_log *d);

void solution_point_free(user_point *point);

#endif
