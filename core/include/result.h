/* What a solve found, in the units and the sense of the problem as read. Arrays of length n + m
 * follow the numbering of problem.h. Multipliers w = (z, y) satisfy Gx + g = A'y + z. */
#ifndef CORE_INCLUDE_RESULT_H
#define CORE_INCLUDE_RESULT_H

#include <stdbool.h>
#include <stddef.h>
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
    IQP_PROOF_BRANCH_AND_BOUND,
    IQP_PROOF_COUNT
} iqp_proof;

/* The rung of precision that decided a verdict. */
typedef enum {
    IQP_PRECISION_DOUBLE,
    IQP_PRECISION_DOUBLE_DOUBLE,
    IQP_PRECISION_EXACT
} iqp_precision;

/* What keeps a point from being a verdict. */
typedef enum {
    IQP_DOUBT_NONE,
    IQP_DOUBT_BREAKDOWN, /* the method ended without a claim */
    IQP_DOUBT_FEASIBILITY,
    IQP_DOUBT_RESIDUALS,
    IQP_DOUBT_GAIN,
    IQP_DOUBT_RAY,
    IQP_DOUBT_CONFLICT,
    IQP_DOUBT_COUNT
} iqp_doubt;

/* AUTO is for options, and for results that ended before any start; the last two are for results.
 */
typedef enum {
    IQP_START_AUTO,
    IQP_START_VERTEX,
    IQP_START_INTERIOR,
    IQP_START_DUAL,
    IQP_START_WARM,
    IQP_START_PENALTY
} iqp_start;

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
    IQP_PHASE_EXACT,
    IQP_PHASE_GLOBAL, /* branch and bound */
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
    double multiplier;                                    /* lambda_q before the pivot */
    double step;                                          /* how far the entering variable rose */
    double objective;                                     /* afterwards */
    double x[2];                                          /* afterwards, if n is 2 */
    size_t exact_multiplier, exact_step, exact_objective; /* offsets into fraction_text, or 0 */
} iqp_pivot;

/* Every method reports its work in events. The result's counts are counts of them:
 *
 *     iterations         pivots
 *     phase1_iterations  the sum over the phase 1 events
 *     interior_steps     interior steps
 *     block_exchanges    block exchanges and coordinate sweeps
 *     repairs            dual pivots, basis changes and escapes */
typedef enum {
    IQP_EVENT_ATTEMPT,  /* a row of the plan begins */
    IQP_EVENT_CLIMB,    /* a rung of precision begins, from the last point reached */
    IQP_EVENT_GIVEN_UP, /* the last attempt or rung gave no verdict, or none that was kept */
    IQP_EVENT_PHASE1,   /* the search for a vertex has ended */
    IQP_EVENT_INTERIOR_STEP,
    IQP_EVENT_BLOCK_EXCHANGE, /* many constraints change their states at once */
    IQP_EVENT_COORDINATE_SWEEP,
    IQP_EVENT_PIVOT,
    IQP_EVENT_DUAL_PIVOT, /* a violated constraint, or one that stands at its bound, is activated */
    IQP_EVENT_BASIS_CHANGE, /* a constraint is released only to find a basis for the point */
    IQP_EVENT_ESCAPE,       /* a step from a saddle, along a direction of negative curvature */
    IQP_EVENT_BOUND,        /* in branch and bound, the bound or the best objective has moved */
    IQP_EVENT_COUNT
} iqp_event_kind;

/* Why an attempt was given up. */
typedef enum {
    IQP_REASON_DECLINED,    /* it did not suit the problem, or would have cost too much */
    IQP_REASON_OVER_BUDGET, /* it took more work than the plan allows it */
    IQP_REASON_STOPPED,     /* by a limit or a signal */
    IQP_REASON_FAILED,      /* it did not converge */
    IQP_REASON_IN_DOUBT,    /* the event's doubt says what */
    IQP_REASON_NO_BETTER,   /* it was a second opinion, and the earlier verdict stands */
    IQP_REASON_LAST_DIGITS, /* its verdict rests on the last digits of rows, which are now eased */
    IQP_REASON_POSTPONED,   /* it would be costly, so it waits while others try */
    IQP_REASON_UNPROVED,    /* it has a first-order point, but no way to test the curvature */
    IQP_REASON_COUNT
} iqp_reason;

