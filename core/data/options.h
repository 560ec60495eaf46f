/* How to solve. Begin with default_options(). */
#ifndef CORE_DATA_OPTIONS_H
#define CORE_DATA_OPTIONS_H

#include "core/data/result.h"

#include <stdatomic.h>

/* The default of --tolerance. Of a row's own size, how far it may be missed; of the objective, how
 * much may be left to gain; and the bound on the three relative residuals. So a value from a file
 * that is this near a side stands at it, two minima that differ by less are the same, and branch
 * and bound drops no node as empty for a smaller contradiction. */
#define TOL_VERDICT 1e-9

/* The default of --gap. Of the objective: how far below it a bound may lie and prove it the least.
 * It must stay well above TOL_VERDICT. */
#define TOL_GAP 1e-6

typedef enum {
    PRICING_AUTO,          /* Devex; rule (1) under textbook */
    PRICING_MOST_NEGATIVE, /* rule (1) */
    PRICING_LAST           /* rule (23) */
} pricing_rule;

typedef enum {
    TRACE_NONE,
    TRACE_BRIEF, /* of each kind of event the first 256, then 128 from each doubling; the last
                        pivot */
    TRACE_ALL
} trace_level;

/* A point from a file, in the numbering of problem.h. The arrays belong to the caller. */
typedef struct {
    double *x;               /* n; NAN where the file gives none */
    double *multiplier;      /* n + m, likewise; or NULL */
    constraint_state *state; /* n + m; STATE_INACTIVE where the file gives none; or NULL */
    double *rounding; /* n: how far printing may have moved each x_j; or NULL if it is exact */
} user_point;

typedef struct {
    solve_phase phase;
    double seconds;
    int64_t iterations;
    double objective; /* NAN if there is none yet */
    int64_t nodes;    /* in PHASE_GLOBAL */
    double bound;     /* likewise; NAN if there is none yet */
} solve_progress;

solve_progress progress_at_start(void);

typedef struct {
    pricing_rule pricing;
    factors_kind factors;
    start_kind start;
    trace_level trace;
    bool textbook; /* the vertex start, no presolve or scaling, and dense unless factors is set */
    bool presolve;
    bool exact; /* finish in rationals, with each datum read as its shortest decimal */
    double tolerance;
    double absolute_tolerance; /* a miss that any row is allowed */
    double time_limit;         /* seconds, or INFINITY */
    int64_t iteration_limit;   /* pivots, or INT64_MAX */
    double work_limit;         /* nominal seconds, or INFINITY */
    int threads;               /* at least 1; the answer does not depend on it */
    double search_seconds; /* 0 for no bound by time; there is a search if either bound is set */
    int64_t search_starts; /* 0 for no bound by count */
    uint64_t seed;
    bool global;                 /* prove the global optimum, until the bound is within */
    double gap;                  /* this share, between 0 and 1, of the larger of |objective| and */
    double gap_floor;            /* this, which is finite and at least 0 */
    bool gap_floor_given;        /* if not, the floor is lowered to suit the objective's own size */
    const user_point *warm;      /* or NULL */
    const atomic_int *interrupt; /* or NULL; the solve ends soon after it becomes nonzero */
    const atomic_int *cancelled; /* another of the kind, for a callback to set */
    /* If set, called on the caller's thread, at least progress_interval seconds apart. */
    void (*progress)(void *progress_data, const solve_progress *now);
    /* If set, a session calls it at those times and at its end, with each event that is new. */
    void (*traced)(void *progress_data, const trace_event *event, const char *fraction_text);
    void *progress_data;
    double progress_interval;
    /* The process is another's: do not fork, and keep GLPK, GMP and METIS from work in which they
     * could abort it or outlast a limit. */
    bool guest;
    bool without_glpk; /* dual pivots take the place of its phase 1 */
} solve_options;

solve_options default_options(void);

#endif
