/* What a solve found, in the units and the sense of the problem as read. Arrays of length n + m
 * follow the numbering of problem.h. Multipliers w = (z, y) satisfy Gx + g = A'y + z. */
#ifndef CORE_DATA_RESULT_H
#define CORE_DATA_RESULT_H

#include "core/include/iqp.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define STATUS_COUNT (IQP_STATUS_SADDLE + 1)

/* Whether it is one of the five that are verified. */
static inline bool status_is_verdict(iqp_status status)
{
    return IQP_STATUS_OPTIMAL <= status && status <= IQP_STATUS_UNBOUNDED;
}

/* Whether it claims a point that meets the first-order conditions. A check accepts such a point. */
static inline bool status_is_solved(iqp_status status)
{
    return IQP_STATUS_OPTIMAL <= status && status <= IQP_STATUS_STATIONARY;
}

static inline bool status_is_rejection(iqp_status status)
{
    return status >= IQP_STATUS_NOT_FEASIBLE;
}

typedef enum {
    STATE_INACTIVE,  /* outside the active set, even if it lies at a bound */
    STATE_LOWER,     /* active */
    STATE_UPPER,     /* active */
    STATE_FIXED,     /* active, and its two sides are equal */
    STATE_TEMPORARY, /* held where it is by no real constraint; results show it as inactive */
    STATE_COUNT
} constraint_state;

typedef enum {
    PROOF_NONE,
    PROOF_CONVEX,
    PROOF_CONVEX_ON_EQUALITIES,
    PROOF_STRICT,       /* Z'GZ is positive definite and no multiplier is zero */
    PROOF_SEMIDEFINITE, /* G is semidefinite where the constraints with multipliers hold */
    PROOF_SIGNS,        /* the rest of d'Gd is nonnegative by the signs of d, in each component */
    PROOF_MULTIPLIERS,  /* other multipliers hold more constraints */
    PROOF_CONE_SEARCH,  /* every face of the critical cone was examined */
    PROOF_BUDGET_SPENT,
    PROOF_FARKAS,
    PROOF_CROSSED_BOUNDS,
    PROOF_CURVED_RAY,
    PROOF_LINEAR_RAY,
    PROOF_BRANCH_AND_BOUND,
    PROOF_COUNT
} proof_kind;

/* The rung of precision that decided a verdict. */
typedef enum { PRECISION_DOUBLE, PRECISION_DOUBLE_DOUBLE, PRECISION_EXACT } precision_kind;

/* What keeps a point from being a verdict. */
typedef enum {
    DOUBT_NONE,
    DOUBT_BREAKDOWN, /* the method ended without a claim */
    DOUBT_FEASIBILITY,
    DOUBT_RESIDUALS,
    DOUBT_GAIN,
    DOUBT_RAY,
    DOUBT_CONFLICT,
    DOUBT_COUNT
} doubt_kind;

/* AUTO is for options, and for results that ended before any start; the last two are for results.
 */
typedef enum {
    START_AUTO,
    START_VERTEX,
    START_INTERIOR,
    START_DUAL,
    START_WARM,
    START_PENALTY
} start_kind;

/* In a result, AUTO means that the answer was verified before any basis was factored. */
typedef enum { FACTORS_AUTO, FACTORS_DENSE, FACTORS_SPARSE } factors_kind;

typedef enum {
    PHASE_PREPARE, /* presolve and scaling */
    PHASE_CONVEXITY,
    PHASE_VERTEX,
    PHASE_INTERIOR,
    PHASE_PIVOTS,
    PHASE_FACTOR, /* fresh factorizations of the basis */
    PHASE_VERIFY,
    PHASE_SEARCH,
    PHASE_EXACT,
    PHASE_GLOBAL, /* branch and bound */
    PHASE_COUNT
} solve_phase;

/* Each is the worst component, relative to max(1, the size of that component's own terms). */
typedef struct {
    double primal, dual, gap;
} residual_sizes;

enum { NONE = -1 };

