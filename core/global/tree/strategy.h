/* Which engines a component gets. */
#ifndef CORE_GLOBAL_TREE_STRATEGY_H
#define CORE_GLOBAL_TREE_STRATEGY_H

#include "core/global/engines/engine.h"

typedef struct {
    prepared_component subject;
    bool secants;             /* their program is small enough to solve */
    engine_kind semidefinite; /* or ENGINE_NONE */
    /* The secants go first, and go on for as long as they gain at each review. */
    bool secants_on_trial;
    prepared_component afterwards; /* the subject once that trial has ended */
    int64_t next_review;           /* in nodes */
    double missing;                /* from the bound, at the last one */
} strategy;

/* Find the component's ranges and terms. `start` is any point. Its sides are narrowed. */
strategy strategy_for(context *c, component b, const double *start);

/* The engine that has the last word on a node. */
engine_kind strategy_engine(const strategy *s);

/* Should the secants' trial end, after so many nodes and with this much missing? */
bool strategy_review(strategy *s, int64_t nodes, double missing);

/* The subject may have fewer rows afterwards. */
void strategy_end_trial(strategy *s);

/* Do the secants go before a semidefinite engine, at this depth? */
bool strategy_tries_secants(const strategy *s, int depth);

memo *strategy_new_memo(context *c, const strategy *s, engine_kind engine);

#endif
