/* The first solve is cold. Later ones are re-solves, or failing that warm starts of the plan.
 *
 * The context's memory is, from the oldest: the last answer's point, the kept work, and what one
 * solve needs. */
#include "core/api/session.h"

#include "core/api/answer.h"
#include "core/api/export.h"
#include "core/resolve/resolve.h"

#include <stdlib.h>

/* A re-solve may take as much work as a cold interior run would, but at least this much. */
static const double LEAST_SECONDS = 0.02;

/* Beyond this size, the plan's memory is too much to hold on to, and its mallocs cost nothing. */
enum { POOLED_SIZE = 1000 };

/* Each time that the pivots are too slow, they sit out twice as many solves, up to this many. */
enum { LONGEST_REST = 64 };

struct solve_session {
    context c;
    solve_options options; /* of the solve at hand */
    point last;            /* its arrays are NULL before the first solve */
    bool has_last;
    bool convex_on_equalities; /* was the proof of the last minimum */
    double cold_seconds;       /* nominal, of an interior run; 0 if none was planned */
    int rest, resting;         /* solves to sit out: in all, and still */
    bool stocked;              /* the pool has been given memory to spare */
    kept_work kept;
};

typedef struct {
    solve_session *session;
    const qp *p;
    unsigned changes;
    const solve_options *asked;
    solve_result *result;
    const solver *s; /* at work, or NULL */
    int64_t events_told;
} request;

solve_session *session_new(void)
{
    return calloc(1, sizeof(solve_session));
}

void session_forget(solve_session *session)
{
    context_close(&session->c);
    *session = (solve_session){0};
}

void session_free(solve_session *session)
{
    if (session)
        context_close(&session->c);
    free(session);
}

/* A provisional event may yet be replaced by a later one. */
static void tell_events(request *r, bool all)
{
    const trace *log = r->s ? r->s->trace : NULL;
    while (log && r->events_told < log->length - (log->provisional && !all))
        r->asked->traced(r->asked->progress_data, &log->event[r->events_told++],
                         log->fractions.bytes);
}

static void tell_progress(void *data, const solve_progress *now)
{
    request *r = data;
    tell_events(r, false);
    if (r->asked->progress)
        r->asked->progress(r->asked->progress_data, now);
}

/* A minimum is the best start for the next solve, and a point on the way to one is worth going on
 * from. The point of another verdict serves for want of these. */
static void remember(solve_session *session, const solve_result *r, int size)
{
    const bool on_the_way = !has_verdict(r) && r->feasible;
    if (status_is_solved(r->status) || on_the_way ||
        (!session->has_last && has_verdict(r) && r->proof != PROOF_CROSSED_BOUNDS)) {
        point_copy(size, (point){r->value, r->multiplier, r->state}, session->last);
        session->has_last = true;
    }
}

static void deliver(request *r, solver *s)
{
    if (r->session->convex_on_equalities && !needs_the_plan(r->asked))
        retest_convexity_on_equalities(s);
    if (status_is_solved(s->result.status))
        r->session->convex_on_equalities = s->result.proof == PROOF_CONVEX_ON_EQUALITIES;
    if (r->asked->traced)
        tell_events(r, true);
    export_result(s, r->result);
    remember(r->session, &s->result, r->p->n + r->p->m);
}

/* `log` has what a re-solve tried before, or is NULL. */
static void solve_by_plan(context *c, request *r, trace *log)
{
    const memory_mark mark = memory_now(c);
    c->pooling &= r->p->n + r->p->m <= POOLED_SIZE;
    solver *s = solver_new(c, r->p);
    s->trace = log ? log : trace_new(c);
    r->s = s;
    find_answer(s);
    if (s->cold_seconds > 0)
        r->session->cold_seconds = s->cold_seconds;
    deliver(r, s);
    memory_release(c, mark);
}

static void solve_again(context *c, request *r)
{
    solve_session *session = r->session;
    const double cold = session->cold_seconds;
    resolution again;
    again.kept = &session->kept;
    again.from = session->options.warm;
    again.seconds = cold > 0 ? larger(cold, LEAST_SECONDS) : INFINITY;
    again.s.trace = NULL;
    r->s = &again.s;
    resolve(c, &again, r->p);
    if (again.outcome == RESOLVE_ANSWERED) {
        complete_answer(&again.s);
        deliver(r, &again.s);
    } else {
        solve_by_plan(c, r, again.s.trace);
    }
    r->s = NULL;
    resolve_end(c, &again);
    const bool too_slow = again.outcome == RESOLVE_TOO_SLOW;
    session->rest = too_slow ? smaller_int(2 * session->rest + 1, LONGEST_REST) : 0;
    session->resting = session->rest;
}

static bool sides_cross(const qp *p)
{
    int crossed = 0;
    for (int k = 0; k < p->n + p->m; k++)
        crossed += p->lower[k] > p->upper[k];
    return crossed > 0;
}

static void solve(context *c, void *data)
{
    request *r = data;
    solve_session *session = r->session;
    solve_options *o = &session->options;
    if (!session->last.value)
        session->last = point_raw(c, r->p->n + r->p->m);
    const bool again = c->pooling = session->has_last && !o->textbook;
    const bool crossed = again && sides_cross(r->p);
    const bool by_plan = !again || needs_the_plan(o) || session->resting > 0;
    if (session->has_last)
        kept_note_changes(c, &session->kept, r->changes);
    if (o->warm || by_plan)
        kept_lose_place(c, &session->kept);
    const point last = session->last;
    const user_point from = {last.value, last.multiplier, last.state, NULL};
    if (again && !o->warm)
        o->warm = &from;
    o->without_glpk = again && r->changes < part_set(PART_ROWS);
    session->resting -= session->resting > 0;
    if (by_plan || crossed)
        solve_by_plan(c, r, NULL);
    else
        solve_again(c, r);
    if (again && !session->stocked)
        pool_stock_up(&c->pool);
    session->stocked |= again;
    o->warm = NULL;
}

bool session_solve(solve_session *session, const qp *p, unsigned changes,
                   const solve_options *options, solve_result *result)
{
    if (changes & part_set(PART_WHOLE))
        session_forget(session);
    request r = {session, p, changes, options, result, .s = NULL};
    session->options = *options;
    if (options->traced) {
        session->options.progress = tell_progress;
        session->options.progress_data = &r;
    }
    if (context_continue(&session->c, &session->options, solve, &r))
        return true;
    session_forget(session);
    return false;
}