/* One pivot of the paper. */
typedef struct {
    int64_t iteration; /* from 1 */
    int releasing;     /* q */
    int blocking;      /* p; q itself if it reached its other bound; NONE if lambda_q left */
    int active;        /* size of the active set afterwards, without q if it is on its way */
    bool complementary;
    double multiplier;                                    /* lambda_q before the pivot */
    double step;                                          /* how far the entering variable rose */
    double objective;                                     /* afterwards */
    double x[2];                                          /* afterwards, if n is 2 */
    size_t exact_multiplier, exact_step, exact_objective; /* offsets into fraction_text, or 0 */
} pivot_record;

/* Every method reports its work in events. The result's counts are counts of them:
 *
 *     iterations         pivots
 *     phase1_iterations  the sum over the phase 1 events
 *     interior_steps     interior steps
 *     block_exchanges    block exchanges and coordinate sweeps
 *     repairs            dual pivots, basis changes and escapes */
typedef enum {
    EVENT_ATTEMPT,  /* a row of the plan begins */
    EVENT_CLIMB,    /* a rung of precision begins, from the last point reached */
    EVENT_GIVEN_UP, /* the last attempt or rung gave no verdict, or none that was kept */
    EVENT_PHASE1,   /* the search for a vertex has ended */
    EVENT_INTERIOR_STEP,
    EVENT_BLOCK_EXCHANGE, /* many constraints change their states at once */
    EVENT_COORDINATE_SWEEP,
    EVENT_PIVOT,
    EVENT_DUAL_PIVOT,   /* a violated constraint, or one that stands at its bound, is activated */
    EVENT_BASIS_CHANGE, /* a constraint is released only to find a basis for the point */
    EVENT_ESCAPE,       /* a step from a saddle, along a direction of negative curvature */
    EVENT_BOUND,        /* in branch and bound, the bound or the best objective has moved */
    EVENT_COUNT
} event_kind;

/* Why an attempt was given up. */
typedef enum {
    REASON_DECLINED,    /* it did not suit the problem, or would have cost too much */
    REASON_OVER_BUDGET, /* it took more work than the plan allows it */
    REASON_STOPPED,     /* by a limit or a signal */
    REASON_FAILED,      /* it did not converge */
    REASON_IN_DOUBT,    /* the event's doubt says what */
    REASON_NO_BETTER,   /* it was a second opinion, and the earlier verdict stands */
    REASON_LAST_DIGITS, /* its verdict rests on the last digits of rows, which are now eased */
    REASON_POSTPONED,   /* it would be costly, so it waits while others try */
    REASON_UNPROVED,    /* it has a first-order point, but no way to test the curvature */
    REASON_COUNT
} give_up_reason;

/* Constraints have the numbers, and quantities the units, of the problem as read. */
typedef struct {
    event_kind kind;
    int64_t number;   /* among the events of its kind, from 1; a brief trace leaves gaps */
    double objective; /* afterwards; NAN if the method does not keep track of it */
    union {
        struct {
            const char *name;      /* a literal, such as "vertex" or "double-double" */
            give_up_reason reason; /* if given up */
            doubt_kind doubt;      /* likewise */
        } attempt;                 /* also of a climb, and of giving up */
        struct {
            int64_t iterations;
            bool by_glpk;  /* if not, the vertex was at hand */
            bool answered; /* if not, GLPK failed or was cut short */
            int active;    /* how many constraints hold the vertex */
            int listed;    /* how many of them are in the result's event_constraints, */
            size_t first;  /* from this place on: all, unless the trace is brief */
        } phase1;
        struct {
            double primal, dual; /* the relative residuals of the scaled problem */
            double barrier;      /* the mean product of a slack and its multiplier */
        } interior;
        int changed; /* by a block exchange or a sweep: how many states */
        pivot_record pivot;
        struct {
            int activated, released; /* either may be NONE */
        } change;                    /* of a dual pivot or a basis change */
        struct {
            int blocking; /* the constraint that ended the step */
            double step;  /* the most that any variable moved */
        } escape;
        struct {
            int64_t nodes, open; /* examined so far, and waiting */
            double bound;
        } tree;
    };
} trace_event;

