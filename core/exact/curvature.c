/* The second-order test in rationals. A face of the critical cone is safe if G is semidefinite on
 * its span. If not, take d in the span with d'Gd < 0: either d or -d is in the cone, or every way
 * down can be pushed along one of them until it meets an inequality that d crosses. */
#include "core/exact/method.h"

/* Each level of the search keeps one direction. */
enum { DEEPEST = 400 };

typedef enum { FACE_SAFE, FACE_WAY_DOWN, FACE_UNDECIDED } face_answer;

typedef struct {
    exact_solver *s;
    bool *closed; /* held at its side on the present face */
    int *side;    /* of those at a side and not closed: 1 at the lower, -1 at the upper; else 0 */
    bool *tried;  /* closed by an earlier branch */
    double lift, deadline;
    int faces;
} cone_search;

/* If G is not semidefinite on the face, put a direction and its rows' rates in d, unless NULL. */
static bool curves_down(const cone_search *k, rational *d)
{
    const exact_tableau *t = &k->s->t;
    bool *included = RAW(t->a->c, bool, t->size);
    for (int i = 0; i < t->size; i++)
        included[i] = k->closed[i] == (i >= t->n);
    elimination *f = elimination_new(t->a, t->q, included, k->lift);
    const bool found = elimination_finds_concave(f, d);
    elimination_free(f);
    memory_free(t->a->c, included);
    const rational_matrix *K = &t->q->K;
    for (int i = t->n; found && d && i < t->size; i++) {
        rational_clear(&d[i]);
        for (int e = K->start[i]; e < K->start[i + 1]; e++)
            rational_add_product(t->a, &d[i], 1, &K->value[e], &d[K->index[e]]);
    }
    return found;
}

/* 1 if d lies in the cone, -1 if -d does, else 0. */
static int sign_in_cone(const cone_search *k, const rational *d)
{
    bool forward = true, backward = true;
    for (int i = 0; i < k->s->t.size; i++) {
        forward &= k->side[i] * rational_sign(&d[i]) >= 0;
        backward &= k->side[i] * rational_sign(&d[i]) <= 0;
    }
    return forward ? 1 : -backward;
}

static face_answer search(cone_search *k, int depth);

static face_answer branch(cone_search *k, const rational *d, int depth)
{
    const exact_tableau *t = &k->s->t;
    bool *on_entry = COPY(t->a->c, bool, k->tried, t->size);
    face_answer answer = FACE_SAFE;
    for (int i = 0; i < t->size && answer == FACE_SAFE; i++)
        if (k->side[i] != 0 && !k->tried[i] && rational_sign(&d[i]) != 0) {
            k->closed[i] = k->tried[i] = true;
            answer = search(k, depth + 1);
            k->closed[i] = false;
        }
    memcpy(k->tried, on_entry, t->size * sizeof(bool));
    memory_free(t->a->c, on_entry);
    return answer;
}

/* A way down is left in the values' rates. */
static face_answer search(cone_search *k, int depth)
{
    exact_tableau *t = &k->s->t;
    if (depth > 0 && (t->a->work > k->deadline || depth > DEEPEST))
        return FACE_UNDECIDED;
    k->faces++;
    rational *d = rationals_new(t->a, t->size);
    face_answer answer = FACE_SAFE;
    if (curves_down(k, d)) {
        const int sign = sign_in_cone(k, d);
        answer = sign != 0 ? FACE_WAY_DOWN : branch(k, d, depth);
        for (int i = 0; sign != 0 && i < t->size; i++) {
            rational_set(t->a, &t->rate[i], &d[i]);
            if (sign < 0)
                rational_negate(&t->rate[i]);
        }
    }
    rationals_free(t->a, d, t->size);
    return answer;
}

/* Close the equalities; and, unless `faint` is NULL, each constraint that has a multiplier of the
 * right sign and is not marked there. Returns whether all that the basis holds are closed. */
static bool set_cone(const cone_search *k, const bool *faint)
{
    const exact_tableau *t = &k->s->t;
    bool strict = true;
    for (int i = 0; i < t->size; i++) {
        const int sign = rational_sign(&t->multiplier[i]);
        const bool strong = faint && !faint[i] && sign != 0 &&
                            t->state[i] == (sign > 0 ? STATE_LOWER : STATE_UPPER);
        k->closed[i] = strong || program_is_equality(t->q, i);
        k->side[i] = faint && !k->closed[i] ? exact_side_reached(t, i) : 0;
        strict &= k->closed[i] || t->state[i] == STATE_INACTIVE;
    }
    return strict;
}

