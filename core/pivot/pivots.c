/* Siddieg's method. Numbers in brackets are those of the paper's equations. Step 1, the feasible
 * vertex, is the caller's. */
#include "core/pivot/pivots.h"

#include "core/pivot/ratio.h"

/* Take the step, (36) and (37). The objective changes by the mean of lambda_q times the change in
 * v_q, (35). */
static void advance(tableau *t, int q, step next)
{
    const double lambda = t->multiplier[q], v = t->value[q];
    tableau_move(t, &t->d, next.length);
    t->objective += (lambda + t->multiplier[q]) / 2 * (t->value[q] - v);
}

/* Steps 4, 5 and 7: lambda_q leaves the basis, or v_p leaves and p joins the active set. The
 * tableau is then complementary, unless p is another constraint than q. Returns false if the
 * factors are lost. */
static bool exchange(tableau *t, int entering, int q, step next)
{
    const int p = next.blocking, leaving = p == NONE ? multiplier_of(t, q) : p;
    t->releasing = p == NONE || p == q ? NONE : q;
    if (p != q)
        tableau_set_state(t, q, p == NONE ? STATE_INACTIVE : STATE_TEMPORARY);
    if (p != NONE)
        tableau_set_state(t, p, model_state_at(t->M, p, next.pivot > 0));
    return entering == leaving || tableau_exchange(t, entering, leaving, next.pivot);
}

outcome release(tableau *t, int q)
{
    /* Step 3: v_q enters, in the direction that lowers the objective. */
    int entering = q;
    double rate = t->sign = t->multiplier[q] < 0 ? 1 : -1;
    outcome going;
    while ((going = t->observer->before_pivot(t)) == OUTCOME_DONE) {
        /* Steps 3 and 6: raise it until lambda_q reaches 0 or some v_p reaches a bound. */
        const step next = ratio_test(t, entering, rate, q);
        if (isinf(next.length)) {
            tableau_keep_ray(t);
            return OUTCOME_UNBOUNDED;
        }
        const pivot_made made = {q, entering, t->multiplier[q], next};
        advance(t, q, next);
        pricing_note_step(&t->pricing, &t->d, made);
        const bool exchanged = exchange(t, entering, q, next);
        t->observer->pivoted(t, made);
        if (!exchanged)
            return OUTCOME_BREAKDOWN;
        if (t->releasing == NONE)
            return tableau_poll(t);

        /* Step 5: the complement of what left enters next, with the sign that its bound allows. */
        entering = multiplier_of(t, next.blocking);
        rate = next.pivot > 0 ? -1 : 1;
    }
    return going;
}

outcome pivot_to_first_order(tableau *t)
{
    t->observer->descent_begins(t);
    outcome going;
    while ((going = t->observer->before_pricing(t)) == OUTCOME_DONE) {
        /* Step 2: choose a multiplier of the wrong sign, by (1) or (23). If there is none, stop. */
        const int q = pricing_choose(&t->pricing);
        if (q == NONE || (going = release(t, q)) != OUTCOME_DONE)
            break;
        t->observer->released(t, q);
    }
    return going == OUTCOME_STALLED ? OUTCOME_DONE : going;
}