typedef struct {
    double seconds; /* since the solve began */
    int64_t start;  /* 0 is the first local optimum */
    double objective;
} improvement;

typedef struct {
    bool ran;
    int64_t starts;    /* descents completed */
    int64_t distinct;  /* minima met, told apart by their objective */
    int64_t best_hits; /* descents that ended at the best objective */
    int64_t pivots;
    int history_length;
    improvement *history;
} search_record;

/* How the proof of a global optimum ended. */
typedef enum {
    ENDING_NOT_NEEDED, /* the problem is convex, infeasible or unbounded */
    ENDING_CLOSED,     /* the bound is within the gap */
    ENDING_TIME_LIMIT,
    ENDING_INTERRUPTED,
    ENDING_MEMORY_LIMIT,    /* of the tree */
    ENDING_TOO_LARGE,       /* for any engine, so the bound is a cheap one */
    ENDING_NO_RANGE,        /* a variable that needs a finite range has none */
    ENDING_PRECISION,       /* doubles cannot bring the bound within the gap */
    ENDING_NO_OPTIMUM,      /* there is no verified local optimum to begin from */
    ENDING_ITERATION_LIMIT, /* on work or on pivots */
    ENDING_COUNT
} proof_ending;

typedef struct {
    double seconds; /* since the solve began */
    int64_t nodes;
    double objective, bound; /* the bound is NAN while there is none */
} milestone;

typedef struct {
    bool ran; /* the option `global` was set; if not, the rest means nothing */
    proof_ending ending;
    double bound;             /* no feasible point has a better objective; NAN if none is proved */
    double gap;               /* between the objective and the bound; NAN without both */
    double relative_gap;      /* that, over the larger of |objective| and the floor */
    double gap_floor;         /* the option, or by default what suits the objective's own size */
    double gap_floor_at_zero; /* what takes its place if the objective turns out to be 0 */
    int64_t nodes;
    int fixed;      /* variables that the reductions settled */
    int components; /* independent parts into which the others fell */
    int history_length;
    milestone *history;
} global_record;

/* Of a point that came from elsewhere. */
typedef struct {
    bool ran;
    bool multipliers_found; /* they are ours: the point had none, or none that fit */
    /* Accepted only because a minimizer lies within the rounding of its printed values. The result
     * is then that minimizer. */
    bool within_rounding;
    double gain; /* if a solve from the point showed that it is none: by how much; else 0 */
    /* For a rejected point, the least tolerance of two digits that accepts it. INFINITY if none
     * does; NAN if a stop came first, or it is not rejected. */
    double least_tolerance;
    double *violation; /* relative as in residual_sizes: n + m primal, n + m of the gap, n dual */
} check_record;

/* What a user should know beside the verdict. All zeros is nothing. */
typedef struct {
    bool rows_within_tolerance;     /* some row is missed by more than rounding */
    bool noise_in_sides;            /* some row is missed by what is taken for rounding in a side */
    bool curvature_within_rounding; /* some curvature is taken for the rounding of G's entries */
    bool rows_nearly_dependent;     /* the multipliers dwarf the gradient, and cancel */
    /* If not 0, the objective is so small beside its terms that it is the least only to within
     * this, their rounding. */
    double objective_rounding;
    /* If the Hessian is only just indefinite: the eigenvalue that makes it so, roughly, and its
     * largest diagonal entry. */
    double faint_eigenvalue, largest_diagonal;
    /* Under the option `exact`: the answer within the tolerance is another one, namely this. */
    bool tolerance_disagrees;
    iqp_status tolerant_status;
    double tolerant_objective;
    bool dual_gave_way; /* the dual start was asked for, and another gave the answer */
} result_notes;

