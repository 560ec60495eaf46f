#include "core/resolve/kept.h"

#include "core/model/noise.h"
#include "core/solver/attempts.h"

/* The proofs of curvature expect an objective of about the size of A, to within this factor. */
static const double COST_DRIFT = 4;

void kept_cut(context *c, kept_work *k, kept_stage stage)
{
    if (k->stage > stage) {
        memory_release(c, k->above[stage]);
        k->stage = stage;
    }
}

void kept_lose_place(context *c, kept_work *k)
{
    kept_cut(c, k, KEPT_MODEL);
    k->gram_is_current = false;
}

static void next_stage(const context *c, kept_work *k)
{
    k->above[k->stage++] = memory_now(c);
}

void kept_note_changes(context *c, kept_work *k, unsigned changes)
{
    if (k->stale || changes >= part_set(PART_HESSIAN))
        kept_cut(c, k, KEPT_NOTHING);
    if (changes & part_set(PART_ROWS))
        kept_cut(c, k, KEPT_HESSIAN);
    k->stale = false;
    k->changes |= changes;
}

static void keep_hessian(context *c, kept_work *k, const qp *p)
{
    next_stage(c, k);
    const solve_phase phase = context_enter(c, PHASE_CONVEXITY);
    k->hessian = suits_dense_factors(p) ? factor_hessian(c, p) : (hessian_factor){0};
    k->convex_everywhere = k->hessian.semidefinite;
    k->faint = k->hessian.faint;
    k->stale = c->stopped;
    context_enter(c, phase);
}

static void keep_model(context *c, kept_work *k, const qp *p)
{
    next_stage(c, k);
    k->blank = *solver_new(c, p);
    k->blank.as_read.convexity = k->convex_everywhere ? CONVEXITY_HOLDS : CONVEXITY_UNKNOWN;
    k->blank.as_read.faint = k->convex_everywhere ? k->faint : FAINT_NONE;
    k->M = model_new(c, &k->blank.as_read.survey, SCALING_ROWS_FIRST);
    k->gram = gram_suits(&k->M, &k->hessian) ? gram_new(c, &k->M, &k->hessian) : NULL;
    k->gram_is_current = false;
    k->gram_lapses = k->gram_rest = 0;
}

/* The factors are those of the active normals, whatever their sides. But an active side that is
 * gone asks for another active set, and an equality that comes or goes may change the convexity. */
static bool tableau_fits_sides(const kept_work *k, const qp *p)
{
    const constraint_state *state = k->t->state;
    bool fits = true;
    for (int i = 0; i < p->n + p->m; i++) {
        fits &= (p->lower[i] == p->upper[i]) == (k->M.lower[i] == k->M.upper[i]);
        if (state[i] != STATE_INACTIVE && state[i] != STATE_TEMPORARY)
            fits &= isfinite(state[i] == STATE_UPPER ? p->upper[i] : p->lower[i]);
    }
    return fits;
}

static bool scale_still_suits(const kept_work *k, const qp *p)
{
    if (k->blank.as_read.survey.wild && (k->changes & part_set(PART_SIDES)))
        return false;
    if (k->convex_everywhere || !(k->changes & part_set(PART_COSTS)))
        return true;
    const double drift = cost_factor(p, k->M.scale) / fabs(k->M.cost_scale);
    return drift <= COST_DRIFT && drift >= 1 / COST_DRIFT;
}

void kept_renew_model(context *c, kept_work *k, const qp *p)
{
    if (k->stage >= KEPT_MODEL && !scale_still_suits(k, p))
        kept_cut(c, k, KEPT_HESSIAN);
    if (k->stage == KEPT_TABLEAU && !tableau_fits_sides(k, p))
        kept_cut(c, k, KEPT_MODEL);
    if (k->stage < KEPT_HESSIAN)
        keep_hessian(c, k, p);
    if (k->stage < KEPT_MODEL) {
        keep_model(c, k, p);
    } else {
        model_take_vectors(&k->M, p);
        estimate_noise(c, &k->blank.as_read.survey);
    }
    k->changes = 0;
}

static bool fixes_a_variable(const qp *p)
{
    bool any = false;
    for (int j = 0; j < p->n; j++)
        any |= p->lower[j] == p->upper[j];
    return any;
}

static void keep_tableau(context *c, kept_work *k, double seconds)
{
    next_stage(c, k);
    subproblem *sub = &k->blank.as_read;
    sub->convexity = k->convex_everywhere ? CONVEXITY_HOLDS : CONVEXITY_UNKNOWN;
    sub->faint = k->convex_everywhere ? k->faint : FAINT_NONE;
    k->convex_everywhere |= subproblem_is_convex(c, sub) && !fixes_a_variable(sub->p);
    k->faint = sub->faint;
    k->pricing = c->options->pricing;
    k->factors = c->options->factors;
    const attempt a = {&k->blank, sub, .seconds = seconds};
    k->t = k->hessian.definite && k->factors != FACTORS_SPARSE
               ? attempt_tableau_on(&a, &k->M, range_factors_new(c, &k->M, &k->hessian))
               : attempt_tableau(&a, &k->M);
}

bool kept_renew_tableau(context *c, kept_work *k, double seconds)
{
    if (k->pricing != c->options->pricing || k->factors != c->options->factors)
        kept_cut(c, k, KEPT_MODEL);
    model_take_units(c, &k->M, &k->blank.as_read.survey);
    const bool stands = k->stage == KEPT_TABLEAU;
    if (!stands)
        keep_tableau(c, k, seconds);
    return stands;
}
