/* The paper's method in rationals. */
#include "core/exact/fractions.h"
#include "core/exact/method.h"

/* After so many releases that leave x where it was, Bland's rule takes over, and is sure to end. */
enum { STALLED = 20 };

typedef struct {
    exact_solver *s;
    rational *objective, *length, *lambda, *work;
    int stalled;
    bool *level;     /* constraints whose edges were passed over since the last pivot */
    int64_t *joined; /* for rule (23): when each became active */
    int64_t joinings;
} descent;

static bool has_wrong_sign(const exact_tableau *t, int k)
{
    const int sign = rational_sign(&t->multiplier[k]);
    return sign != 0 && (t->state[k] == STATE_TEMPORARY ||
                         t->state[k] == (sign < 0 ? STATE_LOWER : STATE_UPPER));
}

static bool is_larger(const descent *d, const rational *x, const rational *y)
{
    arithmetic *a = d->s->t.a;
    if (rational_sign(x) == rational_sign(y))
        return rational_compare(a, x, y) == rational_sign(x);
    rational_add(a, d->work, x, y);
    return rational_sign(d->work) == rational_sign(x);
}

/* Step 2, by rule (1) or (23). */
static int choose_release(const descent *d)
{
    const exact_tableau *t = &d->s->t;
    int q = NONE;
    for (int k = 0; k < t->size && (q == NONE || d->stalled < STALLED); k++)
        if (has_wrong_sign(t, k) && !d->level[k] &&
            (q == NONE ||
             (d->s->rule == PRICING_LAST ? d->joined[k] > d->joined[q]
                                         : is_larger(d, &t->multiplier[k], &t->multiplier[q]))))
            q = k;
    return q;
}

/* Steps 3 and 6: the variable that leaves, with the step in d->length; NONE on a ray. lambda_q
 * wins a tie. */
static int ratio_test(const descent *d, int q, int sign)
{
    const exact_tableau *t = &d->s->t;
    const int p = exact_first_blocking(t, t->rate, d->length);
    if (rational_sign(&t->rate[t->size + q]) != sign)
        return p;
    rational_divide(t->a, d->work, &t->multiplier[q], &t->rate[t->size + q]);
    rational_negate(d->work);
    if (p != NONE && rational_compare(t->a, d->length, d->work) < 0)
        return p;
    rational_set(t->a, d->length, d->work);
    return t->size + q;
}

/* (35)-(37): the objective changes by the mean of lambda_q times the change in v_q. */
static void advance(descent *d, int q)
{
    exact_tableau *t = &d->s->t;
    rational_set(t->a, d->lambda, &t->multiplier[q]);
    exact_move(t, d->length);
    rational *mean = t->product;
    rational_set_double(t->a, d->work, 0.5);
    rational_add(t->a, mean, d->lambda, &t->multiplier[q]);
    rational_multiply(t->a, mean, mean, d->work);
    rational_multiply(t->a, d->work, d->length, &t->rate[q]);
    rational_add_product(t->a, d->objective, 1, mean, d->work);
    if (rational_sign(d->work) != 0)
        d->stalled = 0;
}

static pivot_record describe_point(const descent *d)
{
    const exact_tableau *t = &d->s->t;
    const int sense = t->q->p->maximize ? -1 : 1;
    pivot_record record = {.objective = 0 + sense * rational_to_double(t->a, d->objective)};
    for (int k = 0; k < t->size; k++)
        record.active += t->state[k] != STATE_INACTIVE && t->state[k] != STATE_TEMPORARY;
    for (int j = 0; j < 2 && t->n == 2; j++)
        record.x[j] = rational_to_double(t->a, &t->value[j]);
    return record;
}

static void record_pivot(const descent *d, int q, int p)
{
    const exact_solver *s = d->s;
    arithmetic *a = s->t.a;
    const int sense = s->t.q->p->maximize ? -1 : 1;
    pivot_record record = describe_point(d);
    record.releasing = q;
    record.blocking = p;
    record.complementary = p == NONE || p == q;
    record.multiplier = sense * rational_to_double(a, d->lambda);
    record.step = rational_to_double(a, d->length);
    if (a->c->options->exact && a->c->options->trace != TRACE_NONE) {
        record.exact_multiplier = fractions_add(a, &s->trace->fractions, sense, d->lambda);
        record.exact_step = fractions_add(a, &s->trace->fractions, 1, d->length);
        record.exact_objective = fractions_add(a, &s->trace->fractions, sense, d->objective);
    }
    trace_add(s->trace, (trace_event){EVENT_PIVOT, .objective = record.objective, .pivot = record});
}

/* Steps 3 to 7, from the direction in which v_q moves at `sign`. Returns false on a ray. */
static bool release(descent *d, int q, int sign)
{
    exact_tableau *t = &d->s->t;
    for (int entering = q;;) {
        if (!trace_allows_pivot(d->s->trace))
            arithmetic_give_up(t->a);
        const int leaving = ratio_test(d, q, sign);
        if (leaving == NONE)
            return false;
        const int p = leaving < t->size ? leaving : NONE;
        const bool upper = rational_sign(&t->rate[leaving]) > 0;
        advance(d, q);
        if (entering != leaving)
            exact_exchange(t, entering, leaving);
        t->state[q] = p == NONE ? STATE_INACTIVE : STATE_TEMPORARY;
        if (p != NONE) {
            t->state[p] = exact_state_at(t, p, upper);
            d->joined[p] = ++d->joinings;
        }
        if (d->s->trace)
            record_pivot(d, q, p);
        if (p == NONE || p == q)
            return true;
        entering = t->size + p;
        exact_direct(t, entering, upper ? -1 : 1);
    }
}

static descent descent_new(exact_solver *s)
{
    const exact_tableau *t = &s->t;
    descent d = {s, s->number, s->number + 1, s->number + 2, s->number + 3, .joinings = t->size};
    d.level = NEW(t->a->c, bool, t->size);
    d.joined = RAW(t->a->c, int64_t, t->size);
    for (int k = 0; k < t->size; k++)
        d.joined[k] = k;
    program_objective(t->a, t->q, t->value, d.objective);
    pivot_record start = describe_point(&d);
    if (t->a->c->options->exact && s->trace && !s->trace->begun)
        start.exact_objective =
            fractions_add(t->a, &s->trace->fractions, t->q->p->maximize ? -1 : 1, d.objective);
    trace_add_start(s->trace, start);
    return d;
}

bool exact_pivot_to_first_order(exact_solver *s)
{
    exact_tableau *t = &s->t;
    descent d = descent_new(s);
    bool bounded = true;
    for (int q; bounded && (q = choose_release(&d)) != NONE;) {
        const int sign = -rational_sign(&t->multiplier[q]);
        exact_direct(t, q, sign);
        if ((d.level[q] = edge_is_rounding(s, q)))
            continue;
        memset(d.level, 0, t->size * sizeof(bool));
        d.stalled++;
        bounded = release(&d, q, sign);
        if (bounded)
            exact_refresh(t);
    }
    memory_free(t->a->c, d.level);
    memory_free(t->a->c, d.joined);
    return bounded;
}
