#include "cli/system/watch.h"

#include "cli/system/machine.h"
#include "cli/system/signals.h"
#include "core/include/iqp.h"

reading_watch watch_start(double limit)
{
    return (reading_watch){.began = machine_now(), .limit = limit};
}

double watch_seconds(const reading_watch *w)
{
    return machine_now() - w->began;
}

static bool is_up(void *data)
{
    const reading_watch *w = data;
    return signals_raised() || watch_seconds(w) >= w->limit;
}

stop_test watch_stop(reading_watch *w)
{
    return (stop_test){.wanted = is_up, .data = w};
}

bool watch_relay(reading_watch *w, int code, const char *message, const char *file, failure *f)
{
    /* Ctrl-C also ends whatever feeds a pipe, so that its text may seem merely cut short. */
    const bool interrupted = signals_raised();
    if (code == IQP_OK || (code != IQP_ERROR_STOPPED && !interrupted))
        return relay(code == IQP_OK, message, NULL, f);
    w->stopped = true;
    w->reason = interrupted ? IQP_STATUS_INTERRUPTED : IQP_STATUS_TIME_LIMIT;
    return fail(f, file, "%s while reading", interrupted ? "interrupted" : "the time limit passed");
}
