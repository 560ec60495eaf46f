/* Reading a problem from a file. docs/manual/files.md gives the rules. */
#ifndef IO_PROBLEM_READ_H
#define IO_PROBLEM_READ_H

#include "core/data/problem.h"
#include "io/problem/options.h"

/* Read the file, or standard input if path is "-". *diagnostics is overwritten. On success free
 * the problem with qp_free; on failure it is zeroed. Variables have distinct names and
 * so have rows, but a row may share its name with a variable. */
bool problem_from_file(const char *path, reader_options options, qp *problem, io_log *diagnostics);

/* The same for the bytes of a file that has no name. */
bool problem_from_bytes(const void *bytes, size_t size, reader_options options, qp *problem,
                        io_log *diagnostics);

#endif