typedef enum {
    FRACTION_VALUE,
    FRACTION_MULTIPLIER,
    FRACTION_CERTIFICATE, /* the ray or the Farkas weights */
    FRACTION_OBJECTIVE    /* one, where the others are one for each constraint */
} fraction_kind;

static inline size_t fraction_place(int size, fraction_kind kind, int k)
{
    return (size_t)kind * size + k;
}

static inline size_t fraction_count(int size)
{
    return fraction_place(size, FRACTION_OBJECTIVE, 1);
}

/* The arrays of one result after another, so that a re-solve allocates nothing. */
enum { STORED_ARRAYS = 16 };
typedef struct {
    void *array[STORED_ARRAYS];
    size_t bytes[STORED_ARRAYS];
} result_storage;

typedef struct {
    iqp_status status;
    proof_kind proof;
    precision_kind precision;
    doubt_kind doubt; /* with IQP_STATUS_NUMERICAL_ERROR */
    result_notes notes;
    start_kind start;
    factors_kind factors;
    bool feasible;    /* the point meets the tolerance */
    double objective; /* at the point; NAN when infeasible */
    residual_sizes residuals;

    double *value;           /* n + m: x, then Ax; always present */
    double *multiplier;      /* n + m; always present */
    constraint_state *state; /* n + m; always present */
    double *ray;             /* n + m, d then Ad, when unbounded or a saddle is shown; else NULL */
    double *farkas;          /* n + m, -A'y then y, when infeasible; else NULL. A positive weight
                              * names the lower side and a negative weight the upper. */
    int crossed;             /* with PROOF_CROSSED_BOUNDS, the constraint; else NONE */

    int64_t iterations; /* the paper's pivots */
    int64_t phase1_iterations, interior_steps, block_exchanges, repairs, factorizations;
    int removed_variables, removed_constraints; /* by presolve */
    double seconds, phase_seconds[PHASE_COUNT];
    double work; /* nominal seconds, as the option `work_limit` counts them */

    double start_objective; /* where the pivots began; NAN if they never did */
    double start_x[2];      /* likewise, if n is 2 */
    int start_active;
    int64_t trace_length;
    pivot_record *trace; /* the pivots among the events */
    int64_t event_count;
    trace_event *events;
    int *event_constraints;
    search_record search;
    global_record global;
    check_record check;

    /* Under the option `exact`, numbers such as "-146/3", each ended by NUL. Offset 0 is empty. */
    char *fraction_text;
    size_t *fraction;      /* offsets, by fraction_place; NULL unless the verdict is exact */
    size_t start_fraction; /* of start_objective */

    result_storage *storage; /* owns the arrays; NULL while they belong to a solve's context */
} solve_result;

/* The fraction at an offset; NULL for offset 0. */
static inline const char *result_fraction_at(const solve_result *r, size_t offset)
{
    return offset ? r->fraction_text + offset : NULL;
}

/* Of constraint k among `size`; NULL if the result has none. */
static inline const char *result_fraction(const solve_result *r, int size, fraction_kind kind,
                                          int k)
{
    return r->fraction ? result_fraction_at(r, r->fraction[fraction_place(size, kind, k)]) : NULL;
}

/* The only function that sets the status of a result, with the proof that it rests on. A result
 * that a limit stops after it had a proof may keep that. */
void result_set_status(solve_result *r, iqp_status status, proof_kind proof);

/* Safe on a zeroed struct, and leaves one. */
void solve_result_free(solve_result *r);

/* The words that reports use. */
const char *status_name(iqp_status status);
const char *state_name(constraint_state state);
const char *proof_name(proof_kind proof);
const char *proof_sentence(proof_kind proof);
const char *precision_name(precision_kind precision);
const char *doubt_name(doubt_kind doubt);
const char *doubt_sentence(doubt_kind doubt);
const char *event_name(event_kind kind);
const char *reason_name(give_up_reason reason);
const char *ending_name(proof_ending ending);
const char *start_name(start_kind start);
const char *factors_name(factors_kind factors);
const char *phase_name(solve_phase phase);

#endif
