/* Orderings from AMD and METIS. The graph is a symmetric pattern with no diagonal; node v is to be
 * eliminated rank[v]-th. Both return false if the context stops. */
#ifndef CORE_LINALG_LDL_LIBRARIES_H
#define CORE_LINALG_LDL_LIBRARIES_H

#include "core/base/context.h"
#include "core/data/problem.h"

bool rank_by_amd(context *c, const sparse_matrix *graph, int *rank);

/* Also false if METIS fails or no process can be started for it. */
bool rank_by_metis(context *c, const sparse_matrix *graph, int *rank);

#endif
