#include "core/start/vertex.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"

#include <glpk.h>
#include <limits.h>

/* Milliseconds between the progress lines in which GLPK lets us look at the clock. */
enum { HEARTBEAT = 50 };

/* With more columns a row than this, the primal method finds a vertex sooner than the dual. */
static const double WIDE = 2.5;

typedef struct {
    tableau *t;
    phase1_method method;
    int most, iterations;
    int code;   /* from glp_simplex */
    int *index; /* m + 1, as GLPK counts from 1 */
    double *value;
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
    if (context_stopped(run->t->c))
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
    const model *M = run->t->M;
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

static void read_basis(tableau *t, glp_prob *lp)
{
    for (int k = 0; k < t->size; k++) {
        const int status =
            k < t->n ? glp_get_col_stat(lp, k + 1) : glp_get_row_stat(lp, k - t->n + 1);
        if (status == GLP_BS)
            t->state[k] = IQP_INACTIVE;
        else if (status == GLP_NF)
            t->state[k] = IQP_TEMPORARY;
        else
            t->state[k] = tableau_state_at(t, k, status == GLP_NU);
    }
}

static void simplex(phase1 *run)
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
        settings.meth = run->t->n > WIDE * run->t->M->m ? GLP_PRIMAL : GLP_DUALP;
    }
    run->code = glp_simplex(lp, &settings);
    run->iterations = glp_get_it_cnt(lp);
    if (run->code == 0 || run->code == GLP_EITLIM)
        read_basis(run->t, lp);
}

static void guarded_simplex(phase1 *run)
{
    if (glp_init_env() > 1)
        return;
    if (setjmp(run->escape) == 0) {
        glp_term_hook(on_output, run);
        glp_error_hook(on_error, run);
        simplex(run);
    }
    glp_free_env();
}

vertex_outcome find_vertex(tableau *t, phase1_method method, int64_t most, int64_t *iterations)
{
    tableau_standard_basis(t);
    if (method == PHASE1_NONE || iqp_entries(&t->M->A) == 0)
        return VERTEX_ANSWERED;
    context *c = t->c;
    const iqp_phase phase = context_enter(c, IQP_PHASE_VERTEX);
    const memory_mark mark = memory_now(c);
    /* GLPK can stall; the repair then goes on from its last basis. */
    const int64_t patience = 20 * (int64_t)t->size + 1000,
                  limit = most < patience ? most : patience;
    phase1 run = {.t = t,
                  .method = method,
                  .code = GLP_EFAIL,
                  .most = limit < INT_MAX ? (int)limit : INT_MAX};
    run.index = RAW(c, int, t->M->m + 1);
    run.value = RAW(c, double, t->M->m + 1);
    guarded_simplex(&run);
    *iterations += run.iterations;
    memory_release(c, mark);
    context_enter(c, phase);
    if (run.code == GLP_EITLIM)
        return most < patience ? VERTEX_TOO_SLOW : VERTEX_ANSWERED;
    return run.code == 0 ? VERTEX_ANSWERED : VERTEX_FAILED;
}
