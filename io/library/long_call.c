#include "io/library/long_call.h"

#include "io/library/notice.h"

#include <math.h>
#include <time.h>

void long_call_begin(long_call *call, const iqp_options *options, femode_t callers)
{
    call->callers = callers;
    call->given = options_values(options);
    call->given.solver.time_limit = fmax(0, call->given.solver.time_limit - call->given.time_spent);
    call->given.solver.trace = options_trace(options);
    call->progress = options ? options->progress : (callback){0};
    call->trace = options ? options->trace : (callback){0};
    atomic_init(&call->cancelled, 0);
}

static void notify(long_call *call, callback to, const iqp_notice *notice)
{
    arithmetic_give_back(&call->callers);
    const bool cancels = to.call(to.data, notice);
    arithmetic_take();
    if (cancels)
        atomic_store(&call->cancelled, 1);
}

static void report_progress(void *data, const solve_progress *now)
{
    long_call *call = data;
    notify(call, call->progress, &(iqp_notice){.progress = *now});
}

static void report_event(void *data, const trace_event *event, const char *fractions)
{
    long_call *call = data;
    notify(call, call->trace, &(iqp_notice){.event = event, .fractions = fractions, .n = call->n});
}

solve_options *long_call_solver_options(long_call *call, int n)
{
    solve_options *o = &call->given.solver;
    call->n = n;
    o->progress_data = call;
    if (call->progress.call || call->trace.call)
        o->cancelled = &call->cancelled;
    if (call->trace.call)
        o->traced = report_event;
    if (call->progress.call) {
        o->progress = report_progress;
        const solve_progress nothing_yet = progress_at_start();
        report_progress(call, &nothing_yet);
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
    long_call *call = data;
    const solve_options *o = &call->given.solver;
    iqp_notice notice = {.progress = progress_at_start(), .reading = true};
    const double seconds = notice.progress.seconds = long_call_seconds(call);
    if (call->progress.call && seconds >= call->progress_due) {
        call->progress_due = seconds + o->progress_interval;
        notify(call, call->progress, &notice);
    }
    return atomic_load(&call->cancelled) || (o->interrupt && atomic_load(o->interrupt)) ||
           seconds >= o->time_limit;
}

stop_test long_call_stop(long_call *call)
{
    call->began = seconds_now();
    call->progress_due = 0;
    return (stop_test){.wanted = stop_is_wanted, .data = call};
}

double long_call_seconds(const long_call *call)
{
    return seconds_now() - call->began;
}
