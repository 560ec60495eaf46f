/* The methods that a plan can try. Each leaves its claim, or the point that it reached, in the
 * subproblem, for the plan to have judged. */
#ifndef CORE_SOLVER_ATTEMPTS_H
#define CORE_SOLVER_ATTEMPTS_H

#include "core/model/split.h"
#include "core/safeguard/watch.h"
#include "core/solver/solver.h"

typedef enum {
    ATTEMPT_CLAIMED,    /* there is a claim to judge */
    ATTEMPT_OFFERED,    /* the same, but if it is in doubt, the next attempt is the better way on */
    ATTEMPT_BROKE_DOWN, /* at a basis from which more precision may go on */
    ATTEMPT_FAILED,     /* at a point that is of no use */
    ATTEMPT_NEEDS_WIDE_SIDES, /* likewise, and it had left some out */
    ATTEMPT_OVER_BUDGET,      /* likewise */
    ATTEMPT_STOPPED,          /* by a limit or a signal */
    ATTEMPT_PAUSED,           /* before it had a point; it keeps its memory for its next turn */
    ATTEMPT_DECLINED          /* it did not begin, and there is no point */
} attempt_outcome;

typedef struct interior_task interior_task;

/* What an attempt by the interior method hands to the plan, and through it to the next. */
typedef struct {
    double seconds;        /* the nominal cost of a run, once one has been planned */
    interior_task *paused; /* what it had prepared when it paused, or NULL */
} interior_memo;

typedef struct {
    solver *s;
    subproblem *sub;
    scaling scaling;
    bool careful;      /* prefer stable factors to sparse ones */
    double seconds;    /* nominal, after which it gives up; or INFINITY */
    bool racing;       /* it gives up as soon as it foresees that */
    bool trusts_start; /* the warm start is near a minimum, so the pivots only find its basis */
    const split *components;
    interior_memo *interior;
} attempt;

typedef attempt_outcome attempt_method(const attempt *a);

/* GLPK's phase 1, then the paper's pivots. */
attempt_outcome run_vertex(const attempt *a);

/* The same without scaling, and from GLPK's very vertex, however far away. */
attempt_outcome run_textbook(const attempt *a);

/* That vertex and no more, for the pivots to be made in rationals. */
attempt_outcome run_phase1(const attempt *a);

/* Estimate the active set by the interior method or by coordinate descent, and let the pivots
 * finish if need be. The first two leave out wide sides, and the first pauses before a costly
 * factorization, for the second to go on. */
attempt_outcome run_cheap_interior(const attempt *a);
attempt_outcome run_interior(const attempt *a);
attempt_outcome run_wide_interior(const attempt *a);

/* From the unconstrained minimum of a definite Hessian, by block exchanges and dual pivots. */
attempt_outcome run_dual(const attempt *a);

/* Without a factorization, by an augmented Lagrangian and conjugate gradients. */
attempt_outcome run_penalty(const attempt *a);

/* Each independent component by a plan of its own. */
attempt_outcome run_components(const attempt *a);

/* From the warm start: the point as it is; block exchanges; pivots. */
attempt_outcome run_given_point(const attempt *a);
attempt_outcome run_block_exchanges(const attempt *a);
attempt_outcome run_warm_pivots(const attempt *a);

/* Look for a Farkas vector or a ray, by two linear programs. */
attempt_outcome run_certificates(const attempt *a);

/* Set to 0 the values and multipliers of the last claim that are only noise. */
attempt_outcome run_cleanup(const attempt *a);

/* From the last claim on the problem as read: pivots in double-double; in rationals, passing over
 * what is only rounding; in rationals, on the data exactly as they stand. */
attempt_outcome run_double_double(const attempt *a);
attempt_outcome run_lenient_exact(const attempt *a);
attempt_outcome run_exact(const attempt *a);

/* For the attempts themselves. */

/* Say in the result which start is now at work. */
static inline void attempt_begin(const attempt *a, start_kind start)
{
    a->s->result.start = start;
    a->s->result.factors = FACTORS_AUTO;
}

/* A tableau with the attempt's options, budget and trace. */
tableau *attempt_tableau(const attempt *a, const model *M);

/* The same on the given factors. */
tableau *attempt_tableau_on(const attempt *a, const model *M, factors *F);

/* A tableau that stands at the last claim's point. */
tableau *tableau_at_claim(const attempt *a, const model *M);

/* Claim what the tableau has reached; `proof` is that of its curvature. */
attempt_outcome make_claim(const attempt *a, tableau *t, outcome reached, proof_kind proof);

/* From a started tableau. */
attempt_outcome pivot_to_claim(const attempt *a, tableau *t);

/* From a tableau whose values and states came from elsewhere. */
attempt_outcome pivot_from_point(const attempt *a, tableau *t);

#endif
