#include "tests/support/client.h"

#include "tests/support/checker.h"
#include "tests/support/once.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Far above the tolerance of two verdicts, and far below the effect of any change. */
#define TOL_SAME_OBJECTIVE 1e-7

#define SURELY(call)                                                                               \
    (code = (call), code == IQP_OK || (code == IQP_ERROR_MEMORY && (call) == IQP_OK))

bool client_open(client *c)
{
    *c = (client){0};
    for (int tries = 0; tries < 2; tries++) {
        c->problem = c->problem ? c->problem : iqp_problem_new();
        c->options = c->options ? c->options : iqp_options_new();
        c->solver = c->solver ? c->solver : iqp_solver_new();
        c->result = c->result ? c->result : iqp_result_new();
    }
    return c->problem && c->options && c->solver && c->result;
}

void client_close(const client *c)
{
    iqp_problem_delete(c->problem); /* first, though the others remember it */
    iqp_options_delete(c->options);
    iqp_solver_delete(c->solver);
    iqp_result_delete(c->result);
}

bool client_set_options(const client *c, const solve_options *like)
{
    static const char *const pricing[] = {"auto", "most-negative", "last"};
    static const char *const trace[] = {"none", "brief", "all"};
    const char *factors = like->factors ? factors_name(like->factors) : "auto";
    const char *start = like->start ? start_name(like->start) : "auto";
    return !(iqp_options_set_text(c->options, "pricing", pricing[like->pricing]) ||
             iqp_options_set_text(c->options, "trace", trace[like->trace]) ||
             iqp_options_set_text(c->options, "factors", factors) ||
             iqp_options_set_text(c->options, "start", start) ||
             iqp_options_set_number(c->options, "presolve", like->presolve) ||
             iqp_options_set_number(c->options, "exact", like->exact) ||
             iqp_options_set_number(c->options, "starts", like->search_starts) ||
             iqp_options_set_number(c->options, "time_limit", like->time_limit));
}

static bool differ(const double *a, const double *b, int count)
{
    bool any = false;
    for (int k = 0; k < count; k++)
        any |= a[k] != b[k];
    return any;
}

bool client_set_problem(const client *c, const qp *p)
{
    iqp_problem *q = c->problem;
    const int n = p->n, size = n + p->m;
    int code;
    if ((iqp_problem_variables(q) != n || iqp_problem_rows(q) != p->m) &&
        !SURELY(iqp_problem_reset(q, n, p->m)))
        return false;
    const sparse_matrix *G = &p->G, *A = &p->A;
    return SURELY(iqp_problem_set_sense(q, p->maximize ? IQP_MAXIMIZE : IQP_MINIMIZE)) &&
           SURELY(iqp_problem_set_sparse(q, IQP_MATRIX_G, n, n, G->start, G->index, G->value)) &&
           SURELY(iqp_problem_set_sparse(q, IQP_MATRIX_A, p->m, n, A->start, A->index, A->value)) &&
           (iqp_problem_constant(q) == p->c0 || SURELY(iqp_problem_set_constant(q, p->c0))) &&
           (!differ(iqp_problem_costs(q), p->g, n) ||
            SURELY(iqp_problem_set_costs(q, 0, n, p->g))) &&
           (!differ(iqp_problem_lower(q), p->lower, size) ||
            SURELY(iqp_problem_set_bounds(q, 0, size, p->lower, NULL))) &&
           (!differ(iqp_problem_upper(q), p->upper, size) ||
            SURELY(iqp_problem_set_bounds(q, 0, size, NULL, p->upper)));
}

bool client_solve(const client *c)
{
    int code;
    return SURELY(iqp_solver_solve(c->solver, c->problem, c->options, c->result));
}

static int near_zero(random_stream *r, int reach)
{
    return random_below(r, 2 * reach + 1) - reach;
}

static void change_tiny_sides(tiny *y, random_stream *r)
{
    const int k = random_below(r, y->n + y->m), how = random_below(r, 8);
    const int centre = tiny_value(y, k, y->anchor) + near_zero(r, 1);
    const int below = centre - random_below(r, 3), above = centre + random_below(r, 3);
    y->lower[k] = how == 0 ? -TINY_OPEN : how == 1 ? y->lower[k] : how == 2 ? centre : below;
    y->upper[k] = how == 3 ? TINY_OPEN : how == 4 ? y->upper[k] : how == 2 ? centre : above;
}

static void change_tiny_matrices(tiny *y, random_stream *r)
{
    const int i = random_below(r, y->n), j = random_below(r, y->n), how = random_below(r, 5);
    if (how == 0)
        y->maximize = !y->maximize;
    else if (how <= 2 || y->m == 0)
        y->G[j][i] = y->G[i][j] = near_zero(r, 3);
    else
        y->A[random_below(r, y->m)][j] = near_zero(r, 3);
}

