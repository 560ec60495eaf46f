#include "core/solver/subsolve.h"

#include "core/model/tolerances.h"
#include "core/solver/plan.h"

static void make_one_attempt(solver *s, subtask task)
{
    task.how.s = s;
    task.how.sub = solver_subject(s);
    task.how.interior = &(interior_memo){0};
    task.method(&task.how);
    if (s->presolved)
        solver_lift_claim(s);
    if (!task.unverified)
        plan_settle(s);
}

solver *subsolve(context *c, subtask task)
{
    const solve_phase phase = c->phase;
    solver *s = solver_new(c, task.p);
    s->start = task.start;
    s->is_component = task.is_component;
    s->trace = task.trace;
    s->as_read.origins = task.origins;
    s->as_read.convexity = task.convexity;
    if (task.warm)
        solver_set_warm_start(s, task.warm);
    if (task.presolve)
        solver_presolve(s);
    if (task.method)
        make_one_attempt(s, task);
    else if (task.unverified)
        plan_estimate(s);
    else if (!judge_crossed_sides(&s->verifier, &s->result))
        plan_solve(s);
    context_enter(c, phase);
    return s;
}

solve_options subsolve_options(const context *caller)
{
    return (solve_options){.tolerance = TOL_VERDICT,
                           .time_limit = INFINITY,
                           .iteration_limit = INT64_MAX,
                           .work_limit = INFINITY,
                           .threads = 1,
                           .interrupt = caller->options->interrupt,
                           .cancelled = caller->options->cancelled,
                           .guest = caller->options->guest,
                           .without_glpk = caller->options->without_glpk};
}
