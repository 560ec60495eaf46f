/* Fork and join: several threads run one task, each knowing its rank. */
#ifndef CORE_BASE_TEAM_H
#define CORE_BASE_TEAM_H

/* The most threads in a team, so that what each needs fits in a fixed array. */
enum { TEAM_LIMIT = 16 };

typedef struct team team;

typedef struct {
    team *team;
    int rank, size; /* rank 0 is the caller's thread, the only one that may poll the context */
} team_member;

/* Run task on up to `threads` threads, fewer if some cannot start, and wait for them all.
 * The task must not allocate from a context. Starting a thread costs tens of microseconds. */
void team_run(int threads, void (*task)(const team_member *me, void *data), void *data);

/* A barrier. Waiting members spin, so their shares of work should be about equal. */
void team_wait(const team_member *me);

/* Where the share of `rank` begins when `count` items are dealt in runs; rank may be me->size. */
static inline long team_share(const team_member *me, int rank, long count)
{
    return count * rank / me->size;
}

#endif
