#include "core/interior/crossover.h"

#include "core/base/numbers.h"
#include "core/model/tolerances.h"
#include "core/verify/evidence.h"

#include <limits.h>
#include <string.h>

/* A side is settled if a step keeps at least this share of one of t and z, and at most this share
 * of the other. */
static const double KEPT = 0.7, SHED = 0.5;

/* Below this relative gap the steps have little left to give, so every guess is tried. */
static const double LATE_GAP = 1e-11;

/* Relative residuals of the equalities. Refinement ends at the first if it leaves a small share of
 * the tolerance in the gap; the second may be accepted before it is late; above the last, the guess
 * is inconsistent, and a violation is plain before the equalities are fully solved. */
static const double SOLVED = 1e-14, ACCEPTABLE = 1e-11, INCONSISTENT = 1e-7;
static const double SMALL_SHARE = 0.02;

/* Along a ray of an unbounded model, x soon grows until any residual is small beside its terms. */
static const double RUNAWAY = 1e9;

/* Room for a checker that rounds otherwise. */
static const double TOLERANCE_SHARE = 0.9;

/* Proximal terms: the largest delta on an ordinary try; and the rho of every second late try, for
 * when the iteration's own terms have become too small for dependent constraints. */
static const double MOST_DELTA = 1e-11, SAFE_RHO = 1e-8;

/* If refinement stalls, one proximal term falls and the other rises by this factor. */
static const double TILT = 1e3;

/* Plain refinement gives way to a Krylov method when a solve leaves this share of the error. */
static const double SLOW = 0.05, KRYLOV_GOAL = 1e-6;

/* Exchanges go on while each leaves at most this share as many wrong, give or take a few. */
static const double EXCHANGE_PROGRESS = 0.6;
/* The few, early and late. A round costs a factorization, as a step does, so a try that has not
 * succeeded in so many rounds, tilts or refinements waits for a better guess. */
enum { FEW = 2, FEW_WHEN_LATE = 10, MOST_ROUNDS = 8, MOST_TILTS = 2, MOST_REFINEMENTS = 8 };

crossover crossover_new(context *c, const barrier *b, trace *log)
{
    const int size = b->system->size;
    return (crossover){.from = b,
                       .log = log,
                       .state = RAW(c, constraint_state, size),
                       .better = RAW(c, constraint_state, size),
                       .p = RAW(c, double, size),
                       .product = RAW(c, double, size),
                       .residual = RAW(c, double, size),
                       .weight = RAW(c, double, size)};
}

/* Tapia's indicator: at an active side t falls faster than z, whatever their units. */
int crossover_guess(crossover *f)
{
    const barrier *b = f->from;
    const model *M = b->system->M;
    const newton_step *d = &b->step;
    for (int k = 0; k < b->system->size; k++)
        f->state[k] = is_equality(M, k) ? STATE_FIXED : STATE_INACTIVE;
    int doubts = 0;
    for (int i = 0; i < b->sides; i++) {
        const int k = b->owner[i];
        const double t_kept = b->t[i] / (b->t[i] - d->primal_step * d->t[i]);
        const double z_kept = b->z[i] / (b->z[i] - d->dual_step * d->z[i]);
        doubts += larger(t_kept, z_kept) < KEPT || smaller(t_kept, z_kept) > SHED;
        if (t_kept < z_kept &&
            (f->state[k] == STATE_INACTIVE || 2 * b->t[i] < M->upper[k] - M->lower[k]))
            f->state[k] = b->sign[i] > 0 ? STATE_LOWER : STATE_UPPER;
    }
    return doubts;
}

bool crossover_is_late(const crossover *f)
{
    return f->from->sides > 0 && barrier_relative_gap(f->from) < LATE_GAP;
}

static double held_value(const model *M, const constraint_state *state, int k)
{
    return state[k] == STATE_UPPER ? M->upper[k] : M->lower[k];
}

/* The size of 1 as read, for a value and for a multiplier; but at most 1 as scaled. */
static double value_unit(const model *M, int k)
{
    return smaller(1, 1 / M->scale[k]);
}