static proof_kind global_proof(const cone_search *k)
{
    const exact_tableau *t = &k->s->t;
    for (int i = 0; i < t->size; i++)
        k->closed[i] = i < t->n && program_is_equality(t->q, i);
    /* The test in doubles allows for rounding, so it settles the matter only for rounded data. */
    if (k->s->convex && (k->lift > 0 || !curves_down(k, NULL)))
        return PROOF_CONVEX;
    set_cone(k, NULL);
    if (equalities_may_be_repeats(k->s) || curves_down(k, NULL))
        return PROOF_NONE;
    for (int i = t->n; i < t->size; i++)
        if (k->closed[i])
            return PROOF_CONVEX_ON_EQUALITIES;
    return PROOF_CONVEX;
}

static void record_escape(const exact_solver *s, int blocking, const rational *length,
                          const rational *objective)
{
    const exact_tableau *t = &s->t;
    trace_event event = {EVENT_ESCAPE, .escape.blocking = blocking};
    event.objective = (t->q->p->maximize ? -1 : 1) * rational_to_double(t->a, objective);
    for (int j = 0; j < t->n; j++)
        event.escape.step = fmax(event.escape.step, fabs(rational_to_double(t->a, &t->rate[j])));
    event.escape.step *= rational_to_double(t->a, length);
    trace_add(s->trace, event);
}

/* Follow the way down until something blocks it, and hold every variable where it arrives, so that
 * the pivots go on from that very point. Returns false, having changed nothing, if it is no lower.
 */
static bool move_downhill(exact_solver *s, int blocking, const rational *length)
{
    exact_tableau *t = &s->t;
    rational *x = rationals_new(t->a, t->n), *before = s->number + 1, *after = s->number + 2;
    for (int j = 0; j < t->n; j++) {
        rational_set(t->a, &x[j], &t->value[j]);
        rational_add_product(t->a, &x[j], 1, length, &t->rate[j]);
    }
    program_objective(t->a, t->q, t->value, before);
    program_objective(t->a, t->q, x, after);
    const bool lower = rational_compare(t->a, after, before) < 0;
    for (int k = 0; lower && k < t->size; k++) {
        if (k < t->n)
            rational_set(t->a, &t->value[k], &x[k]);
        const int side = k < t->n ? exact_side_reached(t, k) : 0;
        t->state[k] = k >= t->n ? STATE_INACTIVE
                      : side    ? exact_state_at(t, k, side < 0)
                                : STATE_TEMPORARY;
    }
    rationals_free(t->a, x, t->n);
    if (lower) {
        record_escape(s, blocking, length, after);
        exact_factor(t);
    }
    return lower;
}

static proof_kind local_proof(cone_search *k, const bool *faint)
{
    exact_solver *s = k->s;
    if (set_cone(k, faint))
        return PROOF_STRICT;
    k->faces = 0;
    k->deadline = s->t.a->work + s->cone_budget;
    const face_answer answer = search(k, 0);
    s->cone_budget = k->deadline - s->t.a->work;
    if (answer == FACE_SAFE)
        return k->faces == 1 ? PROOF_SEMIDEFINITE : PROOF_CONE_SEARCH;
    if (answer == FACE_UNDECIDED)
        return PROOF_BUDGET_SPENT;
    const int blocking = exact_first_blocking(&s->t, s->t.rate, s->number);
    if (blocking == NONE)
        return PROOF_CURVED_RAY;
    return move_downhill(s, blocking, s->number) ? PROOF_NONE : PROOF_BUDGET_SPENT;
}

proof_kind exact_examine_curvature(exact_solver *s)
{
    context *c = s->t.a->c;
    const int size = s->t.size;
    cone_search k = {.s = s, .closed = RAW(c, bool, size), .lift = curvature_lift(s)};
    k.side = RAW(c, int, size);
    k.tried = NEW(c, bool, size);
    bool *faint = NEW(c, bool, size);
    proof_kind proof = global_proof(&k);
    if (proof == PROOF_NONE) {
        /* A proof that leans on no faint multiplier is the better one, if there is any. */
        const bool any_faint = mark_faint_multipliers(s, faint);
        proof = local_proof(&k, faint);
        memset(faint, 0, size * sizeof(bool));
        if (any_faint && proof == PROOF_BUDGET_SPENT)
            proof = local_proof(&k, faint);
    }
    void *const chunks[] = {k.closed, k.side, k.tried, faint};
    for (size_t b = 0; b < sizeof chunks / sizeof *chunks; b++)
        memory_free(c, chunks[b]);
    return proof;
}
