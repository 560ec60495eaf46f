#include "io/library/errand.h"

#include "io/library/notice.h"

#include <math.h>
#include <time.h>

void errand_begin(errand *e, const iqp_options *options, femode_t callers)
{
    e->callers = callers;
    e->given = options_values(options);
    e->given.solver.time_limit = fmax(0, e->given.solver.time_limit - e->given.time_spent);
    e->given.solver.trace = options_trace(options);
    e->progress = options ? options->progress : (callback){0};
    e->trace = options ? options->trace : (callback){0};
    atomic_init(&e->cancelled, 0);
}

static void notify(errand *e, callback to, const iqp_notice *notice)
{
    arithmetic_give_back(&e->callers);
    const bool cancels = to.call(to.data, notice);
    arithmetic_take();
    if (cancels)
        atomic_store(&e->cancelled, 1);
}

static void report_progress(void *data, const solve_progress *now)
{
    errand *e = data;
    notify(e, e->progress, &(iqp_notice){.progress = *now});
}

static void report_event(void *data, const trace_event *event, const char *fractions)
{
    errand *e = data;
    notify(e, e->trace, &(iqp_notice){.event = event, .fractions = fractions, .n = e->n});
}

solve_options *errand_solver_options(errand *e, int n)
{
    solve_options *o = &e->given.solver;
    e->n = n;
    o->progress_data = e;
    if (e->progress.call || e->trace.call)
        o->cancelled = &e->cancelled;
    if (e->trace.call)
        o->traced = report_event;
    if (e->progress.call) {
        o->progress = report_progress;
        const solve_progress nothing_yet = progress_at_start();
        report_progress(e, &nothing_yet);
    }
    return o;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool stop_is_wanted(void *data)
{
    errand *e = data;
    const solve_options *o = &e->given.solver;
    iqp_notice notice = {.progress = progress_at_start(), .reading = true};
    const double seconds = notice.progress.seconds = errand_seconds(e);
    if (e->progress.call && seconds >= e->progress_due) {
        e->progress_due = seconds + o->progress_interval;
        notify(e, e->progress, &notice);
    }
    return atomic_load(&e->cancelled) || (o->interrupt && atomic_load(o->interrupt)) ||
           seconds >= o->time_limit;
}

stop_test errand_stop(errand *e)
{
    e->began = seconds_now();
    e->progress_due = 0;
    return (stop_test){.wanted = stop_is_wanted, .data = e};
}

double errand_seconds(const errand *e)
{
    return seconds_now() - e->began;
}