static double multiplier_unit(const model *M, int k)
{
    return smaller(1, fabs(M->cost_scale) * M->scale[k]);
}

static double multiplier_of(const crossover *f, int k)
{
    const model *M = f->from->system->M;
    return k < M->n ? f->product[k] + M->g[k] : -f->p[k];
}

/* Also puts p at the iterate, moved onto the active bounds. */
static bool factor_guess(context *c, crossover *f)
{
    const barrier *b = f->from;
    kkt *s = b->system;
    for (int j = 0; j < s->n; j++) {
        const bool held = f->state[j] != STATE_INACTIVE;
        s->added[j] = held ? INFINITY : f->rho;
        f->p[j] = held ? held_value(s->M, f->state, j) : b->p[j];
    }
    for (int k = s->n; k < s->size; k++) {
        const bool held = f->state[k] != STATE_INACTIVE;
        s->added[k] = held ? -f->delta : -INFINITY;
        f->p[k] = held ? b->p[k] : 0;
    }
    return kkt_factor(c, s) == LDL_DONE;
}

static void measure_equalities(crossover *f)
{
    const kkt *s = f->from->system;
    const model *M = s->M;
    const sparse_matrix *K = &s->K;
    double error = 0, gap = 0, total = 0;
    for (int k = 0; k < s->size; k++) {
        const bool variable = k < s->n;
        double sum = 0, terms = variable ? fabs(M->g[k]) : 0;
        for (int e = K->start[k]; e < K->start[k + 1]; e++) {
            const double term = K->value[e] * f->p[K->index[e]];
            sum += term;
            terms += fabs(term);
        }
        const double wanted = variable ? -M->g[k] : held_value(M, f->state, k);
        const double residual = isinf(s->added[k]) ? 0 : wanted - sum;
        f->product[k] = sum;
        f->residual[k] = residual;
        f->weight[k] = 1 / larger(variable ? multiplier_unit(M, k) : value_unit(M, k), terms);
        error = larger(error, fabs(residual) * f->weight[k]);
        gap += variable ? 0 : fabs(residual * f->p[k]);
        total += sum + f->p[k];
    }
    f->error = isfinite(total) ? error : INFINITY;
    f->gap = gap;
}

static constraint_state better_state(const crossover *f, int k, double violation)
{
    const model *M = f->from->system->M;
    const bool variable = k < M->n;
    const constraint_state state = f->state[k];
    if (state == STATE_FIXED)
        return state;
    if (state == STATE_INACTIVE) {
        const double value = variable ? f->p[k] : f->product[k];
        const double excess = larger(M->lower[k] - value, value - M->upper[k]);
        if (excess <= 0 || excess <= violation * (variable ? larger(value_unit(M, k), fabs(value))
                                                           : 1 / f->weight[k]))
            return state;
        return value < M->lower[k] ? STATE_LOWER : STATE_UPPER;
    }
    const double wrong = state == STATE_LOWER ? -multiplier_of(f, k) : multiplier_of(f, k);
    return wrong > 0 && wrong > violation * (variable ? 1 / f->weight[k] : multiplier_unit(M, k))
               ? STATE_INACTIVE
               : state;
}

/* Sets f->better, and returns how many states differ there. */
static int review(crossover *f, double violation)
{
    int wrong = 0;
    for (int k = 0; k < f->from->system->size; k++) {
        f->better[k] = better_state(f, k, violation);
        wrong += f->better[k] != f->state[k];
    }
    return wrong;
}

static bool is_solved(const context *c, const crossover *f)
{
    return f->error <= SOLVED &&
           f->gap <= SMALL_SHARE * c->options->tolerance * f->from->objective_size;
}

