#include "core/start/exchanges.h"

#include "core/safeguard/dual_pivots.h"

#include <limits.h>
#include <stdlib.h>

/* An exchange releases FIRST_EXCHANGE constraints and EXCHANGE_GROWTH for each free direction, so
 * that one that proves too large costs little more than those before it. */
enum { FIRST_EXCHANGE = 32, EXCHANGE_GROWTH = 2 };

/* Exchanges can cycle, so the pivots take over after so many, or after so many without progress. */
enum { MOST_ROUNDS = 12, MOST_LAPSES = 3 };

/* Far from the answer, many constraints are violated that will not be active there. So an exchange
 * fills only this share of the room. */
static const double CAUTION = 0.5;

/* Exchanges go on while each leaves at most this share of the faults. */
static const double PROGRESS = 0.85;

/* Exchanges go on while they take at most this share of the work of a pivot for each change. */
static const double WORTH_AN_EXCHANGE = 0.5;

typedef struct {
    double size;
    int constraint;
} fault;

typedef struct {
    tableau *t;
    fault *violated, *wrong;
    int violations, wrongs;
} faults;

static faults faults_new(tableau *t)
{
    fault *both = RAW(t->c, fault, 2 * (size_t)t->size);
    return (faults){.t = t, .violated = both, .wrong = both + t->size};
}

static int find_faults(faults *f)
{
    const tableau *t = f->t;
    f->violations = f->wrongs = 0;
    for (int k = 0; k < t->size; k++)
        if (tableau_is_violated(t, k))
            f->violated[f->violations++] = (fault){tableau_violation(t, k), k};
        else if (t->pricing.scores.score[k] > 0)
            f->wrong[f->wrongs++] = (fault){t->pricing.scores.score[k], k};
    return f->violations + f->wrongs;
}

static int larger_first(const void *left, const void *right)
{
    const fault *a = left, *b = right;
    return a->size != b->size ? (a->size < b->size) - (a->size > b->size)
                              : a->constraint - b->constraint;
}

/* Put the largest `most` first, and return how many that is. */
static int keep_largest(fault *list, int count, int most)
{
    if (count > most && most > 0)
        qsort(list, count, sizeof *list, larger_first);
    return larger_int(0, smaller_int(count, most));
}

static void hold_at_violated_side(tableau *t, int k)
{
    tableau_hold_at_side(t, k, t->value[k] > t->upper[k]);
}

static bool start_again(tableau *t, int changed, basis_trust trust)
{
    trace_exchange(watch_of(t)->log, t->M, EVENT_BLOCK_EXCHANGE, NAN, changed);
    return tableau_start(t, trust) && tableau_poll(t) == OUTCOME_DONE;
}

/* Release at most `most` constraints, and hold violated ones in a share of the room left. */
static bool exchange(faults *f, int most, double share, basis_trust trust)
{
    tableau *t = f->t;
    const int released = keep_largest(f->wrong, f->wrongs, most);
    for (int e = 0; e < released; e++)
        tableau_set_state(t, f->wrong[e].constraint, STATE_INACTIVE);
    const int held =
        keep_largest(f->violated, f->violations, (int)ceil(share * (t->n - t->active)));
    for (int e = 0; e < held; e++)
        hold_at_violated_side(t, f->violated[e].constraint);
    return start_again(t, released + held, trust);
}

static int vacancies(const faults *f)
{
    return f->t->n - f->t->active + f->wrongs;
}

/* From a feasible point to another. Releases go on for as long as the faults become fewer. */
static bool take_long_step(faults *f, int released)
{
    int before = INT_MAX, most = released;
    for (int round = 0; round < MOST_ROUNDS && exchange(f, most, 1, BASIS_TRIED); round++) {
        const int now = find_faults(f);
        if (f->violations == 0)
            return true;
        if (now > PROGRESS * before || now < MANY_CHANGES)
            most = 0;
        else if (most > 0)
            most = smaller_int(released, f->violations);
        before = now;
        if (most == 0 && f->violations < MANY_CHANGES / 2)
            return dual_pivots(f->t, false) == OUTCOME_DONE;
        if (f->violations > vacancies(f))
            return false;
    }
    return false;
}

void release_by_exchanges(tableau *t)
{
    if (t->pricing.rule != PRICING_AUTO || pricing_count_wrong(&t->pricing) < 2 * MANY_CHANGES ||
        t->F->kind != FACTORS_DENSE)
        return;
    const memory_mark mark = memory_now(t->c);
    faults f = faults_new(t);
    const point kept = point_new(t->c, t->size);
    t->observer->descent_begins(t);
    while (find_faults(&f) >= MANY_CHANGES && f.violations == 0) {
        const double objective = t->objective, work = t->F->work;
        point_copy(t->size, tableau_point(t), kept);
        const int released =
            t->F->definite ? t->size : FIRST_EXCHANGE + EXCHANGE_GROWTH * (t->n - t->active);
        if (!take_long_step(&f, released) || !(t->objective < objective)) {
            tableau_set_point(t, kept);
            tableau_start(t, BASIS_TRUSTED);
            break;
        }
        int changed = 0;
        for (int k = 0; k < t->size; k++)
            changed += t->state[k] != kept.state[k];
        const double spent = t->F->work - work;
        if (spent > WORTH_AN_EXCHANGE * changed * t->F->solve_work)
            break;
    }
    memory_release(t->c, mark);
}

void make_block_exchanges(tableau *t)
{
    const memory_mark mark = memory_now(t->c);
    faults f = faults_new(t);
    int before = INT_MAX, lapses = 0;
    bool going = true;
    for (int now; going && (now = find_faults(&f)) >= 2 * MANY_CHANGES;) {
        lapses += now > PROGRESS * before;
        before = smaller_int(before, now);
        going = lapses <= MOST_LAPSES && exchange(&f, t->size, CAUTION, BASIS_GUESSED);
    }
    /* Dual pivots are at their best from multipliers that all have the right sign. */
    for (int round = 0; round < MOST_ROUNDS && tableau_poll(t) == OUTCOME_DONE; round++) {
        find_faults(&f);
        f.violations = 0;
        if (f.wrongs < MANY_CHANGES / 2 || !exchange(&f, t->size, CAUTION, BASIS_GUESSED))
            break;
    }
    memory_release(t->c, mark);
}

void hold_violated_bounds(tableau *t)
{
    int changed = 0;
    for (int j = 0; j < t->n; j++)
        if (t->state[j] == STATE_INACTIVE && tableau_violation(t, j) > 0) {
            hold_at_violated_side(t, j);
            changed++;
        }
    start_again(t, changed, BASIS_GUESSED);
}
