#include "core/exact/exact.h"

#include "core/exact/fractions.h"
#include "core/exact/method.h"

/* The work that the searches of critical cones may take: about a second. */
static const double CONE_BUDGET = 1e9;

typedef struct {
    exact_task *task;
    claim *found;
} request;

static proof_kind find_proof(exact_solver *s)
{
    if (!exact_make_feasible(s))
        return PROOF_FARKAS;
    proof_kind proof = PROOF_NONE;
    while (proof == PROOF_NONE)
        proof = exact_pivot_to_first_order(s) ? exact_examine_curvature(s) : PROOF_LINEAR_RAY;
    return proof;
}

/* Divide by the largest magnitude among v[first..end). */
static void normalize(exact_solver *s, rational *v, int first, int end)
{
    arithmetic *a = s->t.a;
    rational *largest = s->number, *size = s->number + 1;
    rational_clear(largest);
    for (int k = first; k < end; k++) {
        rational_set(a, size, &v[k]);
        if (rational_sign(size) < 0)
            rational_negate(size);
        if (rational_compare(a, size, largest) > 0)
            rational_set(a, largest, size);
    }
    for (int k = 0; k < s->t.size; k++)
        rational_divide(a, &v[k], &v[k], largest);
}

/* sign v, into doubles and, if they are wanted, into fractions. `low` may be NULL. */
static void export_vector(const exact_solver *s, int sign, const rational *v, int count,
                          double *high, double *low, size_t *fraction)
{
    for (int k = 0; k < count; k++) {
        const twofold x = rational_to_twofold(s->t.a, &v[k]);
        high[k] = 0 + sign * x.high;
        if (low)
            low[k] = sign * x.low;
        if (fraction)
            fraction[k] = fractions_add(s->t.a, &s->trace->fractions, sign, &v[k]);
    }
}

static size_t *fractions_of(const claim *found, int size, fraction_kind kind)
{
    return found->fraction ? found->fraction + fraction_place(size, kind, 0) : NULL;
}

static void export_claim(exact_solver *s, proof_kind proof, claim *found)
{
    exact_tableau *t = &s->t;
    const int size = t->size, sense = t->q->p->maximize ? -1 : 1;
    const bool conflict = proof == PROOF_FARKAS;
    if (found->fraction)
        memset(found->fraction, 0, fraction_count(size) * sizeof(size_t));
    if (!proof_is_minimum(proof)) {
        rational *certificate = conflict ? t->rate + size : t->rate;
        normalize(s, certificate, conflict ? t->n : 0, conflict ? size : t->n);
        export_vector(s, 1, certificate, size, found->certificate, NULL,
                      fractions_of(found, size, FRACTION_CERTIFICATE));
        for (int k = 0; k < size; k++)
            rational_clear(&t->multiplier[k]);
    }
    program_objective(t->a, t->q, t->value, s->number);
    export_vector(s, sense, s->number, 1, &found->objective, NULL,
                  conflict ? NULL : fractions_of(found, size, FRACTION_OBJECTIVE));
    export_vector(s, 1, t->value, size, found->at.value, found->value_low,
                  fractions_of(found, size, FRACTION_VALUE));
    export_vector(s, sense, t->multiplier, size, found->at.multiplier, found->multiplier_low,
                  fractions_of(found, size, FRACTION_MULTIPLIER));
    memcpy(found->at.state, t->state, size * sizeof(constraint_state));
    found->precision = PRECISION_EXACT;
    found->level_edges = false;
    found->proof = proof;
}

static void solve(arithmetic *a, void *data)
{
    const request *asked = data;
    exact_task *task = asked->task;
    const rational_program q = program_new(a, task->p, a->c->options->exact);
    exact_solver s = {.t = exact_tableau_new(a, &q, asked->found->at),
                      .lenient = task->lenient,
                      .convex = task->convex,
                      .convex_on_equalities = task->convex_on_equalities,
                      .rule = a->c->options->pricing,
                      .trace = task->trace,
                      .cone_budget = CONE_BUDGET};
    s.number = rationals_new(a, EXACT_NUMBERS);
    export_claim(&s, find_proof(&s), asked->found);
}

bool exact_solve(context *c, exact_task *task, claim *found)
{
    found->proof = PROOF_NONE;
    found->precision = PRECISION_DOUBLE;
    return arithmetic_run(c, &task->budget, solve, &(request){task, found});
}