/* Proximal steps from the iterate: where the equalities leave x or y open, they stay near it. */
static void solve_equalities(context *c, crossover *f)
{
    kkt *s = f->from->system;
    bool slow = false;
    measure_equalities(f);
    for (int round = 0; round < MOST_REFINEMENTS && !is_solved(c, f); round++) {
        const double before = f->error;
        if (slow) {
            const double goal = larger(KRYLOV_GOAL, SLOW * SOLVED / before);
            kkt_krylov(c, s, (krylov_task){false, f->weight, f->residual, goal, KRYLOV_DEPTH},
                       f->p);
        } else {
            ldl_solve(s->factors, f->residual, f->residual);
            for (int k = 0; k < s->size; k++)
                f->p[k] += f->residual[k];
        }
        measure_equalities(f);
        const bool settled = round > 0 || f->error < SLOW * SLOW * SLOW * before;
        if (context_stopped(c) || (settled && f->error > SOLVED && review(f, INCONSISTENT) > 0))
            return;
        if (!(f->error <= SLOW * before)) {
            if (slow || f->error < TOL_DUST)
                return;
            slow = round > 0;
        }
    }
}

/* Clip what little is out of bounds or of the wrong sign, and put the rest to the real test. */
static bool accept(context *c, crossover *f, interior_result *e)
{
    const kkt *s = f->from->system;
    const model *M = s->M;
    const memory_mark mark = memory_now(c);
    double *value = s->work, *w = RAW(c, double, s->size);
    for (int k = 0; k < s->size; k++) {
        value[k] = k < s->n ? clamp(f->p[k], M->lower[k], M->upper[k]) : f->product[k];
        w[k] = crossover_signed(f->state[k], multiplier_of(f, k));
    }
    const measurement at =
        model_measure(c, M, (twofold_vector){value, NULL}, (twofold_vector){w, NULL});
    const bool exact =
        kkt_largest(s, value).variables <= RUNAWAY * f->from->primal_size &&
        residuals_within(model_residuals(M, &at, w), TOLERANCE_SHARE * c->options->tolerance);
    if (exact) {
        memcpy(e->at.value, value, s->size * sizeof *value);
        memcpy(e->at.multiplier, w, s->size * sizeof *w);
        memcpy(e->at.state, f->state, s->size * sizeof *f->state);
    }
    f->in_doubt = exact && model_bound_gain(c, M, &at, w) != GAIN_WITHIN_TOLERANCE;
    memory_release(c, mark);
    return exact;
}

/* It is delta that slows the rows' residuals, and rho the variables'. */
static void tilt(crossover *f)
{
    const kkt *s = f->from->system;
    for (int k = 0; k < s->size; k++)
        s->work[k] = f->residual[k] * f->weight[k];
    const block_pair error = kkt_largest(s, s->work);
    const double factor = error.rows > error.variables ? TILT : 1 / TILT;
    f->rho *= factor;
    f->delta /= factor;
}

bool crossover_try(context *c, crossover *f, interior_result *e)
{
    const bool late = crossover_is_late(f), safe = late && f->late_tries++ % 2 == 1;
    f->rho = safe ? SAFE_RHO : f->from->rho;
    f->delta = safe ? FIRST_PROXIMAL : smaller(f->from->delta, MOST_DELTA);
    int wrong_before = INT_MAX, tilts = 0;
    for (int round = 0; round < MOST_ROUNDS && factor_guess(c, f); round++) {
        solve_equalities(c, f);
        const int wrong = review(f, TOL_REFINED);
        if (f->error <= (late ? INCONSISTENT : ACCEPTABLE) && (late || wrong == 0) &&
            accept(c, f, e))
            return true;
        if (wrong == 0) {
            if (f->error <= SOLVED || tilts++ == MOST_TILTS)
                return false;
            tilt(f);
            continue;
        }
        const int few = late ? FEW_WHEN_LATE : FEW;
        if (wrong > EXCHANGE_PROGRESS * wrong_before + few || (!late && f->error > INCONSISTENT))
            return false;
        wrong_before = wrong;
        memcpy(f->state, f->better, f->from->system->size * sizeof *f->state);
        trace_exchange(f->log, f->from->system->M, EVENT_BLOCK_EXCHANGE, NAN, wrong);
    }
    return false;
}
