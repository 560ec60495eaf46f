/* How to solve. Begin with iqp_default_options(). */
#ifndef CORE_INCLUDE_OPTIONS_H
#define CORE_INCLUDE_OPTIONS_H

#include "core/include/result.h"

#include <stdatomic.h>

typedef enum {
    IQP_PRICING_AUTO,          /* Devex; rule (1) under textbook */
    IQP_PRICING_MOST_NEGATIVE, /* rule (1) */
    IQP_PRICING_LAST           /* rule (23) */
} iqp_pricing;

typedef enum {
    IQP_TRACE_NONE,
    IQP_TRACE_BRIEF, /* of each kind of event the first 256, then 128 from each doubling; the last
                        pivot */
    IQP_TRACE_ALL
} iqp_trace_level;

/* A point from a file, in the numbering of problem.h. The arrays belong to the caller. */
typedef struct {
    double *x;          /* n; NAN where the file gives none */
    double *multiplier; /* n + m, likewise; or NULL */
    iqp_state *state;   /* n + m; IQP_INACTIVE where the file gives none; or NULL */
    double *rounding;   /* n: how far printing may have moved each x_j; or NULL if it is exact */
} iqp_point;

typedef struct {
    iqp_phase phase;
    double seconds;
    int64_t iterations;
    double objective; /* NAN if there is none yet */
    int64_t nodes;    /* in IQP_PHASE_GLOBAL */
    double bound;     /* likewise; NAN if there is none yet */
} iqp_progress;

iqp_progress iqp_progress_at_start(void);

typedef struct iqp_options {
    iqp_pricing pricing;
    iqp_factors factors;
    iqp_start start;
    iqp_trace_level trace;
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
    const iqp_point *warm;       /* or NULL */
    const atomic_int *interrupt; /* or NULL; the solve ends soon after it becomes nonzero */
    const atomic_int *cancelled; /* another of the kind, for a callback to set */
    /* If set, called on the caller's thread, at least progress_interval seconds apart. */
    void (*progress)(void *progress_data, const iqp_progress *now);
    /* If set, a session calls it at those times and at its end, with each event that is new. */
    void (*traced)(void *progress_data, const iqp_event *event, const char *fraction_text);
    void *progress_data;
    double progress_interval;
    /* The process is another's: do not fork, and keep GLPK, GMP and METIS from work in which they
     * could abort it or outlast a limit. */
    bool guest;
    bool without_glpk; /* dual pivots take the place of its phase 1 */
} iqp_options;

iqp_options iqp_default_options(void);

#endif