void change_tiny(trial *t, bool matrices)
{
    tiny *y = &t->tiny;
    random_stream *r = &t->random;
    for (int changes = random_below(r, 4); changes > 0; changes--) {
        const int how = random_below(r, matrices ? 8 : 7);
        if (how == 0)
            y->c0 = near_zero(r, 3);
        else if (how <= 3)
            y->g[random_below(r, y->n)] = near_zero(r, 6);
        else if (how <= 6)
            change_tiny_sides(y, r);
        else
            change_tiny_matrices(y, r);
    }
    t->truth = oracle_solve(y);
    qp_free(&t->problem);
    t->problem = disguise_problem(&t->disguise, y);
}

void change_planted(trial *t, bool matrices)
{
    qp *p = &t->problem;
    random_stream *r = &t->random;
    const double reach = exp2(-random_below(r, 12));
    const int how = random_below(r, matrices ? 5 : 3);
    for (int j = 0; j < p->n && how != 0; j++)
        p->g[j] += reach * (random_unit(r) - 0.5) * (1 + fabs(p->g[j]));
    for (int k = 0; k < p->n + p->m && how != 1; k++) {
        const double shift = reach * (random_unit(r) - 0.5) / 4;
        p->lower[k] += shift;
        p->upper[k] += shift;
    }
    for (int e = 0; e < sparse_entries(&p->A) && how == 3; e++)
        p->A.value[e] *= 1 + reach * (random_unit(r) - 0.5) / 4;
    for (int j = 0; j < p->n && how == 4; j++)
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            p->G.value[e] += p->G.index[e] == j ? reach * random_unit(r) : 0;
}

const char *client_tiny_fault(const client *c, const trial *t)
{
    trial judged = *t;
    judged.result = c->result->data;
    return trial_fault(&judged);
}

static bool is_local(iqp_status status)
{
    return status == IQP_STATUS_LOCAL_OPTIMUM || status == IQP_STATUS_STATIONARY;
}

/* Two local methods may end at different minima, and only one of them may meet a ray. */
static const char *disagreement(const solve_result *a, const solve_result *b)
{
    if (!status_is_verdict(a->status))
        return "the re-solve has no verdict";
    if (!status_is_verdict(b->status) || (is_local(a->status) && is_local(b->status)) ||
        (a->status == IQP_STATUS_UNBOUNDED && is_local(b->status)) ||
        (b->status == IQP_STATUS_UNBOUNDED && is_local(a->status)))
        return NULL;
    if (a->status != b->status)
        return "a cold solve has another status";
    const double apart = fabs(a->objective - b->objective) / fmax(1, fabs(b->objective));
    return a->status == IQP_STATUS_OPTIMAL && !(apart <= TOL_SAME_OBJECTIVE)
               ? "a cold solve has another optimum"
               : NULL;
}

const char *client_cold_fault(const client *c, const trial *t)
{
    const solve_options usual = default_options();
    solve_result cold;
    if (!solve_once(&t->problem, &usual, &cold))
        abort();
    const char *fault = checker_fault(&t->problem, &c->result->data, t->options.tolerance);
    fault = fault ? fault : disagreement(&c->result->data, &cold);
    solve_result_free(&cold);
    return fault;
}

static bool set_random_states(const client *c, trial *t)
{
    const int size = t->problem.n + t->problem.m;
    int *states = malloc(size * sizeof *states);
    if (!states)
        abort();
    for (int k = 0; k < size; k++)
        states[k] = random_below(&t->random, 2) ? IQP_STATE_INACTIVE : random_below(&t->random, 4);
    const int code = iqp_solver_set_point(c->solver, c->problem, NULL, NULL, states);
    free(states);
    return code == IQP_OK;
}

static const char *take_step(const client *c, trial *t, bool is_planted)
{
    if (!client_set_problem(c, &t->problem) ||
        (random_below(&t->random, 12) == 0 && !set_random_states(c, t)) || !client_solve(c))
        return "a call failed";
    const char *fault = is_planted ? NULL : client_tiny_fault(c, t);
    return fault ? fault : client_cold_fault(c, t);
}

const char *follow_changes(trial *t, bool is_planted, int steps)
{
    client c;
    const char *fault = client_open(&c) && client_set_options(&c, &t->options)
                            ? take_step(&c, t, is_planted)
                            : "a call failed";
    for (int step = 1; step < steps && !fault; step++) {
        (is_planted ? change_planted : change_tiny)(t, true);
        fault = take_step(&c, t, is_planted);
    }
    client_close(&c);
    return fault;
}
