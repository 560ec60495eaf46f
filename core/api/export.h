/* Copying a result into memory that outlives the context. */
#ifndef CORE_API_EXPORT_H
#define CORE_API_EXPORT_H

#include "core/solver/solver.h"

/* As result.h describes it. If memory runs out, *out holds what solve_result_free must free. */
void export_result(const solver *s, bool with_ray, solve_result *out);

/* The same, but the arrays lie in the room, unless that is NULL. */
void export_into_room(const solver *s, bool with_ray, result_room *room, solve_result *out);

/* A copy from malloc. */
void *export_array(context *c, const void *source, size_t count, size_t size);

/* The time and the work so far, which export_result includes. */
void export_effort(context *c, solve_result *out);

#endif
