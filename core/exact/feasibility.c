/* Dual pivots in rationals. A violated constraint joins the active set, alone if its normal is
 * independent of those held and otherwise in place of one of them. Z only shrinks or stays, so Z'GZ
 * stays definite, and while it stays the steps are those of Bland's rule, which ends. */
#include "core/exact/method.h"

/* For so many steps for each constraint, the choice favours the multipliers instead, which is six
 * times as quick on rows that all but meet, such as Netlib's cplex2. */
enum { THRIFTY_STEPS = 2 };

static int first_violated(const exact_tableau *t, bool *upper)
{
    for (int k = 0; k < t->size; k++)
        for (int above = 0; above < 2 && t->state[k] == STATE_INACTIVE; above++) {
            const rational *side = program_side(t->q, k, above);
            *upper = above;
            if (side && rational_compare(t->a, &t->value[k], side) == (above ? 1 : -1))
                return k;
        }
    return NONE;
}

/* A held constraint whose release would bring the violated one nearer: the first, or the one whose
 * multiplier would vanish first. */
static int giving_way(const exact_solver *s, bool thrifty)
{
    const exact_tableau *t = &s->t;
    int best = NONE;
    double least = INFINITY;
    for (int k = 0; k < t->size && (thrifty || best == NONE); k++) {
        const rational *rate = &t->rate[t->size + k];
        const constraint_state opposed = rational_sign(rate) < 0 ? STATE_LOWER : STATE_UPPER;
        if (rational_sign(rate) == 0 || (t->state[k] != opposed && t->state[k] != STATE_TEMPORARY))
            continue;
        rational_divide(t->a, s->number, &t->multiplier[k], rate);
        const double step =
            t->state[k] == opposed ? -rational_to_double(t->a, s->number) : -INFINITY;
        if (best == NONE || step < least) {
            least = step;
            best = k;
        }
    }
    return best;
}

/* Go along the last direction until `leaving` reaches `target`, or 0 if that is NULL. */
static void pivot(exact_solver *s, int entering, int leaving, const rational *target)
{
    exact_tableau *t = &s->t;
    rational *length = s->number;
    rational_subtract(t->a, length, target ? target : &(rational){0}, &t->value[leaving]);
    rational_divide(t->a, length, length, &t->rate[leaving]);
    exact_move(t, length);
    exact_exchange(t, entering, leaving);
}

/* Returns false if nothing can give way to p. */
static bool activate(exact_solver *s, int p, bool upper, bool thrifty)
{
    exact_tableau *t = &s->t;
    const rational *side = program_side(t->q, p, upper);
    int j = NONE;
    exact_direct(t, t->size + p, upper ? -1 : 1);
    if (rational_sign(&t->rate[p]) != 0) {
        pivot(s, t->size + p, p, side);
    } else {
        j = giving_way(s, thrifty);
        if (j == NONE)
            return false;
        exact_direct(t, j, 1);
        pivot(s, j, p, side);
        exact_direct(t, t->size + p, 1);
        pivot(s, t->size + p, t->size + j, NULL);
        t->state[j] = STATE_INACTIVE;
    }
    t->state[p] = exact_state_at(t, p, upper);
    trace_change(s->trace, EVENT_DUAL_PIVOT, (model_side){p, upper}, (model_side){j, false});
    return true;
}

bool exact_make_feasible(exact_solver *s)
{
    int64_t thrifty = THRIFTY_STEPS * (int64_t)s->t.size;
    bool upper;
    for (int p; (p = first_violated(&s->t, &upper)) != NONE; exact_refresh(&s->t))
        if (!forgive_rounding(s, p, upper) && !activate(s, p, upper, thrifty-- > 0) &&
            !forgive_conflict(s, p, upper))
            return false;
    return true;
}
