/* What every part of a solve shares: memory, the clock and the options. One for each thread.
 *
 * All working memory belongs to the context. A failed allocation does not return: it unwinds to
 * context_run, which frees everything and reports the failure, so numerical code carries no
 * error paths. Whoever holds another resource (a thread, a GLPK object) must not allocate. */
#ifndef CORE_BASE_CONTEXT_H
#define CORE_BASE_CONTEXT_H

#include "core/base/pool.h"
#include "core/data/options.h"

#include <setjmp.h>
#include <stddef.h>

/* A wait for a thread or a child looks for a stop this often: too soon for a user to notice. */
enum { POLL_MILLISECONDS = 5 };

typedef struct memory_chunk memory_chunk;

typedef struct {
    const solve_options *options;
    memory_chunk *newest;
    uint64_t chunks_made;
    bool pooling; /* new chunks come from the pool, and not from malloc */
    pool pool;
    jmp_buf out_of_memory;

    double began, deadline, phase_began, progress_due;
    double work, work_limit; /* nominal seconds */
    solve_phase phase;
    double phase_seconds[PHASE_COUNT];
    bool stopped, extended;
    iqp_status stop_reason; /* once stopped */
    int64_t iterations;     /* for progress reports */
    double objective;       /* likewise */
    int64_t nodes;          /* likewise */
    double bound;           /* likewise */
} context;

/* Call task in a fresh context and free its memory. Returns false if memory ran out. */
bool context_run(const solve_options *options, void (*task)(context *c, void *data), void *data);

/* The same, with a fresh clock, in a context that keeps its memory from one call to the next, even
 * after a failure. It is zeroed before the first. */
bool context_continue(context *c, const solve_options *options,
                      void (*task)(context *c, void *data), void *data);
void context_close(context *c);

/* Zeroed memory, aligned as by malloc; never NULL. */
__attribute__((returns_nonnull, malloc)) void *memory_new(context *c, size_t count, size_t size);
/* The same without the zeros. */
__attribute__((returns_nonnull, malloc)) void *memory_raw(context *c, size_t count, size_t size);
__attribute__((returns_nonnull, malloc)) void *memory_copy(context *c, const void *source,
                                                           size_t count, size_t size);
/* Like realloc, but data is not NULL. For memory_release the chunk keeps its age. */
__attribute__((returns_nonnull)) void *memory_resize(context *c, void *data, size_t count,
                                                     size_t size);
void memory_free(context *c, void *data);
/* Not zeroed, and aligned to a cache line. Only memory_release frees them. */
double *aligned_doubles(context *c, size_t count);
/* For memory that a library failed to get. */
_Noreturn void memory_fail(context *c);

#define NEW(c, type, count) ((type *)memory_new(c, count, sizeof(type)))
#define RAW(c, type, count) ((type *)memory_raw(c, count, sizeof(type)))
#define COPY(c, type, source, count) ((type *)memory_copy(c, source, count, sizeof(type)))
#define RESIZE(c, array, count) ((array) = memory_resize(c, array, count, sizeof *(array)))

/* memory_release frees every chunk made since the mark was taken. */
typedef uint64_t memory_mark;
memory_mark memory_now(const context *c);
void memory_release(context *c, memory_mark mark);

double clock_seconds(void);

/* Count work, in nominal seconds: about what it takes on an ordinary machine. The charge that
 * reaches the limit stops the context. So that it is the same charge on every run, neither the
 * amounts nor their order may depend on the clock or on the number of threads. */
static inline void context_charge(context *c, double seconds)
{
    c->work += seconds;
    if (c->work >= c->work_limit && !c->stopped) {
        c->stopped = true;
        c->stop_reason = IQP_STATUS_ITERATION_LIMIT;
    }
}

/* Nominal seconds; 0 after any stop. */
static inline double context_work_left(const context *c)
{
    return c->stopped ? 0 : c->work_limit - c->work;
}

/* True once a limit is reached or an interrupt has come. It reads the clock and reports progress,
 * so call it every millisecond or so, and from the context's own thread. */
bool context_stopped(context *c);

/* Could the clock, a signal or a callback ever stop it? */
bool context_may_stop(const context *c);

/* After a stop, allow a fraction of a second for putting the answer in order. Before one, these
 * two do nothing. */
typedef struct {
    bool granted;
    iqp_status reason;
} extension;
extension context_extend(context *c);
void context_end_extension(context *c, extension r);

/* Charge the time from now on to `phase`. Returns the phase that was left. */
solve_phase context_enter(context *c, solve_phase phase);

#endif
