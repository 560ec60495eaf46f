#include "core/base/tournament.h"

#include "core/base/numbers.h"

tournament tournament_new(context *c, int size)
{
    tournament t = {.groups = size / FAN + 1};
    t.leagues = t.groups / FAN + 1;
    const size_t scores = (size_t)t.groups * FAN, groups = (size_t)t.leagues * FAN;
    t.score = NEW(c, double, scores + groups + t.leagues);
    t.group_best = t.score + scores;
    t.league_best = t.group_best + groups;
    t.group_changed = NEW(c, unsigned char, groups + t.leagues);
    t.league_changed = t.group_changed + groups;
    return t;
}

void tournament_renew(const tournament *t)
{
    memset(t->group_changed, 1, t->groups);
    memset(t->league_changed, 1, t->leagues);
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

VECTORIZED int tournament_winner(const tournament *t)
{
    double best = 0;
    int winner = 0;
    for (int league = 0; league < t->leagues; league++) {
        if (t->league_changed[league]) {
            for (int g = league * FAN; g < smaller_int((league + 1) * FAN, t->groups); g++)
                if (t->group_changed[g]) {
                    t->group_best[g] = best_of(t->score + (size_t)g * FAN);
                    t->group_changed[g] = 0;
                }
            t->league_best[league] = best_of(t->group_best + (size_t)league * FAN);
            t->league_changed[league] = 0;
        }
        if (t->league_best[league] > best) {
            best = t->league_best[league];
            winner = league;
        }
    }
    if (best == 0)
        return NONE;
    return first_equal(t->score, FAN * first_equal(t->group_best, FAN * winner, best), best);
}
