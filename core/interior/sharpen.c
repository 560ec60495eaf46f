#include "core/interior/sharpen.h"

#include "core/base/numbers.h"
#include "core/model/tolerances.h"

/* Steps in a round, rounds, and solves in a step. A point that needs more is left to the pivots. */
enum { MOST_STEPS = 6, MOST_ROUNDS = 4, KRYLOV_SOLVES = 8 };

/* What a step aims to leave of the residual, and the most that it may leave. */
static const double GOAL = 1e-5, PROGRESS = 0.1;

typedef struct {
    double *value, *value_low, *multiplier, *multiplier_low;
} twofold_point;

/* Of the equalities of the active set, as crossover.c has them. Returns the largest, weighted as
 * the test of the gain will. */
static double set_residual(const crossover *f, const measurement *at, bool with_rows)
{
    const model *M = f->from->system->M;
    double error = 0;
    for (int k = 0; k < M->n + M->m; k++) {
        const double side = f->state[k] == STATE_UPPER ? M->upper[k] : M->lower[k];
        f->residual[k] = isinf(f->from->system->added[k]) || (k >= M->n && !with_rows) ? 0
                         : k < M->n ? -twofold_round(at->reduced[k])
                                    : -distance_above(at, k, side);
        if (k < M->n)
            f->weight[k] =
                1 / larger(at->terms[k], M->units.least_cost > 0 ? M->units.least_cost : 1);
        error = larger(error, fabs(f->residual[k]) * f->weight[k]);
    }
    return error;
}

/* x stays within its bounds, and y keeps its sign. */
static void add_step(const crossover *f, const double *step, twofold_point at)
{
    const model *M = f->from->system->M;
    for (int k = 0; k < M->n + M->m; k++) {
        const bool variable = k < M->n;
        double *high = variable ? at.value : at.multiplier;
        double *low = variable ? at.value_low : at.multiplier_low;
        const double least = variable ? M->lower[k] : f->state[k] == STATE_LOWER ? 0 : -INFINITY;
        const double most = variable ? M->upper[k] : f->state[k] == STATE_UPPER ? 0 : INFINITY;
        const twofold sum = twofold_normalize(
            twofold_plus((twofold){high[k], low[k]}, variable ? step[k] : -step[k]));
        high[k] = clamp(sum.high, least, most);
        low[k] = high[k] == sum.high && high[k] != (sum.low > 0 ? most : least) ? sum.low : 0;
    }
}

static void keep(const crossover *f, twofold_point at, const measurement *now, interior_result *e)
{
    const kkt *s = f->from->system;
    memcpy(e->at.state, f->state, s->size * sizeof *f->state);
    memcpy(e->at.value, at.value, s->n * sizeof(double));
    memcpy(e->at.multiplier, at.multiplier, s->size * sizeof(double));
    memcpy(e->value_low, at.value_low, s->size * sizeof(double));
    memcpy(e->multiplier_low, at.multiplier_low, s->size * sizeof(double));
    for (int j = 0; j < s->n; j++)
        e->at.multiplier[j] = crossover_signed(f->state[j], twofold_round(now->reduced[j]));
    e->twofold = true;
}

/* Let go of the variables that their bounds hold against a slope which is more than rounding. Where
 * the multipliers are not unique, that only makes those take the slope up. */
static int release_wrong_signs(const crossover *f, const measurement *at)
{
    kkt *s = f->from->system;
    int released = 0;
    for (int j = 0; j < s->n; j++) {
        const double sign = f->state[j] == STATE_LOWER ? -1 : f->state[j] == STATE_UPPER;
        if (sign * twofold_round(at->reduced[j]) >
            TOL_LAST_PLACE * larger(at->terms[j], s->M->units.least_cost)) {
            f->state[j] = STATE_INACTIVE;
            s->added[j] = f->rho;
            released++;
        }
    }
    return released;
}

void sharpen(context *c, const crossover *f, interior_result *e)
{
    kkt *s = f->from->system;
    twofold_point at = {.value = COPY(c, double, e->at.value, s->size)};
    at.multiplier = COPY(c, double, e->at.multiplier, s->size);
    at.value_low = NEW(c, double, s->size);
    at.multiplier_low = NEW(c, double, s->size);
    gain_bound best = GAIN_IN_DOUBT;
    double before = INFINITY;
    for (int steps = 0, round = 0;; steps++) {
        const memory_mark mark = memory_now(c);
        const measurement now = model_measure(c, s->M, (twofold_vector){at.value, at.value_low},
                                              (twofold_vector){at.multiplier, at.multiplier_low});
        double error = set_residual(f, &now, round == 0);
        const gain_bound bound = model_bound_gain(c, s->M, &now, at.multiplier);
        if (bound > best && (steps > 0 || round > 0))
            keep(f, at, &now, e);
        best = bound > best ? bound : best;
        bool going = steps < MOST_STEPS && error < PROGRESS * before;
        /* Dependent rows may disagree by a harmless trifle, and so stall the steps. */
        if (!going && best == GAIN_IN_DOUBT && ++round < MOST_ROUNDS) {
            const int released = release_wrong_signs(f, &now);
            if (released > 0)
                trace_exchange(f->log, s->M, EVENT_BLOCK_EXCHANGE, NAN, released);
            going = released > 0 ? kkt_factor(c, s) == LDL_DONE : round == 1;
            error = set_residual(f, &now, false);
            steps = 0;
        }
        memory_release(c, mark);
        if (best == GAIN_WITHIN_TOLERANCE || !going)
            return;
        before = error;
        double *step = memset(f->product, 0, s->size * sizeof(double));
        kkt_krylov(c, s, (krylov_task){false, f->weight, f->residual, GOAL, KRYLOV_SOLVES}, step);
        add_step(f, step, at);
    }
}
