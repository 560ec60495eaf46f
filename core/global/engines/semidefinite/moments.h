/* What the two semidefinite engines share. Both relax yy' to a matrix Y, in a frame's coordinates.
 */
#ifndef CORE_GLOBAL_ENGINES_SEMIDEFINITE_MOMENTS_H
#define CORE_GLOBAL_ENGINES_SEMIDEFINITE_MOMENTS_H

#include "core/global/engines/engine.h"

/* Both engines step this far toward the projection, and look at the bound this often. */
#define RELAXATION 1.6
enum { ROUND_LENGTH = 20 };

/* Of a component without its equalities. A step costs the cube of this. */
enum { MOST_DIMENSIONS = 300 };

/* The bounds of the last rounds. */
typedef struct {
    double bound[4];
    int rounds;
} progress;

/* Note a round's best bound. Returns whether the last three gained less than `share` of what is
 * still missing. */
bool has_stalled(progress *p, double bound, double target, double share);

/* Give the visit the point in Y's first row, and the split of the variable whose products Y
 * misrepresents most to the objective C's advantage, if one stands out. `weight` is as for
 * visit_split. */
void take_moments(visit *v, const frame *f, matrix C, matrix Y, double weight);

void memo_keep_frame(memo *m, const frame *f);
void pack_matrix(matrix from, double *to);
matrix unpack_matrix(context *c, const double *from, int order);

/* T such that (the memo's y) = T (the frame's y); and the transpose of its inverse. The frame's box
 * lies within the memo's. */
matrix frame_to_memo(context *c, const memo *m, const frame *f);
matrix memo_to_frame_transposed(context *c, const memo *m, const frame *f);

#endif
