#include "cli/commands/batch/workers.h"

#include "cli/system/heap.h"
#include "cli/system/signals.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static sigset_t child_signal(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGCHLD);
    return set;
}

bool workers_open(workers *w, const settings *s, const input_list *inputs, size_t waiting,
                  failure *f)
{
    const int size = waiting > 0 && waiting < (size_t)s->jobs ? (int)waiting : s->jobs;
    *w = (workers){.settings = s,
                   .inputs = inputs,
                   .size = size,
                   .threads = (int)fmax(settings_number(s, "threads") / size, 1)};
    w->slots = mmap(NULL, size * sizeof *w->slots, PROT_READ | PROT_WRITE,
                    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (w->slots == MAP_FAILED)
        return fail_memory(f, NULL);
    /* Blocked, SIGCHLD stays pending until workers_wait takes it; ignored, it would lose the
     * status.
     */
    const sigset_t set = child_signal();
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &set, &w->old_mask);
    return true;
}

static worker_slot *slot_of(const workers *w, pid_t process)
{
    for (int k = 0; k < w->size; k++)
        if (w->slots[k].process == process)
            return &w->slots[k];
    return NULL;
}

bool workers_start(workers *w, size_t index)
{
    worker_slot *slot = slot_of(w, 0);
    const input *in = &w->inputs->items[index];
    const pid_t parent = getpid();
    worker_prepare(&slot->report, in);
    const pid_t process = fork();
    if (process < 0)
        return false;
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        heap_prepare();
        if (getppid() == parent) /* else it died before that request */
            worker_run(&slot->report, w->inputs, in, w->settings, w->threads);
        _exit(0);
    }
    slot->process = process;
    slot->index = index;
    w->running++;
    return true;
}

static void explain_death(worker_report *report, const char *path, int status)
{
    const int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    failure *f = &report->error;
    if (number == SIGINT || number == SIGTERM) {
        report->row.status = "interrupted";
        return;
    }
    if (number == SIGALRM)
        fail(f, path, "killed, long after its time limit");
    else if (number == SIGKILL)
        fail(f, path, "killed, perhaps for lack of memory");
    else if (number)
        fail(f, path, "ended by signal %d (%s)", number, strsignal(number));
    else
        fail(f, path, "ended without a result, with exit status %d", WEXITSTATUS(status));
    worker_mark_failed(report);
}

static worker_slot *reap(workers *w)
{
    int status;
    const pid_t process = waitpid(-1, &status, WNOHANG);
    worker_slot *slot = process > 0 ? slot_of(w, process) : NULL;
    if (!slot)
        return NULL;
    if (!slot->report.complete)
        explain_death(&slot->report, w->inputs->items[slot->index].path, status);
    slot->process = 0;
    w->running--;
    return slot;
}

worker_slot *workers_wait(workers *w)
{
    worker_slot *slot = reap(w);
    if (slot)
        return slot;
    const sigset_t set = child_signal();
    sigtimedwait(&set, NULL, &(struct timespec){.tv_nsec = 100000000});
    return reap(w);
}

void workers_interrupt(const workers *w)
{
    for (int k = 0; k < w->size; k++)
        if (w->slots[k].process)
            kill(w->slots[k].process, signals_heeded());
}

void workers_close(workers *w)
{
    for (int k = 0; k < w->size; k++)
        if (w->slots[k].process && kill(w->slots[k].process, SIGKILL) == 0)
            waitpid(w->slots[k].process, NULL, 0);
    munmap(w->slots, w->size * sizeof *w->slots);
    sigprocmask(SIG_SETMASK, &w->old_mask, NULL);
}
