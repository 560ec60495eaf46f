#include "core/base/aside.h"

#include <pthread.h>
#include <time.h>

enum { MILLISECOND = 1000000, SECOND = 1000 * MILLISECOND }; /* in nanoseconds */

typedef struct {
    void (*task)(void *data);
    void *data;
} request;

static void *serve(void *data)
{
    const request *asked = data;
    asked->task(asked->data);
    return NULL;
}

bool run_aside(context *c, void (*task)(void *data), void *data, atomic_bool *stop)
{
    request asked = {task, data};
    pthread_t thread;
    if (pthread_create(&thread, NULL, serve, &asked) != 0)
        return false;
    while (!context_stopped(c)) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += (long)POLL_MILLISECONDS * MILLISECOND;
        until.tv_sec += until.tv_nsec / SECOND;
        until.tv_nsec %= SECOND;
        if (pthread_timedjoin_np(thread, NULL, &until) == 0)
            return true;
    }
    atomic_store(stop, true);
    pthread_join(thread, NULL);
    return true;
}
