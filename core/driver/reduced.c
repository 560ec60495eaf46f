#include "core/driver/reduced.h"

#include "core/driver/strategy.h"
#include "core/driver/verdict.h"
#include "core/model/presolve.h"
#include "core/second_order/convexity.h"
#include "core/second_order/equalities.h"

/* A proof speaks of the equalities as read, not of those that presolve has found. */
static iqp_proof proof_as_read(const job *j, const presolved *ps, const iqp_result *part)
{
    if (!ps->made_equalities)
        return part->proof;
    if (part->status != IQP_OPTIMAL)
        return part->proof == IQP_PROOF_STRICT ? IQP_PROOF_MULTIPLIERS : part->proof;
    context_enter(j->c, IQP_PHASE_CONVEXITY);
    if (problem_is_convex(j->c, j->p))
        return IQP_PROOF_CONVEX;
    return problem_is_convex_on_equalities(j->c, j->p) ? IQP_PROOF_CONVEX_ON_EQUALITIES
                                                       : IQP_PROOF_MULTIPLIERS;
}

static bool carry_over(const job *j, const presolved *ps, const iqp_result *part)
{
    context *c = j->c;
    const iqp_problem *p = j->p;
    iqp_result *r = j->result;
    postsolve_point(c, ps, part, r);
    measure_point(c, p, r);
    switch (part->status) {
    case IQP_INFEASIBLE:
        postsolve_farkas(c, ps, part->farkas, r->farkas);
        return claim_infeasible(c, p, NULL, r->farkas + p->n, r);
    case IQP_UNBOUNDED:
        postsolve_ray(ps, part->ray, r->ray);
        return claim_unbounded(c, p, NULL, r->ray, r);
    case IQP_OPTIMAL:
    case IQP_LOCAL_OPTIMUM:
    case IQP_STATIONARY:
        return claim_minimum(c, proof_as_read(j, ps, part), r);
    default:
        r->status = part->status;
        return c->stopped;
    }
}

bool solve_reduced(const job *j, iqp_start start)
{
    context *c = j->c;
    iqp_result *r = j->result;
    const memory_mark mark = memory_now(c);
    presolved ps;
    if (!presolve(c, j->p, &ps))
        return false;
    iqp_result part = result_new(c, &ps.reduced);
    job smaller = {.c = c, .p = &ps.reduced, .trace = j->trace, .result = &part};
    context_enter(c, IQP_PHASE_CONVEXITY);
    smaller.convex = problem_is_convex(c, &ps.reduced);
    j->trace->presolved = &ps;
    try_routes(&smaller, start);
    j->trace->presolved = NULL;

    context_enter(c, IQP_PHASE_VERIFY);
    r->start = part.start;
    r->factors = part.factors;
    r->phase1_iterations += part.phase1_iterations;
    r->interior_steps += part.interior_steps;
    r->block_exchanges += part.block_exchanges;
    r->repairs += part.repairs;
    r->factorizations += part.factorizations;
    const bool final = carry_over(j, &ps, &part);
    if (final) {
        r->removed_variables = j->p->n - ps.reduced.n;
        r->removed_constraints = j->p->m - ps.reduced.m;
    }
    memory_release(c, mark);
    return final;
}
