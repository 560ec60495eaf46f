#include "core/solver/solver.h"

#include "core/curvature/equalities.h"
#include "core/verify/certificates.h"
#include "core/verify/convexity.h"

static subproblem subproblem_new(context *c, const qp *p)
{
    subproblem sub = {.p = p, .survey = survey_new(c, p)};
    sub.found = claim_new(c, p);
    return sub;
}

solver *solver_new(context *c, const qp *p)
{
    solver *s = NEW(c, solver, 1);
    s->c = c;
    s->as_read = subproblem_new(c, p);
    s->verifier = verifier_new(c, &s->as_read.survey);
    s->result = result_new(c, p);
    s->best.at = point_raw(c, p->n + p->m);
    return s;
}

void solver_set_warm_start(solver *s, const user_point *start)
{
    s->warm = COPY(s->c, user_point, start, 1);
    s->completed = point_new(s->c, s->as_read.p->n + s->as_read.p->m);
}

void solver_presolve(solver *s)
{
    presolved *ps = NEW(s->c, presolved, 1);
    if (!presolve(s->c, &s->as_read.survey, ps))
        return;
    s->presolved = ps;
    s->reduced = subproblem_new(s->c, &ps->reduced);
    s->reduced.origins = &ps->origins;
    s->result.removed_variables = ps->full->n - ps->reduced.n;
    s->result.removed_constraints = ps->full->m - ps->reduced.m;
}

bool subproblem_is_convex(context *c, subproblem *sub)
{
    if (sub->convexity == CONVEXITY_UNKNOWN) {
        const solve_phase phase = context_enter(c, PHASE_CONVEXITY);
        const bool convex = !context_stopped(c) && problem_is_convex(c, sub->p, &sub->faint);
        sub->convexity = convex ? CONVEXITY_HOLDS : CONVEXITY_FAILS;
        context_enter(c, phase);
    }
    return sub->convexity == CONVEXITY_HOLDS;
}

void subproblem_factor_hessian(context *c, subproblem *sub)
{
    const solve_phase phase = context_enter(c, PHASE_CONVEXITY);
    sub->hessian = factor_hessian(c, sub->p);
    note_faintness(&sub->faint, sub->hessian.faint);
    if (sub->hessian.semidefinite)
        sub->convexity = CONVEXITY_HOLDS;
    context_enter(c, phase);
}

/* A proof speaks of the equalities as read, not of those that presolve has found. */
static proof_kind proof_as_read(solver *s, proof_kind proof)
{
    if (!s->presolved->made_equalities)
        return proof;
    if (proof != PROOF_CONVEX && proof != PROOF_CONVEX_ON_EQUALITIES)
        return proof == PROOF_STRICT ? PROOF_MULTIPLIERS : proof;
    if (subproblem_is_convex(s->c, &s->as_read))
        return PROOF_CONVEX;
    return problem_is_convex_on_equalities(s->c, &s->as_read.survey, NULL)
               ? PROOF_CONVEX_ON_EQUALITIES
               : PROOF_MULTIPLIERS;
}

void solver_lift_claim(solver *s)
{
    const presolved *ps = s->presolved;
    const claim *part = &s->reduced.found;
    claim *whole = &s->as_read.found;
    drop_wrong_signs(&ps->reduced, part->at);
    postsolve_point(s->c, ps, part->at, whole->at);
    whole->precision = part->precision;
    whole->level_edges = false;
    note_faintness(&s->as_read.faint, s->reduced.faint);
    if (part->precision != PRECISION_DOUBLE) {
        postsolve_vector(ps, part->value_low, whole->value_low);
        postsolve_vector(ps, part->multiplier_low, whole->multiplier_low);
    }
    whole->proof = proof_as_read(s, part->proof);
    if (proof_is_ray(part->proof))
        postsolve_vector(ps, part->certificate, whole->certificate);
    if (part->proof == PROOF_FARKAS) {
        farkas_bound_weights(s->c, &ps->reduced, part->certificate + ps->reduced.n,
                             part->certificate);
        postsolve_farkas(s->c, ps, part->certificate, whole->certificate);
    }
}

/* Rationals, too, pass over curvature that is within the rounding of rounded entries. */
static bool rests_on_faint_curvature(const solver *s)
{
    const solve_result *r = &s->result;
    return s->as_read.faint != FAINT_NONE &&
           (status_is_solved(r->status) || r->proof == PROOF_LINEAR_RAY) &&
           (r->precision != PRECISION_EXACT ||
            (!s->c->options->exact && is_rounded(&s->as_read.p->G)));
}

bool solver_judge(solver *s)
{
    const qp *p = s->as_read.p;
    const solve_result *r = &s->result;
    const solve_phase phase = context_enter(s->c, PHASE_VERIFY);
    bool wants_exact_check = judge_claim(&s->verifier, &s->as_read.found, &s->result);
    if (rests_on_faint_curvature(s)) {
        s->result.notes.curvature_within_rounding = true;
        wants_exact_check |=
            s->as_read.faint == FAINT_IN_EXACT_DATA && r->precision != PRECISION_EXACT;
    }
    context_enter(s->c, phase);
    if (s->as_read.found.proof == PROOF_CONVEX_ON_EQUALITIES)
        s->as_read.convexity = CONVEX_ON_EQUALITIES;
    const double merit = !r->feasible ? r->residuals.primal : (p->maximize ? -1 : 1) * r->objective;
    const bool better = r->feasible == s->best.feasible ? merit < s->best.merit : r->feasible;
    if (!has_verdict(r) && (better || !s->best.known)) {
        point_copy(p->n + p->m, s->as_read.found.at, s->best.at);
        s->best.known = true;
        s->best.feasible = r->feasible;
        s->best.merit = merit;
        s->best.doubt = r->doubt;
    }
    return wants_exact_check;
}

void solver_give_up(solver *s)
{
    claim *found = &s->as_read.found;
    if (s->best.known)
        point_copy(s->as_read.p->n + s->as_read.p->m, s->best.at, found->at);
    found->proof = PROOF_NONE;
    found->precision = PRECISION_DOUBLE;
    judge_claim(&s->verifier, found, &s->result);
    if (s->c->stopped)
        result_set_status(&s->result, s->c->stop_reason, PROOF_NONE);
    s->result.doubt = s->c->stopped ? DOUBT_NONE : s->best.known ? s->best.doubt : DOUBT_BREAKDOWN;
}
