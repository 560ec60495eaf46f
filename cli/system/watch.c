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

/* Did reading fail for a stop? Then that is the failure. */
static bool explains(reading_watch *w, bool stopped, const char *file, failure *f)
{
    /* Ctrl-C also ends whatever feeds a pipe, so that its text may seem merely cut short. */
    const bool interrupted = signals_raised();
    if (!stopped && !interrupted)
        return false;
    w->stopped = true;
    w->reason = interrupted ? IQP_STATUS_INTERRUPTED : IQP_STATUS_TIME_LIMIT;
    fail(f, file, "%s while reading", interrupted ? "interrupted" : "the time limit passed");
    return true;
}

bool watch_relay(reading_watch *w, bool read, const io_log *d, const char *file, failure *f)
{
    return (read || !explains(w, d->stopped, file, f)) && relay(read, d, file, f);
}

bool watch_relay_message(reading_watch *w, int code, const char *message, const char *file,
                         failure *f)
{
    return (code == IQP_OK || !explains(w, code == IQP_ERROR_STOPPED, file, f)) &&
           relay_message(code == IQP_OK, message, NULL, f);
}
