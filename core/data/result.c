#include "core/data/result.h"

#include <assert.h>
#include <stdlib.h>

void result_set_status(solve_result *r, iqp_status status, proof_kind proof)
{
    assert(proof != PROOF_NONE || !status_is_verdict(status));
    r->status = status;
    r->proof = proof;
    if (status != IQP_STATUS_NUMERICAL_ERROR)
        r->doubt = DOUBT_NONE;
}

void solve_result_free(solve_result *r)
{
    for (int k = 0; k < STORED_ARRAYS && r->storage; k++)
        free(r->storage->array[k]);
    free(r->storage);
    *r = (solve_result){0};
}

const char *status_name(iqp_status status)
{
    static const char *const names[STATUS_COUNT] = {
        "empty",        "optimal",        "local_optimum",   "stationary",  "infeasible",
        "unbounded",    "time_limit",     "iteration_limit", "interrupted", "numerical_error",
        "not_feasible", "not_stationary", "saddle"};
    return names[status];
}

const char *state_name(constraint_state state)
{
    static const char *const names[STATE_COUNT] = {"inactive", "lower", "upper", "fixed",
                                                   "inactive"};
    return names[state];
}

static const struct {
    const char *name, *sentence;
} proofs[PROOF_COUNT] = {
    {"none", "Nothing is proved."},
    {"convex", "The first-order conditions hold and the problem is convex."},
    {"convex_on_equalities",
     "The first-order conditions hold and the problem is convex where its equalities hold."},
    {"strict", "The reduced Hessian is definite and no active inequality has a zero multiplier."},
    {"semidefinite",
     "The Hessian is semidefinite where the constraints with nonzero multipliers hold."},
    {"signs", "Block by block, no direction with the signs that the bounds allow curves away."},
    {"multipliers", "Other multipliers hold every constraint whose release could curve away."},
    {"cone_search", "No face of the critical cone holds a direction that curves away."},
    {"budget_spent", "No way to improve was found, but the second-order proof ran out of budget."},
    {"farkas", "A weighted sum of the constraints is a contradiction (Farkas certificate)."},
    {"crossed_bounds", "A lower bound exceeds its upper bound."},
    {"curved_ray", "Along a feasible ray the objective improves quadratically, without end."},
    {"linear_ray", "Along a feasible ray the objective improves linearly, without end."},
    {"branch_and_bound",
     "Branch and bound has shown that no point is better by more than the gap."},
};

const char *proof_name(proof_kind proof)
{
    return proofs[proof].name;
}

const char *proof_sentence(proof_kind proof)
{
    return proofs[proof].sentence;
}

const char *precision_name(precision_kind precision)
{
    static const char *const names[] = {"double", "double_double", "exact"};
    return names[precision];
}

static const struct {
    const char *name, *sentence;
} doubts[DOUBT_COUNT] = {
    {"none", "Nothing is in doubt."},
    {"breakdown", "The method broke down before it reached an answer."},
    {"feasibility", "The point misses a constraint by more than the tolerance."},
    {"residuals", "The point's residuals exceed the tolerance."},
    {"gain", "The residuals are small, but more than the tolerance may be left to gain."},
    {"ray", "The problem seems unbounded, but the ray does not hold to rounding."},
    {"conflict", "The problem seems infeasible, but the certificate does not hold to rounding."},
};

const char *doubt_name(doubt_kind doubt)
{
    return doubts[doubt].name;
}

const char *doubt_sentence(doubt_kind doubt)
{
    return doubts[doubt].sentence;
}

const char *event_name(event_kind kind)
{
    static const char *const names[EVENT_COUNT] = {
        "attempt",       "climb",          "given_up",         "phase1",
        "interior_step", "block_exchange", "coordinate_sweep", "pivot",
        "dual_pivot",    "basis_change",   "escape",           "bound"};
    return names[kind];
}

const char *reason_name(give_up_reason reason)
{
    static const char *const names[REASON_COUNT] = {"declined",    "over_budget", "stopped",
                                                    "failed",      "in_doubt",    "no_better",
                                                    "last_digits", "postponed",   "unproved"};
    return names[reason];
}

const char *ending_name(proof_ending ending)
{
    static const char *const names[ENDING_COUNT] = {
        "not_needed", "closed",   "time_limit", "interrupted", "memory_limit",
        "too_large",  "no_range", "precision",  "no_optimum",  "iteration_limit"};
    return names[ending];
}

const char *start_name(start_kind start)
{
    static const char *const names[] = {"none", "vertex", "interior", "dual", "warm", "penalty"};
    return names[start];
}

const char *factors_name(factors_kind factors)
{
    static const char *const names[] = {"none", "dense", "sparse"};
    return names[factors];
}

const char *phase_name(solve_phase phase)
{
    static const char *const names[PHASE_COUNT] = {"prepare", "convexity", "vertex", "interior",
                                                   "pivots",  "factor",    "verify", "search",
                                                   "exact",   "global"};
    return names[phase];
}
