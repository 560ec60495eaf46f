/* One case of a property test: a tiny problem, perhaps disguised, the truth about it, and options,
 * all drawn from one seed. */
#ifndef TESTS_SUPPORT_TRIAL_H
#define TESTS_SUPPORT_TRIAL_H

#include "core/data/options.h"
#include "problems/generator/generator.h"
#include "tests/support/disguise.h"
#include "tests/support/oracle.h"

typedef struct {
    uint64_t seed;
    random_stream random;
    tiny tiny;
    oracle_answer truth;
    disguise disguise;
    qp problem; /* in disguise */
    solve_options options;

    /* A property sets these, and a failure report shows them. */
    bool skipped; /* the case does not bear on the property */
    bool has_point;
    double point[TINY_N]; /* given to the solver, as a start or to be checked */
    solve_result result;  /* freed with the trial */
} trial;

void trial_begin(trial *t, uint64_t seed, unsigned disguises);
void trial_end(trial *t);

/* Put a generated problem and its minimum in place of t->problem and t->truth, and return its
 * family. The functions below no longer apply. */
const family *trial_plant(trial *t, int n);

/* Make the anchor t->point. There must be no disguise. */
void trial_use_anchor(trial *t);

/* NULL if the checker and the oracle both bear out t->result; otherwise what is wrong with it.
 * Every status but a proved one is a fault. */
const char *trial_fault(const trial *t);

/* The oracle's part of that. */
const char *trial_verdict_fault(const trial *t);

/* Solve into t->result and return trial_fault. */
const char *trial_solve(trial *t);

/* Has t->result the objective of the global optimum? */
bool trial_is_global(const trial *t);

#endif
