#include "core/start/vertex.h"

#include "core/base/aside.h"
#include "core/base/child.h"
#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/safeguard/dual_pivots.h"
#include "core/start/sides.h"
#include "core/verify/residuals.h"

#include <glpk.h>
#include <limits.h>
#include <string.h>

/* Milliseconds between the progress lines in which GLPK lets us look at the clock. */
enum { HEARTBEAT = 50 };

/* One of GLPK's iterations costs about this much work for each constraint, and for each entry. */
static const double GLPK_WORK = 8, GLPK_ENTRY_WORK = 2;

/* With more columns a row than this, the primal method finds a vertex sooner than the dual. */
static const double WIDE = 2.5;

/* With more rows times entries, one of GLPK's factorizations may outlast a time limit, so it runs
 * in a child process. */
static const double IN_PROCESS = 2e8;

/* With fewer than MANY_ROWS, GLPK is quick anyway. */
enum { FEW_EQUALITIES = 4, MANY_ROWS = 20 };

/* Of a scaled entry that a crash may pivot on. A small one would throw its variable far away, and
 * make the first basis nearly singular. */
static const double LEAST_PIVOT = 0.1;

typedef struct {
    int code; /* from glp_simplex */
    int iterations;
    constraint_state state[];
} phase1_answer;

typedef struct {
    const model *M;
    context *polled;              /* or NULL */
    const constraint_state *side; /* n: where a crash is to leave each nonbasic variable */
    atomic_bool stop;             /* for a run on a thread of its own */
    phase1_method method;
    int most;
    int *index; /* m + 1, as GLPK counts from 1 */
    double *value;
    phase1_answer *answer;
    jmp_buf escape;
} phase1;

/* GLPK aborts on errors unless its hook never returns. */
static void on_error(void *data)
{
    longjmp(((phase1 *)data)->escape, 1);
}

/* Swallows all output. GLPK has no other callback, so this is also where a stop is noticed. */
static int on_output(void *data, const char *text)
{
    phase1 *run = data;
    (void)text;
    if (run->polled ? context_stopped(run->polled) : atomic_load(&run->stop))
        longjmp(run->escape, 1);
    return 1;
}

static int bound_type(double lower, double upper)
{
    if (isinf(lower))
        return isinf(upper) ? GLP_FR : GLP_UP;
    return isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
}

static glp_prob *load(const phase1 *run)
{
    const model *M = run->M;
    glp_prob *lp = glp_create_prob();
    glp_add_rows(lp, M->m);
    glp_add_cols(lp, M->n);
    for (int k = 0; k < M->n + M->m; k++) {
        const int type = bound_type(M->lower[k], M->upper[k]);
        if (k < M->n)
            glp_set_col_bnds(lp, k + 1, type, M->lower[k], M->upper[k]);
        else
            glp_set_row_bnds(lp, k - M->n + 1, type, M->lower[k], M->upper[k]);
    }
    for (int j = 0; j < M->n; j++) {
        int length = 0;
        for (int e = M->A.start[j]; e < M->A.start[j + 1]; e++) {
            run->index[++length] = M->A.index[e] + 1;
            run->value[length] = M->A.value[e];
        }
        glp_set_mat_col(lp, j + 1, length, run->index, run->value);
    }
    return lp;
}

static void read_basis(const model *M, glp_prob *lp, constraint_state *state)
{
    for (int k = 0; k < M->n + M->m; k++) {
        const int status =
            k < M->n ? glp_get_col_stat(lp, k + 1) : glp_get_row_stat(lp, k - M->n + 1);
        if (status == GLP_BS)
            state[k] = STATE_INACTIVE;
        else if (status == GLP_NF)
            state[k] = STATE_TEMPORARY;
        else
            state[k] = model_state_at(M, k, status == GLP_NU);
    }
}

