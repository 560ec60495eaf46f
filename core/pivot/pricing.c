#include "core/pivot/pricing.h"

#include "core/base/numbers.h"

/* The reference set is renewed after more than this, and more on a large problem, where that is
 * dear. */
enum { MISJUDGMENTS = 3 };

/* A Devex weight this many times its true value counts against the reference set. */
static const double MISJUDGED = 9;

pricing pricing_new(context *c, int size, pricing_rule rule, const constraint_state *state,
                    const double *multiplier, const double *dual_tol)
{
    pricing p = {.size = size,
                 .state = state,
                 .multiplier = multiplier,
                 .dual_tol = dual_tol,
                 .rule = rule,
                 .scores = tournament_new(c, size)};
    p.weight = RAW(c, double, size);
    p.reference = RAW(c, unsigned char, size);
    return p;
}

void pricing_reset(pricing *p)
{
    for (int k = 0; k < p->size; k++) {
        p->weight[k] = p->rule == PRICING_LAST ? k + 1 : 1;
        p->reference[k] = p->state[k] != STATE_INACTIVE;
    }
    p->joined = p->size;
    p->misjudged = 0;
}

static inline double score_of(const pricing *p, int k, bool devex)
{
    /* A multiplier of this sign asks for the constraint to be released. */
    static const double below[STATE_COUNT] = {[STATE_LOWER] = -1, [STATE_TEMPORARY] = -1};
    static const double above[STATE_COUNT] = {[STATE_UPPER] = 1, [STATE_TEMPORARY] = 1};
    const double lambda = p->multiplier[k];
    const double wrong = larger(lambda * below[p->state[k]], lambda * above[p->state[k]]);
    const double eligible = wrong > p->dual_tol[k];
    if (devex)
        return eligible * wrong * wrong / p->weight[k];
    if (p->least_index)
        return eligible * (p->size - k);
    return eligible * (p->rule == PRICING_LAST ? p->weight[k] : wrong);
}

static bool uses_devex(const pricing *p)
{
    return p->rule == PRICING_AUTO && !p->least_index;
}

static inline void rescore(const pricing *p, unsigned k, bool devex)
{
    tournament_set(&p->scores, k, score_of(p, (int)k, devex));
}

void pricing_renew(pricing *p)
{
    const bool devex = uses_devex(p);
    for (int k = 0; k < p->size; k++)
        p->scores.score[k] = score_of(p, k, devex);
    tournament_renew(&p->scores);
}

void pricing_note_state(pricing *p, int k)
{
    if (p->rule == PRICING_LAST)
        p->weight[k] = ++p->joined;
    else if (p->state[k] == STATE_INACTIVE)
        p->weight[k] = 1;
    rescore(p, k, uses_devex(p));
}

VECTORIZED static void rescore_moved(const pricing *p, const rates *moved)
{
    const pricing local = *p; /* a copy that the stores below cannot alias */
    const rates list = *moved;
    const bool devex = uses_devex(&local);
    for (int e = 0; e < list.count; e++)
        rescore(&local, list.index[e], devex);
}

/* The edge is T e_q. */
static void note_release(pricing *p, const rates *edge, int q)
{
    double length = 0;
    for (int e = 0; e < edge->count; e++)
        length += p->reference[edge->index[e]] * edge->rate[e] * edge->rate[e];
    length = larger(length, 1);
    p->misjudged += p->weight[q] > MISJUDGED * length;
    p->released_weight = p->weight[q] = length;
}

/* When lambda_q leaves, each edge T e_k gains d lambda_k / d lambda_q times T e_q. */
static void note_exit(pricing *p, const rates *moved, double pivot)
{
    const double scale = p->released_weight / (pivot * pivot);
    for (int e = 0; e < moved->count; e++) {
        double *weight = &p->weight[moved->index[e]];
        *weight = larger(*weight, smaller(scale * moved->rate[e] * moved->rate[e], 1e30));
    }
}

void pricing_note_step(pricing *p, const direction *d, pivot_made made)
{
    if (uses_devex(p) && made.entering == made.q)
        note_release(p, &d->value, made.q);
    if (uses_devex(p) && made.step.blocking == NONE)
        note_exit(p, &d->multiplier, made.step.pivot);
    if (made.step.length > 0 || made.step.blocking == NONE)
        rescore_moved(p, &d->multiplier);
}

void pricing_use_least_index(pricing *p, bool least_index)
{
    if (p->least_index != least_index) {
        p->least_index = least_index;
        pricing_renew(p);
    }
}

int pricing_count_wrong(const pricing *p)
{
    int count = 0;
    for (int k = 0; k < p->size; k++)
        count += p->scores.score[k] > 0;
    return count;
}

int pricing_choose(pricing *p)
{
    if (p->misjudged > MISJUDGMENTS + p->size / 500) {
        pricing_reset(p);
        pricing_renew(p);
    }
    return tournament_winner(&p->scores);
}
