#include "core/base/context.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

/* Of x86-64 and of ARM with pages of 4 kB. */
enum { HUGE_PAGE = 2 << 20 };

static const double EXTENSION = 0.3; /* seconds, real or nominal */

/* Chunks form a list in order of age; the data follow the header. */
struct memory_chunk {
    _Alignas(max_align_t) memory_chunk *older;
    memory_chunk *newer;
    uint64_t serial;
    int grade; /* in the pool; 0 if it is from malloc */
};

_Noreturn void memory_fail(context *c)
{
    longjmp(c->out_of_memory, 1);
}

static size_t chunk_bytes(context *c, size_t count, size_t size)
{
    if (count > (PTRDIFF_MAX - sizeof(memory_chunk)) / size)
        memory_fail(c);
    return sizeof(memory_chunk) + count * size;
}

static void *link_chunk(context *c, memory_chunk *chunk)
{
    if (chunk->older)
        chunk->older->newer = chunk;
    if (chunk->newer)
        chunk->newer->older = chunk;
    else
        c->newest = chunk;
    return chunk + 1;
}

/* A chunk this large may be fresh memory, whose page faults would rival its use. */
static void prefer_huge_pages(memory_chunk *chunk, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t skipped = -(uintptr_t)chunk % HUGE_PAGE;
    if (bytes >= 2 * (size_t)HUGE_PAGE)
        madvise((char *)chunk + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

static void *adopt(context *c, size_t bytes)
{
    memory_chunk *chunk = c->pooling ? pool_take(&c->pool, bytes) : malloc(bytes);
    if (!chunk)
        memory_fail(c);
    prefer_huge_pages(chunk, bytes);
    *chunk = (memory_chunk){c->newest, NULL, c->chunks_made++, c->pooling ? pool_grade(bytes) : 0};
    return link_chunk(c, chunk);
}

static void give_back(context *c, memory_chunk *chunk)
{
    if (chunk->grade)
        pool_give(&c->pool, chunk, chunk->grade);
    else
        free(chunk);
}

void *memory_new(context *c, size_t count, size_t size)
{
    return memset(memory_raw(c, count, size), 0, count * size);
}

void *memory_raw(context *c, size_t count, size_t size)
{
    return adopt(c, chunk_bytes(c, count, size));
}

void *memory_copy(context *c, const void *source, size_t count, size_t size)
{
    void *copy = memory_raw(c, count, size);
    if (count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

double *aligned_doubles(context *c, size_t count)
{
    double *start = RAW(c, double, count + CACHE_LINE / sizeof(double));
    return start + -(uintptr_t)start % CACHE_LINE / sizeof(double);
}

void *memory_resize(context *c, void *data, size_t count, size_t size)
{
    memory_chunk *old = (memory_chunk *)data - 1;
    const size_t bytes = chunk_bytes(c, count, size);
    const int grade = old->grade;
    memory_chunk *chunk = grade ? pool_resize(&c->pool, old, grade, bytes) : realloc(old, bytes);
    if (!chunk)
        memory_fail(c);
    if (grade && pool_grade(bytes) > grade)
        chunk->grade = pool_grade(bytes);
    return link_chunk(c, chunk);
}

void memory_free(context *c, void *data)
{
    if (!data)
        return;
    memory_chunk *chunk = (memory_chunk *)data - 1;
    if (chunk->older)
        chunk->older->newer = chunk->newer;
    if (chunk->newer)
        chunk->newer->older = chunk->older;
    else
        c->newest = chunk->older;
    give_back(c, chunk);
}

memory_mark memory_now(const context *c)
{
    return c->chunks_made;
}

void memory_release(context *c, memory_mark mark)
{
    while (c->newest && c->newest->serial >= mark) {
        memory_chunk *chunk = c->newest;
        c->newest = chunk->older;
        give_back(c, chunk);
    }
    if (c->newest)
        c->newest->newer = NULL;
}

/* Apart from context_run, so that the context is no local of the function that calls setjmp. */
static bool attempt(context *c, void (*task)(context *c, void *data), void *data)
{
    if (setjmp(c->out_of_memory))
        return false;
    task(c, data);
    return true;
}

bool context_continue(context *c, const solve_options *options,
                      void (*task)(context *c, void *data), void *data)
{
    c->options = options;
    c->began = c->phase_began = clock_seconds();
    c->deadline = c->began + options->time_limit;
    c->progress_due = c->began + options->progress_interval;
    c->phase = PHASE_PREPARE;
    memset(c->phase_seconds, 0, sizeof c->phase_seconds);
    c->pooling = c->stopped = c->extended = false;
    c->iterations = c->nodes = 0;
    c->objective = c->bound = NAN;
    c->work = 0;
    c->work_limit = options->work_limit;
    context_charge(c, 0);
    return attempt(c, task, data);
}

void context_close(context *c)
{
    memory_release(c, 0);
    pool_empty(&c->pool);
}

bool context_run(const solve_options *options, void (*task)(context *c, void *data), void *data)
{
    context c = {0};
    const bool done = context_continue(&c, options, task, data);
    context_close(&c);
    return done;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool context_may_stop(const context *c)
{
    return isfinite(c->deadline) || c->options->interrupt || c->options->cancelled;
}

static bool is_raised(const atomic_int *flag)
{
    return flag && atomic_load(flag);
}

bool context_stopped(context *c)
{
    if (c->stopped)
        return true;
    const solve_options *o = c->options;
    if (!o->progress && !context_may_stop(c))
        return false;
    const double now = clock_seconds();
    const bool interrupted = !c->extended && (is_raised(o->interrupt) || is_raised(o->cancelled));
    if (interrupted || now >= c->deadline) {
        c->stopped = true;
        c->stop_reason = interrupted ? IQP_STATUS_INTERRUPTED : IQP_STATUS_TIME_LIMIT;
    } else if (o->progress && now >= c->progress_due) {
        c->progress_due = now + o->progress_interval;
        o->progress(o->progress_data, &(solve_progress){c->phase, now - c->began, c->iterations,
                                                        c->objective, c->nodes, c->bound});
    }
    return c->stopped;
}

extension context_extend(context *c)
{
    if (!context_stopped(c))
        return (extension){.granted = false};
    c->stopped = false;
    c->extended = true;
    /* What was stopped by a count must end by a count, or it would not repeat. */
    const bool counted = c->stop_reason == IQP_STATUS_ITERATION_LIMIT;
    c->deadline = fmax(counted ? c->deadline : 0, clock_seconds() + EXTENSION);
    c->work_limit = fmax(counted ? 0 : c->work_limit, c->work + EXTENSION);
    return (extension){true, c->stop_reason};
}

void context_end_extension(context *c, extension r)
{
    if (r.granted) {
        c->stopped = true;
        c->stop_reason = r.reason;
    }
}

solve_phase context_enter(context *c, solve_phase phase)
{
    const solve_phase left = c->phase;
    const double now = clock_seconds();
    c->phase_seconds[left] += now - c->phase_began;
    c->phase_began = now;
    c->phase = phase;
    return left;
}