static void simplex(const phase1 *run)
{
    glp_prob *lp = load(run);
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_ON;
    settings.out_frq = settings.out_dly = HEARTBEAT;
    settings.shift = GLP_OFF; /* shifting large bounds to 0 loses digits */
    settings.it_lim = run->most;
    if (run->method == PHASE1_CRASHED) {
        glp_adv_basis(lp, 0);
        for (int j = 0; j < run->M->n; j++)
            if (glp_get_col_stat(lp, j + 1) != GLP_BS)
                glp_set_col_stat(lp, j + 1, run->side[j] == STATE_UPPER ? GLP_NU : GLP_NL);
        settings.meth = run->M->n > WIDE * run->M->m ? GLP_PRIMAL : GLP_DUALP;
    }
    const int code = glp_simplex(lp, &settings);
    read_basis(run->M, lp, run->answer->state);
    run->answer->iterations = glp_get_it_cnt(lp);
    run->answer->code = code;
}

/* Returns false if this thread has a GLPK environment already, or no memory for one. An error can
 * be survived only by freeing the environment, with every object in it. */
static bool guarded_simplex(void *data)
{
    phase1 *const run = data;
    if (glp_init_env() != 0)
        return false;
    if (setjmp(run->escape) == 0) {
        glp_term_hook(on_output, run);
        glp_error_hook(on_error, run);
        simplex(run);
    }
    glp_free_env();
    return true;
}

static void simplex_aside(void *data)
{
    guarded_simplex(data);
}

static void run_in_process(context *c, phase1 *run)
{
    /* A guest's callback must not meet our environment, since it may use GLPK itself. But a run
     * that ends before the first heartbeat is polled only here, and so is spared a thread. */
    const bool brief =
        1000 * phase1_iteration_work(run->M) / WORK_PER_SECOND * run->most < HEARTBEAT;
    run->polled = c->options->guest && c->options->progress ? NULL : c;
    if ((run->polled || (brief && !context_stopped(c))) && guarded_simplex(run))
        return;
    run->polled = NULL;
    run_aside(c, simplex_aside, run, &run->stop);
}

static bool is_slow_to_factor(const model *M)
{
    return (double)M->m * sparse_entries(&M->A) > IN_PROCESS;
}

/* A guest has no child to stop, and needs a GLPK that keeps its threads apart. */
static bool may_ask_glpk(const context *c, const model *M)
{
    if (c->options->without_glpk)
        return false;
    return !c->options->guest ||
           (glp_config("TLS") && !(is_slow_to_factor(M) && context_may_stop(c)));
}

double phase1_iteration_work(const model *M)
{
    return GLPK_WORK * (M->n + M->m + 1) + GLPK_ENTRY_WORK * sparse_entries(&M->A);
}

static phase1_answer *ask_glpk(const tableau *t, const model *M, phase1_method method, int most)
{
    context *c = t->c;
    /* GLPK cannot be charged as it goes, so it gets the iterations that just pass the limit. */
    const double each = phase1_iteration_work(M) / WORK_PER_SECOND;
    most = (int)smaller(most, context_work_left(c) / each + 2);
    const size_t bytes = sizeof(phase1_answer) + (M->n + M->m) * sizeof(constraint_state);
    phase1 run = {.M = M, .side = t->state, .method = method, .most = most};
    run.answer = memory_new(c, 1, bytes);
    run.index = RAW(c, int, M->m + 1);
    run.value = RAW(c, double, M->m + 1);
    run.answer->code = GLP_EFAIL;
    const child_outcome child = is_slow_to_factor(M)
                                    ? run_in_child(c, guarded_simplex, &run, run.answer, bytes)
                                    : CHILD_NOT_STARTED;
    if (child == CHILD_NOT_STARTED)
        run_in_process(c, &run);
    else if (child == CHILD_FAILED)
        run.answer->code = GLP_EFAIL;
    context_charge(c, each * run.answer->iterations);
    return run.answer;
}

/* Let a variable that is in row i alone put that row on its nearer side. Returns whether one can.
 */
static bool absorb_by_singleton(tableau *t, const model *sides, const double *value, int i)
{
    const int k = t->n + i;
    const bool upper = value[k] > sides->upper[k];
    const double lacking = (upper ? sides->upper[k] : sides->lower[k]) - value[k];
    const sparse_matrix *At = &sides->At;
    for (int e = At->start[i]; e < At->start[i + 1]; e++) {
        const int j = At->index[e];
        const double x = value[j] + lacking / At->value[e];
        if (sparse_length(&sides->A, j) == 1 && fabs(At->value[e]) >= LEAST_PIVOT &&
            t->state[j] != STATE_FIXED && x >= sides->lower[j] && x <= sides->upper[j]) {
            tableau_set_state(t, j, STATE_INACTIVE);
            tableau_set_state(t, k, model_state_at(t->M, k, upper));
            return true;
        }
    }
    return false;
}

