/* One writer for each format, of a problem that was restated for it. A writer that returns false
 * has set the error and written nothing. */
#ifndef IO_PROBLEM_WRITERS_H
#define IO_PROBLEM_WRITERS_H

#include "io/problem/labels.h"
#include "io/problem/sink.h"

typedef struct {
    const qp *p;
    const label_set *labels;
    byte_sink *out;
    io_log *diagnostics;
} writing;

bool write_mps(const writing *w);
bool write_lp(const writing *w);

#endif
