#include "core/pivot/pricing.h"

#include "core/base/numbers.h"
#include "core/pivot/tableau.h"

#include <string.h>

enum { FAN = 32, MISJUDGMENTS = 3 };

/* A Devex weight this many times its true value counts against the reference set. */
static const double MISJUDGED = 9;

pricing pricing_new(context *c, int size, iqp_pricing rule)
{
    pricing p = {.rule = rule, .groups = size / FAN + 1};
    p.leagues = p.groups / FAN + 1;
    p.score = NEW(c, double, (size_t)p.groups *FAN);
    p.weight = RAW(c, double, size);
    p.reference = RAW(c, unsigned char, size);
    p.group_best = NEW(c, double, (size_t)p.leagues *FAN);
    p.group_changed = NEW(c, unsigned char, (size_t)p.leagues *FAN);
    p.league_best = NEW(c, double, p.leagues);
    p.league_changed = NEW(c, unsigned char, p.leagues);
    return p;
}

void pricing_reset(tableau *t)
{
    pricing *p = &t->pricing;
    for (int k = 0; k < t->size; k++) {
        p->weight[k] = p->rule == IQP_PRICING_LAST ? k + 1 : 1;
        p->reference[k] = t->state[k] != IQP_INACTIVE;
    }
    p->joined = t->size;
    p->misjudged = 0;
}

static inline double score_of(const tableau *t, int k, bool devex)
{
    /* A multiplier of this sign asks for the constraint to be released. */
    static const double below[IQP_STATE_COUNT] = {[IQP_AT_LOWER] = -1, [IQP_TEMPORARY] = -1};
    static const double above[IQP_STATE_COUNT] = {[IQP_AT_UPPER] = 1, [IQP_TEMPORARY] = 1};
    const pricing *p = &t->pricing;
    const double lambda = t->multiplier[k];
    const double wrong = larger(lambda * below[t->state[k]], lambda * above[t->state[k]]);
    const double eligible = wrong > t->threshold[k];
    if (devex)
        return eligible * wrong * wrong / p->weight[k];
    if (p->least_index)
        return eligible * (t->size - k);
    return eligible * (p->rule == IQP_PRICING_LAST ? p->weight[k] : wrong);
}

static bool uses_devex(const pricing *p)
{
    return p->rule == IQP_PRICING_AUTO && !p->least_index;
}

static inline void rescore(const tableau *t, unsigned k, bool devex)
{
    const pricing *p = &t->pricing;
    p->score[k] = score_of(t, (int)k, devex);
    p->group_changed[k / FAN] = p->league_changed[k / FAN / FAN] = 1;
}

void pricing_renew(tableau *t)
{
    pricing *p = &t->pricing;
    const bool devex = uses_devex(p);
    for (int k = 0; k < t->size; k++)
        p->score[k] = score_of(t, k, devex);
    memset(p->group_changed, 1, p->groups);
    memset(p->league_changed, 1, p->leagues);
}

void pricing_note_state(tableau *t, int k)
{
    pricing *p = &t->pricing;
    if (p->rule == IQP_PRICING_LAST)
        p->weight[k] = ++p->joined;
    else if (t->state[k] == IQP_INACTIVE)
        p->weight[k] = 1;
    rescore(t, k, uses_devex(p));
}

VECTORIZED void pricing_note_move(tableau *t)
{
    const tableau local = *t; /* a copy that the stores below cannot alias */
    const rates *moved = &local.d.multiplier;
    const bool devex = uses_devex(&local.pricing);
    for (int e = 0; e < moved->count; e++)
        rescore(&local, moved->index[e], devex);
}

void pricing_note_release(tableau *t, int q)
{
    pricing *p = &t->pricing;
    if (!uses_devex(p))
        return;
    const rates *edge = &t->d.value;
    double length = 0;
    for (int e = 0; e < edge->count; e++)
        length += p->reference[edge->index[e]] * edge->rate[e] * edge->rate[e];
    length = larger(length, 1);
    p->misjudged += p->weight[q] > MISJUDGED * length;
    p->released_weight = p->weight[q] = length;
}

/* When lambda_q leaves, each edge T e_k gains d lambda_k / d lambda_q times T e_q. */
void pricing_note_exit(tableau *t, double pivot)
{
    pricing *p = &t->pricing;
    if (!uses_devex(p))
        return;
    const rates *moved = &t->d.multiplier;
    const double scale = p->released_weight / (pivot * pivot);
    for (int e = 0; e < moved->count; e++) {
        double *weight = &p->weight[moved->index[e]];
        *weight = larger(*weight, smaller(scale * moved->rate[e] * moved->rate[e], 1e30));
    }
}

static inline double best_of(const double *score)
{
    double best[FAN / 4];
    for (int k = 0; k < FAN / 4; k++)
        best[k] = larger(larger(score[k], score[k + FAN / 4]),
                         larger(score[k + FAN / 2], score[k + 3 * FAN / 4]));
    return larger(larger(larger(best[0], best[4]), larger(best[1], best[5])),
                  larger(larger(best[2], best[6]), larger(best[3], best[7])));
}

static inline int first_equal(const double *score, int from, double wanted)
{
    while (score[from] != wanted)
        from++;
    return from;
}

VECTORIZED int pricing_choose(tableau *t)
{
    pricing *p = &t->pricing;
    if (p->misjudged > MISJUDGMENTS + t->size / 500) {
        pricing_reset(t);
        pricing_renew(t);
    }
    double best = 0;
    int winner = 0;
    for (int league = 0; league < p->leagues; league++) {
        if (p->league_changed[league]) {
            for (int g = league * FAN; g < smaller_int((league + 1) * FAN, p->groups); g++)
                if (p->group_changed[g]) {
                    p->group_best[g] = best_of(p->score + (size_t)g * FAN);
                    p->group_changed[g] = 0;
                }
            p->league_best[league] = best_of(p->group_best + (size_t)league * FAN);
            p->league_changed[league] = 0;
        }
        if (p->league_best[league] > best) {
            best = p->league_best[league];
            winner = league;
        }
    }
    if (best == 0)
        return IQP_NONE;
    return first_equal(p->score, FAN * first_equal(p->group_best, FAN * winner, best), best);
}
