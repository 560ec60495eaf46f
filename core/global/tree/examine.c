#include "core/global/tree/examine.h"

#include "core/base/team.h"
#include "core/global/engines/secants.h"
#include "core/global/engines/semidefinite/boxes.h"
#include "core/global/engines/semidefinite/polytopes.h"
#include "core/global/programs/program.h"
#include "core/global/region/propagate.h"
#include "core/solver/subsolve.h"

typedef struct {
    context *c;
    job *jobs;
    int count;
    double work_left;
    atomic_llong spent; /* by the jobs that have ended: nominal nanoseconds, rounded down */
    atomic_int next;
    atomic_bool out_of_memory;
} batch;

static void run_engines(context *c, job *j)
{
    visit *v = &j->visit;
    const bool semidefinite = j->engine == ENGINE_BOX || j->engine == ENGINE_POLYTOPE;
    const bool secants_first = !semidefinite || strategy_tries_secants(j->strategy, v->depth);
    if (secants_first && j->strategy->secants)
        bound_by_secants(c, v, !semidefinite);
    if (!semidefinite || visit_is_closed(v) || context_stopped(c))
        return;
    (j->engine == ENGINE_BOX ? bound_on_box : bound_on_polytope)(c, v);
    if (v->failed && !secants_first && j->strategy->secants && !visit_is_closed(v) && !c->stopped)
        bound_by_secants(c, v, false);
}

/* From the relaxation's point to a local minimum of the whole component. */
static void descend_from_point(context *c, job *j)
{
    const component *b = &j->strategy->subject.component;
    double *x = j->visit.x;
    program *p = program_of(c, component_as_problem(c, b, b->sides), false);
    program_start_at(p, x, NULL);
    if (program_solve(p) != PROGRAM_SOLVED)
        return;
    for (int k = 0; k < b->n; k++)
        x[k] = clamp(p->at.value[k], b->sides.range[k].low, b->sides.range[k].high);
    j->objective = component_objective(b, x);
}

static void examine(context *c, void *data)
{
    job *j = data;
    visit *v = &j->visit;
    const size_t size = v->subject->component.n + v->subject->component.m;
    const interval *before = COPY(c, interval, v->ranges.range, size);
    if (propagate(c, &v->subject->component, v->ranges))
        bound_cheaply(c, v);
    else
        v->bound = INFINITY;
    if (!visit_is_closed(v) && j->engine != ENGINE_NONE)
        run_engines(c, j);
    if (!visit_is_closed(v) && j->engine != ENGINE_NONE && !context_stopped(c)) {
        if ((v->failed || j->engine != ENGINE_SECANTS) && v->split.constraint == NONE &&
            !v->split.again)
            split_blindly(c, v);
        /* The bound may date from before the box was narrowed. */
        for (size_t k = 0; k < size && v->split.constraint == NONE; k++)
            v->split.again |= interval_width(v->ranges.range[k]) < interval_width(before[k]) / 2;
        descend_from_point(c, j);
    }
    j->finished = !c->stopped;
    j->work = c->work;
}

/* A job on the caller's thread keeps the caller's progress reports coming. */
static void relay_progress(void *caller, const solve_progress *now)
{
    (void)now;
    context_stopped(caller);
}

static void work(const team_member *me, void *data)
{
    batch *b = data;
    solve_options options = subsolve_options(b->c);
    if (me->rank == 0) {
        options.progress = relay_progress;
        options.progress_data = b->c;
    }
    options.work_limit = b->work_left;
    /* The jobs that have ended all come before the next, so none is passed over that would count.
     */
    for (int k;
         (double)b->spent < 1e9 * b->work_left && (k = atomic_fetch_add(&b->next, 1)) < b->count;) {
        options.time_limit = b->c->deadline - clock_seconds();
        if (options.time_limit <= 0 || (me->rank == 0 && context_stopped(b->c)))
            return;
        if (!context_run(&options, examine, &b->jobs[k]))
            b->out_of_memory = true;
        b->spent += (long long)(1e9 * b->jobs[k].work);
    }
}

static int size_of(const job *j)
{
    return j->visit.subject->component.n + j->visit.subject->component.m;
}

static job *copy_jobs(context *c, const job *jobs, int count)
{
    job *copies = COPY(c, job, jobs, count);
    for (int k = 0; k < count; k++) {
        copies[k].visit.ranges = box_raw(c, size_of(&jobs[k]));
        box_copy(size_of(&jobs[k]), jobs[k].visit.ranges, copies[k].visit.ranges);
    }
    return copies;
}

static void undo(job *j, const job *before)
{
    const box ranges = j->visit.ranges;
    box_copy(size_of(j), before->visit.ranges, ranges);
    *j = *before;
    j->visit.ranges = ranges;
    if (j->visit.for_children)
        j->visit.for_children->filled = false;
}

void examine_all(context *c, job *jobs, int count)
{
    const memory_mark mark = memory_now(c);
    batch b = {.c = c, .jobs = jobs, .count = count, .work_left = context_work_left(c)};
    const job *before = isfinite(b.work_left) ? copy_jobs(c, jobs, count) : NULL;
    team_run(smaller_int(c->options->threads, count), work, &b);
    if (b.out_of_memory)
        memory_fail(c);
    /* One thread would not have begun the jobs past the limit, so what others made of them goes. */
    for (int k = 0; k < count; k++)
        if (before && c->work >= c->work_limit)
            undo(&jobs[k], &before[k]);
        else
            context_charge(c, jobs[k].work);
    memory_release(c, mark);
}