/* Is the standard basis feasible or, with `crash`, made so by variables that are in one row each?
 * GLPK would have nothing to do, unless many equalities are inactive: its own crash activates those
 * sooner than pivots of length 0 would. If not, the states may be left changed. */
static bool is_vertex_already(tableau *t, const model *sides, bool crash)
{
    double *value = t->work.residual;
    for (int j = 0; j < t->n; j++)
        value[j] = t->state[j] == STATE_TEMPORARY ? 0
                   : t->state[j] == STATE_UPPER   ? sides->upper[j]
                                                  : sides->lower[j];
    constraint_values(&sides->A, value, value, NULL);
    int equalities = 0;
    for (int k = t->n; k < t->size; k++) {
        if (value[k] >= sides->lower[k] && value[k] <= sides->upper[k])
            equalities += sides->lower[k] == sides->upper[k];
        else if (!crash || !absorb_by_singleton(t, sides, value, k - t->n))
            return false;
    }
    return equalities <= FEW_EQUALITIES;
}

/* Where there is a free variable for each row, those can put every row on a side. On dense data
 * GLPK would take a costly iteration for each row to find that out. Returns whether the tableau
 * has been started at such a vertex. */
static bool absorb_rows(tableau *t, const model *sides)
{
    if (t->F->kind != FACTORS_DENSE || count_free_variables(sides) < sides->m)
        return false;
    tableau_standard_basis(t, sides);
    int wanted = 0;
    for (int k = t->n; k < t->size; k++)
        if (isfinite(sides->lower[k]) || isfinite(sides->upper[k])) {
            const bool upper = fabs(sides->upper[k]) < fabs(sides->lower[k]);
            tableau_set_state(t, k, model_state_at(t->M, k, upper));
            wanted++;
        }
    for (int j = 0; j < t->n && wanted > 0; j++)
        if (t->state[j] == STATE_TEMPORARY) {
            tableau_set_state(t, j, STATE_INACTIVE);
            wanted--;
        }
    return tableau_start(t, BASIS_GUESSED) && t->active == t->n && most_violated(t) == NONE;
}

static vertex_outcome found_at_once(const tableau *t, vertex_outcome found)
{
    trace_phase1(watch_of(t)->log, t->M, t->state, NONE, true);
    return found;
}

vertex_outcome find_vertex(tableau *t, const model *sides, phase1_method method, int64_t most)
{
    context *c = t->c;
    const bool crash = method == PHASE1_CRASHED && sides->m >= MANY_ROWS;
    tableau_standard_basis(t, sides);
    if (sparse_entries(&t->M->A) == 0 || is_vertex_already(t, sides, crash))
        return found_at_once(t, VERTEX_ANSWERED);
    if (crash && absorb_rows(t, sides))
        return found_at_once(t, VERTEX_STARTED);
    tableau_standard_basis(t, sides);
    if (method == PHASE1_CRASHED && t->convex && choose_sides(t, sides) &&
        is_vertex_already(t, sides, false))
        return found_at_once(t, VERTEX_ANSWERED);
    if (most == 0)
        return VERTEX_TOO_SLOW;
    if (!may_ask_glpk(c, sides))
        return VERTEX_FAILED;
    const solve_phase phase = context_enter(c, PHASE_VERTEX);
    const memory_mark mark = memory_now(c);
    /* GLPK can stall; dual pivots then go on from its last basis. */
    const int patience = (int)smaller((double)feasibility_patience(t), INT_MAX);
    phase1_answer *answer = ask_glpk(t, sides, method, most < patience ? (int)most : patience);
    const int code = answer->code;
    if (code == 0 || code == GLP_EITLIM)
        tableau_set_point(t, (point){.state = answer->state});
    trace_phase1(watch_of(t)->log, t->M, t->state, answer->iterations, code == 0);
    memory_release(c, mark);
    context_enter(c, phase);
    if (code == GLP_EITLIM)
        return most < patience ? VERTEX_TOO_SLOW : VERTEX_ANSWERED;
    return code == 0 ? VERTEX_ANSWERED : VERTEX_FAILED;
}