/* Constraints have the numbers, and quantities the units, of the problem as read. */
typedef struct {
    iqp_event_kind kind;
    int64_t number;   /* among the events of its kind, from 1; a brief trace leaves gaps */
    double objective; /* afterwards; NAN if the method does not keep track of it */
    union {
        struct {
            const char *name;  /* a literal, such as "vertex" or "double-double" */
            iqp_reason reason; /* if given up */
            iqp_doubt doubt;   /* likewise */
        } attempt;             /* also of a climb, and of giving up */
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
        iqp_pivot pivot;
        struct {
            int activated, released; /* either may be IQP_NONE */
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
} iqp_event;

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

/* How the proof of a global optimum ended. */
typedef enum {
    IQP_ENDING_NOT_NEEDED, /* the problem is convex, infeasible or unbounded */
    IQP_ENDING_CLOSED,     /* the bound is within the gap */
    IQP_ENDING_TIME_LIMIT,
    IQP_ENDING_INTERRUPTED,
    IQP_ENDING_MEMORY_LIMIT,    /* of the tree */
    IQP_ENDING_TOO_LARGE,       /* for any engine, so the bound is a cheap one */
    IQP_ENDING_NO_RANGE,        /* a variable that needs a finite range has none */
    IQP_ENDING_PRECISION,       /* doubles cannot bring the bound within the gap */
    IQP_ENDING_NO_OPTIMUM,      /* there is no verified local optimum to begin from */
    IQP_ENDING_ITERATION_LIMIT, /* on work or on pivots */
    IQP_ENDING_COUNT
} iqp_ending;

typedef struct {
    double seconds; /* since the solve began */
    int64_t nodes;
    double objective, bound; /* the bound is NAN while there is none */
} iqp_milestone;

typedef struct {
    bool ran; /* the option `global` was set; if not, the rest means nothing */
    iqp_ending ending;
    double bound;             /* no feasible point has a better objective; NAN if none is proved */
    double gap;               /* between the objective and the bound; NAN without both */
    double relative_gap;      /* that, over the larger of |objective| and the floor */
    double gap_floor;         /* the option, or by default what suits the objective's own size */
    double gap_floor_at_zero; /* what takes its place if the objective turns out to be 0 */
    int64_t nodes;
    int fixed;  /* variables that the reductions settled */
    int blocks; /* independent parts into which the others fell */
    int history_length;
    iqp_milestone *history;
} iqp_global_record;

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
} iqp_notes;

typedef enum {
    IQP_FRACTION_VALUE,
    IQP_FRACTION_MULTIPLIER,
    IQP_FRACTION_CERTIFICATE, /* the ray or the Farkas weights */
    IQP_FRACTION_OBJECTIVE    /* one, where the others are one for each constraint */
} iqp_fraction_kind;

static inline size_t iqp_fraction_place(int size, iqp_fraction_kind kind, int k)
{
    return (size_t)kind * size + k;
}

static inline size_t iqp_fraction_count(int size)
{
    return iqp_fraction_place(size, IQP_FRACTION_OBJECTIVE, 1);
}

typedef struct iqp_result {
    iqp_status status;
    iqp_proof proof;
    iqp_precision precision;
    iqp_doubt doubt; /* with IQP_NUMERICAL_ERROR */
    iqp_notes notes;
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
    double work; /* nominal seconds, as the option `work_limit` counts them */

    double start_objective; /* where the pivots began; NAN if they never did */
    double start_x[2];      /* likewise, if n is 2 */
    int start_active;
    int64_t trace_length;
    iqp_pivot *trace; /* the pivots among the events */
    int64_t event_count;
    iqp_event *events;
    int *event_constraints;
    iqp_search_record search;
    iqp_global_record global;

    /* Under the option `exact`, numbers such as "-146/3", each ended by NUL. Offset 0 is empty. */
    char *fraction_text;
    size_t *fraction;      /* offsets, by iqp_fraction_place; NULL unless the verdict is exact */
    size_t start_fraction; /* of start_objective */
} iqp_result;

/* The fraction at an offset; NULL for offset 0. */
static inline const char *iqp_fraction_at(const iqp_result *r, size_t offset)
{
    return offset ? r->fraction_text + offset : NULL;
}

/* Of constraint k among `size`; NULL if the result has none. */
static inline const char *iqp_fraction(const iqp_result *r, int size, iqp_fraction_kind kind, int k)
{
    return r->fraction ? iqp_fraction_at(r, r->fraction[iqp_fraction_place(size, kind, k)]) : NULL;
}

/* The verdict on a point that came from elsewhere. */
typedef enum {
    IQP_POINT_ACCEPTED, /* result.status is optimal, local_optimum or stationary */
    IQP_POINT_INFEASIBLE,
    IQP_POINT_NOT_STATIONARY,
    IQP_POINT_SADDLE,   /* result.ray is a way down */
    IQP_POINT_UNDECIDED /* the check was stopped, and result.status says by what */
} iqp_finding;

static inline bool iqp_is_rejection(iqp_finding finding)
{
    return finding != IQP_POINT_ACCEPTED && finding != IQP_POINT_UNDECIDED;
}

typedef struct {
    iqp_finding finding;
    bool multipliers_found; /* they are ours: the point had none, or none that fit */
    /* Accepted only because a minimizer lies within the rounding of its printed values. The result
     * is then that minimizer. */
    bool within_rounding;
    double gain; /* if a solve from the point showed that it is none: by how much; else 0 */
    /* For a rejected point, the least tolerance of two digits that accepts it. INFINITY if none
     * does; NAN if a stop came first, or it is not rejected. */
    double least_tolerance;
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
const char *iqp_precision_name(iqp_precision precision);
const char *iqp_doubt_name(iqp_doubt doubt);
const char *iqp_doubt_sentence(iqp_doubt doubt);
const char *iqp_event_name(iqp_event_kind kind);
const char *iqp_reason_name(iqp_reason reason);
const char *iqp_ending_name(iqp_ending ending);
const char *iqp_start_name(iqp_start start);
const char *iqp_factors_name(iqp_factors factors);
const char *iqp_phase_name(iqp_phase phase);

#endif
