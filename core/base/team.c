#include "core/base/team.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

/* A wait spins for about as long as a call of the scheduler would take. The stacks are small, so
 * that a team fits under a limit on address space. */
enum { SPINS_BEFORE_YIELD = 2000, STACK_BYTES = 1 << 20 };

struct team {
    void (*task)(const team_member *me, void *data);
    void *data;
    atomic_int size; /* 0 until every thread that can start has started */
    atomic_int arrived, round;
};

static int await_change(const atomic_int *word, int old)
{
    for (int spins = 0;;) {
        const int now = atomic_load_explicit(word, memory_order_acquire);
        if (now != old)
            return now;
        if (spins < SPINS_BEFORE_YIELD)
            spins++;
        else
            sched_yield();
    }
}

static void *serve(void *member)
{
    team_member *me = member;
    me->size = await_change(&me->team->size, 0);
    me->team->task(me, me->team->data);
    return NULL;
}

void team_run(int threads, void (*task)(const team_member *me, void *data), void *data)
{
    team t = {.task = task, .data = data};
    team_member member[TEAM_LIMIT];
    pthread_t thread[TEAM_LIMIT];
    pthread_attr_t attributes;
    int size = 1;
    if (threads > 1 && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        for (; size < threads && size < TEAM_LIMIT; size++) {
            member[size] = (team_member){.team = &t, .rank = size};
            if (pthread_create(&thread[size], &attributes, serve, &member[size]) != 0)
                break;
        }
        pthread_attr_destroy(&attributes);
    }
    atomic_store_explicit(&t.size, size, memory_order_release);
    task(&(team_member){.team = &t, .size = size}, data);
    for (int rank = 1; rank < size; rank++)
        pthread_join(thread[rank], NULL);
}

void team_wait(const team_member *me)
{
    if (me->size == 1)
        return;
    team *t = me->team;
    const int round = atomic_load(&t->round);
    if (atomic_fetch_add(&t->arrived, 1) + 1 < me->size) {
        await_change(&t->round, round);
    } else {
        atomic_store(&t->arrived, 0);
        atomic_store(&t->round, !round);
    }
}
