/* Writing a problem in the part of a format that the common solvers read alike. Every number reads
 * back to the same double. */
#ifndef IO_PROBLEM_WRITE_H
#define IO_PROBLEM_WRITE_H

#include "core/data/problem.h"
#include "io/problem/options.h"

#include <stdio.h>

/* By extension: .mps, .qps or .lp, then perhaps .gz. Returns false for any other. */
bool writer_options_of_path(const char *path, writer_options *options);

/* Write and flush, but do not close. *diagnostics is overwritten; its warnings tell of what had to
 * change, and of readers that will still not follow. Returns false after a failed write, or for
 * lack of memory. */
bool write_problem(FILE *out, const qp *problem, writer_options options, io_log *diagnostics);

#endif
