#include "core/global/programs/program.h"

#include "core/pivot/refine.h"
#include "core/safeguard/rounds.h"
#include "core/solver/subsolve.h"
#include "core/start/from_point.h"

program *program_of(context *c, qp problem, bool convex)
{
    program *p = NEW(c, program, 1);
    p->c = c;
    p->problem = problem;
    p->at = point_new(c, problem.n + problem.m);
    p->survey = survey_new(c, &p->problem);
    p->M = model_new(c, &p->survey, SCALING_ROWS_FIRST);
    p->t = watched_tableau_new(c, &p->M, convex, factors_new(c, &p->M, FACTORS_AUTO), PRICING_AUTO,
                               NULL);
    return p;
}

void program_start_at(program *p, const double *x, const constraint_state *state)
{
    const user_point given = {(double *)x, NULL, (constraint_state *)state, NULL};
    tableau_set_point(p->t, point_in_model(p->c, &p->M, &given));
    start_from_point(p->t);
    p->started = true;
}

void program_set_costs(program *p, const double *g)
{
    model *M = &p->M;
    M->cost_scale = 1 / power_of_two_near(dense_magnitudes(M->n, g, M->scale).most);
    dense_scale(M->n, M->cost_scale, M->scale, g, M->g);
    M->units.least_cost = 1;
    recompute_point(p->t);
}

static bool solve_from_inside(program *p)
{
    const solver *s =
        subsolve(p->c, (subtask){&p->problem, .convexity = CONVEXITY_HOLDS, .unverified = true,
                                 .method = run_interior,
                                 .how = {.scaling = SCALING_JOINT, .seconds = INFINITY}});
    point_copy(p->t->size, s->as_read.found.at, p->at);
    return proof_is_minimum(s->as_read.found.proof);
}

program_outcome program_solve(program *p)
{
    tableau *t = p->t;
    const model *M = &p->M;
    if (!p->started) {
        if (t->size > SMALL_SIZE && solve_from_inside(p))
            return PROGRAM_SOLVED;
        if (context_stopped(p->c))
            return PROGRAM_FAILED;
        const model near = model_without_wide_sides(p->c, M);
        tableau_standard_basis(t, &near);
        tableau_start(t, BASIS_TRUSTED);
        p->started = true;
    }
    const outcome reached = descend(t);
    for (int k = 0; k < t->size; k++) {
        const bool farkas = reached == OUTCOME_INFEASIBLE && k >= M->n;
        const bool ray = reached == OUTCOME_UNBOUNDED && k < M->n;
        const double multiplier = farkas ? watch_of(t)->farkas[k - M->n] : t->multiplier[k];
        p->at.value[k] = (ray ? t->ray[k] : t->value[k]) * M->scale[k];
        p->at.multiplier[k] = multiplier / (M->cost_scale * M->scale[k]);
        p->at.state[k] = t->state[k];
    }
    if (reached == OUTCOME_DONE)
        return PROGRAM_SOLVED;
    if (!p->c->stopped)
        tableau_rebuild(t, true);
    return reached == OUTCOME_INFEASIBLE  ? PROGRAM_EMPTY
           : reached == OUTCOME_UNBOUNDED ? PROGRAM_UNBOUNDED
                                          : PROGRAM_FAILED;
}
