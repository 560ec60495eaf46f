/* One problem and all that is known of it, from one attempt to the next. Its arrays belong to the
 * context. */
#ifndef CORE_SOLVER_SOLVER_H
#define CORE_SOLVER_SOLVER_H

#include "core/model/presolve.h"
#include "core/trace/trace.h"
#include "core/verify/convexity.h"
#include "core/verify/verdict.h"

typedef enum {
    CONVEXITY_UNKNOWN,
    CONVEXITY_HOLDS,
    CONVEXITY_FAILS,
    CONVEX_ON_EQUALITIES
} convexity;

/* The problem as read, or what presolve has left of it. */
typedef struct {
    const qp *p;
    const origins *origins; /* NULL for the problem as read */
    survey survey;
    convexity convexity;
    faintness faint;        /* of what the tests of curvature have passed over */
    hessian_factor hessian; /* if the test of convexity was asked to keep it, and could */
    claim found;            /* by the last attempt */
} subproblem;

/* Up to this many variables and constraints, `auto` starts from GLPK's vertex. */
enum { SMALL_SIZE = 1000 };

typedef struct {
    context *c;
    verifier verifier;
    subproblem as_read, reduced;
    const presolved *presolved; /* or NULL; then `reduced` is not used */
    start_kind start;           /* perhaps AUTO */
    bool is_component;          /* of a large problem, so its start too is chosen by work */
    user_point *warm;           /* or NULL */
    point completed;            /* room for the warm start with its multipliers */

    solve_result result;
    trace *trace; /* NULL if its steps are no one's business */

    double cold_seconds; /* the nominal cost of an interior run, if the plan came to know it */
    struct {
        point at;
        bool known, feasible;
        double merit; /* the objective to minimize if feasible, else the primal residual */
        doubt_kind doubt;
    } best; /* among the points that earned no verdict */
} solver;

/* Without a trace, and with the start AUTO. */
solver *solver_new(context *c, const qp *p);

/* The point's arrays must outlive the solver. */
void solver_set_warm_start(solver *s, const user_point *start);

/* Presolve, if it pays. */
void solver_presolve(solver *s);

/* What presolve has left, or else the problem as read. */
static inline subproblem *solver_subject(solver *s)
{
    return s->presolved ? &s->reduced : &s->as_read;
}

bool subproblem_is_convex(context *c, subproblem *sub);

/* The same test, but a definite dense Hessian leaves its factor in sub->hessian. */
void subproblem_factor_hessian(context *c, subproblem *sub);

/* Carry the reduced problem's claim over to the problem as read. */
void solver_lift_claim(solver *s);

/* Judge the claim on the problem as read, and remember the point if it is the best so far that has
 * no verdict. Returns as judge_claim does. */
bool solver_judge(solver *s);

/* Without a verdict: put the best point met into the result, with the reason. */
void solver_give_up(solver *s);

#endif
