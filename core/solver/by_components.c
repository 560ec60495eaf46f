/* Solving independent components one by one, each from the start that suits it. Their claims add up
 * to one, which is judged as any other. */
#include "core/solver/subsolve.h"

/* The proof for two components together. A ray needs a feasible point of every component, but a
 * conflict needs nothing more. */
static proof_kind joint_proof(proof_kind a, proof_kind b)
{
    const proof_kind weaker = a > b ? a : b, stronger = a > b ? b : a;
    if (stronger == PROOF_NONE)
        return PROOF_NONE;
    if (a == PROOF_FARKAS || b == PROOF_FARKAS)
        return PROOF_FARKAS;
    return weaker == PROOF_STRICT && stronger != weaker ? PROOF_SEMIDEFINITE : weaker;
}

static void add_claim(const claim *part, const int *member, int count, int size, claim *whole)
{
    const bool low = part->precision != PRECISION_DOUBLE;
    const bool certifies = !proof_is_minimum(part->proof);
    if (certifies)
        memset(whole->certificate, 0, size * sizeof(double));
    for (int k = 0; k < count; k++) {
        const int to = member[k];
        whole->at.value[to] = part->at.value[k];
        whole->at.multiplier[to] = part->at.multiplier[k];
        whole->at.state[to] = part->at.state[k];
        whole->value_low[to] = low ? part->value_low[k] : 0;
        whole->multiplier_low[to] = low ? part->multiplier_low[k] : 0;
        if (certifies)
            whole->certificate[to] = part->certificate[k];
    }
    whole->precision = low ? part->precision : whole->precision;
    whole->proof = joint_proof(whole->proof, part->proof);
}

/* The trace's objective goes on from `so_far`, that of the components before. Returns the new one.
 */
static double solve_component(const attempt *a, const split *components, int b, double so_far,
                              int *largest)
{
    context *c = a->s->c;
    const int *member = components->member + components->start[b];
    qp q = component_problem(c, a->sub->p, components, b);
    const origins numbering = component_origins(c, a->sub->origins, components, b);
    q.c0 = so_far;
    const solver *part = subsolve(c, (subtask){&q, .is_component = true, .unverified = true,
                                               .trace = a->s->trace, .origins = &numbering});
    const claim *found = &part->as_read.found;
    add_claim(found, member, q.n + q.m, a->sub->p->n + a->sub->p->m, &a->sub->found);
    note_faintness(&a->sub->faint, part->as_read.faint);
    solve_result *r = &a->s->result;
    r->factorizations += part->result.factorizations;
    if (q.n + q.m > *largest) {
        *largest = q.n + q.m;
        r->start = part->result.start;
        r->factors = part->result.factors;
    }
    return so_far + model_objective(&(model){.n = q.n, .G = q.G, .g = q.g}, found->at.value);
}

attempt_outcome run_components(const attempt *a)
{
    context *c = a->s->c;
    const split *components = a->components;
    claim *whole = &a->sub->found;
    const int size = a->sub->p->n + a->sub->p->m;
    memset(whole->value_low, 0, size * sizeof(double));
    memset(whole->multiplier_low, 0, size * sizeof(double));
    whole->proof = PROOF_CONVEX;
    whole->precision = PRECISION_DOUBLE;
    whole->level_edges = false;
    double objective = a->sub->p->c0;
    for (int b = 0, largest = 0; b < components->count && whole->proof != PROOF_FARKAS; b++) {
        const memory_mark mark = memory_now(c);
        objective = solve_component(a, components, b, objective, &largest);
        memory_release(c, mark);
        if (whole->proof == PROOF_NONE)
            return c->stopped ? ATTEMPT_STOPPED : ATTEMPT_FAILED;
    }
    if (whole->proof == PROOF_CONVEX)
        a->sub->convexity = CONVEXITY_HOLDS;
    return ATTEMPT_CLAIMED;
}
