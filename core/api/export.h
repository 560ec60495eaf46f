/* Copying a result into memory that outlives the context. */
#ifndef CORE_API_EXPORT_H
#define CORE_API_EXPORT_H

#include "core/solver/solver.h"

/* Fill *out, which is zeroed or an earlier result whose memory serves again. Even if memory runs
 * out, it is left fit for that and for solve_result_free. */
void export_result(const solver *s, solve_result *out);

#endif
