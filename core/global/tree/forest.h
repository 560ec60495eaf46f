/* Branch and bound on a whole problem: reduce it, split it into components, and grow a tree for
 * each. Their bounds add up, so they share the gap. Nodes are examined in batches that depend on
 * nothing but the data, so the outcome is the same for any number of threads. */
#ifndef CORE_GLOBAL_TREE_FOREST_H
#define CORE_GLOBAL_TREE_FOREST_H

#include "core/global/tree/gap_floor.h"

/* Of the gap: what a proof may use, which leaves room for the point's verification. */
static const double USABLE_GAP = 0.99;

/* The most that the nodes may take. */
#define FOREST_BYTES ((size_t)1 << 30)

typedef struct {
    double objective; /* of the best point, which is not verified */
    double bound;     /* proved; perhaps -INFINITY */
    int64_t nodes, open;
    int settled, components;
} forest_state;

typedef struct {
    component whole; /* its sides are narrowed */
    double *x;       /* n: a feasible point, which is replaced by better ones */
    double offset;   /* the gap allowed is gap times the size of offset + objective */
    double gap;
    gap_floors floors;
    double good_enough; /* if positive, an objective below it ends the growth with the gap open */
    const double *known_bound; /* or NULL: one that was proved by other means */
    int64_t most_nodes;
    size_t most_bytes;
    /* If set, called before the first batch and after each. */
    void (*observe)(void *observer, const forest_state *now);
    void *observer;
} forest_task;

/* A context that has stopped already still gets a cheap bound. The limit on nodes ends it like
 * that on memory. */
proof_ending grow_forest(context *c, const forest_task *task, forest_state *reached);

/* For a context that has stopped. */
proof_ending ending_of_stop(const context *c);

#endif
