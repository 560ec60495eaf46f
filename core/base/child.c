#include "core/base/child.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* The child prints nothing and does not outlive its parent. */
static void detach(int pipe_end)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (stream != pipe_end)
            close(stream);
}

static void send_all(int pipe_end, const char *bytes, size_t left)
{
    for (ssize_t sent; left > 0 && (sent = write(pipe_end, bytes, left)) > 0; left -= sent)
        bytes += sent;
}

static bool receive_all(context *c, int pipe_end, char *bytes, size_t left)
{
    while (left > 0 && !context_stopped(c)) {
        if (poll(&(struct pollfd){.fd = pipe_end, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        const ssize_t got = read(pipe_end, bytes, left);
        if (got <= 0)
            break;
        bytes += got;
        left -= got;
    }
    return left == 0;
}

child_outcome run_in_child(context *c, bool (*task)(void *data), void *data, void *answer,
                           size_t bytes)
{
    int ends[2];
    if (c->options->guest || pipe(ends) != 0)
        return CHILD_NOT_STARTED;
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        detach(ends[1]);
        if (task(data))
            send_all(ends[1], answer, bytes);
        _exit(0);
    }
    close(ends[1]);
    const bool answered = child > 0 && receive_all(c, ends[0], answer, bytes);
    close(ends[0]);
    if (child < 0)
        return CHILD_NOT_STARTED;
    if (c->stopped)
        kill(child, SIGKILL);
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return answered ? CHILD_ANSWERED : CHILD_FAILED;
}
