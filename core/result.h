/* What a solve found, in the units and the sense of the problem as read. Arrays of length n + m
 * follow the numbering of problem.h. Multipliers w = (z, y) satisfy Gx + g = A'y + z. */
#ifndef CORE_RESULT_H
#define CORE_RESULT_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    IQP_OPTIMAL,
    IQP_LOCAL_OPTIMUM,
    IQP_STATIONARY,
    IQP_INFEASIBLE,
    IQP_UNBOUNDED,
    IQP_TIME_LIMIT,
    IQP_ITERATION_LIMIT,
    IQP_INTERRUPTED,
    IQP_NUMERICAL_ERROR,
    IQP_STATUS_COUNT
} iqp_status;

typedef enum {
    IQP_INACTIVE,  /* outside the active set, even if it lies at a bound */
    IQP_AT_LOWER,  /* active */
    IQP_AT_UPPER,  /* active */
    IQP_FIXED,     /* active, and its two sides are equal */
    IQP_TEMPORARY, /* held where it is by no real constraint; results show it as inactive */
    IQP_STATE_COUNT
} iqp_state;

typedef enum {
    IQP_PROOF_NONE,
    IQP_PROOF_CONVEX,
    IQP_PROOF_CONVEX_ON_EQUALITIES,
    IQP_PROOF_STRICT,       /* Z'GZ is positive definite and no multiplier is zero */
    IQP_PROOF_SEMIDEFINITE, /* G is semidefinite where the constraints with multipliers hold */
    IQP_PROOF_SIGNS,        /* the rest of d'Gd is nonnegative by the signs of d, block by block */
    IQP_PROOF_MULTIPLIERS,  /* other multipliers hold more constraints */
    IQP_PROOF_CONE_SEARCH,  /* every face of the critical cone was examined */
    IQP_PROOF_BUDGET_SPENT,
    IQP_PROOF_FARKAS,
    IQP_PROOF_CROSSED_BOUNDS,
    IQP_PROOF_CURVED_RAY,
    IQP_PROOF_LINEAR_RAY,
    IQP_PROOF_COUNT
} iqp_proof;

/* AUTO is for options, and for results that ended before any start; WARM is for results. */
typedef enum { IQP_START_AUTO, IQP_START_VERTEX, IQP_START_INTERIOR, IQP_START_WARM } iqp_start;

/* In a result, AUTO means that the answer was verified before any basis was factored. */
typedef enum { IQP_FACTORS_AUTO, IQP_FACTORS_DENSE, IQP_FACTORS_SPARSE } iqp_factors;

typedef enum {
    IQP_PHASE_PREPARE, /* presolve and scaling */
    IQP_PHASE_CONVEXITY,
    IQP_PHASE_VERTEX,
    IQP_PHASE_INTERIOR,
    IQP_PHASE_PIVOTS,
    IQP_PHASE_FACTOR, /* fresh factorizations of the basis */
    IQP_PHASE_VERIFY,
    IQP_PHASE_SEARCH,
    IQP_PHASE_COUNT
} iqp_phase;

/* Each is the worst component, relative to max(1, the size of that component's own terms). */
typedef struct {
    double primal, dual, gap;
} iqp_residuals;

enum { IQP_NONE = -1 };

/* One pivot of the paper. */
typedef struct {
    int64_t iteration; /* from 1 */
    int releasing;     /* q */
    int blocking;      /* p; q itself if it reached its other bound; IQP_NONE if lambda_q left */
    int active;        /* size of the active set afterwards, without q if it is on its way */
    bool complementary;
    double multiplier; /* lambda_q before the pivot */
    double step;       /* how far the entering variable rose */
    double objective;  /* afterwards */
    double x[2];       /* afterwards, if n is 2 */
} iqp_pivot;

typedef struct {
    double seconds; /* since the solve began */
    int64_t start;  /* 0 is the first local optimum */
    double objective;
} iqp_improvement;

typedef struct {
    bool ran;
    int64_t starts;    /* descents completed */
    int64_t distinct;  /* minima met, told apart by their objective */
    int64_t best_hits; /* descents that ended at the best objective */
    int64_t pivots;
    int history_length;
    iqp_improvement *history;
} iqp_search_record;

typedef struct {
    iqp_status status;
    iqp_proof proof;
    iqp_start start;
    iqp_factors factors;
    bool feasible;    /* the point meets the tolerance */
    double objective; /* at the point; NAN when infeasible */
    iqp_residuals residuals;

    double *value;      /* n + m: x, then Ax; always present */
    double *multiplier; /* n + m; always present */
    iqp_state *state;   /* n + m; always present */
    double *ray;        /* n + m, d then Ad, when unbounded or a saddle is shown; else NULL */
    double *farkas;     /* n + m, -A'y then y, when infeasible; else NULL. A positive weight
                         * names the lower side and a negative weight the upper. */
    int crossed;        /* with IQP_PROOF_CROSSED_BOUNDS, the constraint; else IQP_NONE */

    int64_t iterations; /* the paper's pivots */
    int64_t phase1_iterations, interior_steps, block_exchanges, repairs, factorizations;
    int removed_variables, removed_constraints; /* by presolve */
    double seconds, phase_seconds[IQP_PHASE_COUNT];

    double start_objective; /* where the pivots began; NAN if they never did */
    double start_x[2];      /* likewise, if n is 2 */
    int start_active;
    int64_t trace_length;
    iqp_pivot *trace;
    iqp_search_record search;
} iqp_result;

/* The verdict on a point that came from elsewhere. */
typedef enum {
    IQP_POINT_ACCEPTED, /* result.status is optimal, local_optimum or stationary */
    IQP_POINT_INFEASIBLE,
    IQP_POINT_NOT_STATIONARY,
    IQP_POINT_SADDLE /* result.ray is a way down */
} iqp_finding;

typedef struct {
    iqp_finding finding;
    bool multipliers_found; /* they are ours: the point had none, or none that fit */
    iqp_result result;
    double *primal_violation; /* n + m, relative as in iqp_residuals */
    double *dual_violation;   /* n */
    double *gap_violation;    /* n + m */
} iqp_check_result;

/* Both are safe on a zeroed struct, and leave one. */
void iqp_result_free(iqp_result *r);
void iqp_check_result_free(iqp_check_result *r);

/* The words that reports use. */
const char *iqp_status_name(iqp_status status);
const char *iqp_state_name(iqp_state state);
const char *iqp_proof_name(iqp_proof proof);
const char *iqp_proof_sentence(iqp_proof proof);
const char *iqp_start_name(iqp_start start);
const char *iqp_factors_name(iqp_factors factors);
const char *iqp_phase_name(iqp_phase phase);

#endif
